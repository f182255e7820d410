import { readFileSync } from 'node:fs';
import { color, picture, useBrowser } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';

const openPage = useBrowser({ keepsPage: true });

// A distance-field font whose one letter is a disc.
const field = png(16, 16, (x, y) => Array(3).fill(Math.max(0, Math.min(255, 64 * (7 - Math.hypot(x - 7.5, y - 7.5))))));
const font =
  'info size=16\ncommon lineHeight=16 base=16\npage id=0 file="f.png"\ndistanceField fieldType=msdf distanceRange=4\nchar id=79 x=0 y=0 width=16 height=16 xoffset=0 yoffset=0 xadvance=16';
const FIELD_FILES = { 'f.fnt': font, 'f.png': field };

test('a label takes a material, with a pixel font, a system font or a distance field', async () => {
  const page = await openPage(undefined, {}, serveFiles(FIELD_FILES));
  const results = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 48, height: 48 });
    world.spawn(
      G.Camera(),
      G.Environment({ ambient: '#000', clearColor: '#000', fogColor: '#00f', fogDensity: 0.5, fogNear: 0, fogFar: 1 }),
    );
    const dyed = G.defineMaterial({
      name: 'dyed',
      lighting: 'unlit',
      constants: { range: [1, 1, 1] },
      glsl: 'void shade(inout Surface surface) { surface.color.rgb *= range; }',
    })();
    const fonts = [undefined, G.systemFont('sans-serif', { bold: true }), await game.assets.load('mem/f.fnt')];
    return fonts.map((font) => {
      const label = world.spawn(G.Label({ text: 'O', size: 40, font }));
      const plain = shot();
      world.set(label, G.Label, { material: G.materials.fogOnly });
      const foggy = shot();
      world.set(label, G.Label, { material: dyed });
      G.setConstants(world, label, { range: [1, 0, 0] });
      const red = shot();
      world.despawn(label);
      return { plain, foggy, red };
    });
  });
  for (const { plain, foggy, red } of results) {
    const coverage = picture(plain)
      .pixels()
      .map(([value]) => value);
    expect(coverage.filter((value) => value === 255).length).toBeGreaterThan(50);
    expect(picture(foggy).pixels()).toEqual(coverage.map((value) => color(value / 2, value / 2, value)));
    expect(picture(red).pixels()).toEqual(coverage.map((value) => color(value, 0, 0)));
  }
});

test('see-through text with an outline is the opaque picture, faded evenly', async () => {
  const page = await openPage(undefined, {}, serveFiles(FIELD_FILES));
  const results = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 64, height: 48 });
    world.spawn(G.Camera(), G.Environment({ clearColor: '#fff' }));
    const fonts = [undefined, G.systemFont('sans-serif', { bold: true }), await game.assets.load('mem/f.fnt')];
    return fonts.map((font) => {
      const label = world.spawn(G.Label({ text: 'OO', size: 30, outline: 2, color: '#f00', font }));
      const shots = [1, 0.25].map((alpha) => world.set(label, G.Label, { alpha }) ?? shot());
      world.despawn(label);
      return shots;
    });
  });
  const [pixelFont, ...smoothFonts] = results.map((shots) => shots.map((shot) => picture(shot).pixels()));
  const faded = (pixel) => pixel.map((channel) => 191 + channel / 4);
  expect(pixelFont[1]).toEqual(pixelFont[0].map((pixel) => color(...faded(pixel))));
  for (const [opaque, seeThrough] of smoothFonts) {
    // Along a smooth edge, the two differ by a part of a pixel's coverage.
    const errors = opaque.flatMap((pixel, i) => faded(pixel).map((channel, c) => Math.abs(channel - seeThrough[i][c])));
    expect(opaque.filter(([red]) => red < 20).length).toBeGreaterThan(50);
    expect(Math.max(...errors)).toBeLessThan(32);
  }
});

