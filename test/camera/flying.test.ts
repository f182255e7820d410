import { Camera, createGame, Device, FlyControl, lookAt, recoil, screenToRay, screenToWorld, swing } from 'gloam';
import { Transform, worldToScreen } from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';

const MIDDLE = [100, 50];

/** A perspective camera stands at (0, -100, 20) and looks along y. An orthographic one looks down on the origin. */
function start(projection, control = {}, lens = {}) {
  const game = createGame({ width: 200, height: 100 });
  const { world } = game;
  const camera = world.spawn(Camera({ projection, ...lens }), FlyControl({ speed: 60, ...control }));
  if (projection === 'perspective') lookAt(world, camera, [0, 0, 20], { from: [0, -100, 20] });
  const dragWith = (button, [dx, dy]) => {
    game.input.movePointer(...MIDDLE);
    game.input.press(button);
    game.input.movePointer(MIDDLE[0] + dx, MIDDLE[1] + dy);
    game.tick();
  };
  return { game, world, camera, dragWith, ray: () => screenToRay(world, MIDDLE) };
}

test.each([
  ['perspective', ['KeyW'], [0, -90, 20]],
  ['perspective', ['KeyA', 'ShiftLeft'], [-40, -100, 20]],
  ['perspective', ['KeyE', 'KeyS'], [0, -100 - 10 * Math.SQRT1_2, 20 + 10 * Math.SQRT1_2]],
  ['perspective', ['GamepadLeftStickRight'], [10, -100, 20]],
  ['orthographic', ['KeyW'], [0, 10, 1000]],
  ['orthographic', ['KeyQ'], [0, 0, 1010]],
])('a %s camera with %j held for 10 frames of a pause has its eye at %j', (projection, controls, eye) => {
  const { game, world, ray } = start(projection);
  world.time.paused = true;
  for (const control of controls) game.input.press(control);
  for (let i = 0; i < 10; i++) game.step(1 / 60);
  expect(ray().origin).toEqual(near(eye));
});

test('other controls take the place of the defaults, and an inactive camera stays', () => {
  const { game, world, camera } = start('orthographic', { controls: { right: ['ArrowRight'] } });
  const xAfter = (key) => game.input.press(key) ?? game.tick() ?? world.get(camera, Transform).x;
  expect(xAfter('KeyD')).toBe(0);
  expect(xAfter('ArrowRight')).toBeCloseTo(1);
  world.set(camera, Camera, { active: false });
  expect(xAfter('ArrowRight')).toBeCloseTo(1);
});

test('flying, a drag or a locked mouse turns it about its eye', () => {
  const { game, world, dragWith, ray } = start('perspective');
  dragWith('MouseLeft', [40, 0]);
  expect(ray()).toEqual(near({ origin: [0, -100, 20], direction: [Math.sin(0.2), Math.cos(0.2), 0] }));
  world.resource(Device).send({ kind: 'status', isPointerLocked: true });
  world.resource(Device).send({ kind: 'motion', x: -40, y: 9000 });
  game.tick();
  expect(ray()).toEqual(near({ origin: [0, -100, 20], direction: [0, 0, -1] }));
});

test('panning, a right drag turns it about what it looks at', () => {
  const { world, dragWith, ray } = start('perspective', { mode: 'pan' });
  dragWith('MouseRight', [0, 40]);
  expect(ray().origin).toEqual(near([0, -100 * Math.cos(0.2), 20 + 100 * Math.sin(0.2)]));
  expect(worldToScreen(world, [0, 0, 20])).toEqual(near(MIDDLE));
});

test('panning, the ground stays under the pointer through a drag and a turn of the wheel', () => {
  const { game, world, camera, dragWith } = start('orthographic');
  dragWith('MouseLeft', [30, 10]);
  game.input.send({ kind: 'wheel', amount: -4 });
  game.tick();
  expect(screenToWorld(world, [130, 60])).toEqual(near([0, 0]));
  expect(world.get(camera, Camera).zoom).toBeCloseTo(2);
});

test("a drag outside a camera's viewport leaves it alone", () => {
  const { world, camera, dragWith } = start('orthographic', {}, { viewport: { x: 0, y: 0, width: 0.3, height: 1 } });
  dragWith('MouseLeft', [30, 10]);
  expect(world.get(camera, Transform)).toMatchObject({ x: 0, y: 0 });
});

test('camera-fly leaves a camera alone with no input', () => {
  const world = createTestWorld();
  const camera = world.spawn(FlyControl(), Transform({ x: 3, rotationX: -1 }));
  runSystem(world, 'camera-fly', 5);
  expect(world.get(camera, Transform)).toMatchObject({ x: 3, y: 0, rotationX: -1 });
});

test('a misspelt way of moving is refused', () => {
  expect(() => FlyControl({ controls: { ahead: ['KeyI'] } })).toThrow(gloamError('invalid-field', 'forward'));
});

test.each([
  ['recoil', 'camera', (...on) => recoil(on[0], on[1], [4, 0, 8], on[2]), [1, -102, 20]],
  ['recoil', 'world', (...on) => recoil(on[0], on[1], [4, 0, 8], on[2]), [1, -100, 22]],
  ['swing', 'camera', (...on) => swing(on[0], on[1], { direction: [0, 1], swings: 1, ...on[2] }), [0, -100, 28]],
])('half-way through a %s along the axes of the %s, the eye is off by its share', (_, axes, jolt, eye) => {
  const { game, world, camera, ray } = start('perspective');
  jolt(world, camera, { axes, duration: 1 / 6 });
  game.tick(5);
  expect(ray().origin).toEqual(near(eye));
});
