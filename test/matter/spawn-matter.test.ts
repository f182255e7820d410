import { box, CollisionBegan, CollisionObject, createGame, GameObject, hashState, isSleeping, Joint } from 'gloam';
import {
  defineScene,
  loadSnapshot,
  switchScene,
  overlapPoint,
  saveSnapshot,
  Transform,
  TriggerEntered,
  worldShape,
} from 'gloam';
import { matterBodyOf, matterEngineOf, matterPlugin, spawnMatter } from 'gloam/matter';
import { recordEvents } from 'gloam/testing';
import Matter from 'matter-js';
import { near } from '../support/helpers.ts';

const { Bodies, Body, Composite, Composites, Constraint, Engine, Events } = Matter;

const start = (plugins = [matterPlugin]) => createGame({ gravity: [0, -1000], plugins });
const floor = () => Bodies.rectangle(0, 250, 2000, 100, { isStatic: true });

/** A pyramid, a chain, a compound, a sensor, and a ball that is thrown at them. */
function yard() {
  const group = Body.nextGroup(true);
  const chain = Composites.stack(-200, 0, 5, 1, 0, 0, (x, y) =>
    Bodies.rectangle(x, y, 30, 10, { collisionFilter: { group } }),
  );
  Composites.chain(chain, 0.4, 0, -0.4, 0, { stiffness: 0.8, length: 2 });
  Composite.add(chain, Constraint.create({ pointA: { x: -200, y: 0 }, bodyB: chain.bodies[0], stiffness: 0.9 }));
  const ball = Bodies.circle(-150, 120, 14, { restitution: 0.6, density: 0.01 });
  Body.setVelocity(ball, { x: 14, y: -2 });
  return Composite.add(Composite.create(), [
    Composites.pyramid(40, 110, 7, 4, 0, 0, (x, y) => Bodies.rectangle(x, y, 20, 20)),
    floor(),
    chain,
    Body.create({ parts: [Bodies.rectangle(100, -50, 60, 10), Bodies.circle(130, -50, 12)] }),
    Bodies.polygon(60, -120, 5, 18, { angle: 0.3, chamfer: { radius: 3 }, timeScale: 0.5 }),
    Bodies.rectangle(0, 150, 20, 100, { isStatic: true, isSensor: true }),
    ball,
  ]);
}

