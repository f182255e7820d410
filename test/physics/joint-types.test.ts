import { applyTorque, box, circle, CollisionObject, isSleeping, Joint, JointBroke, jointState, teleport } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';
import { scene, weightless } from './scene.ts';

describe('a hinge', () => {
  test('has a motor that speeds a disc up at torque / I, as far as its speed', () => {
    const { game, add, state } = weightless();
    const disc = add('dynamic', circle(10), {}, { mass: 2 }, Joint({ motorSpeed: 5, motorForce: 400 }));
    game.tick(30);
    expect(state(disc).spin).toBeCloseTo((400 / 100) * 0.5, 6);
    game.tick(60);
    expect(state(disc).spin).toBeCloseTo(5, 6);
  });

  test.each([
    [46_000, true],
    [44_000, false],
  ])('with a motor of %i, holds up an arm that needs 45,000: %s', (motorForce, holds) => {
    const { game, add, state } = scene();
    const arm = add('dynamic', box(100, 4), { x: 50 }, {}, Joint({ anchorA: [-50, 0], motorForce }));
    game.tick(60);
    expect(Math.abs(state(arm).rotation) < 0.01).toBe(holds);
  });

  test.each([-1, 1])('stops at its limit, and reports the load there: side %i', (side) => {
    const { game, world, add, state } = scene();
    const limits = { anchorA: [-50 * side, 0], lower: -0.5, upper: 0.5 };
    const arm = add('dynamic', box(100, 4), { x: 50 * side }, {}, Joint(limits));
    game.tick(120);
    expect(state(arm).rotation).toBeCloseTo(-0.5 * side, 2);
    expect(jointState(world, arm)).toEqual(near({ force: [0, 900], angle: -0.5 * side }, 1));
    expect(jointState(world, arm).torque / (side * 900 * 50 * Math.cos(0.5))).toBeCloseTo(1, 2);
  });

  test('keeps its zero while its motor is set on every tick, and wakes for it', () => {
    const { game, world, add, state } = weightless();
    const door = add('dynamic', box(40, 4), { rotation: 2 }, {}, Joint({ upper: 1 }));
    game.tick(60);
    expect(isSleeping(world, door)).toBe(true);
    for (let i = 0; i < 90; i++) {
      world.set(door, Joint, { motorSpeed: 2 + i / 90, motorForce: 1e5 });
      game.tick();
    }
    expect(state(door).rotation).toBeCloseTo(3, 2);
  });

  test('with a slow motor does not fall asleep', () => {
    const { game, add, state } = weightless();
    const hand = add('dynamic', circle(4), {}, {}, Joint({ motorSpeed: 0.1, motorForce: 1e4 }));
    game.tick(120);
    expect(state(hand).rotation).toBeCloseTo(0.2, 3);
  });
});

describe('a slider', () => {
  test('lets a body slide down its axis at g sin θ, without turning, as far as its limit', () => {
    const { game, world, crate, state } = scene();
    const body = crate({});
    const slider = world.spawn(Joint({ type: 'slider', a: body, anchorA: [8, 8], axis: [4, -3], upper: 200 }));
    game.tick(30);
    expect(state(body)).toEqual(near({ vx: 270 * 0.8, vy: -270 * 0.6, rotation: 0 }, 1));
    game.tick(60);
    expect(state(body)).toEqual(near({ x: 160, y: -120 }, 1));
    expect(jointState(world, slider).distance).toBeCloseTo(200, 1);
  });

  test('has a motor that lifts a load at its speed, with the force of the weight', () => {
    const { game, world, add, crate, state } = scene();
    const motor = { type: 'slider', axis: [0, 1], motorSpeed: 50, motorForce: 1e4 };
    const lift = add('dynamic', box(60, 8), { y: -4 }, {}, Joint(motor));
    const load = crate(undefined, { mass: 3 });
    game.tick(60);
    expect(state(load).vy).toBeCloseTo(50, 1);
    expect(jointState(world, lift).force).toEqual(near([0, 4 * 900], -1));
  });

  test('turns with its base', () => {
    const { game, world, add, crate, state } = weightless();
    const base = add('kinematic', circle(2));
    const body = crate({ x: 50 });
    world.spawn(Joint({ type: 'slider', a: body, b: base, lower: 0, upper: 0 }));
    game.tick();
    world.set(base, CollisionObject, { spin: Math.PI / 2 });
    game.tick(60);
    expect(state(body)).toEqual(near({ x: 0, y: 50, rotation: Math.PI / 2 }, 1));
  });
});

