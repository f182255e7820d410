import * as G from 'gloam';
import { box, capsule, circle, CollisionObject, compound, Joint, polyline, Transform } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { scene } from './scene.ts';

const slowOnly = ({ other }) => Math.hypot(...other.relativeVelocity) < 200;
const options = { definitions: { slowOnly } };
const EVENTS = [G.CollisionBegan, G.CollisionEnded, G.TriggerEntered, G.TriggerExited, G.JointBroke, G.ContactPoint];

/** A little of everything, thrown together. */
function createYard(seed) {
  const { game, world, add } = scene({ seed });
  const { random } = world;
  for (let i = -8; i < 8; i++) add('static', box(32, 32), { x: i * 32, y: -16 }, { surfaceSpeed: i > 4 ? -40 : 0 });
  for (const x of [-240, 220]) add('static', polyline([[x, 0], [x, 600]])); // prettier-ignore
  add('static', box(80, 4), { x: -100, y: 60 }, { oneWay: true });
  add('static', box(80, 4), { x: 100, y: 60 }, { filter: slowOnly });
  add('kinematic', box(60, 4), { y: 40 }, { spin: 4 });
  add('trigger', circle(3), { x: -900, y: 10 }, { vx: 900, bullet: true, meetsStatic: true });
  add('kinematic', capsule(5, 20), { x: -200, y: 90 }, { vx: 30 }, G.CharacterController({ hasWeight: true }));
  const sensing = compound([{ shape: box(12, 12) }, { shape: circle(12), trigger: true, group: 'aura' }]);
  const bodies = Array.from({ length: 24 }, (_, i) =>
    add(
      'dynamic',
      random.pick([box(14, 10), circle(6), capsule(4, 16), sensing]),
      { x: -180 + (i % 12) * 32, y: 80 + 40 * Math.floor(i / 12), rotation: random.next() },
      { restitution: i % 4 ? 0 : 0.6, rollingResistance: 0.2, centreOfMass: i % 5 ? undefined : [2, 0] },
    ),
  );
  const joints = [
    { motorSpeed: 2, motorForce: 1e4, upper: 1 },
    { type: 'slider', lower: -5, upper: 5 },
    { type: 'wheel' },
    { type: 'soft-weld' },
    { type: 'distance', breakForce: 3000 },
    { type: 'mouse', b: undefined },
  ];
  joints.forEach((fields, i) => world.spawn(Joint({ a: bodies[2 * i], b: bodies[2 * i + 1], ...fields })));
  return { game, bodies };
}

/** Changes that physics has yet to take up when the world is saved. */
function meddle({ world }, bodies) {
  G.applyForce(world, bodies[20], [900, 0]);
  world.set(bodies[21], CollisionObject, { shape: circle(7) });
  G.overlapPoint(world, [0, 0]);
  world.set(bodies[22], Transform, { y: 100 });
  world.set(world.query(Joint).first, Joint, { motorSpeed: -2 });
}

test.each([0, 1, 17, 33, 61, 150])(
  'saved after %i ticks, it goes on bit for bit, with the same events',
  async (ticks) => {
    const { game, bodies } = createYard(ticks);
    game.tick(ticks);
    meddle(game, bodies);
    const { game: twin } = scene();
    const text = await G.saveSnapshot(game.world, options);
    await G.loadSnapshot(twin.world, text, options);
    const [first, second] = [game, twin].map((one) => {
      const events = EVENTS.map((type) => recordEvents(one.world, type));
      one.tick(60);
      const joints = one.world.query(Joint).rows.map((row) => G.jointState(one.world, row));
      return { hashes: G.hashState(one.world, { exact: true }), joints, events: JSON.stringify(events) };
    });
    expect(second).toEqual(first);
  },
);

test('a snapshot names no class of the solver', async () => {
  const { game } = createYard(1);
  game.tick(30);
  const { layouts } = JSON.parse(await G.saveSnapshot(game.world, options)).content.graph;
  expect(layouts.map(([name]) => name).filter(Boolean)).toEqual([]);
});

test('a sleeping heap is still asleep after a load, and wakes when its floor goes', async () => {
  const { game, world, crate, floor, state } = scene();
  const [ground, top] = [floor(), [crate(), crate({ y: 24 })][1]];
  game.tick(60);
  await G.loadSnapshot(world, await G.saveSnapshot(world));
  game.tick();
  expect(G.isSleeping(world, top)).toBe(true);
  world.despawn(ground);
  game.tick(20);
  expect(state(top).vy).toBeCloseTo(-300, -1);
});

/** Enough contacts for a step to lay them out anew, which a loaded copy does at other times. */
test('a collapsing heap that loses and gains bodies goes on bit for bit', async () => {
  const { game, world, add, floor } = scene();
  const { game: twin } = scene();
  floor();
  for (let i = 0; i < 300; i++) {
    const place = { x: (i % 30) * 15 + world.random.range(-1, 1), y: 8 + Math.floor(i / 30) * 15, rotation: i };
    add('dynamic', i % 7 ? box(12, 11) : circle(6), place);
  }
  const play = (one, ticks) => {
    for (let tick = 0; tick < ticks; tick++) {
      const { rows } = one.world.query(CollisionObject);
      const bodies = Array.from(rows, (row) => one.world.entity(row)).sort((a, b) => a - b);
      one.world.despawn(bodies[1 + ((tick * 37) % 200)]);
      one.world.spawn(Transform({ x: tick * 9, y: 200 }), CollisionObject({ type: 'dynamic', vy: -300 }));
      one.tick();
    }
  };
  play(game, 30);
  await G.loadSnapshot(twin.world, await G.saveSnapshot(world));
  for (const one of [game, twin]) play(one, 40);
  expect(G.hashState(twin.world)).toEqual(G.hashState(world));
});

test("a tick's contacts can still be read after their bodies have made way for others", () => {
  const { game, world, crate, floor } = scene();
  floor();
  const body = crate({ x: 40, y: 8 }, { mass: 3, canSleep: false });
  game.tick(10);
  world.despawn(body);
  crate({ x: -500, y: 8 }, { mass: 50 });
  G.overlapPoint(world, [0, 0]);
  expect(world.events.read(G.ContactPoint, 'test').at(-1)).toMatchObject({
    position: [expect.closeTo(40, 3), expect.closeTo(0, 0)],
    impulse: expect.closeTo((3 * 900) / 60, 1),
    b: { entity: body, mass: 3, position: [expect.closeTo(40, 3), expect.closeTo(8, 0)] },
  });
});

test("two compounds in each other's triggers each hear of it, and of its end after a load", async () => {
  const { game, add } = scene();
  const shape = compound([{ shape: box(4, 4) }, { shape: box(20, 4), x: 12, trigger: true }]);
  const left = add('kinematic', shape, { x: 0 });
  const right = add('kinematic', shape, { x: 18, rotation: Math.PI });
  const entered = recordEvents(game.world, G.TriggerEntered);
  game.tick();
  const { game: twin } = scene();
  await G.loadSnapshot(twin.world, await G.saveSnapshot(game.world));
  const exited = recordEvents(twin.world, G.TriggerExited);
  G.teleport(twin.world, right, { x: 200 });
  twin.tick();
  const triggers = (events) => events.map(({ trigger }) => trigger.entity).sort();
  expect({ entered: triggers(entered), exited: triggers(exited) }).toEqual({
    entered: [left, right],
    exited: [left, right],
  });
});
