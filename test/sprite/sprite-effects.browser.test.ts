import { color, picture, useBrowser } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';

const openPage = useBrowser({ keepsPage: true });
const [BLACK, RED] = [
  [0, 0, 0],
  [255, 0, 0],
];

// A 12 x 10 picture whose kept pixels are 7 x 5, off centre. It is packed rotated, hard against opaque neighbours.
const original = (x, y) => (x >= 1 && x < 8 && y >= 3 && y < 8 ? [30 * x, 30 * y, 200] : [0, 0, 0, 0]);
const packed = (x, y) => (x >= 2 && x < 7 && y >= 1 && y < 8 ? original(1 + (y - 1), 3 + (6 - x)) : [255, 255, 0]);
const trimmed = { rotated: true, spriteSourceSize: { x: 1, y: 3 }, sourceSize: { w: 12, h: 10 } };
const at = (x, y, w, h) => ({ frame: { x, y, w, h } });
// Each texel of these tells where it is in its own picture.
const ramp = (name, side) => (x, y) => [(x * 240) / side, (y * 240) / side, name];
const files = {
  'packed.png': png(9, 9, packed),
  'packed.json': { frames: { thing: { ...at(2, 1, 7, 5), ...trimmed } }, meta: { image: 'packed.png' } },
  'walk.png': png(12, 4, () => [255, 255, 255]),
  'walk.json': { frames: { a: at(0, 0, 4, 4), b: at(4, 0, 4, 4), c: at(8, 0, 4, 4) }, meta: { image: 'walk.png' } },
  // Here `b` is twice as large and rotated, `a` is half as large, and `c` is missing.
  'odd.png': png(10, 8, (x, y) => (x < 8 ? ramp(200, 8)(y, 7 - x) : ramp(100, 2)(x - 8, y))),
  'odd.json': {
    frames: { b_glow: { ...at(0, 0, 8, 8), rotated: true }, a_glow: at(8, 0, 2, 2) },
    meta: { image: 'odd.png' },
  },
  'double.png': png(24, 8, (x, y) => ramp(50 * (1 + (x >> 3)), 8)(x % 8, y)),
  'double.json': {
    frames: { a: at(0, 0, 8, 8), b: at(8, 0, 8, 8), c: at(16, 0, 8, 8) },
    meta: { image: 'double.png' },
  },
};

test('an outline is the picture grown by a disc, for a trimmed and rotated frame in any fill', async () => {
  const page = await openPage(undefined, {}, serveFiles(files));
  const cases = [
    [1, {}],
    [1.5, { flipX: true, anchor: [0.25, 0.1] }],
    [3, { flipY: true }, { rotation: Math.PI / 2 }],
    [2, { fill: 'nine-slice', slices: [3, 4, 5, 3], width: 24, height: 16 }],
    [1, { fill: 'repeat', width: 28, height: 24, scrollX: 5, scrollY: -2 }],
    [2, { billboard: 'full', depth: 'cutout' }],
  ];
  const shots = await page.evaluate(async (cases) => {
    const { game, world, shot } = await G.open({ width: 32, height: 32, filtering: 'nearest', assets: 'mem' });
    const image = (await game.assets.load('packed.json')).frame('thing');
    return cases.map(([width, fields, place]) => {
      const entity = world.spawn(G.Sprite({ image, ...fields }), G.Transform(place));
      const plain = shot();
      world.add(entity, G.SpriteOutline({ color: '#f00', width }));
      return [[plain, shot()], world.despawn(entity)][0];
    });
  }, cases);
  const wrong = shots.map((pair, i) => {
    const [plain, outlined] = pair.map((shot) => picture(shot).pixels());
    const opaque = plain.flatMap(([, , blue], place) => (blue > 0 ? [[place % 32, place >> 5]] : []));
    const isNear = (place) => opaque.some(([x, y]) => Math.hypot((place % 32) - x, (place >> 5) - y) <= cases[i][0]);
    const expected = plain.map((pixel, place) => (pixel[2] > 0 ? pixel : isNear(place) ? RED : BLACK));
    return opaque.length < 35 ? 'empty' : expected.filter((pixel, place) => `${pixel}` !== `${outlined[place]}`).length;
  });
  expect(wrong).toEqual(cases.map(() => 0));
});

