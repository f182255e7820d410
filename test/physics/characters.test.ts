import { box, capsule, circle, CollisionBegan, CollisionEnded, CollisionObject, dropThrough } from 'gloam';
import { polygon, polyline, TriggerEntered } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { fc, near } from '../support/helpers.ts';
import { stage } from './character-stage.ts';

const hill = (degrees) =>
  polygon([
    [20, 0],
    [420, 0],
    [420, 400 * Math.tan((degrees * Math.PI) / 180)],
  ]);

describe.each([
  ['box', box(10, 20)],
  ['capsule', capsule(5, 20)],
])('a %s character', (_name, shape) => {
  test('lands, reports how hard once, and stays', () => {
    const { floor, run, now } = stage(shape, { y: 200 });
    const ground = floor();
    const landings = run(90)
      .map(({ landingSpeed }) => landingSpeed)
      .filter(Boolean);
    expect(landings).toEqual([near(Math.sqrt(2 * 900 * 200), -1.5)]);
    expect(now()).toEqual(near({ feet: 0, vy: 0, grounded: true, ground }, 1));
  });

  test('crosses separate tiles at a constant speed', () => {
    const { add, run, now } = stage(shape);
    for (let i = 0; i < 100; i++) add('static', box(16, 16), { x: i * 16, y: -8 });
    expect(run(600, { vx: 150 }).every(({ grounded, vx }) => grounded && vx === 150)).toBe(true);
    expect(now().x).toBeCloseTo(1500, 1);
  });

  test('falls freely while pressed against a wall of tiles', () => {
    const { add, run, now } = stage(shape);
    for (let i = -2; i < 40; i++) add('static', box(16, 16), { x: 13, y: -i * 16 });
    run(60, { vx: 200 });
    expect(now()).toEqual(near({ x: 0, feet: -457.5, vx: 0, vy: -900, onWall: true, wallSide: 1, grounded: false }, 1));
  });

  test('hits its head', () => {
    const { add, floor, run } = stage(shape);
    floor();
    add('static', box(100, 10), { y: 45 });
    const bump = [...run(1, { vy: 300 }), ...run(20)].filter(({ onCeiling }) => onCeiling);
    expect(bump).toEqual([near({ feet: 20, vy: 0 }, 1)]);
  });

  test('walks up and down a gentle slope without leaving it, and stands still on it', () => {
    const { add, floor, run, now } = stage(shape);
    floor();
    add('static', hill(40));
    const up = run(90, { vx: 120 });
    const rest = run(60, { vx: 0 });
    expect([rest[59].x - rest[0].x, now().x, now().slope]).toEqual([near(0), near(180, 0), near((40 * Math.PI) / 180)]);
    expect([...up, ...run(100, { vx: -120 })].every(({ grounded }) => grounded)).toBe(true);
    expect(now().feet).toBeCloseTo(0, 1);
  });

  test('cannot climb a steep slope, and slides down it', () => {
    const { add, floor, run, now } = stage(shape, { x: 100, y: 250 });
    floor();
    add('static', hill(60));
    run(120);
    expect(now()).toEqual(near({ feet: 0, grounded: true }, 1));
    expect(Math.max(...run(120, { vx: 120 }).map(({ feet }) => feet))).toBeLessThan(0.1);
    expect(now().onWall).toBe(true);
  });

  test.each([
    [4, 30, true],
    [4, 200, true],
    [5, 200, false],
  ])('at a step of %i px and %i px/s, gets up: %s', (height, vx, climbs) => {
    const { add, floor, run, now } = stage(shape);
    floor();
    add('static', box(1000, height), { x: 520, y: height / 2 });
    run(90, { vx });
    expect(now()).toEqual(near(climbs ? { feet: height, onWall: false } : { feet: 0, x: 15, onWall: true }, 1));
  });

  test.each([
    [5, true],
    [20, false],
  ])('off a ledge of %i px, stays grounded: %s', (height, stays) => {
    const { add, floor, run } = stage(shape, { y: height });
    floor();
    add('static', box(40, height), { y: height / 2 });
    expect(run(60, { vx: 100 }).every(({ grounded }) => grounded)).toBe(stays);
  });

  test.each([
    [120, 0],
    [0, 150],
    [0, -500],
    [-90, 60],
  ])('rides a platform at (%i, %i) px/s', (vx, vy) => {
    for (const oneWay of [false, true]) {
      const { world, add, run, now } = stage(shape);
      const platform = add('kinematic', box(60, 8), { y: -4 }, { oneWay });
      run(2);
      world.set(platform, CollisionObject, { vx, vy });
      expect(run(60).every(({ grounded }) => grounded)).toBe(true);
      expect(now()).toEqual(near({ x: vx, feet: vy }, 1));
    }
  });

  test('is picked up by a rising one-way platform, and shoved by a moving wall', () => {
    const { add, run, now } = stage(shape);
    add('kinematic', box(400, 4), { y: -40 }, { oneWay: true, vy: 200 });
    add('kinematic', box(10, 2000), { x: -30 }, { vx: 60 });
    run(60);
    expect(now()).toEqual(near({ x: 40, feet: 162 }, 1));
  });

  test.each([
    box(100, 4),
    polyline([
      [-50, 2],
      [50, 2],
    ]),
  ])('jumps up through one-way platform %#, stands on it, and drops through', (plank) => {
    const { world, hero, add, floor, run, now } = stage(shape);
    floor();
    add('static', plank, { y: 28 }, { oneWay: true });
    run(2);
    expect(dropThrough(world, hero)).toBe(false);
    run(1, { vy: 300 });
    run(60);
    expect([now().feet, dropThrough(world, hero)]).toEqual([near(30, 1), true]);
    run(40);
    expect(now().feet).toBeCloseTo(0, 1);
  });

  test('pushes a light crate up to a wall and no further, and cannot move a heavy one', () => {
    const { add, crate, floor, run, now, state } = stage(shape);
    floor();
    add('static', box(20, 100), { x: 160 });
    const [light, heavy] = [crate({ x: 30, y: 8 }), crate({ x: -30, y: 8 }, { mass: 8 })];
    run(60, { vx: 80 });
    expect(now().x).toBeGreaterThan(70);
    run(120, { vx: 80 });
    expect([state(light).x, now().x]).toEqual(near([142, 129], 0));
    run(240, { vx: -80 });
    expect([state(heavy).x, now().x]).toEqual(near([-30, -17], 0));
  });

  test('stands on a crate, and rides it on a platform', () => {
    const { world, add, crate, run, now } = stage(shape, { y: 20 });
    const platform = add('kinematic', box(60, 8), { y: -4 });
    const ground = crate();
    run(90);
    world.set(platform, CollisionObject, { vx: 60, vy: 60 });
    run(60);
    expect(now().ground).toBe(ground);
    expect(Math.hypot(now().x - 60, now().feet - 76)).toBeLessThan(2.5);
  });

  test('meets triggers, and collides once with the floor that it walks on', () => {
    const { world, add, floor, run } = stage(shape);
    floor();
    add('trigger', circle(4), { x: 50, y: 10 });
    const events = [TriggerEntered, CollisionBegan, CollisionEnded].map((type) => recordEvents(world, type));
    run(60, { vx: 100 });
    expect(events.map(({ length }) => length)).toEqual([1, 1, 0]);
  });

  test('never gets out of a closed room, whatever it is told to do', () => {
    const speed = fc.integer({ min: -3000, max: 3000 });
    fc.assert(
      fc.property(
        fc.constantFrom('side', 'top-down'),
        fc.array(fc.record({ vx: speed, vy: speed }), { maxLength: 15, size: 'max' }),
        (mode, moves) => {
          const { add, run } = stage(shape, { mode });
          add(
            'static',
            polyline([
              [-80, -20],
              [0, -60],
              [80, -20],
              [90, 50],
              [10, 90],
              [-80, 50],
              [-80, -20],
            ]),
          );
          add('static', circle(15), { x: 40, y: 10 });
          for (const { x, y } of moves.flatMap((velocity) => run(4, velocity)))
            expect(x > -75.1 && x < 85.1 && y > -50.1 && y < 80.1).toBe(true);
        },
      ),
      { numRuns: 40 },
    );
  });
});

test('a top-down character ignores gravity, slides along a wall, and stops in a corner', () => {
  const { add, run, now } = stage(circle(10), { mode: 'top-down', y: -10 });
  add('static', box(20, 400), { x: 40 });
  add('static', box(400, 20), { y: 120 });
  run(60, { vx: 100, vy: 50 });
  expect(now()).toEqual(near({ x: 20, y: 50, vx: 0, vy: 50, onWall: true, wallSide: 1, grounded: false }, 1));
  run(120, { vx: 100, vy: 50 });
  expect(now()).toEqual(near({ x: 20, y: 100 }, 1));
});

test('a top-down character pushes a crate', () => {
  const { crate, run, state } = stage(circle(10), { mode: 'top-down', y: -10 });
  const pushed = crate({ y: 30 }, { gravityScale: 0, linearDamping: 8 });
  run(60, { vy: 100 });
  expect(state(pushed).y).toBeGreaterThan(100);
});
