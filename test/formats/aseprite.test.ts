import { Flipbook, FlipbookEvent, loadSnapshot, saveSnapshot, Sprite, swapAssets } from 'gloam';
import { packDrawing, unpackDrawing } from '../../app/testing/packed-drawing.ts';
import { csvLayer, gameWith, load, tmx } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';
import { ase, aseprite, join, pixelsOf, string, u16, u32 } from '../support/sprite-files.ts';

const [RED, GREEN, BLUE, NONE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const open = (frames, options?) => load({ 'hero.aseprite': aseprite(frames, options) });
const rowOf = (atlas, name = '0') => pixelsOf(atlas.frame(name))[0];
const firstRow = async (chunks, options?) => rowOf(await open([chunks], options));
const { layer, cel } = ase;

describe('colour modes', () => {
  test('RGBA, raw or compressed, is cut to the canvas', async () => {
    for (const isRaw of [false, true])
      expect(await firstRow([layer('a'), cel(0, [[BLUE, RED]], { x: -1, isRaw })])).toEqual([RED, NONE]);
  });

  test('grey has a value and an alpha', async () => {
    const row = await firstRow([layer('a'), cel(0, [[[90, 128]]], { x: 1 })], { depth: 16 });
    expect(row).toEqual([NONE, [90, 90, 90, 128]]);
  });

  test.each(['palette', 'oldPalette'])('the transparent index of a %s shows only on the background', async (kind) => {
    const rowWith = (flags) =>
      firstRow([ase[kind]([RED, BLUE]), layer('a', { flags }), cel(0, [[0, 1]])], { depth: 8, clear: 1 });
    expect({ ordinary: await rowWith(1), background: await rowWith(9) }).toEqual({
      ordinary: [RED, NONE],
      background: [RED, BLUE],
    });
  });

  test('a later frame may change the palette, under a linked cel', async () => {
    const first = [ase.palette([NONE, RED, BLUE]), layer('a'), cel(0, [[1, 2]])];
    const sprite = await open([first, [ase.palette([GREEN], 1), ase.link(0, 0)]], { depth: 8 });
    expect({ first: rowOf(sprite), second: rowOf(sprite, '1') }).toEqual({ first: [RED, BLUE], second: [GREEN, BLUE] });
  });
});

describe('layers', () => {
  test('hidden layers, those in hidden groups and reference layers are left out, but each has an atlas', async () => {
    const sprite = await open([
      [
        ...[layer('body'), layer('gear', { type: 1, flags: 0 }), layer('hat', { level: 1 })],
        ...[layer('sketch', { flags: 65 }), cel(0, [[RED]]), cel(2, [[BLUE]], { x: 1 }), cel(3, [[GREEN, GREEN]])],
      ],
    ]);
    expect(rowOf(sprite)).toEqual([RED, NONE]);
    expect(sprite.layers.map(({ path, kind, visible }) => `${path} ${kind} ${visible}`)).toEqual([
      'body image true',
      'gear group false',
      'gear/hat image false',
      'sketch image false',
    ]);
    for (const name of ['gear', 'hat', 'gear/hat']) expect(rowOf(sprite.layer(name).atlas)).toEqual([NONE, BLUE]);
    expect(() => sprite.layer('bdy')).toThrow(gloamError('unknown-name', 'Did you mean "body"'));
  });

  test("a layer's opacity multiplies its cel's, if the header says that it counts", async () => {
    const alphaWith = async (flags) =>
      (await firstRow([layer('a', { opacity: 51 }), cel(0, [[RED]], { opacity: 100 })], { flags }))[0][3];
    expect({ counted: await alphaWith(1), old: await alphaWith(0) }).toEqual({ counted: 20, old: 100 });
  });

  test('a group is faded as one picture, if the header says that groups are composed', async () => {
    const chunks = [layer('g', { type: 1, opacity: 51 }), layer('a', { level: 1 }), layer('b', { level: 1 })];
    const pixelWith = async (flags) => (await firstRow([...chunks, cel(1, [[RED]]), cel(2, [[BLUE]])], { flags }))[0];
    expect({ composed: await pixelWith(3), plain: await pixelWith(1) }).toEqual({
      composed: [0, 0, 255, 51],
      plain: BLUE,
    });
  });

  test("a cel's z-index moves it among the layers", async () => {
    const chunks = [layer('a'), layer('b'), cel(0, [[RED]], { z: 1 }), cel(1, [[BLUE, BLUE]])];
    expect(await firstRow(chunks)).toEqual([RED, BLUE]);
  });

  // The W3C's formulas for a backdrop of (0.2, 0.4, 0.8) and a source of (0.6, 0.2, 0.4).
  test.each(
    [
      ['normal', 0.6, 0.2, 0.4],
      ['multiply', 0.12, 0.08, 0.32],
      ['screen', 0.68, 0.52, 0.88],
      ['overlay', 0.24, 0.16, 0.76],
      ['darken', 0.2, 0.2, 0.4],
      ['lighten', 0.6, 0.4, 0.8],
      ['color-dodge', 0.5, 0.5, 1],
      ['color-burn', 0, 0, 0.5],
      ['hard-light', 0.36, 0.16, 0.64],
      ['soft-light', 0.2496, 0.256, 0.768],
      ['difference', 0.4, 0.2, 0.4],
      ['exclusion', 0.56, 0.44, 0.56],
      ['hue', 0.771, 0.171, 0.471],
      ['saturation', 0.2613, 0.3947, 0.6613],
      ['color', 0.642, 0.242, 0.442],
      ['luminosity', 0.158, 0.358, 0.758],
      ['addition', 0.8, 0.6, 1],
      ['subtract', 0, 0.2, 0.4],
      ['divide', 0.3333, 1, 1],
    ].map(([name, ...rgb], blend) => [name, blend, rgb]),
  )('%s blends by its formula, and is normal over nothing', async (name, blend, rgb) => {
    const source = [153, 51, 102, 255];
    const sprite = await open([
      [layer('a'), layer('b', { blend }), cel(0, [[[51, 102, 204, 255]]]), cel(1, [[source, source]])],
    ]);
    const [blended, alone] = rowOf(sprite);
    expect(Math.max(...rgb.map((part, i) => Math.abs(255 * part - blended[i])))).toBeLessThan(1.01);
    expect({ alone, mode: sprite.layer('b').blendMode }).toEqual({ alone: source, mode: name });
  });

  test('a tilemap layer shows its tiles, flipped as each cell says', async () => {
    const tile = [
      [RED, GREEN],
      [BLUE, NONE],
    ];
    const cells = [1, 0, 1 | (1 << 31), 1 | (1 << 30), 1 | (1 << 29), 1 | (1 << 29) | (1 << 31)];
    const chunks = [ase.tileset(2, [tile, tile]), layer('map', { type: 2 }), ase.tilemap(0, cells)];
    expect(await firstRow(chunks, { width: 12, height: 2 })).toEqual([
      ...[RED, GREEN, NONE, NONE, GREEN, RED],
      ...[BLUE, NONE, RED, BLUE, BLUE, RED],
    ]);
  });
});

test('tags are animations with their timing, and linked frames are stored once', async () => {
  const tags = ase.tags(['idle', 0, 1], ['hit', 1, 9, 3, 2], ['idle', 2, 2]);
  const frames = [[layer('a'), tags, cel(0, [[RED]])], [ase.link(0, 0)], [ase.link(0, 0, { x: 1 })]];
  const sprite = await open(frames, { milliseconds: [50, 0, 900] });
  const summary = ({ frames: own, durations, playback }) => [own.map(({ name }) => name).join(''), durations, playback];
  expect(Object.fromEntries([...sprite.animations].map(([name, one]) => [name, summary(one)]))).toEqual({
    all: ['012', [0.05, 0.1, 0.9], 'loop-forward'],
    idle: ['01', [0.05, 0.1], 'loop-forward'],
    hit: ['12', [0.1, 0.9], 'once-pingpong-backward'],
    'idle#2': ['2', [0.9], 'loop-forward'],
  });
  expect(sprite.frame('1').layout.packed).toEqual(sprite.frame('0').layout.packed);
  expect(rowOf(sprite, '2')).toEqual([NONE, RED]);
});

test('frames that fill more than a page go on several', async () => {
  const line = (color) => Array(1500).fill([color]);
  const frames = [RED, GREEN, BLUE].map((color) => [cel(0, line(color)), cel(1, [[color]], { x: 1499 })]);
  frames[0].unshift(layer('a'), layer('b'));
  const sprite = await open(frames, { width: 1500, height: 1500 });
  const corner = { x: 1499, y: 0, width: 1, height: 1 };
  expect([...sprite.frames.values()].map((frame) => pixelsOf(frame.crop(corner))[0][0])).toEqual([RED, GREEN, BLUE]);
  expect(new Set([...sprite.frames.values()].map(({ surface }) => surface)).size).toBe(3);
});

test('a slice is a frame with its pivot and borders, and keeps all its keys', async () => {
  const slice = ase.slice('box', [0, 1, 0, 3, 1, 1, 0, 1, 1, 3, 1], [1, 0, 0, 2, 1, 0, 0, 2, 1, 0, 0]);
  const sprite = await open([[layer('a'), slice, cel(0, [[RED, GREEN, BLUE]])], []], { width: 4 });
  expect(rowOf(sprite, 'box')).toEqual([GREEN, BLUE, NONE]);
  expect(sprite.frame('box').layout).toMatchObject({ pivot: [1, 0], borders: [1, 0, 1, 0] });
  expect(sprite.slices[0].keys[1]).toMatchObject({ frame: 1, x: 0, width: 2, pivot: [0, 0] });
});

test('user data goes to what it follows, with properties of every shape', async () => {
  const properties = ase.properties(
    ['solid', 1, [1]],
    ['far', 8, u32(-5, -1)],
    ['half', 10, u32(0x8000)],
    ['at', 14, u32(3, -4)],
    ['mixed', 17, join(u32(2), u16(0, 4, -2, 13), string('é'))],
    ['inner', 18, join(u32(1), string('same'), u16(17), u32(2), u16(3), [7, 8])],
  );
  const sprite = await open([
    [
      ...[ase.palette([RED]), properties, ase.tileset(1, [[RED], [RED]]), ...['set', 't0', 't1'].map(ase.text)],
      ...[ase.tags(['a', 0, 0], ['b', 0, 0]), ase.text('tag a'), ase.text('tag b'), layer('a'), ase.text('layer')],
      ...[ase.slice('s'), ase.text('slice'), cel(0, [[RED]]), ase.text('cel')],
    ],
    [ase.link(0, 0)],
    [],
  ]);
  const textsOf = (things) => things.map(({ userData }) => userData.text);
  expect({
    properties: sprite.userData.properties,
    others: textsOf([...sprite.tilesets, ...sprite.tags, ...sprite.layers, ...sprite.slices]),
    tiles: sprite.tilesets[0].tiles.map(({ text }) => text),
    cels: sprite.layers[0].cels.map((noted) => noted?.text),
    color: sprite.layers[0].userData.color,
  }).toEqual({
    properties: { solid: true, far: -5, half: 0.5, at: { x: 3, y: -4 }, mixed: [-2, 'é'], inner: { same: [7, 8] } },
    others: ['set', 'tag a', 'tag b', 'layer', 'slice'],
    tiles: ['t0', 't1'],
    cels: ['cel', 'cel', undefined],
    color: '#ff8000ff',
  });
});

describe('in a game', () => {
  const hero = (color, width = 2) =>
    aseprite(
      [
        [layer('a'), ase.tags(['run', 0, 1]), cel(0, [[RED]])],
        [cel(0, [[color]]), ase.text('event: step')],
      ],
      {
        width,
      },
    );

  test("a cel's text names an event, and a layer's animation is saved by its address", async () => {
    const [first, second] = [0, 1].map(() => gameWith({ 'hero.ase': hero(BLUE) }));
    const { atlas } = (await first.assets.load('hero.ase')).layer('a');
    const entity = first.world.spawn(Flipbook({ animation: atlas.animation('run') }));
    await loadSnapshot(second.world, await saveSnapshot(first.world));
    const heard = [];
    second.world.on(FlipbookEvent, ({ name }) => heard.push(name));
    for (let i = 0; i < 9; i++) second.game.step(1 / 60);
    expect(heard).toEqual(['step']);
    expect(second.world.get(entity, Sprite).image).toBe(second.assets.get('hero.ase').layer('a').atlas.frame('1'));
  });

  test("a drawing that is packed for a picture's test has the sprite's pixels", async () => {
    const { color } = (await load({ 'hero.ase': hero(BLUE) })).image.surface;
    const [unpacked] = unpackDrawing(packDrawing(color), new Map());
    expect([...unpacked.content.pixels]).toEqual([...RED, ...NONE]);
  });

  test('a hot swap changes the frames that are held, and unloading frees their pages', async () => {
    const files = { 'hero.ase': hero(BLUE) };
    const { game, assets } = gameWith(files);
    const sprite = await assets.load('hero.ase');
    const held = [sprite.animation('run').frames[1], sprite.layer('a').atlas.frame('1')];
    files['hero.ase'] = hero(GREEN, 3);
    await swapAssets(game, ['hero.ase']);
    for (const frame of held) expect(pixelsOf(frame)).toEqual([[GREEN, NONE, NONE]]);
    expect(held.filter(({ surface }) => surface.color.unloaded)).toEqual([]);
    assets.unload('hero.ase');
    expect([...held, sprite.image].filter(({ surface }) => !surface.color.unloaded)).toEqual([]);
  });

  test('Tiled and LDtk take the first frame as a tileset, which is swapped too', async () => {
    const sheet = (color) => aseprite([[layer('a'), cel(0, [[color]], { x: 16 })], []], { width: 32, height: 16 });
    const tileset = { identifier: 'T', uid: 1, relPath: 't.aseprite', tileGridSize: 16, spacing: 0, padding: 0 };
    const gridTiles = [{ px: [0, 0], src: [16, 0], f: 0, t: 1 }];
    const tiles = { __identifier: 'L', __type: 'Tiles', __cWid: 1, __cHei: 1, __gridSize: 16, __tilesetDefUid: 1 };
    const level = { identifier: 'One', iid: 'a', worldX: 0, worldY: 0, pxWid: 16, pxHei: 16 };
    const files = {
      'm.tmx': tmx(csvLayer('2,2,2,2')).replace('tiles.png', 't.aseprite'),
      'p.ldtk': {
        jsonVersion: '1.5.3',
        defs: { tilesets: [{ ...tileset, pxWid: 32, pxHei: 16, __cWid: 2, __cHei: 1 }], layers: [] },
        levels: [{ ...level, layerInstances: [{ ...tiles, gridTiles }] }],
      },
      't.aseprite': sheet(RED),
    };
    const { game, assets } = gameWith(files);
    const { tiled, ldtk } = await assets.loadAll({ tiled: 'm.tmx', ldtk: 'p.ldtk' });
    const corners = () => [tiled, ldtk.level('One').map].map(({ sources }) => pixelsOf(sources[0].frame(1))[0][0]);
    expect(corners()).toEqual([RED, RED]);
    files['t.aseprite'] = sheet(BLUE);
    await swapAssets(game, ['t.aseprite']);
    expect(corners()).toEqual([BLUE, BLUE]);
  });
});

const linked = (count) => Array.from({ length: count }, (_, x) => [ase.link(0, 0, { x: -x })]);
test.each([
  ['a cut', aseprite([[layer('a')]]).subarray(0, 150), 'asset-invalid', 'Aseprite file ends too soon'],
  ['a link to nothing', aseprite([[layer('a'), ase.link(0, 4)]]), 'asset-invalid', 'layer "a": its cel is linked'],
  ['too few pixels', aseprite([[layer('a'), cel(0, [[RED]], { size: [9000, 9000] })]]), 'asset-invalid', 'its size'],
  ['a huge cel', aseprite([[layer('a'), cel(0, [[RED]], { size: [65535, 65535] })]]), 'limit-exceeded', 'pixels'],
  ['a huge canvas', aseprite([[]], { width: 20_000 }), 'limit-exceeded', '16384'],
  ['countless tiles', aseprite([[ase.tileset(0, [], 2 ** 30)]]), 'limit-exceeded', 'tiles'],
  ['an endless list', aseprite([[ase.properties(['a', 17, join(u32(-1), u16(1))])]]), 'limit-exceeded', 'properties'],
  ['a new blend mode', aseprite([[layer('a', { blend: 40 })]]), 'unsupported', 'blend mode 40'],
  [
    'a large cel that is linked a thousand times',
    aseprite([[layer('a'), cel(0, [Array(1e6).fill(1)], { size: [1000, 1000] })], ...linked(1000)], {
      ...{ width: 1000, height: 1000, depth: 8 },
    }),
    'limit-exceeded',
    'pixels in its frames',
  ],
])('a file with %s is refused', (_name, file, code, message) =>
  expect(load({ 'a.aseprite': file })).rejects.toEqual(gloamError(code, message)),
);
