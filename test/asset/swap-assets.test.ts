import {
  AssetsSwapped,
  Flipbook,
  getLayer,
  getTile,
  rayCast,
  setLayer,
  setTile,
  Sprite,
  swapAssets,
  Tilemap,
} from 'gloam';
import { recordEvents } from 'gloam/testing';
import { csvLayer, gameWith, png, TILES, tmx } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const atlasOf = (places, image = 'sheet.png') => ({
  frames: Object.fromEntries(Object.entries(places).map(([name, x]) => [name, { frame: { x, y: 0, w: 4, h: 4 } }])),
  meta: { image },
});

test('frames and animations stay the same objects through any number of swaps, and take their new places', async () => {
  const files = { 'a.json': atlasOf({ run_1: 0, run_2: 4, hat: 8 }), 'sheet.png': png(12, 4), 'wide.png': png(40, 4) };
  const { game, world, assets } = gameWith(files);
  const atlas = await assets.load('a.json');
  const [run, hat] = [atlas.animation('run'), atlas.frame('hat')];
  const hero = world.spawn(Flipbook({ animation: run, cursor: 0.9, playing: false }));
  const swaps = recordEvents(world, AssetsSwapped);
  for (const x of [20, 30]) {
    files['a.json'] = atlasOf({ run_1: 0, run_2: x, run_3: x + 4 }, 'wide.png');
    await swapAssets(game, ['./a.json']);
    expect(run.frames.map(({ layout }) => layout.packed.x)).toEqual([0, x, x + 4]);
    expect(world.get(hero, Sprite).image).toBe(atlas.frame('run_2'));
  }
  expect([
    (await assets.load('a.json')) === atlas,
    atlas.animation('run') === run,
    run.frames[2] === atlas.frame('run_3'),
  ]).toEqual([true, true, true]);
  expect([world.get(hero, Flipbook).cursor, hat.layout.packed.width, assets.has('sheet.png')]).toEqual([0.9, 0, false]);
  expect(assets.addressOf(run.frames[2])).toEqual({ path: 'a.json', part: ['frame:run_3'] });
  expect(swaps).toEqual([{ paths: ['a.json'] }, { paths: ['a.json'] }]);
  assets.unloadAll();
  expect(run.frames[0].surface.color.unloaded).toBe(true);
});

test('an image of the same size is read alone, and one of another size makes its users again', async () => {
  const files = { 'map.tmx': tmx(csvLayer('1,2,3,4')), 'tiles.png': TILES };
  const { game, assets, reads } = gameWith(files);
  const [source] = (await assets.load('map.tmx')).sources;
  const { color } = source.frame(0).surface;
  reads.length = 0;
  await swapAssets(game, ['tiles.png', 'unused.png']);
  expect(reads).toEqual(['tiles.png']);
  files['tiles.png'] = png(64, 64);
  await swapAssets(game, ['tiles.png']);
  expect([source.count, color.height, source.frame(15).surface.color === color]).toEqual([16, 64, true]);
});

test("a map takes its new tiles and colliders, and keeps the game's own edits", async () => {
  const files = { 'map.tmx': tmx(csvLayer('1,2,0,0')), 'tiles.png': TILES };
  const { game, world, assets } = gameWith(files);
  const map = await assets.load('map.tmx');
  const level = world.spawn(Tilemap({ map }));
  setTile(world, level, 'ground', 0, 0, undefined);
  setTile(world, level, 'ground', 1, 1, { index: 5, flipY: true });
  setLayer(world, level, 'ground', { collision: 'cells' });
  const floorUnder = (x) => (game.tick(2), rayCast(world, [x, 10], [x, -100])?.position[1]);
  expect(floorUnder(8)).toBeUndefined();

  const tileset = (first, name) =>
    `<tileset firstgid="${first}" name="${name}" tilewidth="16" tileheight="16"><image source="tiles.png"/></tileset>`;
  files['map.tmx'] = tmx(csvLayer('0,0,0,0', 'name="sky"') + csvLayer('9,12,2,0', 'name="ground" opacity="0.5"'), {
    tileset: tileset(1, 'new') + tileset(9, 'tiles'),
  });
  await swapAssets(game, ['map.tmx']);
  const cells = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ].map((cell) => getTile(world, level, 'ground', ...cell));
  expect(cells.map((tile) => tile && [tile.source.name, tile.index, tile.flipY])).toEqual([
    undefined,
    ['tiles', 3, false],
    ['new', 1, false],
    ['tiles', 5, true],
  ]);
  expect(getLayer(world, level, 'ground')).toMatchObject({ opacity: 0.5, collision: 'cells' });
  expect(floorUnder(8)).toBeCloseTo(-16);
});

test('a file that is only a part of a map swaps that map', async () => {
  const template = (name) => `<template><object name="${name}"/></template>`;
  const files = {
    'map.tmx': tmx('<objectgroup><object id="1" template="t.tx"/></objectgroup>'),
    't.tx': template('old'),
    'tiles.png': TILES,
  };
  const { game, assets } = gameWith(files);
  const map = await assets.load('map.tmx');
  files['t.tx'] = template('new');
  await swapAssets(game, (path) => path.endsWith('.tx'));
  expect(map.layers[0].objects[0].name).toBe('new');
});

test.each([
  [{ 'sheet.png': png(2, 2) }, 'asset-invalid', 'outside sheet.png'],
  [{ 'a.json': TILES }, 'invalid-state', 'a.json has become another kind of file'],
  [{ 'sheet.png': png(8, 8), note: 'note 2' }, 'invalid-state', 'note is a note, which cannot be swapped'],
])('swap %# is refused, and changes nothing', async (changes, code, message) => {
  const files = { 'a.json': atlasOf({ hat: 0 }), 'sheet.png': png(4, 4), note: 'note 1' };
  const note = { name: 'note', title: 'a note', detect: ({ text }) => text.startsWith('note'), load: () => ({}) };
  const { game, assets } = gameWith(files, { plugins: [{ name: 'notes', assetFormats: [note] }] });
  const { color } = (await assets.loadAll({ atlas: 'a.json', note: 'note' })).atlas.frame('hat').surface;
  Object.assign(files, changes);
  await expect(swapAssets(game, Object.keys(changes))).rejects.toEqual(gloamError(code, message));
  expect([color.width, color.unloaded, assets.get('sheet.png').width]).toEqual([4, false, 4]);
});
