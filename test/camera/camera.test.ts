import {
  addFollowTarget,
  createImage,
  createMap,
  createTileSource,
  defineSystem,
  recoil,
  removeFollowTarget,
} from 'gloam';
import { Sprite, swing, switchCamera, teleport, Tilemap, ViewChanged, viewportOf, visibleArea } from 'gloam';
import {
  Camera,
  CameraDebug,
  CameraBounds,
  CameraFollow,
  CollisionObject,
  createGame,
  drawnPose,
  follow,
  Screen,
} from 'gloam';
import { screenToWorld, shake, stopShaking, Transform, worldToScreen } from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

describe('camera-follow', () => {
  test('halves the remaining distance three times a second, and takes its children along', () => {
    const world = createTestWorld();
    const camera = world.spawn(Camera());
    const badge = world.spawn(Transform({ parent: camera, x: 5 }));
    follow(world, camera, world.spawn(Transform({ x: 800 })), { offsetY: 80 });
    runSystem(world, 'camera-follow', 60);
    expect([world.get(camera, Transform), drawnPose(world, badge)]).toEqual(
      near([
        { x: 700, y: 70 },
        { x: 705, y: 70 },
      ]),
    );
  });

  test.each([30, 144])('gets as far in a second at %i Hz', (rate) => {
    const game = createGame();
    const camera = game.world.spawn(Camera());
    follow(game.world, camera, game.world.spawn(Transform({ x: 800 })));
    for (let i = 0; i < rate; i++) game.step(1 / rate);
    expect(game.world.get(camera, Transform).x).toBeCloseTo(700, 6);
  });

  test('keeps a falling body centred under uneven frames when rigid, and drops it once despawned', () => {
    const game = createGame({ gravity: [0, -900] });
    const { world } = game;
    const body = world.spawn(CollisionObject({ type: 'dynamic', vx: 100 }));
    const camera = world.spawn(
      Camera(),
      Transform({ parent: world.spawn(Transform({ rotation: 1, scaleX: 2, scaleY: 2 })) }),
    );
    follow(world, camera, body, { rigid: true });
    for (const seconds of [0.03, 0.004, 0.019, 0.05, 0.002]) {
      game.step(seconds);
      const { x, y } = drawnPose(world, body);
      expect(worldToScreen(world, [x, y])).toEqual(near([320, 180]));
    }
    world.despawn(body);
    game.tick();
    expect(world.get(camera, CameraFollow).targets).toEqual([]);
  });
});

test.each([
  ['at zoom 1', { zoom: 1 }, { x: -50, y: 900 }, { x: 100, y: 450 }],
  ['magnified', { zoom: 2 }, { x: 2000, y: 0 }, { x: 950, y: 25 }],
  ['turned a quarter', { zoom: 1 }, { rotation: Math.PI / 2 }, { x: 50, y: 100 }],
  ['centred when it is larger', { zoom: 0.1 }, { x: 7 }, { x: 500, y: 250 }],
])('camera-bounds keeps the view inside %s', (_name, lens, place, expected) => {
  const world = createTestWorld({ width: 200, height: 100 });
  const camera = world.spawn(
    Camera(lens),
    Transform(place),
    CameraBounds({ left: 0, bottom: 0, right: 1000, top: 500 }),
  );
  runSystem(world, 'camera-bounds');
  expect(world.get(camera, Transform)).toEqual(near(expected));
});

test('camera-shake fades linearly, leaves the Transform alone, and can be stopped', () => {
  const world = createTestWorld();
  const camera = world.spawn(Camera());
  const offset = () => Math.hypot(...screenToWorld(world, [320, 180]));
  shake(world, camera, { distance: 12, duration: 0.5 });
  for (const expected of [8, 4, 0]) {
    runSystem(world, 'camera-shake', 10);
    expect([offset(), world.get(camera, Transform).x]).toEqual(near([expected, 0]));
  }
  shake(world, camera);
  runSystem(world, 'camera-shake');
  stopShaking(world, camera);
  expect(offset()).toBe(0);
  expect(() => shake(world, camera, { duration: NaN })).toThrow(gloamError('invalid-argument', 'duration'));
});

test('begin-drawing shows the whole design area, and more in a canvas of another shape', () => {
  const world = createTestWorld({ width: 200, height: 100 });
  runSystem(world, 'begin-drawing');
  expect(readDrawList(world).view).toEqual({ left: -100, right: 100, bottom: -50, top: 50 });
  world.spawn(Camera({ zoom: 2 }), Transform({ x: 1000 }));
  Object.assign(world.resource(Screen), { width: 800, height: 800 });
  runSystem(world, 'begin-drawing');
  expect(readDrawList(world).view).toEqual({ left: 950, right: 1050, bottom: -50, top: 50 });
});

