import {
  Camera,
  cellToWorld,
  childrenOf,
  createGame,
  createImage,
  createMap,
  createTileSource,
  filledCells,
} from 'gloam';
import {
  CollisionObject,
  getLayer,
  getTile,
  getTiles,
  overlapPoint,
  rayCast,
  setLayer,
  setTile,
  setTileSource,
} from 'gloam';
import { Sprite, Tilemap, tilemapBounds, Transform, Warning, worldShape, worldToCell } from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

const [PLAIN, SOLID, RAMP, PLANK, BLINK] = [0, 1, 2, 3, 4];
const tiles = {
  [SOLID]: { type: 'rock', properties: { solid: true } },
  [RAMP]: {
    shapes: [
      {
        points: [
          [-8, -8],
          [8, -8],
          [8, 8],
        ],
      },
    ],
  },
  [PLANK]: {
    properties: { oneWay: true, group: 'wood' },
    shapes: [
      {
        points: [
          [-8, 4],
          [8, 4],
          [8, 8],
          [-8, 8],
        ],
      },
    ],
  },
  [BLINK]: {
    animation: [
      { index: 0, duration: 0.1 },
      { index: 1, duration: 0.2 },
    ],
  },
};
const sheet = (name, tileHeight = 16, count = 5) =>
  createTileSource(createImage(16 * count, tileHeight, undefined, name), {
    tileWidth: 16,
    tileHeight,
    tiles: count === 5 ? tiles : {},
  });
const source = sheet('tiles');

function spawnMap(layers, options = {}, world = createTestWorld()) {
  return { world, map: world.spawn(Tilemap({ map: createMap({ source, layers, ...options }) })) };
}

describe('tiles', () => {
  test('are set and read back, and each tilemap keeps its own edits', () => {
    const { world, map } = spawnMap({
      ground: [
        [SOLID, -1],
        [-1, RAMP],
      ],
    });
    const twin = world.spawn(Tilemap({ map: world.get(map, Tilemap).map }));
    const choice = { index: SOLID, flipX: true, flipY: false, rotation: Math.PI };
    setTile(world, map, 'ground', 1, 0, choice);
    setTile(world, map, 'ground', 0, 1, getTile(world, map, 'ground', 1, 0));
    setTile(world, map, 'ground', 0, 0, undefined);
    expect(getTile(world, map, 'ground', 0, 1)).toMatchObject({
      ...choice,
      source,
      type: 'rock',
      properties: { solid: true },
    });
    const listed = (entity) =>
      getTiles(world, entity, 'ground').map(({ column, row, index }) => `${column}${row}:${index}`);
    expect([listed(map), listed(twin), getTile(world, map, 'ground', 9, 0)]).toEqual([
      ['10:1', '01:1', '11:2'],
      ['00:1', '11:2'],
      undefined,
    ]);
  });

  test.each([
    [['ground', 2, 0, 0], 'Cell (2, 0) is outside layer "ground", which runs from (0, 0) to (1, 0)'],
    [['ground', 0.5, 0, 0], 'use worldToCell'],
    [['ground', 0, 0, 5], 'Tile 5 is not in "tiles", whose tiles are 0 to 4'],
    [['ground', 0, 0, { index: 0, rotation: 1 }], 'multiple of Math.PI / 2'],
    [['gruond', 0, 0, 0], 'Did you mean "ground"'],
  ])('setting %j is refused', (args, message) => {
    const { world, map } = spawnMap({ ground: [[SOLID, SOLID]] });
    expect(() => setTile(world, map, ...args)).toThrow(message);
    expect(getTile(world, map, 'ground', 0, 0).index).toBe(SOLID);
  });

  test('an infinite map grows in every direction, and its bounds cover all layers', () => {
    const { world, map } = spawnMap({ a: [], b: [] });
    expect(filledCells(world, map)).toBeUndefined();
    setTile(world, map, 'a', -33, 2, 0);
    setTile(world, map, 'b', 400_000, -1, 0);
    world.set(map, Transform, { x: 10, scaleY: 2 });
    expect(filledCells(world, map)).toEqual({ firstColumn: -33, firstRow: -1, lastColumn: 400_000, lastRow: 2 });
    expect(tilemapBounds(world, map)).toEqual({ left: 10 - 33 * 16, right: 10 + 400_001 * 16, top: 32, bottom: -96 });
  });

  test('a source with a margin and spacing is cut where the editor cuts it', () => {
    const spaced = createTileSource(createImage(2 + 3 * 11, 2 + 2 * 11), {
      tileWidth: 10,
      tileHeight: 10,
      margin: 2,
      spacing: 1,
    });
    const game = createGame();
    game.world.spawn(Sprite({ image: spaced.frame(5) }));
    game.tick();
    expect([spaced.count, readDrawList(game.world).quads[0].region]).toEqual([
      6,
      { x: 24, y: 13, width: 10, height: 10 },
    ]);
    for (const option of ['orientation', 'staggerAxis', 'staggerIndex', 'renderOrder', 'hexSide'])
      expect(() => createMap({ source: spaced, layers: {}, [option]: 'sideways' })).toThrow(`The ${option} of map`);
    expect(() => createMap({ source: spaced, layers: { a: [[0, 6]] } })).toThrow(
      gloamError('invalid-argument', '(1, 0) of layer "a"'),
    );
  });
});