test('a car sags on its wheels by its weight, and drives at their rim speed', () => {
  const { game, world, add, floor, state } = scene();
  floor({ friction: 1 });
  const chassis = add('dynamic', box(80, 10), { y: 30 }, { mass: 4 });
  const wheels = [-30, 30].map((x) =>
    add(
      'dynamic',
      circle(10),
      { x, y: 10 },
      { friction: 1 },
      Joint({ type: 'wheel', b: chassis, frequency: 4, damping: 0.7 }),
    ),
  );
  game.tick(120);
  // A spring's rate is its effective mass times ω². Here that mass is 1 / (1/1 + 1/4 + 30² / I).
  const rate = (2 * Math.PI * 4) ** 2 / (1 + 1 / 4 + 900 / ((4 * (80 ** 2 + 10 ** 2)) / 12));
  expect(jointState(world, wheels[0]).distance).toBeCloseTo((2 * 900) / rate, 0);
  for (const wheel of wheels) world.set(wheel, Joint, { motorSpeed: -20, motorForce: 10_000 });
  game.tick(120);
  expect(state(chassis).vx).toBeCloseTo(200, 0);
});

test('a distance joint pushes as well as pulls, and a spring stops at its limits', () => {
  const { game, add, state } = scene();
  const strut = add('dynamic', circle(4), { y: 50 }, {}, Joint({ type: 'distance', anchorB: [0, 0] }));
  const spring = Joint({ type: 'spring', anchorB: [100, 0], frequency: 0.5, upper: 60 });
  const weight = add('dynamic', circle(4), { x: 100, y: -50 }, {}, spring);
  game.tick(90);
  expect({ strut: state(strut).y, weight: state(weight).y }).toEqual(near({ strut: 50, weight: -60 }, 1));
});

describe('a mouse joint', () => {
  test('wakes a body, and brings it to each new target, less its sag of g / ω²', () => {
    const { game, world, crate, floor, state } = scene();
    floor();
    const body = crate(undefined, { mass: 30 });
    const hand = world.spawn(Joint({ type: 'mouse', a: body, frequency: 5, damping: 0.7 }));
    for (const [x, y] of [
      [100, 80],
      [-40, 200],
    ]) {
      game.tick(60);
      world.set(hand, Joint, { anchorB: [x, y] });
      game.tick(60);
      expect(state(body)).toEqual(near({ x, y: y - 900 / (10 * Math.PI) ** 2 }, 1));
    }
  });

  test('pulls no harder than its greatest force', () => {
    const { game, add, state } = weightless();
    const body = add(
      'dynamic',
      circle(4),
      {},
      { mass: 2 },
      Joint({ type: 'mouse', anchorB: [3000, 4000], maxForce: 100 }),
    );
    game.tick(60);
    expect(state(body)).toEqual(near({ vx: 30, vy: 40 }));
  });

  test('cannot drag a body through a thin wall', () => {
    const { game, add, state } = weightless();
    add('static', box(2, 400), { x: 50 });
    const body = add('dynamic', box(8, 8), {}, {}, Joint({ type: 'mouse', anchorB: [900, 0], frequency: 10 }));
    game.tick(60);
    expect(state(body).x).toBeCloseTo(45, 0);
  });
});

