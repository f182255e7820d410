import { Camera, CameraBounds, createGame, createImage, Environment, follow, Light, lookAt, panCamera } from 'gloam';
import { Screen, screenDeltaToWorld, screenToPlane, screenToRay, screenToWorld, Sprite, teleport } from 'gloam';
import { Transform, visibleArea, worldDeltaToScreen, worldToScreen, zoomAt } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { near } from '../support/helpers.ts';

const MIDDLE = [100, 50];
const LENS = { projection: 'perspective', fieldOfView: 0.8 };
// 500 px from the origin, and tilted by atan(4 / 3).
const EYE = [0, -400, 300];
const TILT = Math.atan2(400, 300);

function start(lens = {}, place = {}, ...parts) {
  const game = createGame({ width: 200, height: 100 });
  const camera = game.world.spawn(Camera({ ...LENS, ...lens }), Transform(place), ...parts);
  return { game, world: game.world, camera };
}

function aimed(lens, point = [0, 0, 0], from = EYE) {
  const scene = start(lens);
  lookAt(scene.world, scene.camera, point, { from });
  return scene;
}

const eyeOf = (world) => screenToRay(world, MIDDLE).origin;

describe.each([
  ['an entity at the origin', () => start({ distance: 500 }, { rotationX: TILT })],
  ['lookAt from within its distance', () => aimed({})],
  ['lookAt from beyond its distance', () => aimed({ distance: 120 })],
  ['lookAt at a distance of 0', () => aimed({ distance: 0 })],
  ['an eye that is placed by hand', () => start({ distance: 0 }, { y: -400, z: 300, rotationX: TILT })],
])('a camera that looks at the origin by %s', (_, setUp) => {
  test('spends its light budget there', () => {
    const { game, world } = setUp();
    world.spawn(Environment({ lightBudget: 1 }));
    for (const y of [-200, 0, 200]) world.spawn(Transform({ y }), Light({ radius: 100 }));
    game.tick();
    expect(readDrawList(world).lights).toEqual([expect.objectContaining({ y: expect.closeTo(0), color: [1, 1, 1] })]);
  });

  test('measures parallax and the size of a pixel there', () => {
    const { game, world } = setUp();
    world.spawn(Sprite({ image: createImage(8, 8), parallaxX: 0, parallaxY: 0 }));
    game.tick();
    expect(readDrawList(world).quads).toEqual([near({ x: 0, y: 0 })]);
    expect(world.resource(FrameDrawing).lists[0].pixelSize).toBeCloseTo((2 * 500 * Math.tan(0.4)) / 100);
  });

  test('keeps what it follows in the middle, and its own height', () => {
    const { game, world, camera } = setUp();
    follow(world, camera, world.spawn(Transform({ x: 30, y: 70 })), { rigid: true });
    game.tick(3);
    expect(eyeOf(world)).toEqual(near([30, -330, 300]));
  });

  test('zooms about the ground under a point', () => {
    const { world, camera } = setUp();
    const before = screenToWorld(world, [20, 80]);
    zoomAt(world, camera, [20, 80], 3);
    expect(screenToWorld(world, [20, 80])).toEqual(near(before));
  });

  test('converts a move to the world and back', () => {
    const { world } = setUp();
    expect(worldDeltaToScreen(world, screenDeltaToWorld(world, [10, -7]))).toEqual(near([10, -7]));
  });
});

test('a point above the ground can be looked at, followed and zoomed about', () => {
  const { game, world, camera } = aimed({}, [0, 0, 80]);
  follow(world, camera, world.spawn(Transform({ x: 9, y: 40, z: 80 })), { rigid: true });
  game.tick(2);
  expect(worldToScreen(world, [9, 40, 80])).toEqual(near(MIDDLE));
  const before = screenToWorld(world, [20, 80], { z: 80 });
  zoomAt(world, camera, [20, 80], 2);
  expect(screenToWorld(world, [20, 80], { z: 80 })).toEqual(near(before));
});

test('a focus on the ground stays there as the camera backs off', () => {
  const { game, world, camera } = aimed({});
  panCamera(world, camera, [0, 0, 250]);
  follow(world, camera, world.spawn(Transform()), { rigid: true });
  game.tick(2);
  expect(eyeOf(world)).toEqual(near([0, -600, 450]));
});

test.each([0, 1000])('after lookAt at a distance of %i, followZ rises with the target and stops', (distance) => {
  const { game, world, camera } = aimed({ distance });
  follow(world, camera, world.spawn(Transform({ z: 50 })), { rigid: true, followZ: true });
  game.tick(5);
  expect(eyeOf(world)).toEqual(near([0, -400, 350]));
});

