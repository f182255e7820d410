import { color, picture, useBrowser } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';

const openPage = useBrowser({ reusesTab: true });

test('a label takes a material, with a pixel font, a system font or a distance field', async () => {
  const field = png(16, 16, (x, y) =>
    Array(3).fill(Math.max(0, Math.min(255, 64 * (7 - Math.hypot(x - 7.5, y - 7.5))))),
  );
  const font =
    'info size=16\ncommon lineHeight=16 base=16\npage id=0 file="f.png"\ndistanceField fieldType=msdf distanceRange=4\nchar id=79 x=0 y=0 width=16 height=16 xoffset=0 yoffset=0 xadvance=16';
  const page = await openPage(undefined, {}, serveFiles({ 'f.fnt': font, 'f.png': field }));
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