describe('what camera-follow aims at', () => {
  const setUp = (options, ...places) => {
    const game = createGame({ width: 200, height: 100 });
    const { world } = game;
    const camera = world.spawn(Camera());
    const targets = places.map((place) => world.spawn(Transform(place)));
    follow(world, camera, targets, options);
    return { game, world, camera, targets, place: () => world.get(camera, Transform) };
  };

  test('heads for the mean of its targets as they are added, removed and despawned', () => {
    const { game, world, camera, targets, place } = setUp({ rigid: true }, { x: 10, z: 5 }, { x: 30, y: 60 });
    const after = (change) => [change(), game.tick(), place()][2];
    expect([
      after(() => undefined),
      after(() => addFollowTarget(world, camera, world.spawn(Transform({ x: 80 })))),
      after(() => removeFollowTarget(world, camera, targets[1])),
      after(() => world.set(camera, CameraFollow, { followZ: true })),
      after(() => world.despawn(targets[0])),
    ]).toEqual(near([{ x: 20, y: 30, z: 0 }, { x: 40, y: 20 }, { x: 45, y: 0 }, { z: 2.5 }, { x: 80, z: 0 }]));
  });

  test('moves only as far as a target is outside the dead zone, which turns with the camera', () => {
    const { game, world, camera, place } = setUp(
      { rigid: true, deadZoneWidth: 100, deadZoneHeight: 20 },
      { x: 40, y: 25 },
    );
    game.tick();
    expect(place()).toEqual(near({ x: 0, y: 15 }));
    world.set(camera, Transform, { y: 0, rotation: Math.PI / 2 });
    game.tick();
    expect(place()).toEqual(near({ x: 30, y: 0 }));
  });

  test("looks ahead by the target's velocity, and a teleport is no velocity", () => {
    const { game, world, targets, place } = setUp({ rigid: true, lookAhead: 0.5, speed: 30 }, {});
    world.add(targets[0], CollisionObject({ type: 'kinematic', vx: 120 }));
    const lead = () => place().x - drawnPose(world, targets[0]).x;
    for (let i = 0; i < 100; i++) game.step(0.013);
    expect(lead()).toBeCloseTo(60, 4);
    teleport(world, targets[0], { x: 5000 });
    game.tick();
    expect(lead()).toBeCloseTo(60, 4);
  });

  test('zooms to keep all targets in view, within its limits', () => {
    const { game, world, camera, targets } = setUp(
      { zoomToFit: true, margin: 50, maxZoom: 3 },
      { x: -350 },
      { x: 350 },
    );
    game.tick();
    expect(worldToScreen(world, [350, 0])).toEqual(near([200, 50]));
    game.tick(600);
    expect(world.get(camera, Camera).zoom).toBeCloseTo(200 / 800);
    for (const target of targets) teleport(world, target, { x: 0 });
    world.set(camera, CameraFollow, { margin: 0, rigid: true });
    game.tick();
    expect(world.get(camera, Camera).zoom).toBeCloseTo(3);
  });

  test('moves by a function, whose result is checked', () => {
    const { game, world, camera, place } = setUp(
      { move: (from, to, dt) => [from[0] + 60 * dt, to[1]] },
      { x: 900, y: 7 },
    );
    game.tick(5);
    expect(place()).toEqual(near({ x: 5, y: 7 }));
    world.set(camera, CameraFollow, { move: () => undefined });
    expect(() => game.tick()).toThrow('move function');
  });
});

