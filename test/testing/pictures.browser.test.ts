import * as G from 'gloam';
import * as models from 'gloam/models';
import { matchers } from 'gloam/testing';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareWithStored } from '../../cli/picture/compare.ts';
import { launchBrowser } from '../../scripts/browser.ts';
import { createProject } from '../pipeline/project.ts';
import { blob, picture } from '../support/browser.ts';
import { png } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

function createTestFile() {
  const { root } = createProject();
  return { testPath: join(root, 'a.test.ts'), folder: join(root, '__pictures__/a.test.ts') };
}

/** It runs both here and in a page, so it refers to nothing outside itself. */
async function buildEverything(G, { Model, modelPlugin }, assets) {
  const game = G.createGame({ width: 240, height: 136, filtering: 'nearest', plugins: [modelPlugin], assets });
  const { world } = game;
  const { art, map, model } = await game.assets.loadAll({
    art: 'cave/things.json',
    map: 'cave/level.tmx',
    model: 'village/mill.glb',
  });
  const glsl = 'void shade(inout Surface surface) { surface.color.rgb *= texture(ramp, vec2(0.5)).rgb * gain; }';
  const material = G.defineMaterial({ name: 'own', constants: { gain: 1 }, samplers: { ramp: {} }, glsl })({
    gain: 2,
    ramp: G.createImage(1, 1, [0, 255, 128, 255]),
  });
  const effect = G.createEffect({ emitters: [{ rate: 200, speed: [20, 60], size: 3, blend: 'add', lit: false }] });
  const target = G.createTarget({ width: 48, height: 32, depth: true, stencil: true });
  world.spawn(G.Environment({ ambient: '#667' }), G.Sun({ direction: [0.5, 0.4, -0.8] }));
  world.spawn(G.Transform({ x: -200, y: 130, z: -5 }), G.Tilemap({ map }), G.Occluder());
  world.spawn(G.Transform({ x: -40 }), G.Light({ color: '#fa6', radius: 150, power: 2 }), G.Particles({ effect }));
  const mask = world.spawn(G.Transform({ x: -80, y: 30 }), G.Sprite({ image: art.frame('coin_0'), visible: false }));
  world.spawn(G.Transform({ x: -80, y: 30 }), G.Sprite({ image: art.frame('door'), mask }));
  world.spawn(G.Transform({ y: 20 }), G.Flipbook({ animation: art.animation('run') }), G.Sprite({ material }));
  const crate = G.Sprite({ image: art.frame('crate') });
  world.spawn(G.Transform({ x: 30, y: -30, z: 1 }), crate, G.SpriteOutline(), G.SpriteFlash({ amount: 0.5 }));
  world.spawn(G.Transform({ x: 10, y: -30, z: 1, scaleX: 0.3, scaleY: 0.3 }), G.Sprite({ image: art.frame('door') }));
  world.spawn(
    G.Transform({ x: -30, y: -40, z: 1 }),
    G.Figure({ form: 'pie', gradient: ['#f00', '#00f'], stroke: '#fff' }),
  );
  G.setSampling(world, { minify: 'mipmap' }, art);
  world.spawn(G.Transform({ x: 70, rotationX: -1.2, scaleX: 0.3, scaleY: 0.3, scaleZ: 0.3 }), Model({ model }));
  world.spawn(G.Transform({ x: -80, y: -40, z: 2 }), G.Sprite({ image: target.image, lit: false }));
  world.spawn(G.Transform({ y: 50, z: 2 }), G.Label({ text: 'Gloam', outline: 1 }));
  world.spawn(G.GuiNode({ alignY: 1 }), G.GuiButton(), G.GuiText({ text: 'Play' }));
  world.spawn(G.Camera({ target, zoom: 4 }));
  world.spawn(G.Camera({ clear: false, order: 1, layers: [1], filters: [G.blur()] }));
  world.spawn(G.Transform({ x: 90, y: 40 }), G.Sprite({ image: art.frame('halo'), layer: 1, blend: 'add' }));
  world.spawn(G.Camera({ layers: [0], filters: [G.vignette(), G.bloom(), G.toneMap()] }));
  game.tick(20);
  return game;
}

