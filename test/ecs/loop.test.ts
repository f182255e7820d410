import {
  box,
  Camera,
  circle,
  CollisionObject,
  createGame,
  defineSystem,
  drawnPose,
  shake,
  teleport,
  Transform,
} from 'gloam';
import { gloamError, near } from '../support/helpers.ts';

const moveRight = defineSystem({
  name: 'move-right',
  phase: 'fixed',
  run(world, dt) {
    for (const row of world.query(Transform)) world.columns(Transform).x[row] += 60 * dt;
  },
});

test('the same 600 ticks at 30, 60, 144 and 240 Hz give identical state', () => {
  const stateAt = (rate) => {
    const rain = defineSystem({
      name: 'rain',
      phase: 'fixed',
      run(world) {
        const { random, time } = world;
        const shape = time.tick % 20 ? box(10, 14) : circle(6);
        if (time.tick % 10 === 0)
          world.spawn(
            Transform({ x: random.range(-30, 30), y: 100 + time.elapsed }),
            CollisionObject({ type: 'dynamic', shape }),
          );
        if (time.tick % 45 === 0) world.despawn(random.pick(world.query(CollisionObject).rows.slice(1)));
      },
    });
    const rumble = defineSystem({ name: 'rumble', phase: 'update', run: (world) => shake(world, camera) });
    const game = createGame({ gravity: [0, -900], seed: 7, systems: [rain, rumble] });
    const { world } = game;
    world.spawn(CollisionObject({ shape: box(1000, 20) }));
    const camera = world.spawn(Camera());
    for (let i = 0; i < rate * 10; i++) game.step(1 / rate);
    const bodies = [...world.query(CollisionObject)].map((row) => [
      world.entity(row),
      world.get(row, Transform),
      world.get(row, CollisionObject),
    ]);
    return { tick: world.time.tick, next: world.random.next(), bodies };
  };
  const expected = stateAt(60);
  expect([expected.tick, expected.bodies.length]).toEqual([600, 1 + 60 - 13]);
  for (const rate of [30, 144, 240]) expect(stateAt(rate)).toEqual(expected);
});

test('drawing is interpolated: a steady mover is drawn one tick behind, evenly, under uneven frames', () => {
  const game = createGame({ systems: [moveRight] });
  const mover = game.world.spawn(Transform());
  let time = 0;
  for (const seconds of [0.02, 0.003, 0.001, 0.05, 0.011, 0.007]) {
    game.step(seconds);
    time += seconds;
    expect(drawnPose(game.world, mover).x).toBeCloseTo(60 * time - 1, 9);
  }
});

test('what is spawned or teleported in a tick is never drawn on the way, and nor are its children', () => {
  let spawned;
  const act = defineSystem({
    name: 'act',
    phase: 'fixed',
    run(world) {
      if (world.time.tick !== 2) return;
      teleport(world, jumper, { x: 1000 });
      spawned = world.spawn(Transform());
      world.set(spawned, Transform, { x: 500 });
    },
  });
  const game = createGame({ systems: [act] });
  const { world } = game;
  const jumper = world.spawn(Transform());
  const child = world.spawn(Transform({ parent: jumper, x: 5 }));
  game.step(2 / 60);
  for (let i = 0; i < 8; i++) {
    expect([jumper, child, spawned].map((entity) => drawnPose(world, entity).x)).toEqual([1000, 1005, 500]);
    game.step(1 / 240);
  }
});

test('a teleport between frames, or a spawn into a row that was moving, shows at once', () => {
  const game = createGame({ systems: [moveRight] });
  const { world } = game;
  const [jumper, doomed] = [world.spawn(Transform()), world.spawn(Transform())];
  game.step(1.25 / 60);
  teleport(world, jumper, { x: 1000 });
  world.despawn(doomed);
  const heir = world.spawn(Transform({ x: 50 }));
  game.step(0.25 / 60);
  expect([drawnPose(world, jumper).x, drawnPose(world, heir).x]).toEqual([1000, 50]);
});

test('a move made in the update phase is drawn in full at once', () => {
  const game = createGame({ systems: [{ ...moveRight, phase: 'update' }] });
  const mover = game.world.spawn(Transform());
  for (let i = 1; i <= 8; i++) {
    game.step(1 / 240);
    expect(drawnPose(game.world, mover).x).toBeCloseTo(i / 4, 9);
  }
});

test('a pause stops ticks and time but not frames, and tick() steps through it', () => {
  const dts = [];
  const game = createGame({ systems: [{ name: 'log', phase: 'update', run: (_, dt) => dts.push(dt) }] });
  const { time } = game.world;
  game.step(0.025);
  time.paused = true;
  game.step(0.1);
  expect([time.tick, time.frame, time.elapsed, time.realDelta, dts]).toEqual(near([1, 2, 0.025, 0.1, [0.025, 0]]));
  game.tick();
  expect(time.tick).toBe(2);
});

test('time scale changes how many ticks run, and not their length', () => {
  const game = createGame({ systems: [moveRight] });
  const mover = game.world.spawn(Transform());
  game.world.time.scale = 0.25;
  for (let i = 0; i < 60; i++) game.step(1 / 60);
  expect([game.world.time.tick, game.world.get(mover, Transform).x]).toEqual([15, 15]);
  expect(() => (game.world.time.scale = -1)).toThrow(gloamError('invalid-argument', 'time.scale'));
});

test('catching up after a stall is capped, and the rest is dropped', () => {
  const game = createGame({ maxFrameTime: 0.1 });
  game.step(30);
  game.step(1 / 60);
  expect(game.world.time.tick).toBe(7);
  for (const bad of [NaN, -1, undefined])
    expect(() => game.step(bad)).toThrow(gloamError('invalid-argument', 'length of a step'));
});
