import {
  applyImpulse,
  box,
  CharacterController,
  circle,
  CollisionBegan,
  CollisionObject,
  compound,
  explode,
} from 'gloam';
import { isSleeping, overlapPoint, rayCast, sidesOf, TriggerEntered, TriggerExited } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';
import { scene, weightless } from './scene.ts';

describe('a conveyor', () => {
  test.each([120, -120, 1])('wakes a box, speeds it up at μg, and carries it at %i px/s', (surfaceSpeed) => {
    const { game, world, crate, floor, state } = scene();
    const [body, belt] = [crate(), floor()];
    game.tick(60);
    world.set(belt, CollisionObject, { surfaceSpeed });
    game.tick(6);
    expect(state(body).vx).toBeCloseTo(Math.sign(surfaceSpeed) * Math.min(45, Math.abs(surfaceSpeed)), 1);
    game.tick(90);
    expect(state(body).vx).toBeCloseTo(surfaceSpeed, 1);
  });

  test('that is dynamic drives itself, as a tank does', () => {
    const { game, add, floor, state } = scene();
    floor();
    const tank = add('dynamic', box(60, 10), { y: 5 }, { surfaceSpeed: 50 });
    game.tick(60);
    expect(state(tank).vx).toBeCloseTo(50, 1);
  });
});

describe('rolling resistance', () => {
  test('slows a disc at two thirds of c g, until it sleeps', () => {
    const { game, world, add, floor, state } = scene();
    floor({ rollingResistance: 0.1 });
    const disc = add('dynamic', circle(10), { y: 10 }, { vx: 100, spin: -10 });
    game.tick(60);
    expect(state(disc).vx).toBeCloseTo(100 - (2 / 3) * 0.1 * 900, 0);
    game.tick(90);
    expect(isSleeping(world, disc)).toBe(true);
  });

  test.each([
    [0.09, true],
    [0.12, false],
  ])('of 0.1 holds a disc on a slope of %d: %s', (rotation, holds) => {
    const { game, add, state } = scene();
    add('static', box(2000, 20), { rotation });
    const place = { x: -20 * Math.sin(rotation), y: 20 * Math.cos(rotation) };
    const disc = add('dynamic', circle(10), place, { rollingResistance: 0.1 });
    game.tick(90);
    expect(Math.abs(state(disc).x - place.x) < 0.5).toBe(holds);
  });
});

describe("a compound's shapes", () => {
  const strip = (...surfaces) =>
    compound(surfaces.map((own, i) => ({ shape: box(400, 10), x: i * 400, y: -5, ...own })));

  test('have their own friction, bounce and surface speed', () => {
    const { game, add, crate, state } = scene();
    add('static', strip({}, { friction: 0 }, { restitution: 1 }, { surfaceSpeed: 30 }));
    const [rough, icy] = [0, 400].map((x) => crate({ x, y: 8 }, { vx: 60 }));
    const [bouncy, carried] = [crate({ x: 800, y: 120 }), crate({ x: 1200, y: 8 })];
    game.tick(60);
    expect({ rough: state(rough).vx, icy: state(icy).vx, carried: state(carried).vx }).toEqual(
      near({ rough: 0, icy: 60, carried: 30 }, 1),
    );
    expect(state(bouncy).y).toBeCloseTo(120, 0);
  });

  test('have their own groups and masks, which events and queries report', () => {
    const { game, world, add, crate, state } = scene();
    const ground = add('static', strip({}, { group: 'lava' }, { mask: ['ghost'] }), {}, { group: 'rock' });
    const began = recordEvents(world, CollisionBegan);
    crate({ x: 200, y: 9 });
    const unheld = crate({ x: 800, y: 9 });
    game.tick(30);
    expect(began.map((event) => sidesOf(event, ground)[0].group)).toEqual(['rock', 'lava']);
    expect(state(unheld).y).toBeLessThan(-50);
    expect(rayCast(world, [400, 50], [400, -50]).group).toBe('lava');
    expect(overlapPoint(world, [0, -5], { mask: ['lava'] })).toEqual([]);
  });

  test.each([[[]], [[CharacterController()]]])('can be triggers, which neither weigh nor block: %#', (parts) => {
    const { game, world, add, floor, state } = scene();
    const ground = floor();
    const shape = compound([
      { shape: box(16, 16) },
      { shape: box(40, 4), x: 20, y: -12, trigger: true, group: 'feet' },
    ]);
    const body = add('dynamic', shape, { y: 40 }, { meetsStatic: true }, ...parts);
    const [entered, exited] = [recordEvents(world, TriggerEntered), recordEvents(world, TriggerExited)];
    game.tick(60);
    expect(state(body)).toEqual(near({ y: 8, rotation: 0 }, 0));
    expect(entered).toMatchObject([{ trigger: { entity: body, group: 'feet' }, other: { entity: ground } }]);
    world.set(body, CollisionObject, { vy: 300 });
    game.tick(5);
    expect(exited).toHaveLength(1);
  });

  test('are refused with a group that the game does not list, or a setting out of range', () => {
    const { add } = scene({ collisionGroups: ['lava'] });
    expect(() => add('static', strip({ group: 'larva' }))).toThrow(gloamError('unknown-name', 'Did you mean "lava"'));
    expect(() => strip({ restitution: 2 })).toThrow(gloamError('invalid-argument', 'at most 1'));
  });
});

