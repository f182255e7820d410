import { box, Camera, createGame, createImage, createMap, createTileSource, Environment, GameObject } from 'gloam';
import { Light, Occluder, setLayer, setTile, Static, Tilemap, Transform } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { near } from '../support/helpers.ts';

test('light-sorting keeps only the lights that shine on the view', () => {
  const world = createTestWorld();
  runSystem(world, 'begin-drawing');
  world.spawn(Transform({ x: 419 }), Light({ radius: 100, color: [1, 0.5, -1], power: 2, height: 9 }));
  world.spawn(Transform({ x: 421 }), Light({ radius: 100 }));
  // Its box reaches the view's corner, but its circle does not.
  world.spawn(Transform({ x: 400, y: 260 }), Light({ radius: 100 }));
  world.spawn(Light({ on: false }));
  world.spawn(Light(), GameObject({ enabled: false }));
  runSystem(world, 'light-sorting');
  expect(readDrawList(world).lights).toEqual([{ x: 419, y: 0, height: 9, radius: 100, color: [2, 1, -2] }]);
});

test('light-sorting takes the nearest of 10,000 lights, up to a budget that can change', () => {
  const world = createTestWorld();
  const distances = Array.from({ length: 10_000 }, () => {
    const [x, y] = [world.random.range(-2000, 2000), world.random.range(-2000, 2000)];
    world.spawn(Transform({ x, y }), Light({ radius: 500 }));
    return Math.hypot(x, y);
  }).sort((a, b) => a - b);
  const chosen = () => readDrawList(world).lights.map(({ x, y }) => Math.hypot(x, y));
  runSystem(world, 'light-sorting');
  expect(chosen()).toEqual(near(distances.slice(0, 64), 3));
  world.spawn(Environment({ lightBudget: 300, ambient: [0.1, 0.2, 0.3] }));
  runSystem(world, 'light-sorting');
  expect(chosen()).toEqual(near(distances.slice(0, 300), 3));
  expect(readDrawList(world).ambient).toEqual({ r: 0.1, g: 0.2, b: 0.3, a: 1 });
});

test('each camera keeps pinned lights first, and then those nearest its own centre', () => {
  const game = createGame();
  const { world } = game;
  world.spawn(Environment({ lightBudget: 3 }));
  const cameras = [0, 9000].map((x) => world.spawn(Camera(), Transform({ x })));
  for (const x of [200, 10, 20, 9030, 9300, 9005]) world.spawn(Transform({ x }), Light());
  world.spawn(Transform({ x: -5000 }), Light({ pinned: true }));
  game.tick();
  expect(cameras.map((camera) => readDrawList(world, camera).lights.map(({ x }) => x))).toEqual([
    [-5000, 10, 20],
    [-5000, 9005, 9030],
  ]);
});

test('under a tilted perspective camera, a light counts only if its sphere may reach the frustum', () => {
  const game = createGame({ width: 200, height: 100 });
  game.world.spawn(Camera({ projection: 'perspective', distance: 200 }), Transform({ rotationX: Math.PI / 2 }));
  // The frustum is half as wide, each way, as it is deep.
  const places = [{ x: 490, y: 800 }, { x: 530, y: 800 }, { y: -250 }, { y: 100, z: 200 }];
  for (const place of places) game.world.spawn(Transform(place), Light({ radius: 20 }));
  game.tick();
  expect(readDrawList(game.world).lights.map(({ x }) => x)).toEqual([490]);
});

test.each([4, 20])('with a budget of %i, no light that shines on the view pops as the camera pans', (lightBudget) => {
  const game = createGame({ width: 200, height: 100 });
  const { world } = game;
  world.spawn(Environment({ lightBudget }));
  const camera = world.spawn(Camera());
  for (let i = 0; i < 120; i++)
    world.spawn(Transform({ x: world.random.range(-200, 900), y: world.random.range(-90, 90) }), Light({ radius: 50 }));
  let [last, worst, most, faintest] = [undefined, 0, 0, 1];
  for (let x = 0; x < 250; x += 0.1) {
    world.set(camera, Transform, { x });
    game.step(0);
    // What each adds to the nearest point of the view.
    const shine = ({ x: at, y, color }) =>
      color[0] * (1 - (Math.max(Math.abs(at - x) - 100, 0) ** 2 + Math.max(Math.abs(y) - 50, 0) ** 2) / 2500) ** 2;
    const { lights } = readDrawList(world);
    const now = new Map(lights.map((light) => [light.y, shine(light)]));
    for (const key of last ? [...now.keys(), ...last.keys()] : [])
      worst = Math.max(worst, Math.abs((now.get(key) ?? 0) - (last.get(key) ?? 0)));
    [last, most, faintest] = [
      now,
      Math.max(most, now.size),
      Math.min(faintest, ...lights.map(({ color }) => color[0])),
    ];
  }
  expect([most, faintest < 0.05]).toEqual([lightBudget, true]);
  expect(worst).toBeLessThan(0.1);
});