describe.each([
  [
    {},
    [
      [8, -8],
      [24, -8],
      [8, -24],
    ],
    [48, 32],
  ],
  [
    { orientation: 'isometric', tileWidth: 32 },
    [
      [32, -8],
      [48, -16],
      [16, -16],
    ],
    [80, 40],
  ],
  [
    { orientation: 'staggered', tileWidth: 32 },
    [
      [16, -8],
      [48, -8],
      [32, -16],
    ],
    [112, 24],
  ],
  [
    { orientation: 'hexagonal', hexSide: 8, staggerIndex: 'even' },
    [
      [16, -8],
      [32, -8],
      [8, -20],
    ],
    [56, 28],
  ],
  [
    { orientation: 'hexagonal', hexSide: 8, staggerAxis: 'x' },
    [
      [8, -8],
      [20, -16],
      [8, -24],
    ],
    [40, 40],
  ],
])('the grid %j', (grid, centres, size) => {
  const filled = () =>
    spawnMap(
      {
        ground: [
          [SOLID, SOLID, SOLID],
          [SOLID, SOLID, SOLID],
        ],
      },
      grid,
    );

  test('has its cells where the editor does', () => {
    const { world, map } = filled();
    expect(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ].map((cell) => cellToWorld(world, map, ...cell)),
    ).toEqual(centres);
    expect(tilemapBounds(world, map)).toEqual(near({ right: size[0], bottom: -size[1] }));
  });

  test("finds the cell whose outline holds a point, through the map's Transform", () => {
    const { world, map } = filled();
    world.set(map, Transform, { x: 5, rotation: 0.7, scaleX: -2, scaleY: 2 });
    runSystem(world, 'tilemap-colliders');
    for (let i = 0; i < 500; i++) {
      const point = [world.random.range(-200, 200), world.random.range(-200, 100)];
      const cell = worldToCell(world, map, point);
      expect(worldToCell(world, map, cellToWorld(world, map, ...cell))).toEqual(cell);
      expect(overlapPoint(world, point).length).toBe(getTile(world, map, 0, ...cell) ? 1 : 0);
    }
  });

  test('draws every tile that touches the view, however tall', () => {
    const { world, map } = spawnMap(
      { ground: Array(60).fill(Array(60).fill(0)) },
      { tileWidth: 16, ...grid, tileHeight: 16, source: sheet('tall', 200, 1) },
    );
    const camera = world.spawn(Camera({ zoom: 0.01 }));
    const drawn = () => [runSystem(world, ['begin-drawing', 'draw-tilemaps']), readDrawList(world)][1];
    const everything = drawn().quads;
    world.set(camera, Camera, { zoom: 8 });
    const [x, y] = cellToWorld(world, map, 30, 30);
    world.set(camera, Transform, { x, y });
    const { quads, view } = drawn();
    const touching = (list) =>
      list
        .filter(
          ({ bounds: b }) => b.right > view.left && b.left < view.right && b.top > view.bottom && b.bottom < view.top,
        )
        .map(({ bounds }) => bounds);
    expect([everything.length, touching(quads)]).toEqual([3600, touching(everything)]);
  });
});

