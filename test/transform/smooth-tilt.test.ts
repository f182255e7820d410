import { Camera, createGame, createImage, drawnPose, loadSnapshot, saveSnapshot, screenToRay, SmoothTilt } from 'gloam';
import { Sprite, Static, teleport, Transform } from 'gloam';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { quadShape } from '../../src/draw/quad-corners.ts';
import { turnedBy } from '../../src/math/pose.ts';
import { near } from '../support/helpers.ts';

/** Runs `act` in one tick, and draws a frame a quarter of the way to the next. */
function afterTick(parts, act) {
  let isDue = false;
  const game = createGame({ systems: [{ name: 'act', phase: 'fixed', run: (world) => isDue && act(world, entity) }] });
  const entity = game.world.spawn(...parts);
  game.tick(3);
  isDue = true;
  game.step(1.25 / 60);
  return { game, world: game.world, entity };
}

const tilt = (world, entity) => world.set(entity, Transform, { rotationX: 0.4, rotationY: -0.8 });

test.each([
  ['is drawn between ticks with SmoothTilt', [SmoothTilt()], tilt, 0.25],
  ['is drawn at once without it', [Transform()], tilt, 1],
  ['is drawn at once on a static entity', [SmoothTilt(), Static()], tilt, 1],
  [
    'jumps with a teleport',
    [SmoothTilt()],
    (world, one) => teleport(world, one, { rotationX: 0.4, rotationY: -0.8 }),
    1,
  ],
  [
    'jumps once SmoothTilt is removed',
    [SmoothTilt()],
    (world, one) => tilt(world, one) ?? world.remove(one, SmoothTilt),
    1,
  ],
])('a tilt %s', (_, parts, act, share) => {
  const { world, entity } = afterTick(parts, act);
  expect(drawnPose(world, entity)).toEqual(near({ rotationX: 0.4 * share, rotationY: -0.8 * share }));
});

test('a change outside a tick shows at once', () => {
  const { world, entity } = afterTick([SmoothTilt()], tilt);
  world.set(entity, Transform, { rotationX: 1.4 });
  expect(drawnPose(world, entity).rotationX).toBeCloseTo(1.1);
});

test('a camera looks along the tilt between ticks, also after a load', async () => {
  const { world } = afterTick([Camera(), SmoothTilt()], (world, one) => world.set(one, Transform, { rotationX: 0.4 }));
  const loaded = createGame().world;
  await loadSnapshot(loaded, await saveSnapshot(world));
  for (const one of [world, loaded])
    expect(screenToRay(one, [320, 180]).direction).toEqual(near([0, Math.sin(0.1), -Math.cos(0.1)]));
});

test('a sprite that is laid flat comes down over the frames of a tick', () => {
  const parts = [Sprite({ image: createImage(10, 10) }), Transform({ rotationX: 0.8 }), SmoothTilt()];
  const { game, world } = afterTick(parts, (world, one) => world.set(one, Transform, { rotationX: 0 }));
  const tilts = [0, 1, 1].map((quarters) => {
    game.step(quarters / 240);
    const [{ quads, view }] = world.resource(FrameDrawing).lists;
    return Math.asin(quadShape(quads, 0, view).up[2] / 10);
  });
  expect(tilts).toEqual(near([0.6, 0.4, 0.2]));
});

test('what tips past upright does not spin when its angles change to their other form', () => {
  const beyond = { rotation: Math.PI, rotationX: Math.PI - 1.7, rotationY: Math.PI };
  const { world, entity } = afterTick([Transform({ rotationX: 1.5 }), SmoothTilt()], (world, one) =>
    world.set(one, Transform, beyond),
  );
  expect(turnedBy(drawnPose(world, entity), [0, 1, 0])).toEqual(near([0, Math.cos(1.55), Math.sin(1.55)]));
});

test("children swing with a parent's tilt between ticks, and a child's own tilt is smooth too", () => {
  const bend = (world) => {
    for (const joint of world.time.tick === 3 ? [arm, hand] : []) world.set(joint, Transform, { rotationX: 0.4 });
  };
  const game = createGame({ systems: [{ name: 'bend', phase: 'fixed', run: bend }] });
  const { world } = game;
  const arm = world.spawn(SmoothTilt());
  const hand = world.spawn(Transform({ parent: arm, y: 10 }), SmoothTilt());
  game.tick(3);
  for (const angle of [0.1, 0.2, 0.3, 0.4, 0.4]) {
    game.step(1 / 240);
    expect(drawnPose(world, hand)).toEqual(near({ z: 10 * Math.sin(angle), rotationX: 2 * angle }));
  }
});
