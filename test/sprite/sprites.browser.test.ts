import { color, picture, useBrowser, worstDifference } from '../support/browser.ts';
import { load, png, serveFiles } from '../support/files.ts';

const openPage = useBrowser({ keepsPage: true });
const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

test('flips, turns and mirrored scales put each corner where it belongs', async () => {
  const page = await openPage();
  const shots = await page.evaluate(
    async (corners) => {
      const { world, shot } = await G.open({ width: 2, height: 2 });
      const image = G.paint(2, 2, (x, y) => corners[y * 2 + x]);
      return [
        [{}, {}],
        [{ flipX: true }, {}],
        [{ flipY: true }, {}],
        [{}, { rotation: Math.PI / 2 + 200 * Math.PI }],
        [{ flipX: true }, { scaleX: -1 }],
      ].map(([sprite, transform]) => {
        const entity = world.spawn(G.Sprite({ image, filtering: 'nearest', ...sprite }), G.Transform(transform));
        return [shot(), world.despawn(entity)][0];
      });
    },
    [RED, GREEN, BLUE, WHITE],
  );
  expect(shots.map((shot) => picture(shot).pixels())).toEqual([
    [RED, GREEN, BLUE, WHITE],
    [GREEN, RED, WHITE, BLUE],
    [BLUE, WHITE, RED, GREEN],
    [GREEN, WHITE, RED, BLUE],
    [RED, GREEN, BLUE, WHITE],
  ]);
});

test('tint, alpha, filtering and the blend modes follow their formulas', async () => {
  const page = await openPage();
  const [back, front] = [
    [200, 100, 50],
    [60, 120, 240],
  ];
  const shots = await page.evaluate(
    async ([back, front]) => {
      const { world, shot } = await G.open({ width: 8, height: 1 });
      world.spawn(G.Environment({ clearColor: back.map((channel) => channel / 255) }));
      const image = G.paint(1, 1, () => front);
      const ramp = G.paint(2, 1, (x) => [x * 240, 0, 0]);
      return [
        { tint: [0.5, 1, 0] },
        { alpha: 0.25 },
        { blend: 'add' },
        { blend: 'multiply' },
        { blend: 'screen' },
        { image: ramp },
        { image: ramp, filtering: 'nearest' },
      ].map((fields) => {
        const entity = world.spawn(G.Sprite({ image, width: 8, ...fields }));
        return [shot(), world.despawn(entity)][0];
      });
    },
    [back, front],
  );
  const mixed = (formula) => color(...back.map((channel, i) => formula(channel, front[i])));
  expect(shots.map((shot) => picture(shot).rgb(3, 0))).toEqual([
    color(30, 120, 0),
    mixed((b, f) => 0.75 * b + 0.25 * f),
    mixed((b, f) => b + f),
    mixed((b, f) => (b * f) / 255),
    mixed((b, f) => b + f - (b * f) / 255),
    color(240 * 0.375, 0, 0),
    color(0, 0, 0),
  ]);
});

test('sprites from many textures share batches, and each keeps its own', async () => {
  const page = await openPage();
  const { shot, stats } = await page.evaluate(async () => {
    const { world, shot, view } = await G.open({ width: 100, height: 100 });
    const images = Array.from({ length: 20 }, (_, i) => G.paint(1, 1, () => [i * 10, 0, 0]));
    for (let i = 0; i < 10_000; i++) {
      // Spawned in an order that sorting has to undo.
      const place = (i * 7919) % 10_000;
      world.spawn(
        G.Sprite({ image: images[Math.floor(place / 500)], tint: [1, 0, 0] }),
        G.Transform({ x: (place % 100) - 49.5, y: 49.5 - Math.floor(place / 100), z: place }),
      );
    }
    return { shot: shot(), stats: { ...view.stats } };
  });
  expect(
    picture(shot)
      .pixels()
      .map(([red]) => red),
  ).toEqual(Array.from({ length: 10_000 }, (_, place) => Math.floor(place / 500) * 10));
  // Each has a pivot of 16 bytes, a link of 8, a colour of 4 and a place in the order of 4. They share 20 looks of 32.
  expect(stats).toEqual({ draws: 2, quads: 10_000, triangles: 0, bytes: 10_000 * 32 + 20 * 32 });
});

