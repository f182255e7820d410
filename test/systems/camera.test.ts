import { Camera, CameraBounds, CameraFollow, CollisionObject, createGame, drawnPose, follow, Screen } from 'gloam';
import { screenToWorld, shake, stopShaking, Transform, worldToScreen } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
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

test('world to screen and back is the identity', () => {
  const within = (max, min = -max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      within(1e5),
      within(7),
      within(8, 0.1),
      within(3000, 10),
      within(1e3),
      (x, rotation, zoom, width, y) => {
        const world = createTestWorld();
        world.spawn(Camera({ zoom }), Transform({ x, rotation }));
        world.resource(Screen).width = width;
        expect(screenToWorld(world, worldToScreen(world, [5, y]))).toEqual(near([5, y]));
      },
    ),
  );
});