describe('draw-tilemaps', () => {
  const regions = (world) =>
    [
      runSystem(world, ['begin-drawing', 'draw-tilemaps']),
      readDrawList(world).quads.map(({ image, region }) => `${image}${region.x / 16}`),
    ][1];

  test('costs what is in view, not what exists', () => {
    const { world } = spawnMap({ ground: Array(1024).fill(Array(1024).fill(0)) });
    world.spawn(Camera(), Transform({ x: 8000, y: -8000 }));
    expect(regions(world).length).toBeLessThan(2 * 40 * 23);
  });

  test('shows hidden layers, swapped sources and animations from the next frame', () => {
    const { world, map } = spawnMap({ ground: [[RAMP]], lamps: [[BLINK]] });
    expect(regions(world)).toEqual(['tiles2', 'tiles0']);
    setLayer(world, map, 'ground', { visible: false });
    expect(Array.from({ length: 18 }, () => regions(world)[0].at(-1)).join('')).toBe('000011111111111100');
    expect(() => setTileSource(world, map, sheet('short', 16, 2))).toThrow(
      gloamError('invalid-argument', 'uses tile 2'),
    );
    setTileSource(world, map, sheet('winter'));
    expect([regions(world), getLayer(world, map, 'ground').visible]).toEqual([['winter0'], false]);
  });

  test('matches the cells after any edits and pans', () => {
    const step = fc.record({
      column: fc.nat(5),
      row: fc.nat(5),
      tile: fc.constantFrom(undefined, 0, 1, 2),
      pan: fc.constantFrom(0, 0, 0, 5000),
      draws: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
        const { world, map } = spawnMap({ ground: Array(6).fill(Array(6).fill(0)) });
        const camera = world.spawn(Camera());
        for (const { column, row, tile, pan, draws } of steps) {
          setTile(world, map, 0, column, row, tile);
          world.set(camera, Transform, { x: pan });
          if (draws) regions(world);
        }
        world.set(camera, Transform, { x: 0 });
        regions(world);
        const drawn = readDrawList(world).quads.map(({ bounds, region }) =>
          [bounds.left / 16, -bounds.top / 16, region.x / 16].join(),
        );
        expect(drawn.sort()).toEqual(
          getTiles(world, map, 0)
            .map(({ column, row, index }) => [column, row, index].join())
            .sort(),
        );
      }),
      { numRuns: 30 },
    );
  });

  test('puts layers among sprites by z, and by y if asked', () => {
    const game = createGame();
    const { world, map } = spawnMap({ back: [[0]], trees: [[1], [2]], front: [[3]] }, {}, game.world);
    world.spawn(Sprite({ image: createImage(4, 4, undefined, 'hero'), ySort: true }), Transform({ y: -20 }));
    const order = () =>
      [
        game.tick(),
        readDrawList(world)
          .quads.map(({ image, region }) => (image === 'hero' ? 'h' : region.x / 16))
          .join(''),
      ][1];
    expect(order()).toBe('0123h');
    setLayer(world, map, 'front', { z: 1 });
    expect(order()).toBe('012h3');
    setLayer(world, map, 'trees', { z: 0, ySort: true });
    expect(order()).toBe('01h23');
  });

  test('moves a parallax layer less than the camera', () => {
    const { world, map } = spawnMap({ far: [[0]] });
    world.spawn(Camera(), Transform({ x: 100, y: -40 }));
    setLayer(world, map, 'far', { parallax: [0.25, 1], offset: [3, 0] });
    regions(world);
    expect(readDrawList(world).quads[0].bounds).toEqual(near({ left: 78, top: 0 }));
  });
});

