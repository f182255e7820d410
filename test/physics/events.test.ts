import {
  box,
  circle,
  CollisionBegan,
  CollisionEnded,
  CollisionObject,
  compound,
  ContactPoint,
  GameObject,
} from 'gloam';
import { sidesOf, teleport, Transform, TriggerEntered, TriggerExited, Warning } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';
import { scene, weightless } from './scene.ts';

test('a 2 kg body that hits a wall at 300 px/s reports an impulse of 600, and both sides', () => {
  const { game, world, add, crate } = weightless();
  const wall = add('static', box(20, 200), { x: 50 }, { group: 'wall' });
  const body = crate({}, { vx: 300, mass: 2, group: 'crate' });
  const contacts = recordEvents(world, ContactPoint);
  game.tick(7);
  expect(contacts).toEqual([near({ impulse: 600, penetration: 3, position: [near(41.5, -1), 0] }, 0)]);
  expect(sidesOf(contacts[0], body)).toEqual([
    near({ entity: body, group: 'crate', mass: 2, normal: [-1, 0], relativeVelocity: [300, 0], position: [32, 0] }, 0),
    near({ entity: wall, group: 'wall', mass: 0, normal: [1, 0], relativeVelocity: [-300, 0], position: [50, 0] }, 0),
  ]);
});

test("a resting body's impulse is its weight for one tick, and a system can read it", () => {
  const impulses = [];
  const { game, crate, floor } = scene({
    systems: [
      {
        name: 'weigh',
        phase: 'fixed',
        run: (world) => impulses.push(...world.read(ContactPoint).map(({ impulse }) => impulse)),
      },
    ],
  });
  floor();
  crate(undefined, { mass: 4 });
  game.tick(20);
  expect([impulses.length, impulses.at(-1)]).toEqual([19, near((4 * 900) / 60, 2)]);
});

test('a collision begins and ends once for a pair, however many shapes touch', () => {
  const { game, world, add } = scene();
  const ground = add('static', compound([-32, 0, 32].map((x) => ({ shape: box(32, 10), x }))), { y: -5 });
  const body = add('dynamic', box(16, 16), { x: -40, y: 9 }, { vx: 100, friction: 0 });
  const [began, ended] = [recordEvents(world, CollisionBegan), recordEvents(world, CollisionEnded)];
  game.tick(45);
  expect([began.map((event) => sidesOf(event, body)[1].entity), ended]).toEqual([[ground], []]);
  world.set(body, CollisionObject, { vy: 400 });
  game.tick(5);
  expect([began.length, ended.length]).toEqual([1, 1]);
});

test.each([
  ['kinematic', 'static', 1, 0],
  ['kinematic', 'kinematic', 1, 0],
  ['kinematic', 'trigger', 0, 1],
  ['dynamic', 'trigger', 0, 1],
  ['trigger', 'trigger', 0, 1],
  ['trigger', 'static', 0, 0],
  ['static', 'static', 0, 0],
])('%s on %s gives %i collisions and %i trigger events', (first, second, collisions, triggers) => {
  const { game, world, add } = weightless();
  add(first, box(10, 10));
  const other = add(second, circle(5), { x: 4 });
  const [began, entered] = [recordEvents(world, CollisionBegan), recordEvents(world, TriggerEntered)];
  game.tick(3);
  expect([began.length, entered.length]).toEqual([collisions, triggers]);
  if (triggers && first !== 'trigger') expect(entered[0].trigger.entity).toBe(other);
});