describe('a centre of mass', () => {
  test('is what a body spins about, and scales with it', () => {
    const { game, add, state } = weightless();
    const body = add('dynamic', box(40, 4), { scaleX: 2 }, { centreOfMass: [10, 0], spin: Math.PI });
    game.tick(60);
    expect(state(body)).toEqual(near({ x: 40, y: 0 }));
  });

  test('takes an impulse without turning', () => {
    const { world, add, state } = weightless();
    const body = add('dynamic', box(40, 4), {}, { centreOfMass: [10, 0] });
    applyImpulse(world, body, [0, 5], [10, 0]);
    expect(state(body)).toEqual(near({ vy: 5, spin: 0 }));
  });

  test('keeps a plank on a ledge that it would otherwise tip off', () => {
    const { game, add, state } = scene();
    add('static', box(100, 20), { x: -50, y: -10 });
    const plank = add('dynamic', box(100, 4), { x: 20, y: 2 }, { centreOfMass: [-30, 0] });
    game.tick(60);
    expect(state(plank)).toEqual(near({ x: 20, y: 2, rotation: 0 }, 0));
  });
});

describe('an explosion', () => {
  test('throws what it reaches, by distance and mass, and wakes it', () => {
    const { game, world, add, crate, state } = weightless();
    const [close, heavy, far] = [crate({ x: 28 }), crate({ y: -58 }, { mass: 2 }), crate({ x: -109 })];
    add('static', box(4, 4), { x: 5 });
    game.tick(60);
    expect(explode(world, [0, 0], { radius: 100, impulse: 500 })).toEqual([close, heavy]);
    game.tick();
    expect([close, heavy, far].map(state)).toEqual(near([{ vx: 400, spin: 0 }, { vy: -125 }, { vx: 0 }])); // prettier-ignore
  });

  test('spins what it hits off centre, gives a compound one impulse, and heeds its options', () => {
    const { world, add, crate, state } = weightless();
    const bar = add('dynamic', compound([-15, 15].map((x) => ({ shape: box(30, 0.001), x }))), { x: 20, y: 10 });
    const [ignored, ghost] = [crate({ y: -20 }), crate({ x: -30 }, { group: 'ghost' })];
    explode(world, [0, 0], { radius: 100, impulse: 30, falloff: 0, ignore: ignored, mask: ['default'] });
    expect([bar, ignored, ghost].map(state)).toEqual(near([{ vy: 30, spin: -600 / 300 }, { vy: 0 }, { vx: 0 }])); // prettier-ignore
  });

  test.each([circle(8), box(16, 16)])('throws shape %# from inside it', (shape) => {
    const { world, add, state } = weightless();
    const body = add('dynamic', shape, { x: 3 });
    explode(world, [0, 0], { radius: 10, impulse: 30 });
    expect(state(body)).toEqual(near({ vx: 30, vy: 0 }));
  });
});

describe('a filter', () => {
  test('sees each contact from its own side, and lets through what it turns down, with no event', () => {
    const { game, world, add, crate, state } = weightless();
    const seen = [];
    const filter = (contact) => (seen.push(contact), contact.other.relativeVelocity[0] < 500);
    const glass = add('static', box(4, 400), { x: 50 }, { filter });
    const [slow, fast] = [crate({}, { vx: 300 }), crate({ y: 99 }, { vx: 3000 })];
    const began = recordEvents(world, CollisionBegan);
    game.tick(20);
    expect({ slow: state(slow).x, fast: state(fast).x }).toEqual(near({ slow: 40, fast: 1000 }, 0));
    expect(began.map((event) => sidesOf(event, glass)[1].entity)).toEqual([slow]);
    expect(seen[0]).toMatchObject({ own: { entity: glass, normal: [1, 0] }, other: { entity: fast, mass: 1 } });
  });

  test('drops a sleeping body when it is set', () => {
    const { game, world, crate, floor, state } = scene();
    const [ground, body] = [floor(), crate()];
    game.tick(60);
    world.set(ground, CollisionObject, { filter: () => false });
    game.tick(20);
    expect(state(body).vy).toBeCloseTo(-300);
  });

  test('that throws is reported, and leaves the step whole', () => {
    const { game, crate, floor, state } = scene();
    floor({ filter: () => JSON.parse('{') });
    const [held, free] = [crate(), crate({ y: 500 })];
    expect(() => game.tick()).toThrow('physics');
    expect({ held: state(held).vy, free: state(free).vy }).toEqual(near({ held: 0, free: -15 }, 1));
  });

  test('that despawns what it meets does no harm', () => {
    const { game, world, crate, floor, state } = scene();
    floor({ filter: ({ other }) => other.mass < 2 || (world.despawn(other.entity), false) });
    const [doomed, above] = [crate(undefined, { mass: 2 }), crate({ y: 24 })];
    game.tick(60);
    expect({ isAlive: world.alive(doomed), y: state(above).y }).toEqual({ isAlive: false, y: near(8, 0) });
  });
});