test('a world in Node is drawn as the same world is in a page', async () => {
  const { testPath, folder } = createTestFile();
  // The matcher draws with SwiftShader, so the page must too.
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(process.env.GLOAM_BLANK_URL);
    const url = await page.evaluate(`(async () => {
      const game = await (${buildEverything})(G, G, '');
      const parent = document.body.appendChild(document.createElement('div'));
      parent.style.cssText = 'width: 240px; height: 136px';
      const { frame, canvas } = await G.mount(game, parent, { run: false });
      return frame(0), canvas.toDataURL();
    })()`);
    mkdirSync(folder, { recursive: true });
    for (const path of [join(folder, 'everything.png'), 'out/everything.png'])
      writeFileSync(path, Buffer.from(url.split(',')[1], 'base64'));
  } finally {
    await browser.close();
  }
  const game = await buildEverything(G, models, 'assets/files');
  const { pass, message } = await matchers.toMatchPicture.call({ testPath }, game.world, 'everything', {
    tolerance: 0,
  });
  expect(pass || message()).toBe(true);
});

test('text in a system font is drawn in the room that Node gives it', async () => {
  const { testPath, folder } = createTestFile();
  const game = G.createGame({ width: 120, height: 40 });
  game.world.spawn(G.Label({ text: 'HHHH', size: 20, font: G.systemFont('sans-serif') }));
  await matchers.toMatchPicture.call({ testPath }, game, 'text');
  // Node takes a letter to be half as wide as it is high.
  const { x, count } = blob(picture(readFileSync(join(folder, 'text.png'))));
  expect({ isCentred: Math.abs(x - 60) < 2, isLetters: count > 60 && count < 40 * 20 * 0.6 }).toEqual({
    isCentred: true,
    isLetters: true,
  });
});

test('what the stage could not draw is refused', async () => {
  const game = G.createGame({ width: 8, height: 8 });
  const broken = G.defineFilter({ name: 'broken', glsl: 'vec4 effect(vec2 uv) { return nothing; }' });
  game.world.spawn(G.Camera({ filters: [broken()] }));
  const matching = matchers.toMatchPicture.call(createTestFile(), game);
  await expect(matching).rejects.toEqual(gloamError('invalid-state', /"broken"[^]*nothing/));
});

describe('comparing', () => {
  const grey = (odd = 100) =>
    Buffer.from(png(4, 2, (x, y) => (x === 1 && y === 1 ? [odd, 100, 100] : [100, 100, 100])));
  function withStored() {
    const { testPath, folder } = createTestFile();
    const compare = (image, changes) =>
      compareWithStored(image, { testPath, name: 'a wall', update: 'new', tolerance: 2, maxPixels: 0, ...changes });
    compare(grey());
    return { folder, compare, files: () => readdirSync(folder).sort() };
  }

  test('allows the tolerance and the number of pixels that it is given, and no more', () => {
    const { compare } = withStored();
    const passes = [[102], [103], [200, { maxPixels: 1 }], [110, { tolerance: 10 }]].map(
      ([odd, changes]) => compare(grey(odd), changes).pass,
    );
    expect(passes).toEqual([true, false, true, true]);
  });

  test('writes what was drawn and a difference image, and removes them once it passes', () => {
    const { compare, folder, files } = withStored();
    expect(compare(grey(150)).message).toContain('1 of 8 pixels differ, by up to 50');
    const isRed = ([red, green]) => red === 255 && green === 0;
    expect(blob(picture(readFileSync(join(folder, 'a-wall.difference.png'))), isRed)).toEqual({
      x: 1.5,
      y: 1.5,
      count: 1,
    });
    expect(files()).toEqual(['a-wall.difference.png', 'a-wall.drawn.png', 'a-wall.png']);
    compare(grey());
    expect(files()).toEqual(['a-wall.png']);
  });

  test('fails for another size, whatever is allowed', () => {
    const result = withStored().compare(Buffer.from(png(4, 3)), { maxPixels: 100 });
    expect(result).toEqual({ pass: false, message: expect.stringContaining('4 x 3, and the stored one 4 x 2') });
  });

  test('rewrites a picture under -u only if it differs, and writes none in CI', () => {
    const { compare, folder } = withStored();
    const stored = () => picture(readFileSync(join(folder, 'a-wall.png'))).rgb(1, 1)[0];
    expect([101, 150].map((odd) => compare(grey(odd), { update: 'all' }).pass && stored())).toEqual([100, 150]);
    expect(() => compare(grey(), { name: 'other', update: 'none' })).toThrow(gloamError('asset-missing', 'with -u'));
    expect(existsSync(join(folder, 'other.png'))).toBe(false);
  });

  test('keeps every name inside its folder, and apart from the others', () => {
    const { compare, files } = withStored();
    for (const name of ['../a wall', 'A wall', '壁', '床']) compare(grey(), { name });
    expect(files().length).toBe(5);
  });
});
