// What must hold on both engines. Where matter-js is less exact, the tolerance is the same for both, and wide enough for it.
import * as G from 'gloam';
import { box, capsule, CharacterController, circle, CollisionObject, compound, Joint, Transform } from 'gloam';
import { matterPlugin } from 'gloam/matter';
import { createTestMap, readDrawList, recordEvents } from 'gloam/testing';
import { scene } from '../physics/scene.ts';
import { near } from '../support/helpers.ts';

const hollow = G.polygon([-10, 10, 10, 0, -10].map((x, i) => [x, [0, 0, 10, 4, 10][i]]));
const withFarShape = (own) =>
  compound([
    { shape: box(16, 16), ...own },
    { shape: box(4, 4), y: 900 },
  ]);
const recordContacts = (world) =>
  [G.CollisionBegan, G.CollisionEnded, G.ContactPoint].map((type) => recordEvents(world, type));

describe.each([
  ['the default solver', []],
  ['matter-js', [matterPlugin]],
])('on %s', (_engine, plugins) => {
  const falling = (options = {}) => scene({ plugins, ...options });
  const floating = () => falling({ gravity: [0, 0] });

  test('a body falls by g t² / 2, times its gravityScale', () => {
    const { game, crate, state } = falling();
    const [plain, light] = [crate({}), crate({ x: 100 }, { gravityScale: 0.5, vx: 30 })];
    game.tick(60);
    expect(state(plain)).toEqual(near({ x: 0, y: expect.closeTo(-450, -1.2), vy: -900 }));
    expect(state(light)).toEqual(near({ x: 130, y: expect.closeTo(-225, -1), vy: -450 }));
  });

  test.each([
    ['box', box(16, 16), 8],
    ['circle', circle(8), 8],
    ['capsule', capsule(5, 20), 10],
    ['compound', compound([-10, 10].map((x) => ({ shape: box(8, 8), x, y: 20 }))), -16],
    ['hollow polygon', hollow, 0],
  ])('a %s comes to rest on the floor', (_name, shape, y) => {
    const { game, add, floor, state } = falling();
    floor();
    const body = add('dynamic', shape, { y: 40 }, { lockRotation: true });
    game.tick(120);
    expect(state(body)).toEqual(near({ x: 0, y, vy: 0, rotation: 0 }, 0));
  });

  test('a stack of five stands', () => {
    const { game, add, floor, state } = falling();
    floor();
    const boxes = [0, 1, 2, 3, 4].map((i) => add('dynamic', box(32, 32), { y: 16 + 32 * i }));
    game.tick(300);
    expect(state(boxes[4])).toEqual(near({ x: 0, y: 144 }, -0.7));
  });

  test('a line holds a box on each side', () => {
    const { game, add, crate, state } = falling();
    add('static', G.polyline([-90, -3, 90].map((x) => [x, 0])));
    const [above, below] = [crate({ y: 40 }), crate({ x: 4, y: -40 }, { gravityScale: -1 })];
    game.tick(90);
    expect({ above: state(above).y, below: state(below).y }).toEqual(near({ above: 8, below: -8 }, 0));
  });

  test("a map's tiles hold a box, and let it fall when they go", () => {
    const { game, world, crate, state } = falling();
    const map = world.spawn(G.Tilemap({ map: createTestMap(['....', '####']) }));
    const body = crate({ x: 24, y: 0 });
    game.tick(60);
    expect(state(body).y).toBeCloseTo(-8, 0);
    world.despawn(map);
    game.tick(30);
    expect(state(body).y).toBeLessThan(-100);
  });

  test('forces, impulses, torque and damping are in the same units', () => {
    const { game, world, crate, state } = floating();
    const [pushed, kicked, turned] = [0, 100, 200].map((y) => crate({ y }, { mass: 2 }));
    const damped = crate({ y: 300 }, { vx: 100, spin: 10, linearDamping: 1, angularDamping: 2 });
    G.applyImpulse(world, kicked, [100, 40]);
    for (let tick = 0; tick < 60; tick++) {
      G.applyForce(world, pushed, [200, -20]);
      G.applyTorque(world, turned, (2 * 512) / 12);
      game.tick();
    }
    expect(state(pushed)).toEqual(near({ vx: 100, vy: -10 }));
    expect(state(kicked)).toEqual(near({ vx: 50, vy: 20, x: 50, y: 120 }));
    expect(state(turned).spin).toBeCloseTo(1);
    expect(state(damped)).toEqual(near({ vx: 100 / Math.E, spin: 10 / Math.E ** 2 }));
  });

  test('an explosion throws a body away from it', () => {
    const { game, world, crate, state } = floating();
    const body = crate({ x: 30 });
    G.explode(world, [0, 0], { radius: 100, impulse: 100 });
    game.tick();
    expect(state(body).vx).toBeGreaterThan(50);
  });

  test('a box slides about v² / 2 μ g, and without friction for ever', () => {
    const { game, crate, floor, state } = falling();
    floor();
    const [rough, smooth] = [crate({ y: 8 }, { vx: 300 }), crate({ x: 1000, y: 8 }, { vx: 300, friction: 0 })];
    game.tick(120);
    expect(state(rough).x / 100).toBeCloseTo(1, 0.3);
    expect(state(smooth).vx).toBeCloseTo(300, 0);
  });

  test('a bounce keeps its share of the speed', () => {
    const { game, add, floor, state } = floating();
    floor({ restitution: 0.5 });
    const ball = add('dynamic', circle(8), { y: 40 }, { vy: -300 });
    game.tick(20);
    expect(state(ball).vy).toBeCloseTo(150, -1.3);
  });

  test('a collision begins and ends once, and tells its point, normal, speed and impulse', () => {
    const { game, world, crate, floor, state } = floating();
    const ground = floor();
    const body = crate({ x: 30, y: 20 }, { vy: -300, mass: 2, restitution: 0.5 });
    const [began, ended, points] = recordContacts(world);
    game.tick(30);
    const hit = points.find(({ impulse }) => impulse > 0);
    expect({ began: began.length, ended: ended.length }).toEqual({ began: 1, ended: 1 });
    expect(G.sidesOf(began[0], body)[1].entity).toBe(ground);
    expect(G.sidesOf(hit, body)[0]).toEqual(near({ normal: [0, 1], relativeVelocity: [0, -300], mass: 2 }, 1));
    expect(hit.position).toEqual(near([30, 0], -1));
    expect(hit.impulse).toBeCloseTo(2 * (300 + state(body).vy), 0);
  });

  test('a resting box touches once, presses with its weight, and stops touching when it is despawned', () => {
    const { game, world, crate, floor } = falling();
    floor();
    const body = crate({ y: 9 }, { mass: 2, canSleep: false });
    const [began, ended, points] = recordContacts(world);
    game.tick(120);
    expect({ began: began.length, ended: ended.length }).toEqual({ began: 1, ended: 0 });
    expect(points.at(-1).impulse).toBeCloseTo(30, 0);
    world.despawn(body);
    game.tick();
    expect(ended).toHaveLength(1);
  });

  test('a trigger reports what passes, and does not slow it', () => {
    const { game, world, add, crate, state } = floating();
    add('trigger', box(20, 20), { x: 50 });
    const body = crate({}, { vx: 120 });
    const events = [G.TriggerEntered, G.TriggerExited, G.CollisionBegan].map((type) => recordEvents(world, type));
    game.tick(60);
    expect(events.map(({ length }) => length)).toEqual([1, 1, 0]);
    expect(state(body).x).toBeCloseTo(120);
  });

  test.each([
    ['a mask', { mask: ['other'] }],
    ['a filter', { filter: () => false }],
    ["a shape's mask", { shape: withFarShape({ mask: ['other'] }) }],
    ["a shape's trigger", { shape: withFarShape({ trigger: true }) }],
  ])('%s lets a body fall through the floor', (_name, fields) => {
    const { game, crate, floor, state } = falling();
    floor();
    const body = crate({ y: 8 }, fields);
    game.tick(40);
    expect(state(body).y).toBeLessThan(-150);
  });

  test('a one-way platform lets a body up, and then holds it', () => {
    const { game, add, crate, state } = falling();
    add('static', box(100, 8), { y: 36 }, { oneWay: true });
    const body = crate({}, { vy: 400 });
    game.tick(120);
    expect(state(body).y).toBeCloseTo(48, 0);
  });

  test('a kinematic platform carries a box, and a paddle pushes one', () => {
    const { game, world, add, crate, state } = falling();
    const platform = add('kinematic', box(100, 8), { y: -4 });
    const rider = crate();
    add('kinematic', box(16, 100), { x: -20, y: 500 }, { vx: 60 });
    const pushed = crate({ y: 500 }, { gravityScale: 0, linearDamping: 5 });
    game.tick(20);
    world.set(platform, CollisionObject, { vx: 60, vy: 30 });
    game.tick(60);
    expect(state(rider)).toEqual(near({ x: 60, y: 38 }, -0.5));
    expect(state(pushed).x).toBeCloseTo(76, -0.5);
  });

  test('queries see bodies where they have got to', () => {
    const { game, world, crate } = floating();
    const body = crate({}, { vx: 100, spin: Math.PI / 4 });
    game.tick(60);
    expect(G.rayCast(world, [100, 100], [100, 0])).toEqual(near({ entity: body, position: [100, 8 * Math.SQRT2] }, 2));
    expect(G.overlapPoint(world, [100, 0])).toEqual([body]);
    expect(G.shapeCast(world, circle(2), [0, 0], [200, 0]).entity).toBe(body);
  });

  test('its shape, scale, type, place and switch can change while it runs', () => {
    const { game, world, crate, floor, state } = falling();
    floor();
    const body = crate({ y: 8 }, { lockRotation: true });
    const after = (change) => [change(), game.tick(90), state(body)][2];
    const set = (values) => () => world.set(body, CollisionObject, values);
    G.teleport(world, body, { y: 30 });
    expect(after(set({ shape: compound([{ shape: box(16, 30) }, { shape: box(30, 8) }]) })).y).toBeCloseTo(15, 0);
    expect(after(set({ shape: box(16, 10) })).y).toBeCloseTo(5, 0);
    expect(after(() => world.set(body, Transform, { y: 30, scaleY: 2 })).y).toBeCloseTo(10, 0);
    G.teleport(world, body, { x: 70, y: 50 });
    expect(after(set({ type: 'static' }))).toEqual(near({ x: 70, y: 50 }));
    expect(after(set({ type: 'dynamic', enabled: false })).y).toBe(50);
    expect(after(set({ enabled: true, mass: 5 }))).toEqual(near({ x: 70, y: 10 }, 0));
  });

  test('a body spins about its centreOfMass, under a parent', () => {
    const { game, world, crate } = floating();
    const parent = world.spawn(Transform({ x: 100, rotation: Math.PI / 2 }));
    const body = crate({ parent }, { centreOfMass: [4, 0], spin: Math.PI });
    game.tick(60);
    expect(G.worldPose(world, body)).toEqual(near({ x: 100, y: 8 }, 2));
  });

  test('a character stands on a crate, and pushes another', () => {
    const { game, world, add, crate, floor, state } = falling();
    floor();
    const [under, pushed] = [crate(), crate({ x: 70, y: 8 })];
    const hero = add('kinematic', capsule(5, 20), { y: 30 }, {}, CharacterController());
    const began = recordEvents(world, G.CollisionBegan);
    game.tick(60);
    expect(world.get(hero, CharacterController).ground).toBe(under);
    expect(began.filter(({ a, b }) => a.entity === hero || b.entity === hero)).toHaveLength(1);
    for (let tick = 0; tick < 90; tick++) {
      world.set(hero, CollisionObject, { vx: 60 });
      game.tick();
    }
    expect(state(pushed).x).toBeGreaterThan(95);
  });

  test('a character with weight stretches a spring by m g / k', () => {
    const { game, world, add, state } = falling();
    const tray = add('dynamic', box(60, 8), {}, { gravityScale: 0, lockRotation: true });
    world.spawn(Joint({ type: 'spring', a: tray, anchorB: [0, 100], frequency: 2, damping: 0.7 }));
    add('kinematic', box(10, 20), { y: 14.01 }, {}, CharacterController({ hasWeight: true }));
    game.tick(240);
    expect(state(tray).y).toBeCloseTo(-900 / (4 * Math.PI) ** 2, 0);
  });

  test.each([10, 100])('a pendulum on a hinge %i px away keeps its length, and swings', (length) => {
    const { game, world, crate, state } = falling();
    const bob = crate({ x: length });
    world.spawn(Joint({ type: 'hinge', a: bob, anchorA: [-length, 0] }));
    const path = Array.from({ length: 120 }, () => [game.tick(), state(bob)][1]);
    expect(Math.max(...path.map(({ x, y }) => Math.abs(Math.hypot(x, y) - length)))).toBeLessThan(1.5);
    expect(Math.min(...path.map(({ x }) => x))).toBeLessThan(-0.7 * length);
  });

  test('a chain hangs at its length', () => {
    const { game, world, add, state } = falling();
    let b;
    for (let i = 0; i < 6; i++) {
      const link = add('dynamic', box(16, 4), { x: 16 * i + 8 }, { linearDamping: 3, angularDamping: 3 });
      world.add(link, Joint({ type: 'hinge', b, anchorA: [-8, 0] }));
      b = link;
    }
    game.tick(300);
    expect(state(b)).toEqual(near({ x: 0, y: -88 }, -0.8));
  });

  test.each([16, 80])('a weld carries a body %i px away round with the other', (x) => {
    const { game, world, crate, state } = floating();
    const [a, b] = [crate({}, { vy: -40 }), crate({ x, rotation: 1 }, { vy: 40 })];
    world.spawn(Joint({ type: 'weld', a, b, anchorA: [x / 2, 0] }));
    game.tick(60);
    const [one, other] = [state(a), state(b)];
    const expected = [x * Math.cos(one.rotation), x * Math.sin(one.rotation)];
    expect(one.rotation).toBeGreaterThan(0.5);
    expect(other.rotation - one.rotation).toBeCloseTo(1, 1);
    expect([other.x - one.x, other.y - one.y]).toEqual(near(expected, -0.5));
  });

  test('a weld to the world holds a body up, until it is despawned', () => {
    const { game, world, crate, state } = falling();
    const body = crate({ x: 50, rotation: 0.5 });
    const weld = world.spawn(Joint({ type: 'weld', a: body, anchorA: [-40, 0] }));
    game.tick(60);
    expect(state(body)).toEqual(near({ x: 50, y: 0, rotation: 0.5 }, 0));
    world.despawn(weld);
    game.tick(30);
    expect(state(body).y).toBeLessThan(-100);
  });

  test.each([
    ['rope', { length: 100 }, -20, -100],
    ['distance', { length: 100 }, -100, -100],
    ['spring', { length: 100, frequency: 1, damping: 1 }, -100, -100 - 900 / (2 * Math.PI) ** 2],
    ['mouse', { frequency: 2, damping: 1 }, 0, -900 / (4 * Math.PI) ** 2],
  ])('a %s holds a body up', (type, settings, start, end) => {
    const { game, world, crate, state } = falling();
    const body = crate({ y: start });
    world.spawn(Joint({ type, a: body, anchorB: [0, 0], ...settings }));
    game.tick();
    expect(state(body).y).toBeCloseTo(start, 0);
    game.tick(240);
    expect(state(body).y).toBeCloseTo(end, 0);
  });

  test.each([false, true])('joined bodies collide only if asked to: %s', (collide) => {
    const { game, world, crate, state } = floating();
    const [a, b] = [crate({}, { vx: 60 }), crate({ x: 30 })];
    world.spawn(Joint({ type: 'rope', a, b, length: 500, collide }));
    game.tick(60);
    expect(state(a).x < state(b).x).toBe(collide);
  });

  test('an occluder takes its shape from its body, and casts its shadow again when that falls', () => {
    const { game, world, crate } = falling();
    world.spawn(G.Light({ radius: 100 }), G.Static());
    world.add(crate({ x: 30 }), G.Occluder());
    const traced = (ticks) => [game.tick(ticks), readDrawList(world).shadowsTraced][1];
    const whileNear = traced(10);
    expect({ whileNear, onceFar: traced(60) }).toEqual({ whileNear: 1, onceFar: 0 });
  });

  test('debug drawing shows shapes and contacts', () => {
    const { game, world, crate, floor } = falling();
    world.spawn(G.PhysicsDebug());
    floor();
    crate({ y: 10 }, { canSleep: false });
    game.tick(30);
    expect(new Set(readDrawList(world).quads.map(({ tint }) => tint))).toEqual(
      new Set(['#00ff00', '#aaaaaa', '#ff0000']),
    );
  });

  test('a game goes on to the same bits after a load, in the same game and in a new one', async () => {
    const { game, world, add, crate, floor } = falling();
    floor();
    add('static', box(60, 4), { y: 60 }, { oneWay: true });
    add('kinematic', box(60, 4), { x: 40, y: 30 }, { spin: 1 });
    const bodies = Array.from({ length: 12 }, (_, i) => crate({ x: i * 5, y: 20 + i * 20, rotation: i }));
    world.spawn(Joint({ type: 'hinge', a: bodies[0], b: bodies[1] }));
    game.tick(40);
    world.set(bodies[3], CollisionObject, { vx: 80, mass: 3 });
    const snapshot = await G.saveSnapshot(world);
    const play = (played) => {
      played.world.despawn(bodies[5]);
      played.world.spawn(Transform({ y: 150 }), CollisionObject({ type: 'dynamic' }));
      played.tick(60);
      return G.hashState(played.world);
    };
    const expected = play(game);
    for (const again of [game, falling().game]) {
      await G.loadSnapshot(again.world, snapshot);
      expect(play(again)).toEqual(expected);
    }
  });
});