describe('with the plugin', () => {
  test.each([false, true])(
    'a scene moves to the same bits as in bare matter-js, with sleeping %s',
    (enableSleeping) => {
      const bare = Engine.create({ enableSleeping });
      const expected = Composite.allBodies(yard());
      const [game, scene] = [start(), yard()];
      Composite.add(bare.world, yard());
      matterEngineOf(game.world).enableSleeping = enableSleeping;
      const entities = spawnMatter(game.world, scene);
      expect(entities.map((entity) => matterBodyOf(game.world, entity).id)).toEqual(
        Composite.allBodies(scene).map(({ id }) => id),
      );
      for (let tick = 0; tick < 300; tick++) {
        if (tick === 150)
          for (const world of [bare.world, scene]) Body.setVelocity(Composite.allBodies(world)[1], { x: 3, y: -8 });
        Engine.update(bare, 1000 / 60);
        game.tick();
      }
      const posesOf = (bodies) => bodies.map(({ position: { x, y }, angle }) => ({ x, y: 0 - y, rotation: 0 - angle }));
      const poses = entities.map((entity) => game.world.get(entity, Transform));
      expect(poses).toMatchObject(posesOf(Composite.allBodies(bare.world)));
      expect(poses).not.toMatchObject(posesOf(expected));
    },
  );

  test('the engine is stepped once a tick, even with no entities, and not while the game is paused', () => {
    const game = start();
    const engine = matterEngineOf(game.world);
    const loose = Bodies.circle(0, 0, 5, { frictionAir: 0 });
    Composite.add(engine.world, loose);
    game.tick(60);
    game.world.time.paused = true;
    game.step(1 / 60);
    expect({ time: engine.timing.timestamp, speed: loose.velocity.y * 60 }).toEqual(near({ time: 1000, speed: 1000 }));
  });

  test("matter-js's events and Gloam's are both sent, and a listener may despawn", () => {
    const game = start();
    const { world } = game;
    const [ground, ball] = spawnMatter(world, [floor(), Bodies.circle(0, 150, 10)]);
    const began = recordEvents(world, CollisionBegan);
    const heard = [];
    Events.on(matterEngineOf(world), 'collisionStart', ({ pairs }) => heard.push(pairs[0].bodyB));
    Events.on(matterEngineOf(world), 'collisionActive', () => world.despawn(ball));
    const real = matterBodyOf(world, ball);
    game.tick(40);
    expect(heard.map(({ id }) => id)).toEqual([real.id]);
    expect(began).toMatchObject([{ a: { entity: ground }, b: { entity: ball } }]);
    expect(Composite.allBodies(matterEngineOf(world).world)).toHaveLength(1);
  });

  test('a listener may spawn, and leaving a scene takes its bodies out of the engine', async () => {
    const game = start();
    const { world } = game;
    const engine = matterEngineOf(world);
    await switchScene(world, defineScene({ name: 'yard', enter: () => void spawnMatter(world, yard()) }));
    const spawned = [];
    const spawn = () => spawned.push(...spawnMatter(world, Bodies.circle(900, 0, 5, { frictionAir: 0 })));
    Events.on(engine, 'beforeSolve', () => spawned.length === 0 && spawn());
    game.tick(7);
    expect(world.get(spawned[0], CollisionObject).vy).toBeCloseTo(-100);
    await switchScene(world, defineScene({ name: 'empty', enter: () => undefined }));
    expect(matterEngineOf(world).world).toMatchObject({ bodies: [], constraints: [], composites: [] });
  });

  test('a listener that throws is reported, and the game goes on', () => {
    const game = start();
    const { world } = game;
    const [ball] = spawnMatter(world, Bodies.circle(0, 0, 10));
    Events.on(matterEngineOf(world), 'afterUpdate', () => {
      throw new Error('mine');
    });
    expect(() => game.tick()).toThrow('mine');
    Events.off(matterEngineOf(world));
    game.tick(10);
    expect(world.get(ball, Transform).y).toBeLessThan(-10);
  });

  test('a plugin of matter-js hooks the step', () => {
    const original = Engine.update;
    const calls = [];
    const plugin = {
      name: 'counter',
      version: '1.0.0',
      install: (base) => base.after('Engine.update', () => void calls.push(1)),
    };
    plugin.install(Matter);
    try {
      start().tick(3);
    } finally {
      Engine.update = original;
    }
    expect(calls).toHaveLength(3);
  });

  test("matter-js's own calls reach the entity", () => {
    const game = createGame({ plugins: [matterPlugin] });
    const { world } = game;
    const [wall, crate] = ['static', 'dynamic'].map((type, i) =>
      world.spawn(Transform({ x: 100 * i }), CollisionObject({ type, shape: box(10, 10) })),
    );
    Body.setPosition(matterBodyOf(world, wall), { x: 0, y: 50 });
    Body.setVelocity(matterBodyOf(world, crate), { x: 1, y: 2 });
    Body.scale(matterBodyOf(world, crate), 2, 2);
    game.tick(60);
    expect(overlapPoint(world, [0, -50])).toEqual([wall]);
    expect(world.get(crate, CollisionObject)).toEqual(near({ vx: 60, vy: -120, mass: 4 }));
    expect(overlapPoint(world, [169, -129])).toEqual([crate]);
    Body.setStatic(matterBodyOf(world, crate), true);
    Composite.remove(matterEngineOf(world).world, matterBodyOf(world, wall));
    game.tick();
    expect({ type: world.get(crate, CollisionObject).type, isAlive: world.alive(wall) }).toEqual({
      type: 'static',
      isAlive: false,
    });
  });

  test('a body that is made static and then freed starts from rest', () => {
    const game = createGame({ plugins: [matterPlugin] });
    const crate = game.world.spawn(CollisionObject({ type: 'dynamic', vx: 60 }));
    for (const isStatic of [false, true, false]) {
      Body.setStatic(matterBodyOf(game.world, crate), isStatic);
      game.tick(10);
    }
    expect(game.world.get(crate, Transform).x).toBeCloseTo(10);
  });

  test("Gloam's calls reach the body, and change nothing else of it", () => {
    const { world } = start();
    const real = Bodies.circle(0, 0, 10, { friction: 0.3, frictionAir: 0.2, collisionFilter: { mask: 5 } });
    const { inertia, mass, vertices } = real;
    const [ball] = spawnMatter(world, real);
    world.set(ball, CollisionObject, { vx: 60, mass: 2 * mass });
    world.set(ball, Transform, { y: 30 });
    expect(matterBodyOf(world, ball)).toEqual(
      near({
        velocity: { x: 1 },
        position: { y: -30 },
        inertia: 2 * inertia,
        friction: 0.3,
        frictionAir: 0.2,
        collisionFilter: { mask: 5 },
      }),
    );
    expect(real.vertices).toBe(vertices);
  });

  test('a constraint waits while its body is disabled, and goes with it', () => {
    const game = start();
    const { world } = game;
    const real = Bodies.circle(0, 50, 10);
    const scene = Composite.add(Composite.create(), [real, Constraint.create({ pointA: { x: 0, y: 0 }, bodyB: real })]);
    const [bob] = spawnMatter(world, scene);
    const count = () => Composite.allConstraints(matterEngineOf(world).world).length;
    world.add(bob, GameObject({ enabled: false }));
    expect(count()).toBe(0);
    world.set(bob, GameObject, { enabled: true });
    game.tick(60);
    expect(world.get(bob, Transform).y).toBeCloseTo(-50, 0);
    world.despawn(bob);
    expect(matterEngineOf(world).world).toMatchObject({ bodies: [], constraints: [], composites: [] });
  });

  test("with matter-js's sleeping on, a body sleeps, and wakes when its floor goes", () => {
    const game = start();
    const { world } = game;
    matterEngineOf(world).enableSleeping = true;
    const [ground, crate] = spawnMatter(world, [floor(), Bodies.rectangle(0, 190, 20, 20)]);
    game.tick(120);
    expect(isSleeping(world, crate)).toBe(true);
    world.despawn(ground);
    game.tick(30);
    expect(world.get(crate, Transform).y).toBeLessThan(-250);
  });

  test('a body whose place is lost is put back, with a warning', () => {
    const game = start();
    const { world } = game;
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    const [ball] = spawnMatter(world, Bodies.circle(7, 0, 10));
    Body.setVelocity(matterBodyOf(world, ball), { x: NaN, y: 0 });
    game.tick(10);
    expect(warn.mock.calls.join()).toMatch(/lost the place/);
    expect(world.get(ball, Transform)).toEqual(near({ x: 7, y: expect.closeTo(-12, -1) }));
    warn.mockRestore();
  });

  test('a load brings back the same objects, with their listeners, and goes on to the same bits', async () => {
    const game = start();
    const { world } = game;
    const entities = spawnMatter(world, yard());
    const [engine, real] = [matterEngineOf(world), matterBodyOf(world, entities[2])];
    const listener = jest.fn();
    Events.on(real, 'sleepStart', listener);
    game.tick(30);
    const snapshot = await saveSnapshot(world);
    const play = (played) =>
      [played.tick(60), played.world.despawn(entities[2]), played.tick(), hashState(played.world)][3];
    const expected = play(game);
    await loadSnapshot(world, snapshot);
    expect(matterEngineOf(world)).toBe(engine);
    expect(matterBodyOf(world, entities[2])).toBe(real);
    expect(real.events.sleepStart).toEqual([listener]);
    expect(play(game)).toEqual(expected);
    const fresh = start();
    await loadSnapshot(fresh.world, snapshot);
    expect(play(fresh)).toEqual(expected);
  });

  test('a save says so if a body holds a function', async () => {
    const { world } = start();
    spawnMatter(world, Bodies.circle(0, 0, 5, { plugin: { attractors: [() => undefined] } }));
    await expect(saveSnapshot(world)).rejects.toThrow(/state of matter, which holds a function/);
  });

  test("it loads the default solver's saves, unless they ask for what it lacks, and the reverse is refused", async () => {
    const [source, game] = [start([]), start()];
    const crate = source.world.spawn(CollisionObject({ type: 'dynamic', vx: 60 }));
    source.tick(30);
    await loadSnapshot(game.world, await saveSnapshot(source.world));
    game.tick(30);
    expect(game.world.get(crate, Transform).x).toBeCloseTo(60);
    await expect(loadSnapshot(source.world, await saveSnapshot(game.world))).rejects.toThrow(
      /"matter". Add its plugin/,
    );
    source.world.spawn(Joint({ type: 'slider', a: crate }));
    await expect(loadSnapshot(game.world, await saveSnapshot(source.world))).rejects.toThrow(/"slider"/);
    game.tick(30);
    expect(game.world.get(crate, Transform).x).toBeCloseTo(90);
  });
});