test("text is measured and drawn again once the page's own font has loaded", async () => {
  const bytes = [...readFileSync('node_modules/storybook/assets/browser/nunito-sans-regular.woff2')];
  const page = await openPage();
  const { before, after, fresh } = await page.evaluate(async (bytes) => {
    const { world, shot } = await G.open({ width: 96, height: 32 });
    const label = world.spawn(G.Label({ text: 'mill wall', size: 20, font: G.systemFont(['Late', 'monospace']) }));
    const before = shot();
    document.fonts.add(await new FontFace('Late', new Uint8Array(bytes)).load());
    const after = shot();
    world.set(label, G.Label, { font: G.systemFont(['Late', 'monospace']) });
    return { before, after, fresh: shot() };
  }, bytes);
  expect(after).not.toBe(before);
  expect(after).toBe(fresh);
});

test('a line with emoji is drawn in its colour as the browser draws it, and is not tinted', async () => {
  const page = await openPage();
  const [shot, expected] = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 64, height: 32 });
    const look = { text: 'H😀', size: 20, color: '#00f', font: G.systemFont('sans-serif'), anchor: [0, 1] };
    world.spawn(G.Environment({ clearColor: '#000' }), G.Transform({ x: -28, y: 14 }), G.Label(look));
    const context = Object.assign(document.createElement('canvas'), { width: 64, height: 32 }).getContext('2d');
    const drawn = shot();
    Object.assign(context, { font: '20px sans-serif', fillStyle: '#00f' }).fillText(look.text, 4, 21);
    return [drawn, context.canvas.toDataURL()];
  });
  const sumOf = ({ data }, channel) =>
    data.reduce((sum, value, i) => sum + (i % 4 === channel ? value * data[i - channel + 3] : 0), 0) / 255 ** 2;
  for (const channel of [0, 1, 2])
    expect(sumOf(picture(shot), channel)).toBeCloseTo(sumOf(picture(expected), channel), -1);
});

test('rich text is drawn as its parts are by themselves, and a typewriter only adds to the picture', async () => {
  const page = await openPage();
  const results = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 96, height: 32 });
    world.spawn(G.Camera(), G.Environment({ clearColor: '#000' }));
    const gem = G.createImage(1, 1, [0, 255, 0, 255]);
    return [undefined, G.systemFont('sans-serif')].map((font) => {
      const look = { font, size: 20, anchor: [0, 1], align: 'left' };
      const shotOf = (text, fields, ...parts) => {
        const label = world.spawn(G.Transform({ x: -44, y: 14 }), G.Label({ ...look, text, ...fields }), ...parts);
        return [shot(), world.despawn(label)][0];
      };
      const rich = (text, shown = 9) =>
        shotOf(text, {}, G.RichText({ pictures: { gem } }), G.Typewriter({ speed: 0, shown }));
      const line = '[color=#f00]HÉ[/color] [image=gem 10]';
      return {
        red: shotOf('HÉ', { color: '#f00' }),
        typed: [1, 2, 4].map((shown) => rich(line, shown)),
        faces: ['H', '[b]H', '[i]H'].map((text) => rich(text)),
      };
    });
  });
  const sumOf = (shot, channel) =>
    picture(shot)
      .pixels()
      .reduce((sum, pixel) => sum + pixel[channel] / 255, 0);
  for (const { red, typed, faces } of results) {
    const [one, two, all] = typed.map((shot) => picture(shot).pixels());
    expect(typed[1]).toBe(red);
    expect(one.filter(([value], i) => value > 0 && Math.abs(value - all[i][0]) > 2)).toEqual([]);
    expect(sumOf(typed[0], 0)).toBeLessThan(0.7 * sumOf(red, 0));
    expect(all.map(([value]) => value)).toEqual(two.map(([value]) => value));
    expect(sumOf(typed[2], 1)).toBeCloseTo(100, 0);
    expect(sumOf(faces[1], 0)).toBeGreaterThan(1.2 * sumOf(faces[0], 0));
    expect(faces[2]).not.toBe(faces[0]);
  }
});
