import {
  Camera,
  cellToWorld,
  getCellValue,
  getLayer,
  getTile,
  loadSnapshot,
  saveSnapshot,
  setCellValue,
  setLayer,
  spawnObjects,
  Sprite,
  Tilemap,
  Transform,
  worldToCell,
} from 'gloam';
import { readDrawList } from 'gloam/testing';
import { gameWith, load, png } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const level = (identifier, rest) => ({
  identifier,
  iid: `${identifier}-id`,
  pxWid: 64,
  pxHei: 64,
  layerInstances: [],
  ...rest,
});

/** One level of 4 x 4 cells of 16 px, with a tileset whose last column and row are partial. */
async function open(layer, defs = {}) {
  const tilesets = [{ identifier: 'T', uid: 1, relPath: 't.png', tileGridSize: 16, ...defs.tileset }];
  const layerInstances = [{ __identifier: 'L', layerDefUid: 5, __cWid: 4, __cHei: 4, __gridSize: 16, ...layer }];
  const project = { defs: { tilesets, ...defs }, levels: [level('One', { layerInstances })] };
  const { game, world, assets } = gameWith({ 'p.ldtk': project, 't.png': png(40, 36) });
  const { map } = (await assets.load('p.ldtk')).level('One');
  const [entity, camera] = [world.spawn(Tilemap({ map })), world.spawn(Camera())];
  return { game, world, map, entity, camera, quads: () => (game.step(1 / 60), readDrawList(world).quads) };
}

/** An entity whose pivot, at its bottom left unless another is given, is on map pixel (32, 48). */
async function openEntity(definition, [width, height], [w, h], pivot = [0, 1], layers = []) {
  const instance = { __identifier: 'Hero', __pivot: pivot, iid: 'a', defUid: 7, px: [32, 48], width, height };
  const entityInstances = [{ ...instance, __tile: { tilesetUid: 1, x: 0, y: 0, w, h } }];
  const entities = [{ uid: 7, width, height, ...definition }];
  const opened = await open({ __type: 'Entities', entityInstances }, { entities, layers });
  return { ...opened, hero: spawnObjects(opened.world, opened.entity)[0] };
}

describe("an entity's tile", () => {
  test.each([
    // Mode, the box, the tile, the pivot; then left, bottom, right and top, and the part of the tile that shows.
    ['Stretch', [16, 32], [16, 16], [0, 1], [32, -48, 48, -16], [0, 0, 16, 16]],
    ['FitInside', [32, 64], [16, 16], [0, 1], [32, -48, 64, -16], [0, 0, 16, 16]],
    ['FitInside', [64, 32], [16, 16], [1, 0], [0, -80, 32, -48], [0, 0, 16, 16]],
    ['Cover', [32, 16], [16, 16], [0, 1], [32, -48, 64, -32], [0, 8, 16, 8]],
    ['FullSizeCropped', [8, 32], [16, 16], [0.5, 1], [28, -48, 36, -32], [4, 0, 8, 16]],
    ['FullSizeUncropped', [8, 8], [32, 16], [0.5, 1], [16, -48, 48, -32], [0, 0, 32, 16]],
  ])('is drawn as %s in a box of %j', async (tileRenderMode, size, tile, pivot, bounds, region) => {
    const { game, map, quads } = await openEntity({ tileRenderMode }, size, tile, pivot);
    await loadSnapshot(game.world, await saveSnapshot(game.world));
    const [quad] = quads();
    const [left, bottom, right, top] = bounds.map((value) => expect.closeTo(value));
    expect(quad.bounds).toMatchObject({ left, bottom, right, top });
    expect(quad.region).toMatchObject({ x: region[0], y: region[1], width: region[2], height: region[3] });
    expect(map.layer('L').objects[0]).toMatchObject({ width: size[0], height: size[1] });
  });

  test.each([
    [
      { tileRenderMode: 'Repeat', tileOpacity: 0.25 },
      { fill: 'repeat', alpha: 0.25 },
    ],
    [
      { tileRenderMode: 'NineSlice', nineSliceBorders: [1, 2, 3, 4] },
      { fill: 'nine-slice', slices: [4, 1, 2, 3] },
    ],
  ])('with %j fills its box', async (definition, sprite) => {
    const { world, hero } = await openEntity(definition, [48, 32], [16, 16]);
    expect(world.get(hero, Sprite)).toMatchObject({ width: 48, height: 32, ...sprite });
  });
});

test('an entity has its tags', async () => {
  const { map } = await openEntity({ tags: ['actor', 'enemy'] }, [16, 16], [16, 16]);
  expect(map.layer('L').objects[0].tags).toEqual(['actor', 'enemy']);
});

