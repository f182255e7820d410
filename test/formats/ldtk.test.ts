import {
  getCellValue,
  getTile,
  loadSnapshot,
  overlapPoint,
  saveSnapshot,
  setCellValue,
  setLayer,
  setTile,
  spawnObjects,
  Tilemap,
  Transform,
} from 'gloam';
import { readDrawList } from 'gloam/testing';
import { gameWith, load, png } from '../support/files.ts';
import { gloamError, near } from '../support/helpers.ts';

const layer = (name, type, rest) => ({
  __identifier: name,
  __type: type,
  __cWid: 3,
  __cHei: 1,
  __gridSize: 8,
  ...rest,
});
const walls = layer('Walls', 'IntGrid', {
  __tilesetDefUid: 1,
  intGridCsv: [1, 2, 0],
  autoLayerTiles: [
    { px: [0, 0], src: [1, 1] },
    { px: [0, 0], src: [11, 1], a: 0.2, f: 1 },
    { px: [10, -1], src: [11, 1] },
  ],
});
const actors = layer('Actors', 'Entities', {
  __pxTotalOffsetX: 100,
  entityInstances: [
    {
      ...{
        __identifier: 'Door',
        iid: 'd1',
        px: [8, 8],
        width: 8,
        height: 6,
        __pivot: [0.5, 1],
        __tile: { tilesetUid: 1, x: 1, y: 1, w: 8, h: 8 },
      },
      fieldInstances: [
        { __identifier: 'to', __type: 'EntityRef', __value: { entityIid: 'd2' } },
        { __identifier: 'path', __type: 'Array<Point>', __value: [{ cx: 1, cy: 2 }] },
        { __identifier: 'kind', __type: 'LocalEnum.SpawnPoint', __value: 'Oak' },
      ],
    },
  ],
});
const level = (identifier, rest = {}) => ({
  identifier,
  pxWid: 24,
  pxHei: 8,
  layerInstances: [actors, walls],
  ...rest,
});
const tileset = {
  identifier: 'Stone',
  uid: 1,
  relPath: 'stone.png',
  tileGridSize: 8,
  padding: 1,
  spacing: 2,
  enumTags: [{ enumValueId: 'Wet', tileIds: [1] }],
};
const project = (rest, definition = tileset) => ({
  'game.ldtk': { defs: { tilesets: [definition, { ...tileset, uid: 2, relPath: 'unused.png' }] }, ...rest },
  'stone.png': png(20, 10),
});

async function open(extra = {}, files = {}) {
  const { game, world, assets } = gameWith({ ...project({ levels: [level('One', extra)] }), ...files });
  const { map: asset } = (await assets.load('game.ldtk')).level('One');
  return { game, world, asset, map: world.spawn(Tilemap({ map: asset })) };
}

test('stacked, faded and off-grid tiles are all drawn, until their cell is set', async () => {
  const { game, world, map } = await open();
  const drawn = () =>
    [
      game.tick(),
      readDrawList(world).quads.map(({ region, bounds, alpha }) => [region.x, bounds.left, bounds.top, alpha]),
    ][1];
  expect(drawn()).toEqual(
    near([
      [1, 0, 0, 1],
      [11, 0, 0, 0.2],
      [11, 10, 1, 1],
    ]),
  );
  expect(getTile(world, map, 'Walls', 0, 0)).toMatchObject({ index: 1, flipX: true, properties: { Wet: true } });
  setTile(world, map, 'Walls', 0, 0, 0);
  expect(drawn()).toEqual(
    near([
      [1, 0, 0, 1],
      [11, 10, 1, 1],
    ]),
  );
});

test('a cell that has been set has no stack after a snapshot is loaded', async () => {
  const { game, world, map } = await open();
  setTile(world, map, 'Walls', 0, 0, 0);
  await loadSnapshot(world, await saveSnapshot(world));
  game.tick();
  expect(readDrawList(world).quads.map(({ alpha }) => alpha)).toEqual([1, 1]);
});

test('IntGrid values can be read, changed, and made solid', async () => {
  const { game, world, map } = await open();
  const solid = () => [game.tick(), [4, 12, 20].map((x) => overlapPoint(world, [x, -4]).length).join('')][1];
  expect([[0, 1, 2, 3].map((column) => getCellValue(world, map, 'Walls', column, 0)), solid()]).toEqual([
    [1, 2, 0, 0],
    '000',
  ]);
  setLayer(world, map, 'Walls', { collision: [2] });
  expect(solid()).toBe('010');
  setCellValue(world, map, 'Walls', 2, 0, 2);
  expect(solid()).toBe('011');
});

test('entities spawn at their centres, with their fields', async () => {
  const { world, map, asset } = await open();
  expect(asset.layer('Actors').objects).toMatchObject([
    { id: 'd1', type: 'Door', properties: { to: 'd2', path: [[1, 2]], kind: 'Oak' } },
  ]);
  const [door] = spawnObjects(world, map, { Door: () => [] });
  expect(world.get(door, Transform)).toMatchObject({ x: 108, y: -5 });
});

test('a background image is cropped, scaled and placed behind the layers', async () => {
  const { game, world, asset } = await open(
    {
      __bgColor: '#0000FF',
      bgRelPath: 'sky.png',
      __bgPos: { topLeftPx: [2, 1], scale: [0.5, 0.25], cropRect: [4, 0, 40, 20] },
    },
    { 'sky.png': png(50, 20) },
  );
  game.tick();
  expect([asset.background.b, readDrawList(world).quads[0]]).toMatchObject([
    1,
    { image: 'sky.png', region: { x: 4, width: 40 }, bounds: { left: 2, right: 22, top: -1, bottom: -6 } },
  ]);
});

test('several worlds, with linear layouts and levels in their own files', async () => {
  const external = level('Two', { layerInstances: null, externalRelPath: 'game/Two.ldtkl' });
  const worlds = [
    { identifier: 'Up', worldLayout: 'LinearHorizontal', levels: [level('One', { worldX: -1 }), external] },
    { identifier: 'Down', worldLayout: 'Free', levels: [level('One', { worldX: 7, worldY: 9, worldDepth: 1 })] },
  ];
  const loaded = await load({ ...project({ worlds }), 'game/Two.ldtkl': level('Two') });
  expect(loaded.levels.map(({ world, name, x, y, map }) => [world, name, x, y, map.layers.length])).toEqual([
    ['Up', 'One', 0, 0, 2],
    ['Up', 'Two', 24, 0, 2],
    ['Down', 'One', 7, -9, 2],
  ]);
  expect(loaded.level('One', 'Down').depth).toBe(1);
  expect(() => loaded.level('Tow')).toThrow(gloamError('unknown-name', 'Did you mean "Two"'));
});

test.each([
  [{ intGridCsv: [1] }, 'level "One": layer "Walls": it has 1 values, but 3 x 1 cells'],
  [
    { autoLayerTiles: [{ px: [8, 0], src: [31, 1] }] },
    'the tile at pixel (8, 0) is cut from (31, 1), where "Stone" has no tile',
  ],
  [{ __gridSize: 0 }, 'layer "Walls": __gridSize must be at least 1'],
])('a layer with %j is refused', (changes, message) =>
  expect(open({ layerInstances: [{ ...walls, ...changes }] })).rejects.toEqual(gloamError('asset-invalid', message)),
);