describe.each([
  ['with the plugin', [matterPlugin]],
  ['without it', []],
])('%s', (_name, plugins) => {
  test('each body becomes an entity with its place, shape, mass and velocity', () => {
    const { world } = start(plugins);
    const plank = Bodies.rectangle(10, 20, 40, 10, { angle: Math.PI / 2, restitution: 0.3, frictionAir: 0 });
    Body.setVelocity(plank, { x: 1, y: 2 });
    Body.setAngularVelocity(plank, 0.1);
    const [first, ball] = spawnMatter(world, [plank, Bodies.circle(100, 0, 7, { isStatic: true })]);
    expect(world.get(first, Transform)).toEqual(near({ x: 10, y: -20, rotation: -Math.PI / 2 }));
    expect(world.get(first, CollisionObject)).toEqual(
      near({ type: 'dynamic', mass: 0.4, vx: 60, vy: -120, spin: -6, restitution: 0.3, linearDamping: 0 }),
    );
    expect({ inside: overlapPoint(world, [14, -39]), outside: overlapPoint(world, [16, -20]) }).toEqual({
      inside: [first],
      outside: [],
    });
    expect(worldShape(world, ball)).toEqual([{ points: [[100, 0]], radius: 7 }]);
  });

  test('a body falls through the air as it does in bare matter-js, and a sensor is a trigger', () => {
    const [game, bare, twin] = [start(plugins), Engine.create(), Bodies.circle(0, 0, 10)];
    Composite.add(bare.world, twin);
    const [ball] = spawnMatter(game.world, [
      Bodies.circle(0, 0, 10),
      Bodies.circle(0, 99, 9, { isStatic: true, isSensor: true }),
    ]);
    const entered = recordEvents(game.world, TriggerEntered);
    for (let tick = 0; tick < 60; tick++) Engine.update(bare, 1000 / 60);
    game.tick(60);
    expect(game.world.get(ball, Transform).y / -twin.position.y).toBeCloseTo(1, 1);
    expect(entered).toHaveLength(1);
  });

  test.each([
    [1, 50],
    [0.7, 0],
    [0.01, 50],
    [0.002, 0],
  ])('a constraint of stiffness %f and length %i hangs as in bare matter-js', (stiffness, length) => {
    const hang = () => {
      const bodyB = Bodies.rectangle(30, 10 + length, 20, 20, { frictionAir: 0.1 });
      return [
        bodyB,
        Constraint.create({ pointA: { x: 30, y: 0 }, bodyB, pointB: { x: 0, y: -10 }, stiffness, length }),
      ];
    };
    const [game, bare, theirs] = [start(plugins), Engine.create(), hang()];
    const [body, constraint] = hang();
    const [bob] = spawnMatter(game.world, body);
    expect(spawnMatter(game.world, constraint)).toEqual([]);
    Composite.add(bare.world, theirs);
    for (let tick = 0; tick < 240; tick++) Engine.update(bare, 1000 / 60);
    game.tick(240);
    expect(game.world.get(bob, Transform)).toEqual(near({ x: 30, y: -theirs[0].position.y }, -0.3));
  });

  test('collision filters hold, also after a load', async () => {
    const group = Body.nextGroup(true);
    const filters = [{}, { group }, { mask: 2 }, { category: 4 }];
    const ground = Bodies.rectangle(0, 30, 900, 40, { isStatic: true, collisionFilter: { group, mask: 3 } });
    const source = start(plugins);
    const [, ...crates] = spawnMatter(source.world, [
      ground,
      ...filters.map((collisionFilter, i) => Bodies.rectangle(50 * i, 0, 20, 20, { collisionFilter })),
    ]);
    const game = start(plugins);
    await loadSnapshot(game.world, await saveSnapshot(source.world));
    game.tick(40);
    expect(crates.map((crate) => (game.world.get(crate, Transform).y > -5 ? 'held' : 'fell'))).toEqual([
      'held',
      'fell',
      'fell',
      'fell',
    ]);
  });

  test('an outline becomes a body that keeps its place and its hollow', () => {
    const { world } = start(plugins);
    const cup = [0, 30, 30, 20, 20, 10, 10, 0].map((x, i) => ({ x: x + 100, y: [30, 30, 0, 0, 20, 20, 0, 0][i] }));
    const [entity] = spawnMatter(world, cup);
    expect({ wall: overlapPoint(world, [105, -5]), hollow: overlapPoint(world, [115, -5]) }).toEqual({
      wall: [entity],
      hollow: [],
    });
    expect(world.get(entity, CollisionObject).mass).toBeCloseTo(0.7);
  });

  test.each([
    [() => undefined, /a body, a composite or a constraint/],
    [() => [floor(), { type: 'body' }], /a body, a composite or a constraint/],
    [() => [floor(), Object.assign(Bodies.circle(0, 0, 5), { mass: 0 })], /mass is 0/],
    [() => [floor(), Bodies.rectangle(0, 0, 0, 10, { isStatic: true })], /no area/],
    [() => Array(2).fill(floor()), /twice/],
    [() => Body.create({ parts: [floor(), floor()] }).parts[1], /part of a compound/],
    [() => ({ type: 'mouseConstraint' }), /MouseConstraint/],
  ])('bad scene %# is refused, and nothing is spawned', (make, message) => {
    const { world } = start(plugins);
    expect(() => spawnMatter(world, make())).toThrow(message);
    expect(world.query(CollisionObject)).toHaveLength(0);
  });
});

test('without the plugin, what needs it is refused by name', () => {
  const { world } = start([]);
  const [ground] = spawnMatter(world, floor());
  expect(() => matterEngineOf(world)).toThrow(/matterEngineOf needs .* matterPlugin/);
  expect(() => matterBodyOf(world, ground)).toThrow(/matterBodyOf needs .* matterPlugin/);
  expect(() => spawnMatter(world, Bodies.circle(0, 0, 5, { timeScale: 2 }))).toThrow(/timeScale/);
  expect(() => spawnMatter(world, Constraint.create({ bodyA: floor(), pointB: { x: 0, y: 0 } }))).toThrow(
    /not been spawned/,
  );
});