test('a soft weld bends by torque / (I ω²), and springs back', () => {
  const { game, world, add, state } = weightless();
  const weld = Joint({ type: 'soft-weld', anchorA: [-30, 0], frequency: 2, damping: 1 });
  const beam = add('dynamic', box(60, 6), { x: 30 }, {}, weld);
  for (let i = 0; i < 120; i++) {
    applyTorque(world, beam, 40_000);
    game.tick();
  }
  const inertia = (60 ** 2 + 6 ** 2) / 12 + 30 ** 2;
  expect(state(beam).rotation).toBeCloseTo(40_000 / (inertia * (4 * Math.PI) ** 2), 2);
  game.tick(120);
  expect(state(beam).rotation).toBeCloseTo(0, 1);
});

describe('breaking', () => {
  test.each(['hinge', 'weld', 'rope', 'distance'])('a %s bears a weight under its limit, and no more', (type) => {
    const { game, world, add, crate, state } = scene();
    const [peg, body] = [add('static', circle(1)), crate({ y: -30 })];
    const joint = world.spawn(Joint({ type, a: body, b: peg, breakForce: 1500 }));
    const [all, own] = [recordEvents(world, JointBroke), jest.fn()];
    world.on(JointBroke, body, own);
    game.tick(60);
    expect(jointState(world, joint).force).toEqual(near([0, 900], 0));
    world.set(body, CollisionObject, { mass: 2 });
    game.tick(30);
    expect(all).toEqual([{ joint, a: body, b: peg, force: near([0, 1800], -2.5), torque: near(0) }]);
    expect({ heard: own.mock.calls.length, has: world.has(joint, Joint) }).toEqual({ heard: 1, has: false });
    expect(state(body).vy).toBeLessThan(-400);
  });

  test('a weld breaks by its torque, and a listener may despawn its bodies', () => {
    const { game, world, add } = scene();
    const beams = [44_000, 50_000].map((breakTorque, i) =>
      add('dynamic', box(100, 4), { x: 50, y: i * 99 }, {}, Joint({ type: 'weld', anchorA: [-50, 0], breakTorque })),
    );
    world.on(JointBroke, ({ a }) => world.despawn(a));
    game.tick(30);
    expect(beams.filter((beam) => world.alive(beam))).toEqual([beams[1]]);
  });
});

test.each(['hinge', 'weld', 'rope', 'distance'])(
  'a chain of %s joints follows a teleport, and is not flung',
  (type) => {
    const { game, world, add, state } = weightless();
    const links = [add('kinematic', circle(2))];
    for (let i = 0; i < 4; i++)
      links.push(add('dynamic', box(16, 4), { x: 20 * i + 20 }, {}, Joint({ type, b: links[i], anchorA: [-10, 0] })));
    game.tick();
    teleport(world, links[0], { x: -300, y: 200 });
    game.tick(2);
    const { x, y, vx, vy, spin } = state(links[4]);
    expect(Math.hypot(x + 300, y - 200)).toBeLessThan(85);
    expect(Math.hypot(vx, vy, 8 * spin)).toBeLessThan(20);
  },
);

test('a joint has no state before its first tick, or while an end is disabled', () => {
  const { game, world, add } = scene();
  const body = add('dynamic', circle(4), {}, {}, Joint());
  expect(jointState(world, body)).toBeUndefined();
  game.tick();
  world.set(body, CollisionObject, { enabled: false });
  expect(jointState(world, body)).toBeUndefined();
});

test.each([
  [{ type: 'rope', motorForce: 5 }, /"rope" has no motor.*"hinge", "slider", "wheel"/],
  [{ type: 'weld', lower: 0 }, 'no lower or upper limit'],
  [{ axis: [1, 0] }, 'no axis'],
  [{ type: 'slider', axis: [0, 0] }, 'a direction'],
  [{ lower: 2, upper: 1 }, 'is above its upper one'],
  [{ breakForce: -1 }, 'at least 0'],
])('%j is refused', (fields, message) => {
  const { world, crate } = scene();
  const a = crate();
  expect(() => world.spawn(Joint({ a, ...fields }))).toThrow(gloamError('invalid-field', message));
});