describe('tilemap-colliders', () => {
  const colliders = (world, map) => [runSystem(world, 'tilemap-colliders'), childrenOf(world, map)][1];

  test('merges solid tiles and planks, and keeps their traits', () => {
    const { world, map } = spawnMap({
      ground: [Array(100).fill(PLANK), Array(100).fill(PLAIN), Array(100).fill(SOLID), Array(100).fill(SOLID)],
    });
    const [planks, floor, ...others] = colliders(world, map);
    expect([worldShape(world, floor)[0].points, others]).toEqual([
      [
        [0, -64],
        [1600, -64],
        [1600, -32],
        [0, -32],
      ],
      [],
    ]);
    expect(world.get(planks, CollisionObject)).toMatchObject({ type: 'static', oneWay: true, group: 'wood' });
  });

  test.each([
    [{}, [0, 0, 1, 0]],
    [{ flipX: true }, [0, 0, 0, 1]],
    [{ flipY: true }, [0, 1, 0, 0]],
    [{ rotation: Math.PI / 2 }, [0, 1, 0, 0]],
    [{ flipX: true, rotation: Math.PI / 2 }, [0, 0, 1, 0]],
  ])("a ramp's shape follows %j, flipping first", (orientation, filledCorners) => {
    const { world, map } = spawnMap({ ground: [[-1]] });
    setTile(world, map, 0, 0, 0, { index: RAMP, ...orientation });
    colliders(world, map);
    // Of the four corners, clockwise from the top left, only the right angle has both its neighbours inside.
    const isInside = ([x, y]) => overlapPoint(world, [8 + x, -8 + y]).length;
    expect(
      [
        [-1, 1],
        [1, 1],
        [1, -1],
        [-1, -1],
      ].map(([x, y]) => isInside([6 * x, y]) * isInside([x, 6 * y])),
    ).toEqual(filledCorners);
  });

  test('an edit replaces only the colliders that it changes', () => {
    const { world, map } = spawnMap({ ground: [[SOLID, SOLID, SOLID, -1, SOLID]] });
    const [left, right] = colliders(world, map);
    setTile(world, map, 0, 1, 0, undefined);
    expect([colliders(world, map).length, world.alive(left), world.alive(right)]).toEqual([3, false, true]);
    expect([8, 24].map((x) => rayCast(world, [x, 10], [x, -30])?.position[1])).toEqual([0, undefined]);
  });

  test('cover exactly the solid cells after any edits', () => {
    fc.assert(
      fc.property(
        fc.array(
          fc.tuple(
            fc.integer({ min: -2, max: 2 }),
            fc.integer({ min: -2, max: 2 }),
            fc.constantFrom(SOLID, SOLID, PLAIN),
          ),
          { maxLength: 50, size: 'max' },
        ),
        (edits) => {
          const { world, map } = spawnMap({ ground: [] });
          edits.forEach((edit, i) => [setTile(world, map, 0, ...edit), i % 7 === 0 && colliders(world, map)]);
          colliders(world, map);
          for (let i = 0; i < 25; i++) {
            const cell = [(i % 5) - 2, Math.floor(i / 5) - 2];
            expect(overlapPoint(world, cellToWorld(world, map, ...cell)).length).toBe(
              getTile(world, map, 0, ...cell)?.index === SOLID ? 1 : 0,
            );
          }
        },
      ),
      { numRuns: 30 },
    );
  });

  test("follow the layer's and the map's settings, and go with the map", () => {
    const { world, map } = spawnMap({ ground: [[SOLID, -1, PLAIN]] });
    const countAfter = (change) => [change(), colliders(world, map).length][1];
    expect([
      countAfter(() => setLayer(world, map, 0, { collision: 'cells' })),
      countAfter(() => world.set(map, Tilemap, { collide: false })),
      countAfter(() => world.set(map, Tilemap, { collide: true })),
      countAfter(() => world.remove(map, Tilemap)),
    ]).toEqual([2, 0, 2, 0]);
  });

  test('a tile that cannot collide is reported with its place, and the rest still do', () => {
    const { world, map } = spawnMap({ ground: [[SOLID, PLANK]] }, {}, createTestWorld({ collisionGroups: [] }));
    const warnings = recordEvents(world, Warning);
    expect([colliders(world, map).length, warnings]).toEqual([
      1,
      [gloamError('unknown-name', /layer "ground": the tile near \(16, 4\).*"wood"/)],
    ]);
  });
});