describe('camera-snap', () => {
  const cases = [{ rigid: true }, { rigid: true, offsetX: 10.4 }, { speed: 3 }, { speed: 9, lookAhead: 0.2 }].flatMap(
    (options) => [0.3, -0.3].flatMap((step) => [1, 3].map((zoom) => [options, step, zoom])),
  );
  test.each(cases)('with %j, a target moving %d px a tick at zoom %d keeps its pixel', (options, step, zoom) => {
    const walk = defineSystem({
      name: 'walk',
      phase: 'fixed',
      run: (world) => void (world.columns(Transform).x[world.row(target)] += step),
    });
    const game = createGame({ width: 201, height: 100, systems: [walk] });
    const { world } = game;
    const target = world.spawn(Sprite({ image: createImage(2, 2) }));
    follow(world, world.spawn(Camera({ snap: true, zoom })), target, options);
    const frames = Array.from({ length: 600 }, () => {
      game.tick();
      const [background] = worldToScreen(world, [0, 0]);
      return { background, target: background + readDrawList(world).quads[0].x * zoom };
    });
    expect(new Set(frames.slice(400).map(({ target }) => target.toFixed(3))).size).toBe(1);
    expect(frames.filter(({ background }) => Math.abs(background - Math.round(background)) > 1e-6)).toEqual([]);
    expect(
      frames.filter(({ background }, i) => i > 0 && (background - frames[i - 1].background) * step > 1e-6),
    ).toEqual([]);
    expect(Math.abs(frames[599].background - frames[0].background)).toBeGreaterThan(150 * zoom);
  });

  test("leaves the camera's own position alone", () => {
    const world = createTestWorld();
    const camera = world.spawn(Camera({ snap: true }), Transform({ x: 2.7 }));
    runSystem(world, 'camera-snap');
    expect([world.get(camera, Transform).x, screenToWorld(world, [320, 180])]).toEqual(near([2.7, [3, 0]]));
  });
});

describe('camera-bounds', () => {
  test('keeps all that is seen inside, at any zoom, rotation, tilt and projection', () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const lenses = fc.record({ zoom: within(0.7, 5), projection: fc.constantFrom('orthographic', 'perspective') });
    const places = fc.record({
      x: within(-3e3, 3e3),
      y: within(-3e3, 3e3),
      rotation: within(-4, 4),
      rotationX: within(0, 0.8),
    });
    fc.assert(
      fc.property(lenses, places, (lens, place) => {
        const world = createTestWorld({ width: 200, height: 100 });
        world.spawn(Camera(lens), Transform(place), CameraBounds({ left: 0, bottom: 0, right: 1000, top: 800 }));
        runSystem(world, 'camera-bounds');
        for (const corner of [
          [0, 0],
          [200, 0],
          [0, 100],
          [200, 100],
        ]) {
          const [x, y] = screenToWorld(world, corner);
          expect(Math.min(x, 1000 - x, y, 800 - y)).toBeGreaterThan(-1e-4);
        }
      }),
    );
  });

  test('takes the area of a tilemap, and a view that is larger stays still while its target moves', () => {
    const game = createGame({ width: 100, height: 100 });
    const { world } = game;
    const source = createTileSource(createImage(16, 16), { tileWidth: 16, tileHeight: 16 });
    const tilemap = world.spawn(
      Tilemap({ map: createMap({ source, layers: { ground: Array(2).fill(Array(20).fill(0)) } }) }),
    );
    const target = world.spawn(Transform());
    follow(world, world.spawn(CameraBounds({ tilemap })), target, { rigid: true });
    for (const [y, mapX] of [
      [500, 0],
      [-500, 40],
    ]) {
      teleport(world, target, { x: 900, y });
      teleport(world, tilemap, { x: mapX });
      game.tick();
      expect(visibleArea(world)).toEqual(near({ right: 320 + mapX, top: 34, bottom: -66 }));
    }
  });
});