test('light-shadows traces only what has changed, and a static light keeps its static occluders', () => {
  const world = createTestWorld();
  const traced = () =>
    runSystem(world, ['begin-drawing', 'light-sorting', 'light-shadows']) ?? readDrawList(world).shadowsTraced;
  const source = createTileSource(createImage(16, 16), { tileWidth: 16, tileHeight: 16 });
  const tilemap = world.spawn(
    Transform({ y: -20 }),
    Tilemap({ map: createMap({ source, layers: { ground: [[0, -1, 0, -1, -1]] } }) }),
    Occluder(),
  );
  setLayer(world, tilemap, 'ground', { collision: 'cells' });
  const light = world.spawn(Light(), Static());
  world.spawn(Transform({ x: -40 }), Occluder({ shape: box(8, 8) }), Static());
  const crate = world.spawn(Transform({ y: 40 }), Occluder({ shape: box(8, 8) }));
  const distant = world.spawn(Transform({ x: 200 }), Occluder({ shape: box(8, 8) }));
  const after = (change) => [change(), traced()][1];
  expect([
    traced(),
    traced(),
    after(() => world.set(distant, Transform, { y: 1 })),
    after(() => world.set(crate, Transform, { x: 1 })),
    after(() => setTile(world, tilemap, 'ground', 4, 0, 0)),
    after(() => world.set(light, Transform, { x: 1 })),
  ]).toEqual([4, 0, 0, 1, 5, 5]);
});

test.each([
  ['just out of reach', {}, { y: 61 }, {}],
  ['off a corner', {}, { x: 108, y: 58 }, {}],
  ['off a corner in perspective', { projection: 'perspective' }, { x: 109, y: 59 }, {}],
  ['beside a view that is turned', { rotation: Math.PI / 4 }, { x: -50, y: 50 }, {}],
  ['pointing away', {}, { y: 52, rotation: Math.PI / 2 }, { type: 'spot' }],
  ['mirrored away', {}, { x: -102, scaleX: -1 }, { type: 'spot' }],
  ['on layers that are not shown', { layers: [[0, 4]] }, {}, { layers: [-1, [5, 9]] }],
  ['that are black', {}, {}, { color: '#000' }],
])('lights %s take none of the budget', (_, { rotation = 0, ...lens }, place, light) => {
  const game = createGame({ width: 200, height: 100 });
  const { world } = game;
  world.spawn(Environment({ lightBudget: 1 }), Camera(lens), Transform({ rotation }));
  for (let i = 0; i < 3; i++) world.spawn(Transform(place), Light({ radius: 10, ...light }));
  const [x, y] = [98 * Math.cos(rotation) - 48 * Math.sin(rotation), 98 * Math.sin(rotation) + 48 * Math.cos(rotation)];
  world.spawn(Transform({ x, y }), Light({ radius: 10, layers: [[-9, 9]] }));
  game.tick();
  expect(readDrawList(world).lights).toEqual([expect.objectContaining({ x: expect.closeTo(x), color: [1, 1, 1] })]);
});

test('a spot outside the view counts if the edge of its cone reaches in', () => {
  const game = createGame({ width: 200, height: 100 });
  // Along the top edge, a cone of 60 degrees reaches down by half of its radius.
  for (const y of [69, 71]) game.world.spawn(Transform({ y }), Light({ type: 'spot', radius: 40 }));
  game.tick();
  expect(readDrawList(game.world).lights.map(({ y }) => y)).toEqual([69]);
});
