import {
  addTerrain,
  cellToWorld,
  getTile,
  hashState,
  loadSnapshot,
  overlapPoint,
  removeTerrain,
  saveSnapshot,
  setTile,
  Tilemap,
} from 'gloam';
import { csvLayer, gameWith, png, tmx } from '../support/files.ts';
import { fc, gloamError } from '../support/helpers.ts';

const SIDE = 7;
const CELLS = Array.from({ length: SIDE * SIDE }, (_, i) => [i % SIDE, Math.floor(i / SIDE)]);
const AROUND = [
  [0, -1],
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
];
const SHEET = png(16 * 257, 16);
const SOLID = '<properties><property name="solid" type="bool" value="true"/></properties>';

/** `ids` has each tile's Wang id by its index, as Tiled writes them: 0 is no terrain, and the terrains are a, b and c. */
async function open(type, ids, { fill = -1, extra = '', properties = '', grid = '' } = {}) {
  const colors = [...'abc'].map((name) => `<wangcolor name="${name}">${name === 'a' ? properties : ''}</wangcolor>`);
  const marks = ids.map((id, tile) => (id ? `<wangtile tileid="${tile}" wangid="${id}"/>` : ''));
  const tileset = `${extra}<wangsets><wangset name="S" type="${type}">${colors.join('')}${marks.join('')}</wangset></wangsets>`;
  const layer = csvLayer(CELLS.map(() => fill + 1).join(), 'name="g"', SOLID);
  const text = tmx(layer, { attributes: `width="${SIDE}" height="${SIDE}" ${grid}`, tileset });
  const { game, world, assets } = gameWith({ 'm.tmx': text, 'tiles.png': SHEET });
  const map = world.spawn(Tilemap({ map: await assets.load('m.tmx') }));
  const tileAt = (column, row) => getTile(world, map, 'g', column, row);
  return {
    ...{ game, world, map, tileAt },
    idAt: (column, row) => ids[tileAt(column, row)?.index] ?? Array(8).fill(0),
    add: (column, row, terrain = 'a') => addTerrain(world, map, 'g', column, row, terrain),
    remove: (column, row, terrain = 'a') => removeTerrain(world, map, 'g', column, row, terrain),
  };
}

/** Every way that two values can lie on four corners or edges. A tile's index has a bit for each. */
const sixteen = (parity, inside, outside) =>
  Array.from({ length: 16 }, (_, bits) =>
    AROUND.map((_, place) => (place % 2 !== parity ? 0 : bits & (1 << (place >> 1)) ? inside : outside)),
  );
/** Tiled stores no tile that has no terrain. */
const stored = (ids) => ids.map((id) => (id.some(Boolean) ? id : undefined));
const seamsIn = (idAt) =>
  CELLS.filter(([column, row]) => {
    const [own, right, below] = [idAt(column, row), idAt(column + 1, row), idAt(column, row + 1)];
    const breaksRight = column < SIDE - 1 && (own[1] !== right[7] || own[3] !== right[5]);
    return breaksRight || (row < SIDE - 1 && (own[5] !== below[7] || own[3] !== below[1]));
  });
const strokes = fc.array(fc.tuple(fc.nat(SIDE - 1), fc.nat(SIDE - 1), fc.boolean()), { maxLength: 40, size: 'max' });

test.each([
  ['nothing', stored(sixteen(1, 1, 0)), -1, 0],
  ['another terrain', sixteen(1, 1, 2), 0, 2],
])('a set of corners, on %s, shows the corners that were painted', (_, ids, fill, outside) =>
  fc.assert(
    fc.asyncProperty(strokes, async (list) => {
      const { add, remove, idAt } = await open('corner', ids, { fill });
      const corners = new Set();
      const cornerAt = (column, row, [x, y]) => `${column + x / 2} ${row + y / 2}`;
      for (const [column, row, isAdding] of list) {
        (isAdding ? add : remove)(column, row);
        for (const way of AROUND) corners[isAdding ? 'add' : 'delete'](cornerAt(column, row, way));
      }
      const expected = (cell) =>
        AROUND.map((way, place) => (place % 2 === 0 ? 0 : corners.has(cornerAt(...cell, way)) ? 1 : outside));
      expect(CELLS.map((cell) => idAt(...cell))).toEqual(CELLS.map(expected));
    }),
    { numRuns: 15 },
  ),
);

describe('a set with edges', () => {
  const alone = '<properties><property name="alone" type="int" value="256"/></properties>';
  const blob = Array.from({ length: 256 }, (_, bits) => AROUND.map((_, place) => (bits >> place) & 1));

  test.each([
    ['mixed', stored(blob)],
    ['edge', stored(sixteen(0, 1, 0))],
  ])('of the kind %s joins each cell to its neighbours, and digs only the cell', (type, ids) =>
    fc.assert(
      fc.asyncProperty(strokes, async (list) => {
        const { add, remove, idAt, tileAt } = await open(type, ids, { properties: alone });
        const built = new Set();
        for (const [column, row, isAdding] of list) {
          (isAdding ? add : remove)(column, row);
          built[isAdding ? 'add' : 'delete'](`${column} ${row}`);
        }
        const has = (column, row) =>
          built.has(`${column} ${row}`) || Math.min(column, row) < 0 || Math.max(column, row) >= SIDE;
        const expected = ([column, row]) =>
          AROUND.map(([x, y], place) => {
            const isShared =
              has(column, row) && has(column + x, row) && has(column, row + y) && has(column + x, row + y);
            return Number(isShared && (type === 'mixed' || place % 2 === 0));
          });
        expect(CELLS.filter((cell) => tileAt(...cell))).toEqual(CELLS.filter((cell) => has(...cell)));
        expect(CELLS.map((cell) => idAt(...cell))).toEqual(CELLS.map(expected));
      }),
      { numRuns: 15 },
    ),
  );

  test('lays a road on grass, and gives the grass back', async () => {
    const { add, remove, tileAt } = await open('edge', sixteen(0, 1, 2), { fill: 0 });
    for (const column of [2, 3, 4]) add(column, 3);
    const indices = () => [1, 2, 3, 4, 5].map((column) => tileAt(column, 3).index);
    expect(indices()).toEqual([0, 2, 2 + 8, 8, 0]);
    remove(4, 3);
    expect(indices()).toEqual([0, 2, 8, 0, 0]);
  });

  test("on a staggered grid, takes a cell's upper right side for its top", async () => {
    const { add, tileAt } = await open('edge', sixteen(0, 1, 2), { fill: 0, grid: 'orientation="staggered"' });
    // Odd rows are shifted right.
    add(3, 3);
    add(4, 2);
    expect({ lower: tileAt(3, 3).index, upper: tileAt(4, 2).index }).toEqual({ lower: 1, upper: 4 });
  });
});