test('sprites keep their looks on the GPU, through changes, undrawn frames and a lost context', async () => {
  const page = await openPage();
  const { shots, bytes } = await page.evaluate(async () => {
    const { game, world, shot, block, view } = await G.open({ width: 4, height: 1 });
    const sheet = G.paint(2, 1, (x) => (x ? [0, 0, 255] : [0, 255, 0]));
    const frames = [0, 1].map((x) => sheet.crop({ x, y: 0, width: 1, height: 1 }));
    const [first, second] = [-1.5, -0.5].map((x) => block({ x }, { tint: '#f00' }));
    block({ x: 0.5 }, {}, G.Flipbook({ animation: G.createAnimation(frames, { fps: 60 }) }));
    // This one has extras, which the others must not read.
    block({ x: 1.5 }, { tint: '#ff0', billboard: 'full' });
    const settled = () => [1, 2, 3, 4].map(() => shot()).pop();
    const shots = [settled()];
    const { bytes } = view.stats;
    world.columns(G.Sprite).visible[world.row(first)] = false;
    shots.push(shot(1 / 60));
    world.set(second, G.Sprite, { tint: '#0ff' });
    game.tick(5);
    shots.push(shot());
    const extension = view.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    for (const [type, act] of Object.entries({
      webglcontextlost: 'loseContext',
      webglcontextrestored: 'restoreContext',
    }))
      await new Promise((resolve) => [view.canvas.addEventListener(type, () => setTimeout(resolve)), extension[act]()]);
    return { shots: [...shots, shot()], bytes };
  });
  const [red, yellow, cyan] = [
    [255, 0, 0],
    [255, 255, 0],
    [0, 255, 255],
  ];
  const [black, green, blue] = [
    [0, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
  ];
  expect(shots.map((shot) => picture(shot).pixels())).toEqual([
    [red, red, green, yellow],
    [black, red, blue, yellow],
    [black, cyan, green, yellow],
    [black, cyan, green, yellow],
  ]);
  // Four pivots, links and colours.
  expect(bytes).toBe(4 * 28);
});

describe('an atlas', () => {
  // A 12 x 10 picture whose kept pixels are 7 x 5, off centre.
  const original = (x, y) => (x >= 1 && x < 8 && y >= 3 && y < 8 ? [30 * x, 30 * y, 200] : [0, 0, 0, 0]);
  const packed = (x, y) => (x >= 2 && x < 7 && y >= 1 && y < 8 ? original(1 + (y - 1), 3 + (6 - x)) : [255, 255, 0]);
  const frame = {
    frame: { x: 2, y: 1, w: 7, h: 5 },
    rotated: true,
    spriteSourceSize: { x: 1, y: 3 },
    sourceSize: { w: 12, h: 10 },
  };
  const files = {
    'whole.png': png(12, 10, original),
    'packed.png': png(9, 9, packed),
    'packed.json': { frames: { thing: frame, thing_glow: frame }, meta: { image: 'packed.png' } },
    'plain.json': { frames: { thing: { frame: { x: 0, y: 0, w: 12, h: 10 } } }, meta: { image: 'whole.png' } },
  };

  test('draws a trimmed, rotated, off-centre frame as its untrimmed original', async () => {
    const page = await openPage(undefined, {}, serveFiles(files));
    const pairs = await page.evaluate(async () => {
      const { game, world, shot } = await G.open({ width: 96, height: 96, filtering: 'nearest', assets: 'mem' });
      const images = [await game.assets.load('whole.png'), (await game.assets.load('packed.json')).frame('thing')];
      const sliced = { fill: 'nine-slice', slices: [3, 4, 5, 3], width: 24, height: 16 };
      const repeated = { fill: 'repeat', width: 40, height: 30, scrollX: 5, scrollY: -2 };
      return [
        {},
        { flipX: true },
        { flipY: true, anchor: [0.25, 0.1] },
        sliced,
        { ...sliced, flipX: true, flipY: true },
        repeated,
      ].map((fields) =>
        images.map((image) => {
          const entity = world.spawn(G.Sprite({ image, ...fields }), G.Transform({ scaleX: 2, scaleY: 2 }));
          return [shot(), world.despawn(entity)][0];
        }),
      );
    });
    expect(new Set(pairs.map(([whole]) => whole)).size).toBe(pairs.length);
    expect(pairs.map((pair) => worstDifference(...pair.map(picture)))).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test('takes an emissive map by name from an atlas with another layout', async () => {
    const page = await openPage(undefined, {}, serveFiles(files));
    const shots = await page.evaluate(async () => {
      const { game, world, shot } = await G.open({ width: 12, height: 10, assets: 'mem' });
      const { plain, packed } = await game.assets.loadAll({ plain: 'plain.json', packed: 'packed.json' });
      world.spawn(G.Environment({ ambient: '#000' }));
      const atlases = [
        G.withTextures(plain, { emissive: packed }),
        G.withTextures(packed, { emissive: plain }),
        G.withTextures(packed, { emissive: packed, rename: { _glow: '' } }),
      ];
      const sprite = world.spawn(G.Sprite());
      return atlases.map((atlas) => [world.set(sprite, G.Sprite, { image: atlas.frame('thing') }), shot()][1]);
    });
    const expected = Array.from({ length: 120 }, (_, i) => original(i % 12, Math.floor(i / 12)).slice(0, 3));
    for (const shot of shots) expect(picture(shot).pixels()).toEqual(expected);
  });
});

test('a nine-slice stretches only its middle, and a repeating fill scrolls', async () => {
  const page = await openPage();
  const shots = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 8, height: 3, filtering: 'nearest' });
    const image = G.paint(3, 3, (x, y) => [x + 1, y + 1, 0]);
    return [
      { fill: 'nine-slice', slices: [1, 1, 1, 1] },
      { fill: 'repeat' },
      { fill: 'repeat', scrollX: 3e9 + 1, scrollY: 1 },
    ].map((fields) => {
      const entity = world.spawn(G.Sprite({ image, width: 8, ...fields }));
      return [shot(), world.despawn(entity)][0];
    });
  });
  const topRow = (shot) => picture(shot).pixels().slice(0, 8);
  expect(
    shots.map(
      (shot) =>
        `${topRow(shot)
          .map(([x]) => x)
          .join('')} of row ${topRow(shot)[0][1]}`,
    ),
  ).toEqual(['12222223 of row 1', '12312312 of row 1', '31231231 of row 2']);
});

test('JPEG and WebP load, with the size that a headless game reads from them', async () => {
  const page = await openPage();
  const results = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 37, height: 21 });
    Object.assign(canvas.getContext('2d', { alpha: false }), { fillStyle: '#808080' }).fillRect(0, 0, 37, 21);
    const { game, world, shot } = await G.open({ width: 4, height: 4 });
    const urls = [
      canvas.toDataURL('image/jpeg'),
      canvas.toDataURL('image/webp', 0.9),
      canvas.toDataURL('image/webp', 1),
    ];
    const images = await Promise.all(urls.map((url) => game.assets.load(url)));
    const sprite = world.spawn(G.Sprite());
    return images.map((image, i) => ({ url: urls[i], shot: [world.set(sprite, G.Sprite, { image }), shot()][1] }));
  });

  for (const { url, shot } of results) {
    const bytes = Buffer.from(url.split(',')[1], 'base64');
    expect(picture(shot).rgb(1, 1)).toEqual(color(128, 128, 128));
    expect(await load({ image: bytes })).toMatchObject({ width: 37, height: 21 });
    await expect(load({ image: bytes.subarray(0, -4) })).rejects.toThrow('truncated');
  }
});
