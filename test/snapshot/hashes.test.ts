import * as G from 'gloam';
import { createTestMap, createTestTiles } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

const [tiles, otherTiles] = [
  createTestTiles(),
  G.createTileSource(G.createImage(256, 256), { tileWidth: 16, tileHeight: 16 }),
];
const map = createTestMap(['....', '####'], tiles);

function createLevel(systems = []) {
  const game = G.createGame({ systems });
  const { world } = game;
  const level = world.spawn(G.Tilemap({ map }));
  const put = (column, row, tile) => G.setTile(world, level, 'ground', column, row, tile);
  return { game, world, level, put };
}

function hashAfter(edit) {
  const made = createLevel();
  edit(made);
  return G.hashState(made.world)['state tilemaps'];
}

test('each kind of tile edit gives a hash of its own', () => {
  const edits = [
    () => undefined,
    ({ put }) => put(0, 0, 0),
    ({ put }) => put(1, 0, 0),
    ({ put }) => put(0, 1, undefined),
    ({ put }) => put(1, 0, { index: 0, flipX: true }),
    ({ put }) => put(1, 0, { index: 0, flipY: true }),
    ({ put }) => [put(0, 0, { index: 0, flipY: true }), put(1, 0, 0)],
    ({ put }) => [put(1, 0, { index: 0, flipY: true }), put(0, 0, 0)],
    ({ put }) => put(1, 0, { index: 0, source: otherTiles }),
    ({ world, level }) => G.setLayer(world, level, 'ground', { collision: 'none' }),
    ({ world, level }) => G.setLayer(world, level, 'ground', { offset: [0, 1] }),
    ({ world, level }) => G.setTileSource(world, level, otherTiles),
  ];
  expect(new Set(edits.map(hashAfter)).size).toBe(edits.length);
});

test('the hash is of the cells as they are, however they came to be so', () => {
  const roundabout = hashAfter(({ put }) => [put(2, 0, 0), put(3, 0, 0), put(1, 0, 0), put(3, 0, undefined)]);
  expect(roundabout).toBe(hashAfter(({ put }) => [put(1, 0, 0), put(2, 0, 0)]));
});

test('an edit of an IntGrid value counts', async () => {
  const { world, assets } = G.createGame({ assets: 'assets/files' });
  const [{ map: first }] = (await assets.load('dungeon/dungeon.ldtk')).levels;
  const level = world.spawn(G.Tilemap({ map: first }));
  const before = G.hashState(world)['state tilemaps'];
  G.setCellValue(world, level, first.layers.find(({ values }) => values).name, 1, 1, 77);
  expect(G.hashState(world)['state tilemaps']).not.toBe(before);
});

test('a snapshot brings the hash of its edits back, and a despawned map leaves none', async () => {
  const { world, level, put } = createLevel();
  put(1, 0, 0);
  put(2, 1, undefined);
  const options = { definitions: { map, tiles } };
  const loaded = G.createGame().world;
  await G.loadSnapshot(loaded, await G.saveSnapshot(world, options), options);
  expect(G.hashState(loaded)['state tilemaps']).toBe(G.hashState(world)['state tilemaps']);
  world.despawn(level);
  expect(G.hashState(world)).not.toHaveProperty(['state tilemaps']);
});

test('a replay finds the tick on which a tile was set differently', async () => {
  const createPainter = (flipX) => {
    const run = (world) => world.time.tick === 5 && made.put(0, 0, { index: 0, flipX });
    const made = createLevel([{ name: 'paint', phase: 'fixed', run }]);
    return made.game;
  };
  const game = createPainter(false);
  const recording = G.startRecording(game);
  game.tick(9);
  expect(await G.replay(createPainter(true), recording.stop())).toEqual({ tick: 5, components: ['state tilemaps'] });
});

describe("a plugin's hash", () => {
  const createWorld = (hash) =>
    G.createGame({ plugins: [{ name: 'sea', saves: { sections: { tide: { save: () => 0, restore() {}, hash } } } }] })
      .world;
  const hashOf = (height, exact) =>
    G.hashState(
      createWorld(() => ({ heights: [height] })),
      { exact },
    )['state tide'];

  test('is rounded as components are', () => {
    expect({
      lastBit: hashOf(0.3) === hashOf(0.1 + 0.2),
      lastBitWhenExact: hashOf(0.3, true) === hashOf(0.1 + 0.2, true),
      further: hashOf(0.3) === hashOf(0.302),
    }).toEqual({ lastBit: true, lastBitWhenExact: false, further: false });
  });

  test('must be a function', () => {
    expect(() => createWorld(7)).toThrow(gloamError('invalid-argument', "section's hash"));
  });
});