test('flashes and outlines ignore light and tint, fade with the sprite, and share a draw call', async () => {
  const page = await openPage();
  const { shot, draws } = await page.evaluate(async () => {
    const { world, shot, view } = await G.open({ width: 18, height: 1 });
    world.spawn(G.Environment({ ambient: [0.5, 0.5, 0.5], clearColor: '#000' }));
    const image = G.paint(1, 1, () => [200, 100, 40]);
    [
      [{}],
      [{ tint: '#0ff' }, G.SpriteFlash({ color: '#f0f' })],
      [{}, G.SpriteFlash({ amount: 0.5 })],
      [{ alpha: 0.5 }, G.SpriteFlash(), G.SpriteOutline({ color: '#0f0' })],
      [{ tint: '#f00' }, G.SpriteOutline({ color: '#00ff0080' })],
      [{}, G.SpriteOutline({ width: 0.25 })],
    ].forEach(([fields, ...effects], i) =>
      world.spawn(G.Sprite({ image, ...fields }), G.Transform({ x: i * 3 - 7.5 }), ...effects),
    );
    return { shot: shot(), draws: view.stats.draws };
  });
  const lit = [100, 50, 20];
  const between = (beside, middle) => [beside, middle, beside].map((rgb) => color(...rgb));
  expect({ pixels: picture(shot).pixels(), draws }).toEqual({
    pixels: [
      ...between(BLACK, lit),
      ...between(BLACK, [255, 0, 255]),
      ...between(BLACK, [177.5, 152.5, 137.5]),
      ...between([0, 128, 0], [128, 128, 128]),
      ...between([0, 128, 0], [100, 0, 0]),
      ...between([64, 64, 64], lit),
    ],
    draws: 1,
  });
});

test("a material's sampler follows the animation by name, in any layout and at any size, within one draw call", async () => {
  const page = await openPage(undefined, {}, serveFiles(files));
  const { shots, draws } = await page.evaluate(async () => {
    const { game, world, shot, view } = await G.open({ width: 24, height: 8, assets: 'mem' });
    const { walk, odd, double } = await game.assets.loadAll({
      walk: 'walk.json',
      odd: 'odd.json',
      double: 'double.json',
    });
    const material = G.defineMaterial({
      name: 'glowing',
      samplers: { glow: G.followFrames({ rename: { _glow: '' }, filtering: 'nearest' }) },
      glsl: 'void shade(inout Surface surface) { surface.color = vec4(frameOf(glow, surface.uv).rgb, 1.0); }',
    })({ glow: odd });
    const animation = G.createAnimation([...walk.frames.values()], { fps: 60 });
    for (let i = 0; i < 3; i++) {
      const place = G.Transform({ x: i * 8 - 8, scaleX: 2, scaleY: 2 });
      world.spawn(place, G.Sprite({ material }), G.Flipbook({ animation, cursor: (i + 0.5) / 3 }));
    }
    const shots = [shot(), shot(1 / 60)];
    const { draws } = view.stats;
    for (const glow of [double, double.frame('b')]) shots.push([material.set({ glow }), shot()][1]);
    return { shots, draws };
  });
  const [a, b, none] = [(x, y) => ramp(100, 2)(x >> 2, y >> 2), ramp(200, 8), () => BLACK];
  const row = (...frames) => Array.from({ length: 192 }, (_, i) => frames[(i % 24) >> 3](i % 8, Math.floor(i / 24)));
  expect({ pictures: shots.map((shot) => picture(shot).pixels()), draws }).toEqual({
    pictures: [
      row(a, b, none),
      row(b, none, a),
      row(ramp(100, 8), ramp(150, 8), ramp(50, 8)),
      row(ramp(100, 8), ramp(100, 8), ramp(100, 8)),
    ],
    draws: 1,
  });
});

test('an emissive map of another size is stretched over its picture', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 4, height: 2, filtering: 'nearest' });
    const emissive = G.paint(2, 1, (x) => [200 * x, 0, 100]);
    const dark = G.paint(4, 2, () => [0, 0, 0]);
    world.spawn(G.Sprite({ image: G.withTextures(dark, { emissive }) }));
    return shot();
  });
  expect(picture(shot).pixels()).toEqual([0, 0, 200, 200, 0, 0, 200, 200].map((red) => [red, 0, 100]));
});
