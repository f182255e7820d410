import * as G from 'gloam';
import { findPath, flowField, hasLineOfSight, PathFound, PathRequest, requestPath } from 'gloam';
import { createTestMap, createTestTiles, createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { gameWith } from '../support/files.ts';
import { fc, gloamError, near } from '../support/helpers.ts';

const square = (x, y, half) => [-1, 1].flatMap((side) => [[x - side * half, y - side * half], [x + side * half, y - side * half]]); // prettier-ignore
const COSTS = [Infinity, 5, 0.5];
const TILES = createTestTiles({
  tiles: {
    0: { properties: { solid: true } },
    1: { type: 'swamp', properties: { cost: 5 } },
    2: { properties: { cost: 0.5 } },
    3: { properties: { solid: true, group: 'water' } },
    4: { properties: { solid: true, trigger: true } },
    // A fence along the right edge.
    5: { shapes: [{ points: [[8, -8], [8, 8]], open: true, properties: {} }] }, // prettier-ignore
    // A boulder that is three cells wide.
    6: { shapes: [{ points: square(0, 0, 23), properties: {} }] },
  },
});

function level(map, ...parts) {
  const world = createTestWorld();
  const tilemap = world.spawn(G.Tilemap({ map: Array.isArray(map) ? createTestMap(map, TILES) : map }), ...parts);
  const at = ([column, row]) => G.cellToWorld(world, tilemap, column, row);
  const find = (from, to, options?) => findPath(world, tilemap, at(from), at(to), options);
  return { world, tilemap, at, find };
}
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const lengthOf = ({ points }) => points.reduce((sum, point, i) => sum + (i && gap(point, points[i - 1])), 0);

describe("costs equal Dijkstra's", () => {
  const SIDE = 7;
  const GRIDS = {
    orthogonal: { tileWidth: 16, tileHeight: 12 },
    oblique: { skewX: 5, skewY: 2 },
    isometric: { tileWidth: 32 },
    'staggered along y': { tileWidth: 32 },
    'staggered along x': { staggerAxis: 'x', staggerIndex: 'even' },
    'hexagonal along y': { hexSide: 8, staggerIndex: 'even' },
    'hexagonal along x': { hexSide: 6, staggerAxis: 'x', tileWidth: 20 },
  };
  const cells = Array.from({ length: SIDE * SIDE }, (_, i) => [i % SIDE, Math.floor(i / SIDE)]);

  /** It asks the map only where cells are. A step must keep to its two cells, and cross no wall's corner. */
  function stepsOn({ world, tilemap, at }, diagonals) {
    const indices = new Map(cells.map((cell, i) => [String(cell), i]));
    const indexAt = (point) => indices.get(String(G.worldToCell(world, tilemap, point)));
    const centres = cells.map(at);
    return centres.map((from, a) =>
      centres.flatMap((to, b) => {
        if (a === b || gap(from, to) > 40) return [];
        const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        const beside = (share, side) => indexAt([from[0] + dx * share - dy * side, from[1] + dy * share + dx * side]);
        if (beside(0.49, 0) !== a || beside(0.51, 0) !== b) return [];
        const flanks = [beside(0.5, 0.02), beside(0.5, -0.02)].filter((cell) => cell !== a && cell !== b);
        return flanks.length > 0 && !diagonals ? [] : { to: b, length: gap(from, to), flanks };
      }),
    );
  }

  function dijkstra(steps, tiles, start) {
    const costOf = (cell) => COSTS[tiles[cell]] ?? 1;
    const totals = cells.map((_, i) => (i === start && tiles[i] !== 0 ? 0 : Infinity));
    for (const open = new Set(totals.keys()); open.size > 0;) {
      const cell = [...open].reduce((a, b) => (totals[b] < totals[a] ? b : a));
      open.delete(cell);
      for (const { to, length, flanks } of steps[cell])
        if (!flanks.some((flank) => tiles[flank] === 0))
          totals[to] = Math.min(totals[to], totals[cell] + (length * (costOf(cell) + costOf(to))) / 2);
    }
    return totals;
  }

  test.each(Object.entries(GRIDS))('on a map that is %s, as it is edited', (name, grid) => {
    const orientation = name.split(' ')[0];
    const map = G.createMap({ source: TILES, orientation, ...grid, columns: SIDE, rows: SIDE, layers: { ground: [] } });
    const stepsWith = [false, true].map((diagonals) => stepsOn(level(map), diagonals));
    const cell = fc.nat(cells.length - 1);
    const edits = fc.array(fc.tuple(cell, fc.constantFrom(-1, 0, 0, 0, 1, 2)), { maxLength: 14, size: 'max' });
    const rounds = fc.array(fc.tuple(edits, cell, cell), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(rounds, fc.boolean(), fc.boolean(), (all, diagonals, hasCosts) => {
        const { world, tilemap, at, find } = level(map);
        const tiles = cells.map(() => -1);
        for (const [changes, from, to] of all) {
          for (const [index, tile] of changes) {
            tiles[index] = hasCosts || tile === 0 ? tile : -1;
            G.setTile(world, tilemap, 'ground', ...cells[index], tiles[index] < 0 ? undefined : tiles[index]);
          }
          const totals = dijkstra(stepsWith[Number(diagonals)], tiles, to);
          const flow = flowField(world, tilemap, at(cells[to]), { diagonals });
          expect(cells.map((one) => flow.costAt(at(one)).toFixed(5))).toEqual(totals.map((cost) => cost.toFixed(5)));
          const [path, hasty] = [1, 2].map((haste) => find(cells[from], cells[to], { diagonals, haste }));
          expect((path?.cost ?? Infinity).toFixed(5)).toBe(totals[from].toFixed(5));
          expect(hasty?.cost ?? Infinity).toBeLessThanOrEqual(2 * totals[from] + 1e-6);
          for (const [i, point] of path?.points.slice(1).entries() ?? [])
            expect(hasLineOfSight(world, tilemap, path.points[i], point)).toBe(true);
        }
      }),
      { numRuns: 12 },
    );
  });
});

test('the search of level ground misses no way among fences and boulders, for any walker', () => {
  const cell = fc.tuple(fc.nat(13), fc.nat(13));
  const walls = fc.array(fc.tuple(cell, fc.constantFrom(0, 0, 5, 5, 5, 6)), { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(
      walls,
      cell,
      fc.array(cell, { minLength: 6 }),
      fc.nat(9),
      fc.boolean(),
      (tiles, from, goals, radius, diagonals) => {
        // A swamp that is walled off makes the ground uneven, so that every step is tried.
        const [pruned, whole] = ['.', '1'].map((corner) => {
          const { world, tilemap, find } = level([
            ...Array(14).fill('.'.repeat(14)),
            '#'.repeat(14),
            corner.padEnd(14, '#'),
          ]);
          for (const [place, tile] of tiles) G.setTile(world, tilemap, 'ground', ...place, tile);
          return goals.map((goal) => find(from, goal, { radius, diagonals })?.cost.toFixed(5));
        });
        expect(pruned).toEqual(whole);
      },
    ),
    { numRuns: 20 },
  );
});

test('a smooth path goes straight where it can, and one that is not has a point in every cell', () => {
  const { find, at } = level(['......', '......', '......']);
  expect(find([0, 0], [5, 2]).points).toEqual([at([0, 0]), at([5, 2])]);
  expect(find([0, 0], [5, 2], { smooth: false }).points).toHaveLength(6);
});

test('nothing slips between two corners, or sees between them', () => {
  const { world, tilemap, at, find } = level(['.#', '#.']);
  expect({ path: find([0, 0], [1, 1]), sees: hasLineOfSight(world, tilemap, at([0, 0]), at([1, 1])) }).toEqual({
    path: undefined,
    sees: false,
  });
});

test('smoothing does not cut back through a swamp that the search went round', () => {
  const { find } = level(['.111.', '.111.', '.....']);
  expect(Math.min(...find([0, 0], [4, 0]).points.map(([, y]) => y))).toBe(-40);
  expect(find([0, 0], [4, 0], { costs: { swamp: 1 } }).points).toHaveLength(2);
  expect(level(['.1.']).find([0, 0], [2, 0], { costs: { swamp: Infinity } })).toBeUndefined();
});

test('a road on a higher layer crosses a swamp, and a cost far above the rest is still passed', () => {
  const { find } = level(G.createMap({ source: TILES, layers: { low: [[1, 1, 1]], high: [[2, 2, -1]] } }));
  expect(find([0, 0], [2, 0]).cost).toBeCloseTo(8 * (0.5 + 0.5 + 0.5 + 5));
  expect(level(['.1.1.']).find([0, 0], [4, 0], { costs: { swamp: 1e6 } }).cost).toBeCloseTo(32e6 + 32, 3);
});

describe("a walker's size", () => {
  // The doors are one, two and three cells wide.
  const DOORS = ['.................', '.................', '.................', '##.####..###...##', ...Array(3).fill('.................')]; // prettier-ignore

  test.each([
    [8, 40],
    [8.1, 128],
    [16, 128],
    [16.1, 216],
    [24, 216],
    [24.1, undefined],
  ])('of radius %d takes the first door that it fits, and never touches a wall', (radius, door) => {
    const { world, tilemap, find } = level(DOORS);
    const path = find([2, 0], [2, 6], { radius });
    if (!door) return expect(path).toBeUndefined();
    const curve = G.createCurve(path.points);
    expect(gap(curve.pointAt(curve.nearest([door, -56])), [door, -56])).toBeLessThan(8.01);
    // Physics knows the walls by its own means.
    for (const system of ['tilemap-colliders', 'physics-sync']) runSystem(world, system);
    for (let distance = 0; distance < curve.length; distance += 3)
      expect(G.overlapShape(world, G.circle(radius - 0.1), curve.pointAt(distance))).toEqual([]);
    expect(hasLineOfSight(world, tilemap, [40, 0], [40, -100], { radius })).toBe(radius <= 8);
  });

  test.each([0, 8, 12])('of radius %d arrives by a flow field from everywhere', (radius) => {
    const { world, tilemap, at } = level(DOORS);
    const goal = [45, -99];
    const flow = flowField(world, tilemap, goal, { radius });
    for (let column = 0; column < 17; column += 2) {
      let place = at([column, 1]).map((part) => part + 1.3);
      for (let steps = 0; steps < 400 && gap(place, goal) > 2; steps++) {
        const [x, y] = flow.directionAt(place);
        place = [place[0] + 2 * x, place[1] + 2 * y];
        expect(hasLineOfSight(world, tilemap, place, place, { radius: Math.max(0, radius - 2.1) })).toBe(true);
      }
      expect(gap(place, goal)).toBeLessThanOrEqual(2);
    }
    expect({ onGoal: flow.directionAt(goal), inWall: flow.directionAt(at([0, 3])) }).toEqual({
      onGoal: [0, 0],
      inWall: undefined,
    });
  });
});

test.each([
  ['a trigger does not block', ['.4.'], {}, 32],
  ['a group blocks', ['.3.'], {}, undefined],
  ['a group can be ignored', ['.3.'], { ignore: ['water'] }, 32],
  ['a fence blocks only its own edge', ['.5.', '...'], { diagonals: false }, 64],
  ['a shape blocks beyond its cell', ['...', '.6.'], {}, undefined],
])('%s', (_name, rows, options, cost) => expect(level(rows).find([0, 0], [2, 0], options)?.cost).toBe(cost));

test.each([
  ['walled off', [4, 0], [1, 0]],
  ['in a wall', [2, 1], [1, 1]],
  ['outside the map', [0, 9], [0, 1]],
])('a goal that is %s gives no path, or one to the nearest place', (_name, goal, end) => {
  const { find, at } = level(['..#..', '..#..']);
  expect(find([0, 0], goal)).toBeUndefined();
  const { points, complete } = find([0, 0], goal, { nearest: true });
  expect({ end: points.at(-1), complete }).toEqual({ end: at(end), complete: false });
});

test("paths follow a map's place and scale, its layers' settings and its sources", () => {
  const { world, tilemap, find } = level(
    ['...', '#.#', '...'],
    G.Transform({ x: 9, rotation: 1, scaleX: 2, scaleY: 2 }),
  );
  expect(lengthOf(find([1, 0], [1, 2], { radius: 16 }))).toBeCloseTo(64);
  const isOpen = () => find([1, 0], [1, 2], { radius: 17 }) !== undefined;
  expect(isOpen()).toBe(false);
  G.setLayer(world, tilemap, 'ground', { collision: 'none' });
  expect(isOpen()).toBe(true);
  G.setLayer(world, tilemap, 'ground', { collision: 'shapes' });
  expect(isOpen()).toBe(false);
  G.setTileSource(world, tilemap, createTestTiles({ tiles: {} }));
  expect(isOpen()).toBe(true);
});

test('an infinite map is walked around its tiles, as far as they come to reach', () => {
  const { world, tilemap, find } = level(G.createMap({ source: TILES, layers: { ground: [] } }));
  const costAfterWall = (rows) => {
    for (const row of rows) G.setTile(world, tilemap, 'ground', -40, row, 0);
    return find([-41, 0], [-39, 0], { diagonals: false }).cost / 16;
  };
  expect([[0], [-1, 1], [-2, 2, 3]].map(costAfterWall)).toEqual([4, 6, 8]);
});

test("an LDtk IntGrid blocks and costs by its values' names, as they change", async () => {
  const layer = { __identifier: 'L', __type: 'IntGrid', __cWid: 3, __cHei: 1, __gridSize: 16, layerDefUid: 1 };
  const intGridValues = ['wall', 'mud'].map((identifier, i) => ({ value: i + 1, identifier }));
  const levels = [{ identifier: 'One', iid: 'a', worldX: 0, worldY: 0, pxWid: 48, pxHei: 16 }];
  levels[0].layerInstances = [{ ...layer, intGridCsv: [0, 1, 0] }];
  const defs = { tilesets: [], layers: [{ uid: 1, identifier: 'L', intGridValues }] };
  const { assets } = gameWith({ 'p.ldtk': { jsonVersion: '1.5.3', defs, levels } });
  const { world, tilemap, find } = level((await assets.load('p.ldtk')).level('One').map);
  G.setLayer(world, tilemap, 'L', { collision: ['wall'] });
  const cost = () => find([0, 0], [2, 0], { costs: { mud: 3 } })?.cost;
  expect(cost()).toBeUndefined();
  G.setCellValue(world, tilemap, 'L', 1, 0, 'mud');
  expect(cost()).toBeCloseTo(64);
});

test('an edit makes it look again only at the cells nearby', () => {
  const { world, tilemap, find } = level(Array(60).fill('.'.repeat(60)).with(30, '#'.repeat(60)));
  const { NavGrid } = jest.requireActual('../../src/path/nav-grid.ts');
  const linksOf = jest.spyOn(NavGrid.prototype, 'linksOf');
  find([0, 0], [0, 59]);
  const first = linksOf.mock.calls.length;
  G.setTile(world, tilemap, 'ground', 20, 10, 0);
  find([0, 0], [0, 59]);
  expect({ first, again: linksOf.mock.calls.length - first < 150 }).toEqual({ first: 1800, again: true });
  linksOf.mockRestore();
});

describe('a request', () => {
  const MAZE = Array.from({ length: 9 }, (_, row) => ['.........', '########.', '.........', '.########'][row % 4]);
  const ticksUntil = (isDone, tick) => {
    let ticks = 0;
    for (; !isDone() && ticks < 200; ticks++) tick();
    return ticks;
  };

  test('searches a few cells in each tick, and finds what findPath does', () => {
    const { world, tilemap, at, find } = level(MAZE);
    const [x, y] = at([0, 0]);
    const entity = world.spawn(G.Transform({ x, y }));
    const found = recordEvents(world, PathFound);
    requestPath(world, entity, tilemap, at([8, 8]), { cellsPerTick: 10 });
    // The maze has one way, of 49 cells.
    expect(ticksUntil(() => found.length > 0, () => runSystem(world, 'path-requests'))).toBe(5); // prettier-ignore
    expect(found).toEqual([{ entity, path: near(find([0, 0], [8, 8])) }]);
    expect(world.has(entity, PathRequest)).toBe(false);
  });

  test('waits its turn, is silent once cancelled, and fails if its map goes', () => {
    const { world, tilemap, at } = level(MAZE);
    const [a, b, c, d] = [0, 1, 2, 3].map(() => world.spawn(G.Transform({ x: 8, y: -8 })));
    const found = recordEvents(world, PathFound);
    for (const entity of [c, a, d, b, a]) requestPath(world, entity, tilemap, at([8, 0]));
    world.on(PathFound, c, () => world.despawn(d));
    world.on(PathFound, b, () => world.despawn(tilemap));
    runSystem(world, 'path-requests');
    expect(found.map(({ entity, path }) => [entity, path?.cost])).toEqual([[c, 128], [b, 128], [a, undefined]]); // prettier-ignore
  });

  test('follows edits on the way, and ends on the same tick with the same path after a load', async () => {
    const map = createTestMap(MAZE, TILES);
    const run = async (savedAt) => {
      let game = G.createGame();
      const tilemap = game.world.spawn(G.Tilemap({ map }));
      requestPath(game.world, game.world.spawn(G.Transform({ x: 8, y: -8 })), tilemap, [136, -136], {
        cellsPerTick: 4,
      });
      for (let tick = 0; ; tick++) {
        if (tick === savedAt) {
          const saved = await G.saveSnapshot(game.world, { definitions: { map } });
          await G.loadSnapshot((game = G.createGame()).world, saved, { definitions: { map } });
        }
        if (tick === 2) G.setTile(game.world, tilemap, 'ground', 0, 7, 1);
        if (tick === 4) G.setTile(game.world, tilemap, 'ground', 0, 1, undefined);
        const found = recordEvents(game.world, PathFound);
        game.tick();
        if (found.length > 0) return { tick, path: found[0].path };
      }
    };
    const plain = await run(-1);
    // The new gap saves two of the five long rows, and the swamp costs four cells more.
    expect(plain.path.cost).toBeCloseTo((8 + 3 * 8 + 4) * 16);
    for (const savedAt of [1, 3, 5]) expect(await run(savedAt)).toEqual(plain);
  });
});

test('slips are named', () => {
  const { world, tilemap, find } = level(['..']);
  expect(() => find([0, 0], [1, 0], { raduis: 1 })).toThrow(gloamError('unknown-field', 'Did you mean "radius"'));
  expect(() => find([0, 0], [1, 0], { costs: { mud: 0 } })).toThrow(gloamError('invalid-field', 'above 0'));
  world.set(tilemap, G.Tilemap, { map: G.createMap({ source: TILES, columns: 3000, rows: 3000, layers: { a: [] } }) });
  expect(() => find([0, 0], [1, 0])).toThrow(gloamError('limit-exceeded', '4194304 cells'));
});