test.each([
  [{ distance: 0 }, { followZ: true }],
  [{ distance: 300 }, { followZ: true, eye: true }],
])('with %j and %j, the eye goes to the target', (lens, options) => {
  const { game, world, camera } = start(lens, { z: 30, rotationX: 1.2 });
  follow(world, camera, world.spawn(Transform({ x: 5, y: 6, z: 40 })), { rigid: true, ...options });
  game.tick(3);
  expect(eyeOf(world)).toEqual(near([5, 6, 40]));
});

test('an eye that follows behind its target and looks at it on every frame stays behind it', () => {
  const { game, world, camera } = start({ distance: 0 }, { z: 300 });
  const hero = world.spawn(Transform());
  follow(world, camera, hero, { rigid: true, offsetY: -400 });
  for (let x = 0; x <= 5; x++) {
    teleport(world, hero, { x });
    lookAt(world, camera, [x, 0, 0]);
    game.tick();
  }
  expect(eyeOf(world)).toEqual(near([5, -400, 300]));
});

test('the focus of an eye neither jumps nor runs off as it looks up past the horizon', () => {
  const { game, world, camera } = start({ distance: 0 }, { z: 30 });
  const reaches = Array.from({ length: 300 }, (_, i) => {
    world.set(camera, Transform, { rotationX: 1.4 + i / 1000 });
    game.step(0);
    return world.resource(FrameDrawing).lists[0].y;
  });
  expect(Math.max(...reaches)).toBeLessThanOrEqual(300);
  expect(Math.max(...reaches.slice(1).map((reach, i) => Math.abs(reach - reaches[i])))).toBeLessThan(3.1);
});

test.each(['orthographic', 'perspective'])('zoomAt keeps its point for a side-on %s camera', (projection) => {
  const { world, camera } = start({ projection }, { rotationX: Math.PI / 2 });
  const wall = { point: [0, 0, 0], normal: [0, 1, 0] };
  const before = screenToPlane(world, [30, 20], wall);
  zoomAt(world, camera, [30, 20], 2);
  expect(screenToPlane(world, [30, 20], wall)).toEqual(near(before));
});

describe('bounds', () => {
  const level = { left: -2000, right: 2000, bottom: -2000, top: 2000 };

  test.each([1.1, 1.15, 1.17, 1.3, 1.57, 2])('keep the focus of a camera tilted by %d in the level', (rotationX) => {
    for (const rotation of [0, 1, 4]) {
      const { game, world, camera } = start({ distance: 500 }, { x: 9e3, rotation, rotationX }, CameraBounds(level));
      game.tick(2);
      const { x, y } = world.get(camera, Transform);
      expect(Math.max(Math.abs(x), Math.abs(y))).toBeLessThanOrEqual(2000 + 1e-6);
    }
  });

  test('let a camera that sees the horizon follow, and keep the ground at its feet inside', () => {
    const { game, world, camera } = start({ distance: 500 }, { rotationX: 1.3 }, CameraBounds(level));
    const hero = world.spawn(Transform({ x: 700, y: 1500 }));
    follow(world, camera, hero, { rigid: true });
    game.tick();
    expect(screenToWorld(world, MIDDLE)).toEqual(near([700, 1500]));
    teleport(world, hero, { y: -5000 });
    game.tick();
    expect(visibleArea(world).bottom).toBeCloseTo(-2000);
  });
});

test.each([3.5, -3.5, 0.5, 1 / 6])('a snapping camera keeps its target on one pixel at an offset of %d', (offsetX) => {
  const game = createGame({ width: 160, height: 90 });
  const { world } = game;
  const hero = world.spawn(Sprite({ image: createImage(8, 8) }));
  follow(world, world.spawn(Camera({ snap: true, zoom: 3 })), hero, { rigid: true, offsetX });
  const pixels = new Set();
  for (let step = 0; step < 40; step++) {
    teleport(world, hero, { x: (20 - Math.abs(step - 20)) / 6 });
    game.tick();
    const { quads, view } = readDrawList(world);
    pixels.add(Math.round((quads[0].x - view.left) * 3));
  }
  expect(pixels.size).toBe(1);
});

test.each([
  [{ width: 800, height: 400, pixelRatio: 2 }, {}, 1],
  [{ width: 500, height: 900, pixelRatio: 1 }, {}, 1],
  [{ width: 100, height: 50, pixelRatio: 1 }, {}, 2],
  [{ width: 400, height: 200, pixelRatio: 1 }, { resolution: 0.25 }, 2],
  [{ width: 800, height: 400, pixelRatio: 1 }, { zoom: 2 }, 0.5],
])('with capResolution on %j and %j, a pixel that is drawn spans %d in the world', (screen, lens, span) => {
  const { game, world } = start({ projection: 'orthographic', capResolution: true, ...lens });
  Object.assign(world.resource(Screen), screen);
  game.tick();
  expect(world.resource(FrameDrawing).lists[0].texelSize).toBeCloseTo(span);
});