test('every enter has exactly one exit, through sleep, disabling, teleports, changes and despawn', () => {
  const actions = {
    wait: (game) => game.tick(40),
    step: (game) => game.tick(),
    away: ({ world }, entity) => teleport(world, entity, { x: 500 }),
    back: ({ world }, entity) => teleport(world, entity, { x: 0 }),
    off: ({ world }, entity) => world.set(entity, CollisionObject, { enabled: false }),
    on: ({ world }, entity) => world.set(entity, CollisionObject, { enabled: true }),
    toggle: ({ world }, entity) => world.add(entity, GameObject({ enabled: !world.enabled(entity) })),
    reshape: ({ world }, entity) => world.set(entity, CollisionObject, { shape: circle(9) }),
    harden: ({ world }, entity) => world.set(entity, CollisionObject, { type: 'kinematic' }),
    shrink: ({ world }, entity) => world.set(entity, Transform, { scaleX: 1 - world.get(entity, Transform).scaleX }),
    despawn: ({ world }, entity) => world.despawn(entity),
  };
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...Object.keys(actions), 'step', 'step'), fc.nat(1)), {
        maxLength: 25,
        size: 'max',
      }),
      (steps) => {
        const { game, world, add, crate } = weightless();
        const entities = [add('trigger', box(40, 40)), crate({})];
        let log = '';
        world.on(TriggerEntered, () => (log += '('));
        world.on(TriggerExited, () => (log += ')'));
        game.tick();
        for (const [name, which] of steps) if (world.alive(entities[which])) actions[name](game, entities[which]);
        for (const entity of entities) world.despawn(entity);
        expect(log).toMatch(/^(\(\))+$/);
      },
    ),
  );
});

test('a body that falls asleep in a trigger, or changes shape there, stays in it', () => {
  const { game, world, add, crate } = weightless();
  add('trigger', box(40, 40));
  const body = crate({});
  const exits = recordEvents(world, TriggerExited);
  game.tick(100);
  world.set(body, CollisionObject, { shape: circle(3) });
  game.tick();
  expect(exits).toEqual([]);
});

test('a bullet enters and leaves a trigger that it crosses within one tick', () => {
  const { game, world, add } = weightless();
  add('trigger', box(2, 40), { x: 150 });
  add('dynamic', circle(2), {}, { bullet: true, vx: 6000 });
  const events = [recordEvents(world, TriggerEntered), recordEvents(world, TriggerExited)];
  game.tick(5);
  expect(events.map(({ length }) => length)).toEqual([1, 1]);
});

test('a handler may despawn both sides: their listeners hear that end, and no other collision', () => {
  const { game, world, crate, floor } = scene();
  const ground = floor();
  const bodies = [crate(), crate({ x: 50, y: 8 })];
  const ended = jest.fn();
  world.on(CollisionEnded, bodies[0], ended);
  world.on(CollisionBegan, ground, ({ a, b }) => [a, b].forEach(({ entity }) => world.despawn(entity)));
  game.tick(3);
  expect({ left: world.query().rows.map((row) => world.entity(row)), ends: ended.mock.calls.length }).toEqual({
    left: [bodies[1]],
    ends: 1,
  });
});

test("two objects meet only if each one's mask admits the other", () => {
  const { game, crate, floor, state } = scene({ collisionGroups: ['ground', 'ghost'] });
  floor({ group: 'ground', mask: ['default'] });
  const bodies = [{ mask: ['ground'] }, { mask: ['ghost'] }, { group: 'ghost' }].map((fields, i) =>
    crate({ x: i * 50, y: 8 }, fields),
  );
  game.tick(30);
  expect(bodies.map((body) => state(body).y > 0)).toEqual([true, false, false]);
});

test('an unknown group is refused by name, and nothing is spawned', () => {
  const { world, crate } = scene({ collisionGroups: ['enemy'] });
  for (const fields of [{ group: 'enemi' }, { mask: ['enemy', 'enemi'] }]) {
    expect(() => crate({}, fields)).toThrow(gloamError('unknown-name', /"enemi".*Did you mean "enemy"/));
  }
  expect(world.query().length).toBe(0);
});

test('a NaN is refused by name, or undone if it was written to a column, and the world goes on', () => {
  const { game, world, crate, state } = scene();
  const [body, other] = [crate({ x: 5 }), crate({ x: 100 })];
  expect(() => teleport(world, body, { x: NaN })).toThrow(gloamError('invalid-field', 'Transform.x'));
  const warnings = recordEvents(world, Warning);
  game.tick();
  world.columns(Transform).x[world.row(body)] = NaN;
  world.columns(CollisionObject).vx[world.row(body)] = Infinity;
  game.tick(59);
  expect(warnings).toEqual([
    gloamError('invalid-field', 'CollisionObject.vx of entity 1'),
    gloamError('invalid-field', 'Transform.x of entity 1'),
  ]);
  expect([state(body), state(other)]).toEqual(
    near([
      { x: 5, vy: -900 },
      { x: 100, vy: -900 },
    ]),
  );
});
