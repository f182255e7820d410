import { box, capsule, CharacterController, CollisionObject, dropThrough, hashState, isSleeping } from 'gloam';
import { Joint, loadSnapshot, polygon, saveSnapshot, Transform } from 'gloam';
import { near } from '../support/helpers.ts';
import { stage } from './character-stage.ts';

const ramp = polygon([
  [-400, -300],
  [400, -300],
  [400, 300],
]);

describe.each([
  ['box', box(10, 20)],
  ['capsule', capsule(5, 20)],
])('a %s character', (_name, shape) => {
  test('lists what it met in a tick', () => {
    const { add, floor, run, now } = stage(shape, { y: 0.01 });
    const [ground, wall] = [floor({ group: 'ground' }), add('static', box(20, 100), { x: 30 })];
    run(30, { vx: 120 });
    expect(now().hits).toEqual([
      { entity: wall, group: 'default', normal: near([-1, 0]), position: [near(20), expect.any(Number)] },
      { entity: ground, group: 'ground', normal: near([0, 1]), position: [near(15, -1.1), near(0)] },
    ]);
    run(1, { vx: 0, vy: 300 });
    expect(now().hits).toEqual([]);
  });

  test.each([
    [false, 1, 100],
    [true, 1, 80],
    [true, -1, -80],
  ])('on a slope of 3 in 4, with constantSpeed %s and heading %i, goes %i px across', (constantSpeed, way, across) => {
    const { add, run, now } = stage(shape, { y: 10, constantSpeed });
    add('static', ramp);
    run(30);
    const { x } = now();
    expect(run(60, { vx: 100 * way }).every(({ grounded }) => grounded)).toBe(true);
    expect(now().x - x).toBeCloseTo(across, 0);
  });

  test.each([false, true])('jumps on a moving platform, with keepPlatformVelocity %s', (keepPlatformVelocity) => {
    const { add, run, now, state } = stage(shape, { y: 0.01, keepPlatformVelocity });
    const platform = add('kinematic', box(400, 8), { y: -4 }, { vx: 120, vy: 60 });
    run(10);
    const before = now().x - state(platform).x;
    expect(run(1, { vy: 300 })[0].vy).toBeCloseTo(keepPlatformVelocity ? 345 : 285);
    run(60, { vx: 0 });
    expect(now()).toMatchObject({ ground: platform, drift: 0 });
    // Without it, it is in the air for 2 (300 - 60) / 900 s.
    expect(now().x - state(platform).x - before).toBeCloseTo(keepPlatformVelocity ? 0 : -62, -0.7);
  });

  test('is carried by a conveyor, and keeps its speed off the end', () => {
    const { add, run, now } = stage(shape, { y: 0.01, keepPlatformVelocity: true });
    add('static', box(200, 8), { y: -4 }, { surfaceSpeed: -60 });
    run(61);
    expect(now()).toEqual(near({ x: -60, vx: 0, grounded: true }, 1));
    run(60);
    expect(now()).toEqual(near({ x: -120, drift: -60, grounded: false }, -1.5));
  });

  test('loses a kept velocity at a wall', () => {
    const { add, run, now } = stage(shape, { y: 0.01, keepPlatformVelocity: true });
    add('kinematic', box(20, 8), { y: -4 }, { vx: 120 });
    add('static', box(20, 400), { x: 50 });
    run(5);
    run(1, { vy: 300 });
    expect(now().drift).toBeCloseTo(120);
    run(20);
    expect(now()).toEqual(near({ x: 35, drift: 0, vx: 0 }, 1));
  });

  test('drops through a rising lift although it keeps velocities', () => {
    const { world, hero, add, run, now } = stage(shape, { y: 0.01, keepPlatformVelocity: true });
    add('kinematic', box(400, 4), { y: -2 }, { vx: 60, vy: 120, oneWay: true });
    run(10);
    dropThrough(world, hero);
    run(30);
    expect(now()).toEqual(near({ grounded: false, drift: 60 }));
  });

  test.each([Math.PI, Math.PI / 2, -0.7])('moves the same in a world that is turned by %f', (angle) => {
    const play = (turn) => {
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
      const at = (x, y) => ({ x: x * cos - y * sin, y: x * sin + y * cos, rotation: turn });
      const { world, hero, add, run, now } = stage(shape, turn === 0 ? {} : { up: [-3 * sin, 3 * cos] });
      world.set(hero, Transform, at(0, 40));
      add('static', box(2000, 20), at(0, -10));
      add('static', box(20, 3), at(50, 1.5));
      add('static', ramp, at(120.5, 0));
      add('static', box(20, 400), at(200, 0));
      return Array.from({ length: 150 }, (_, tick) => {
        const velocity = at(100, tick === 100 ? 200 : now().vy * cos - now().vx * sin);
        const [{ x, y, grounded, slope, wallSide }] = run(1, { vx: velocity.x, vy: velocity.y });
        return { x: x * cos + y * sin, y: y * cos - x * sin, grounded, slope, wallSide };
      });
    };
    const upright = play(0);
    expect(upright.at(-1)).toEqual(near({ x: 185, wallSide: 1, slope: Math.atan(0.75) }, 1));
    expect(play(angle)).toEqual(upright.map((tick) => near(tick, 1)));
  });

  test.each([
    [false, 0],
    [true, 3],
  ])('with hasWeight %s, stretches a spring by the weight of %i kg', (hasWeight, kilograms) => {
    const { world, hero, add, run, now, state } = stage(shape, { y: 0.01, hasWeight });
    world.set(hero, CollisionObject, { mass: 3 });
    const tray = add('dynamic', box(60, 8), { y: -4 }, { mass: 2, gravityScale: 0, lockRotation: true });
    world.spawn(Joint({ type: 'spring', a: tray, anchorB: [0, 100], frequency: 2, damping: 0.7 }));
    run(300);
    const stretch = (kilograms * 900) / (2 * (2 * Math.PI * 2) ** 2);
    expect(state(tray).y).toBeCloseTo(-4 - stretch, 0);
    expect(now()).toEqual(near({ feet: -stretch, ground: tray }, 0));
  });

  test.each([3, 5])('of %i kg on a seesaw is weighed against a crate of 4 kg', (mass) => {
    const { world, hero, add, crate, run } = stage(shape, { x: 50, y: 20.01, hasWeight: true });
    world.set(hero, CollisionObject, { mass });
    world.spawn(Joint({ a: add('dynamic', box(160, 4), { y: 18 }, { mass: 2 }) }));
    crate({ x: -50, y: 28 }, { mass: 4 });
    const ticks = run(24);
    // α = g r (4 - m) / (I + (4 + m) r²), where the plank's I = 2 × 160² / 12.
    const expected = (50 * 900 * 50 * (4 - mass)) / (4267 + (4 + mass) * 2500);
    const acceleration = (ticks[23].feet - 2 * ticks[15].feet + ticks[7].feet) / (8 / 60) ** 2;
    expect(ticks.every(({ grounded }) => grounded)).toBe(true);
    expect(acceleration / expected).toBeCloseTo(1, 0.4);
  });

  test('lets a crate that bears its weight sleep', () => {
    const { world, hero, crate, floor, run, now } = stage(shape, { y: 20, hasWeight: true });
    world.set(hero, CollisionObject, { mass: 5 });
    floor();
    const ground = crate();
    run(120);
    expect(now()).toEqual(near({ feet: 16, ground }, 0));
    expect(isSleeping(world, ground)).toBe(true);
  });
});

test('an up of no length is refused', () => {
  expect(() => CharacterController({ up: [0, 0] })).toThrow(/up.*direction/);
});

test('weight and drift go on the same way after a load', async () => {
  const { world, add, run, now } = stage(box(10, 20), { y: 10, hasWeight: true, keepPlatformVelocity: true });
  world.spawn(Joint({ type: 'spring', a: add('dynamic', box(60, 8), { y: -4 }, { vx: 20 }), anchorB: [0, 100] }));
  run(25);
  const snapshot = await saveSnapshot(world);
  const { hits } = now();
  const play = () => [run(5), run(1, { vy: 200 }), run(5), hashState(world)].at(-1);
  const expected = play();
  await loadSnapshot(world, snapshot);
  expect(now().hits).toEqual(hits);
  expect(play()).toEqual(expected);
});
