import { box, capsule, CharacterController, CharacterCrushed, CollisionObject, hashState, loadSnapshot } from 'gloam';
import { polygon, polyline, saveSnapshot, teleport, Transform } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { near } from '../support/helpers.ts';
import { stage } from './character-stage.ts';

const line = polyline([
  [-400, 0],
  [400, 0],
]);

describe.each([
  ['box', box(10, 20)],
  ['capsule', capsule(5, 20)],
])('a %s character', (_name, shape) => {
  test.each([
    ['a wide crusher', box(200, 32), 16, 60],
    ['a narrow piston', box(6, 32), 16, 60],
    ['a thin press', box(200, 4), 2, 60],
    ['a fast press', box(200, 4), 2, 1800],
  ])('stays on a thin floor under %s, and is crushed once', (_what, head, half, speed) => {
    const { world, hero, add, run, now } = stage(shape, { y: 0.01 });
    add('static', line);
    const crusher = add('kinematic', head, { y: 31 + half });
    const crushes = recordEvents(world, CharacterCrushed);
    const drive = (vy, ticks) => [world.set(crusher, CollisionObject, { vy }), run(ticks)][1];
    const pressed = [...drive(-speed, 1800 / speed), ...drive(0, 5)];
    expect(now().crushedBy).toBe(crusher);
    const freed = drive(60, 30);
    expect(Math.max(...[...pressed, ...freed].map(({ x, feet }) => Math.hypot(x, feet)))).toBeLessThan(0.05);
    expect(crushes).toEqual([{ character: hero, by: crusher }]);
    expect(now()).toMatchObject({ crushedBy: undefined, grounded: true });
  });

  test('stays on the floor under a static object that is moved down on it', () => {
    const { world, add, run, now } = stage(shape, { y: 0.01 });
    add('static', line);
    const crusher = add('static', box(200, 32), { y: 40 });
    for (let y = 40; y > 17; y--) run(1, world.set(crusher, Transform, { y }) ?? {});
    expect(now()).toEqual(near({ feet: 0, crushedBy: crusher }, 1));
  });

  test('is crushed against a ceiling by a thin lift, and comes down on it again', () => {
    const { world, add, run, now } = stage(shape, { y: 0.01 });
    add('static', line, { y: 40 });
    const lift = add('kinematic', box(60, 4), { y: -2 }, { vy: 60 });
    expect(Math.max(...run(38).map(({ feet }) => feet))).toBeLessThan(20);
    expect(now().crushedBy).toBe(lift);
    world.set(lift, CollisionObject, { vy: -60 });
    run(38);
    expect(now()).toEqual(near({ feet: 0, ground: lift, crushedBy: undefined }, 1));
  });

  test('is left behind, and not crushed, by a one-way lift that goes on through a ceiling', () => {
    const { add, run } = stage(shape, { y: 0.01 });
    add('static', line, { y: 40 });
    add('kinematic', box(60, 4), { y: -2 }, { vy: 60, oneWay: true });
    expect(run(50).filter(({ crushedBy, feet }) => crushedBy || feet > 20)).toEqual([]);
  });

  test.each(['side', 'top-down'])('in %s mode, is not pushed through a thin wall', (mode) => {
    const { add, floor, run, now } = stage(shape, { y: 0.01, mode });
    floor();
    add('static', line, { x: 40, rotation: Math.PI / 2 });
    const wall = add('kinematic', box(4, 100), { x: -21, y: 51 - 20 }, { vx: 120 });
    run(29);
    expect(now()).toEqual(near({ x: 35, feet: 0, crushedBy: wall }, 1));
  });

  test.each([60, 600, 6000])('is kept in front of a thin wall that moves at %i px/s', (vx) => {
    const { add, floor, run, now } = stage(shape, { y: 0.01 });
    floor();
    add('kinematic', box(2, 39), { x: -30, y: 20 }, { vx });
    expect(run(60).some(({ crushedBy }) => crushedBy)).toBe(false);
    expect(now()).toEqual(near({ x: vx - 30 + 1 + 5, feet: 0 }, 1));
  });

  test.each([false, true])('is caught as it falls by a thin, fast lift, one-way: %s', (oneWay) => {
    const { add, run, now } = stage(shape, { y: 100 });
    const lift = add('kinematic', box(60, 2), { y: -1 }, { vy: 2400, oneWay });
    run(30);
    expect(now()).toEqual(near({ feet: 1200, ground: lift }, 1));
  });

  test('is swept along by a fast, thin blade', () => {
    const { add, run, now, state } = stage(shape, { x: 100, y: -10, mode: 'top-down' });
    const blade = add('kinematic', box(400, 2), { rotation: -0.3 }, { spin: 12 });
    run(4);
    expect(Math.atan2(now().y, now().x)).toBeGreaterThan(state(blade).rotation);
  });

  test('is left alone by a wall that is teleported past it', () => {
    const { world, add, floor, run, now } = stage(shape, { y: 0.01 });
    floor();
    const wall = add('kinematic', box(4, 39), { x: -30, y: 20 });
    run(2);
    teleport(world, wall, { x: 30 });
    run(2);
    expect(now().x).toBe(0);
  });

  test('is squeezed out from under a slanted crusher', () => {
    const { add, floor, run, now } = stage(shape, { y: 0.01 });
    floor();
    add('kinematic', box(400, 10), { y: 40, rotation: Math.PI / 4 }, { vy: -60 });
    expect(run(60).filter(({ crushedBy, feet }) => crushedBy || feet < 0)).toEqual([]);
    expect(now().x).toBeGreaterThan(40);
  });

  test('is pushed along with another character, and neither is crushed', () => {
    const { add, floor, run, now, state } = stage(shape, { y: 0.01 });
    floor();
    const other = add('kinematic', shape, { x: 11, y: 10.01 }, {}, CharacterController());
    add('kinematic', box(4, 39), { x: -10, y: 20 }, { vx: 120 });
    expect(run(60).some(({ crushedBy }) => crushedBy)).toBe(false);
    expect({ hero: now().x, other: state(other).x }).toEqual(near({ hero: 117, other: 127 }, 0));
  });

  test('gets out of a floor of tiles that it was put in', () => {
    const { add, run, now } = stage(shape, { y: -8 });
    for (let i = -3; i < 3; i++) add('static', box(16, 16), { x: i * 16 + 8, y: -8 });
    run(2);
    expect(now()).toEqual(near({ feet: 0, crushedBy: undefined }, 1));
  });

  test.each([10, 30, 44])('leaps on under a ceiling that slopes down by %i degrees', (degrees) => {
    const { add, run, now } = stage(shape);
    const drop = Math.tan((degrees * Math.PI) / 180);
    add(
      'static',
      polygon([
        [0, 30],
        [400, 30 - 400 * drop],
        [400, 30],
      ]),
    );
    const ticks = [...run(1, { vx: 600, vy: 30 }), ...run(9)];
    expect(ticks.some(({ onCeiling }) => onCeiling)).toBe(true);
    expect(now()).toEqual(near({ x: 100, vx: 600, onWall: false }, 0));
  });

  test('stops where a ceiling comes down to the floor, and is not crushed', () => {
    const { add, floor, run, now } = stage(shape, { y: 10 });
    floor();
    add('static', line, { y: 40, rotation: -0.2 });
    expect(run(60, { vx: 900 }).filter(({ crushedBy, feet }) => crushedBy || feet < 0)).toEqual([]);
    // The gap is 20 px high at x = 20 / tan(0.2) = 98.7.
    expect(now()).toEqual(near({ x: 96, onWall: true }, -0.7));
  });
});

test('a crush goes on the same way after a load', async () => {
  const { world, add, run } = stage(box(10, 20), { y: 0.01 });
  add('static', line);
  add('kinematic', box(200, 4), { y: 30 }, { vy: -60 });
  run(22);
  const snapshot = await saveSnapshot(world);
  run(4);
  const expected = hashState(world);
  await loadSnapshot(world, snapshot);
  run(4);
  expect(hashState(world)).toEqual(expected);
});