describe('camera-shake', () => {
  const setUp = (lens = {}, seed = 0) => {
    const world = createTestWorld({ seed });
    const camera = world.spawn(Camera(lens), CameraBounds({ left: -320, right: 320, bottom: -180, top: 180 }));
    const after = (ticks) =>
      runSystem(world, ['camera-bounds', 'camera-shake'], ticks) ?? screenToWorld(world, [320, 180]);
    return { world, camera, after };
  };

  test('recoils fade quadratically, stack, and ignore bounds', () => {
    const { world, camera, after } = setUp();
    recoil(world, camera, [40, 0], { duration: 1 });
    expect(after(30)).toEqual(near([10, 0]));
    recoil(world, camera, [16, -32], { duration: 0.5 });
    expect([after(15), after(15)]).toEqual(
      near([
        [2.5 + 4, -8],
        [0, 0],
      ]),
    );
    expect(world.get(camera, Transform)).toMatchObject({ x: 0, y: 0 });
  });

  test('a swing goes out and back some times, each scaled by the factor', () => {
    const { world, camera, after } = setUp();
    swing(world, camera, { distance: 20, direction: [0, 3], swings: 3, factor: 0.4, duration: 1 });
    expect(Array.from({ length: 6 }, () => after(10)[1])).toEqual(near([20, 0, -8, 0, 3.2, 0]));
    swing(world, camera, { distance: 20, swings: 2, duration: 1 });
    expect(Array.from({ length: 4 }, () => Math.hypot(...after(15)))).toEqual(near([20, 0, 10, 0]));
  });

  test("follows the seed, and leaves the simulation's generator alone", () => {
    const run = (seed) => {
      const { world, camera, after } = setUp({}, seed);
      shake(world, camera);
      return [after(3), world.random.next()];
    };
    expect(run(1)).toEqual(run(1));
    expect(run(1)[0]).not.toEqual(run(2)[0]);
    expect(run(1)[1]).toBe(createTestWorld({ seed: 1 }).random.next());
  });

  test('in perspective, depth moves the eye in and out', () => {
    const { world, camera, after } = setUp({ projection: 'perspective' });
    shake(world, camera, { distance: 0, depth: 100, duration: 10 });
    const depths = Array.from({ length: 60 }, () => after(1) && (visibleArea(world).top / 180 - 1) * 1000);
    expect([Math.min(...depths) < -50, Math.max(...depths) > 50, depths.every((z) => Math.abs(z) <= 100)]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe('switchCamera', () => {
  test('camera-blend eases from one view to the other, and can be interrupted without a jump', () => {
    const world = createTestWorld({ width: 200, height: 100 });
    const first = world.spawn(Camera());
    const second = world.spawn(Camera({ active: false, zoom: 0.5, projection: 'perspective' }), Transform({ x: 1000 }));
    switchCamera(world, first, second, { duration: 1 });
    expect(visibleArea(world)).toEqual(near({ left: -100, right: 100 }, 3));
    runSystem(world, 'camera-blend', 30);
    expect(visibleArea(world)).toEqual(near({ left: 350, right: 650, top: 75 }, 3));
    switchCamera(world, second, first, { duration: 1 });
    expect(visibleArea(world)).toEqual(near({ left: 350, right: 650 }, 3));
    runSystem(world, 'camera-blend', 60);
    expect([visibleArea(world), world.get(second, Camera).active]).toEqual([near({ left: -100, right: 100 }), false]);
  });

  test('a blend between viewports does not distort', () => {
    const world = createTestWorld({ width: 200, height: 100 });
    const half = world.spawn(Camera({ active: false, viewport: { x: 0.5, y: 0, width: 0.5, height: 1 } }));
    switchCamera(world, world.spawn(Camera()), half, { duration: 1 });
    runSystem(world, 'camera-blend', 30);
    const { right, top } = visibleArea(world);
    expect([viewportOf(world), right / top]).toEqual(near([{ x: 50, width: 150, height: 100 }, 1.5]));
  });

  test('camera-events tells of a switch and of a resize, once each', () => {
    const world = createTestWorld({ width: 200, height: 100 });
    const events = recordEvents(world, ViewChanged);
    const first = world.spawn(Camera({ resize: 'letterbox' }));
    const second = world.spawn(Camera({ active: false, projection: 'perspective', distance: 100 }));
    runSystem(world, 'camera-events', 3);
    Object.assign(world.resource(Screen), { width: 400, height: 400 });
    runSystem(world, 'camera-events', 3);
    switchCamera(world, first, second);
    runSystem(world, 'camera-events', 3);
    expect(events).toEqual(
      near([
        {
          camera: first,
          window: { width: 200, height: 100 },
          viewport: { y: 0, width: 200 },
          aspect: 2,
          fieldOfView: 0,
        },
        { camera: first, window: { width: 400, height: 400 }, viewport: { y: 100, height: 200 }, aspect: 2 },
        { camera: second, viewport: { y: 0, height: 400 }, aspect: 1, fieldOfView: Math.PI / 2 },
      ]),
    );
  });
});

test("draw-cameras outlines a camera's bounds and dead zone", () => {
  const world = createTestWorld();
  const camera = world.spawn(CameraDebug(), CameraBounds({ left: -50, right: 60, bottom: -70, top: 80 }));
  follow(world, camera, [], { deadZoneWidth: 20, deadZoneHeight: 10 });
  runSystem(world, ['draw-cameras', 'draw-lines']);
  const corners = (tint) => readDrawList(world).quads.flatMap((quad) => (quad.tint === tint ? [[quad.x, quad.y]] : []));
  expect(corners('#ff4444').sort()).toEqual([
    [-50, -70],
    [-50, 80],
    [60, -70],
    [60, 80],
  ]);
  expect(corners('#ffff00').sort()).toEqual([
    [-10, -5],
    [-10, 5],
    [10, -5],
    [10, 5],
  ]);
});