test('tiles of a partial column or row are drawn at their size, and whole ones keep their numbers', async () => {
  const at = (column, x, y) => ({ px: [16 * column, 0], src: [x, y] });
  const gridTiles = [at(0, 16, 16), at(1, 32, 16), at(2, 32, 32), at(3, 0, 32)];
  const tileset = { pxWid: 40, customData: [{ tileId: 5, data: 'sliver' }] };
  const { world, entity, quads } = await open({ __type: 'Tiles', __tilesetDefUid: 1, gridTiles }, { tileset });
  expect(quads().map(({ region }) => region)).toMatchObject([
    { x: 16, y: 16, width: 16, height: 16 },
    { x: 32, y: 16, width: 8, height: 16 },
    { x: 32, y: 32, width: 8, height: 4 },
    { x: 0, y: 32, width: 16, height: 4 },
  ]);
  expect(quads()[2].bounds).toMatchObject({ left: 32, right: 40, bottom: -4, top: 0 });
  expect(getTile(world, entity, 'L', 0, 0).index).toBe(3);
  expect(getTile(world, entity, 'L', 1, 0).properties).toEqual({ data: 'sliver' });
});

test('IntGrid values and their groups go by name', async () => {
  const intGridValues = [
    { value: 1, identifier: 'dirt', groupUid: 1 },
    { value: 2, identifier: 'ladder', groupUid: 0 },
    { value: 4, identifier: null, groupUid: 1 },
  ];
  const layers = [{ uid: 5, intGridValues, intGridValuesGroups: [{ uid: 1, identifier: 'walls' }] }];
  const { world, map, entity } = await open({ __type: 'IntGrid', intGridCsv: Array(16).fill(0) }, { layers });
  expect(map.layer('L').valueNames).toEqual({ 1: 'dirt', 2: 'ladder' });
  setCellValue(world, entity, 'L', 1, 1, 'ladder');
  expect(getCellValue(world, entity, 'L', 1, 1)).toBe(2);
  setLayer(world, entity, 'L', { collision: ['walls', 'ladder', 9] });
  expect(() => setLayer(world, entity, 'L', { collision: ['wall'] })).toThrow(gloamError('unknown-name', '"walls"'));
  expect(getLayer(world, entity, 'L').collision).toEqual([1, 4, 2, 9]);
});

test('levels name their neighbours, by iid or by the older uid', async () => {
  const levels = [
    level('A', {
      uid: 1,
      __neighbours: [
        { levelIid: 'B-id', dir: 'e' },
        { levelIid: 'C-id', dir: '<' },
      ],
    }),
    level('B', { __neighbours: [{ levelUid: 1, dir: 'w' }] }),
    level('C'),
  ];
  const project = await load({ 'p.ldtk': { defs: {}, levels } });
  expect(project.levels.map(({ neighbours }) => neighbours)).toEqual([
    [
      { name: 'B', direction: 'east' },
      { name: 'C', direction: 'below' },
    ],
    [{ name: 'A', direction: 'west' }],
    [],
  ]);
});

// The editor draws map pixel p of a layer with factor f at camera * f + p * (1 - f).
describe('a layer that scales with its parallax', () => {
  const layers = [{ uid: 5, parallaxFactorX: 0.25, parallaxFactorY: 0.25, parallaxScaling: true }];

  test('shrinks its tiles toward the camera', async () => {
    const gridTiles = [{ px: [16, 32], src: [0, 0] }];
    const { world, entity, camera, quads } = await open({ __type: 'Tiles', __tilesetDefUid: 1, gridTiles }, { layers });
    world.set(camera, Transform, { x: 40, y: -8 });
    expect(quads()[0].bounds).toMatchObject({ left: 22, right: 34, top: -26, bottom: -38 });
    // With the camera on the level's centre.
    expect(cellToWorld(world, entity, 1, 2, 'L')).toEqual([26, -38]);
    expect(worldToCell(world, entity, [31, -43], 'L')).toEqual([1, 2]);
  });

  test('and its entities', async () => {
    const { world, camera, quads } = await openEntity({}, [16, 16], [16, 16], [0, 1], layers);
    world.set(camera, Transform, { x: 40, y: -8 });
    expect(quads()[0].bounds).toMatchObject({ left: 34, right: 46, top: -26, bottom: -38 });
  });
});

test('a layer may not declare more cells than the limits allow', async () => {
  for (const size of [{ __cWid: 600_000 }, { __cWid: 9000, __cHei: 9000 }])
    await expect(open({ __type: 'Tiles', ...size })).rejects.toEqual(gloamError('limit-exceeded', 'limit'));
});
