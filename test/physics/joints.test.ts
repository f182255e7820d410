import { box, circle, CollisionObject, isSleeping, Joint, Transform } from 'gloam';
import { gloamError, near } from '../support/helpers.ts';
import { scene, weightless } from './scene.ts';

/** Seconds between the first and third time that a value changes sign. */
function periodOf(game, read) {
  const crossings = [];
  for (let last = read(); crossings.length < 3 && game.world.time.tick < 600; last = read()) {
    game.tick();
    if (last * read() < 0) crossings.push(game.world.time.elapsed - read() / (read() - last) / 60);
  }
  return crossings[2] - crossings[0];
}

test("a hinged rod swings with a physical pendulum's period", () => {
  const { game, add, state } = scene();
  const rod = add(
    'dynamic',
    box(2, 100),
    { x: 50 * Math.sin(0.1), y: -50 * Math.cos(0.1), rotation: 0.1 },
    {},
    Joint({ type: 'hinge', anchorA: [0, 50] }),
  );
  expect(periodOf(game, () => state(rod).x)).toBeCloseTo(2 * Math.PI * Math.sqrt((2 * 100) / (3 * 900)), 1);
  expect(Math.hypot(state(rod).x, state(rod).y)).toBeCloseTo(50, 2);
});

test('a spring swings at its frequency whatever the mass, and keeps swinging with no damping', () => {
  const { game, add, state } = weightless();
  const body = add(
    'dynamic',
    circle(4),
    { x: 120 },
    { mass: 7 },
    Joint({ type: 'spring', anchorB: [0, 0], length: 100, frequency: 2, damping: 0 }),
  );
  expect(periodOf(game, () => state(body).x - 100)).toBeCloseTo(0.5, 2);
  game.tick(600);
  expect(Math.abs(Math.hypot(state(body).x - 100, state(body).vx / (4 * Math.PI)) - 20)).toBeLessThan(2.5);
});

test('a damped spring hangs stretched by g / ω²', () => {
  const { game, add, state } = scene();
  const body = add(
    'dynamic',
    circle(4),
    { y: -50 },
    { canSleep: false },
    Joint({ type: 'spring', anchorB: [0, 0], frequency: 1, damping: 1 }),
  );
  game.tick(400);
  expect(Math.abs((-state(body).y - 50) / (900 / (2 * Math.PI) ** 2) - 1)).toBeLessThan(0.01);
});

test('a rope is slack until it is taut, and lets go when despawned', () => {
  const { game, world, crate, state } = scene();
  const body = crate({ y: -10 });
  const rope = world.spawn(Joint({ type: 'rope', a: body, anchorB: [0, 0], length: 100 }));
  game.tick(20);
  expect(state(body).vy).toBeCloseTo(-300);
  game.tick(100);
  expect([state(body).y, isSleeping(world, body)]).toEqual([near(-100, 1), true]);
  world.despawn(rope);
  game.tick(20);
  expect(state(body).vy).toBeCloseTo(-300);
});

test('a weld makes two bodies turn as one, and keeps their momentum', () => {
  const { game, world, crate, state } = weightless();
  const [a, b] = [crate({}, { vy: 60 }), crate({ x: 10, rotation: 0.3 })];
  world.spawn(Joint({ type: 'weld', a, b }));
  game.tick(100);
  expect([Math.hypot(state(a).x - state(b).x, state(a).y - state(b).y), state(b).rotation - state(a).rotation]).toEqual(
    near([10, 0.3], 2),
  );
  expect([state(a).vy + state(b).vy, state(a).vx + state(b).vx]).toEqual(near([60, 0]));
  expect(state(a).rotation).toBeLessThan(-1);
});

test('a chain hangs from a moving kinematic body without coming apart', () => {
  const { game, world, add, state } = scene();
  const links = [add('kinematic', circle(2))];
  for (let i = 0; i < 8; i++)
    links.push(
      add('dynamic', box(4, 20), { y: -10 - i * 20 }, { linearDamping: 2 }, Joint({ b: links[i], anchorA: [0, 10] })),
    );
  game.tick(120);
  world.set(links[0], CollisionObject, { vx: 100 });
  game.tick(60);
  world.set(links[0], CollisionObject, { vx: 0 });
  game.tick(600);
  expect(Math.hypot(state(links[8]).x - 100, state(links[8]).y + 150)).toBeLessThan(2);
});

test('a joint ends with either body, and refuses ends that cannot work', () => {
  const { game, world, add, crate, state } = scene();
  const [peg, body] = [add('static', circle(2)), crate({ y: -30 })];
  const joint = world.spawn(Joint({ type: 'rope', a: body, b: peg }));
  game.tick(60);
  expect(() => world.set(joint, Joint, { b: body })).toThrow(gloamError('invalid-field', 'to itself'));
  expect(() => world.spawn(Joint({ a: world.spawn(Transform()) }))).toThrow(
    gloamError('missing-component', 'CollisionObject'),
  );
  world.despawn(peg);
  game.tick(10);
  expect(state(body).vy).toBeCloseTo(-150, 0);
});