test('two terrains that never meet in a tile get the one between them', async () => {
  const ids = [...sixteen(1, 2, 1), ...sixteen(1, 3, 1)];
  const { add, idAt } = await open('corner', ids, { fill: 15 });
  add(3, 3, 'S/c');
  // The top left corners of the cells along that row.
  expect([0, 1, 2, 3, 4, 5, 6].map((column) => idAt(column, 3)[7])).toEqual([2, 2, 1, 3, 3, 1, 2]);
  expect(seamsIn(idAt)).toEqual([]);
});

test('any strokes leave no seam, although no tile holds three terrains', () =>
  fc.assert(
    fc.asyncProperty(strokes, fc.infiniteStream(fc.constantFrom('a', 'b', 'c')), async (list, terrains) => {
      const { add, idAt } = await open('corner', [...sixteen(1, 2, 1), ...sixteen(1, 3, 1), ...sixteen(1, 3, 2)], {
        fill: 0,
      });
      for (const [column, row] of list) add(column, row, terrains.next().value);
      expect(seamsIn(idAt)).toEqual([]);
    }),
    { numRuns: 15 },
  ));

test('a stroke on the border of two terrains leads that border around it', async () => {
  const ids = [...sixteen(1, 2, 1), ...sixteen(1, 3, 1), ...sixteen(1, 3, 2)];
  const { add, idAt } = await open('corner', ids, { fill: 0 });
  for (const [column, row] of CELLS) if (column < 3) add(column, row, 'b');
  add(3, 3, 'c');
  const cornersOf = (column, row) => [1, 3, 5, 7].map((place) => idAt(column, row)[place]);
  expect(cornersOf(3, 3)).toEqual([3, 3, 3, 3]);
  expect(seamsIn(idAt)).toEqual([]);
  const far = { left: cornersOf(0, 3), right: cornersOf(6, 0) };
  expect(far).toEqual({ left: [2, 2, 2, 2], right: [1, 1, 1, 1] });
});

test('tiles are turned to stand in for missing ones, if the tileset allows that', async () => {
  const ids = sixteen(1, 1, 0).map((id, bits) => ([1, 3, 15].includes(bits) ? id : undefined));
  const { add, tileAt } = await open('corner', ids, { extra: '<transformations rotate="1"/>' });
  add(3, 3);
  // Tile 1 has its top right corner, and tile 3 its right side.
  expect(tileAt(2, 4)).toMatchObject({ index: 1, rotation: 0 });
  expect(tileAt(4, 4)).toMatchObject({ index: 1, rotation: Math.PI / 2 });
  expect(tileAt(3, 2)).toMatchObject({ index: 3, rotation: expect.closeTo(1.5 * Math.PI) });
});

test('equal tiles are chosen by their probability, and one that is right already stays', async () => {
  const full = sixteen(1, 1, 0)[15];
  const extra = '<tile id="16" probability="0.3"/><tile id="17" probability="0"/>';
  const { world, map, add, tileAt } = await open('corner', [...stored(sixteen(1, 1, 0)), full, full], { extra });
  for (const cell of CELLS) add(...cell);
  const count = (index) => CELLS.filter((cell) => tileAt(...cell).index === index).length;
  expect(count(16)).toBeGreaterThan(3);
  expect(count(16)).toBeLessThan(count(15) / 1.5);
  expect(count(17)).toBe(0);
  setTile(world, map, 'g', 3, 3, 17);
  add(3, 2);
  expect(tileAt(3, 3).index).toBe(17);
});

test('a tile from outside the set is left alone beside a stroke', async () => {
  const { world, map, add, tileAt } = await open('corner', sixteen(1, 1, 2), { fill: 0 });
  setTile(world, map, 'g', 2, 3, 99);
  add(3, 3);
  expect(tileAt(2, 3).index).toBe(99);
});

test('digging changes colliders, is saved, and is refused whole for a wrong name', async () => {
  const { game, world, map, add, remove } = await open('edge', stored(sixteen(0, 1, 0)), { fill: 15 });
  remove(3, 3);
  await loadSnapshot(world, await saveSnapshot(world));
  game.tick();
  const isSolid = (column) => overlapPoint(world, cellToWorld(world, map, column, 3)).length > 0;
  expect([2, 3, 4].filter(isSolid)).toEqual([2, 4]);
  const before = hashState(world);
  expect(() => add(3, 3, 'd')).toThrow(gloamError('unknown-name', 'Terrain "d" is not in m.tmx'));
  expect(hashState(world)).toEqual(before);
});
