import {
  applyForce,
  applyImpulse,
  applyTorque,
  box,
  capsule,
  circle,
  CollisionObject,
  compound,
  createMap,
  createImage,
} from 'gloam';
import {
  createTileSource,
  Gravity,
  isSleeping,
  polygon,
  polyline,
  teleport,
  Tilemap,
  Transform,
  worldPose,
} from 'gloam';
import { near } from '../support/helpers.ts';
import { scene, weightless } from './scene.ts';

describe('free motion', () => {
  test('one second of free fall ends at 900 px/s', () => {
    const { game, crate, state } = scene();
    const [plain, light] = [crate({}), crate({ x: 100 }, { gravityScale: 0.5 })];
    game.tick(60);
    expect([state(plain).vy, state(light).vy]).toEqual(near([-900, -450], 9));
    // The sum of 60 whole steps, which is half a step more than the continuous 450.
    expect(state(plain).y).toBeCloseTo(-457.5, 9);
  });

  test('damping is exponential', () => {
    const { game, crate, state } = weightless();
    const body = crate({}, { vx: 100, spin: 2, linearDamping: 2, angularDamping: 1 });
    game.tick(60);
    expect(state(body)).toEqual(near({ vx: 100 * Math.exp(-2), spin: 2 * Math.exp(-1) }));
  });

  test('forces and torques last one tick, and act by mass and inertia', () => {
    const { game, world, add, state } = weightless();
    const body = add('dynamic', box(30, 40), {}, { mass: 2 });
    applyForce(world, body, [600, 0]);
    applyTorque(world, body, 25_000);
    game.tick(5);
    const inertia = (2 * (30 ** 2 + 40 ** 2)) / 12;
    expect(state(body)).toEqual(near({ vx: 600 / 2 / 60, spin: 25_000 / inertia / 60 }));
  });

  test.each([
    ['a circle', circle(10), 50],
    [
      'two boxes apart',
      compound([
        { shape: box(6, 6), x: -20 },
        { shape: box(6, 6), x: 20 },
      ]),
      6 + 400,
    ],
    [
      'a rod',
      polyline([
        [-30, 0],
        [30, 0],
      ]),
      300,
    ],
  ])('an impulse off the centre spins %s by its inertia', (_name, shape, inertia) => {
    const { world, add, state } = weightless();
    const [body, locked] = [add('dynamic', shape), add('dynamic', shape, {}, { lockRotation: true })];
    for (const target of [body, locked]) applyImpulse(world, target, [0, 50], [10, 0]);
    expect([state(body), state(locked)]).toEqual(
      near([
        { vy: 50, spin: 500 / inertia },
        { vy: 50, spin: 0 },
      ]),
    );
  });

  test('a body spins about its centre of mass, not its entity', () => {
    const { game, add, state } = weightless();
    const body = add('dynamic', compound([{ shape: box(4, 4), x: 10 }]), {}, { spin: Math.PI });
    game.tick(60);
    expect(state(body)).toEqual(near({ x: 20, y: 0 }));
  });

  test('a dynamic child moves in the world, and its Transform stays relative to its parent', () => {
    const { game, world, crate, state } = weightless();
    const body = crate({ parent: world.spawn(Transform({ x: 100, rotation: Math.PI / 2 })) }, { vx: 30 });
    game.tick(60);
    expect([worldPose(world, body), state(body)]).toEqual(
      near([
        { x: 130, y: 0 },
        { x: 0, y: -30 },
      ]),
    );
  });
});

describe('contacts', () => {
  test.each([
    [box(16, 16), 8],
    [circle(7), 7],
    [capsule(5, 30), 15],
  ])('shape %# comes to rest on the floor and sleeps', (shape, height) => {
    const { game, world, add, floor, state } = scene();
    floor();
    const body = add('dynamic', shape, { y: 200 });
    game.tick(120);
    expect(Math.abs(state(body).y - height)).toBeLessThan(0.1);
    expect([state(body).x, isSleeping(world, body)]).toEqual([near(0, 0), true]);
  });

  test.each([300, 60])('a ball that hits a wall at %i px/s keeps its restitution of that', (speed) => {
    const { game, add, state } = weightless();
    add('static', box(20, 200), { x: 40 });
    const balls = [
      add('dynamic', circle(5), {}, { vx: speed, restitution: 0.8 }),
      add('dynamic', box(10, 10), { y: 50 }, { vx: speed, restitution: 1 }),
    ];
    game.tick(40);
    expect(balls.map((ball) => state(ball).vx / speed)).toEqual(near([-0.8, -1], 3));
  });

  test('an elastic collision keeps momentum and energy', () => {
    const { game, add, state } = weightless();
    const [a, b] = [
      add('dynamic', circle(8), {}, { vx: 120, restitution: 1 }),
      add('dynamic', circle(8), { x: 50 }, { mass: 3 }),
    ];
    game.tick(60);
    expect([state(a).vx, state(b).vx]).toEqual(near([-60, 60]));
  });

  test('a sliding box stops after v² / 2μg', () => {
    const { game, crate, floor, state } = scene();
    floor({ friction: 0.3 });
    const body = crate(undefined, { vx: 300, friction: 0.3 });
    game.tick(120);
    // Whole ticks take off half a tick of travel.
    expect(state(body).x).toBeCloseTo(300 ** 2 / (2 * 0.3 * 900) - 300 / 120, 0);
  });

  test.each([
    [0.4, 0],
    [0.6, 900 * (Math.sin(0.6) - 0.5 * Math.cos(0.6))],
  ])('on a slope of %d radians, a box with friction 0.5 gains %d px/s in a second', (rotation, gain) => {
    const { game, add, crate, state } = scene();
    add('static', box(4000, 20), { rotation });
    const body = crate({ x: -18 * Math.sin(rotation), y: 18 * Math.cos(rotation), rotation }, { canSleep: false });
    game.tick(20);
    const before = state(body);
    game.tick(60);
    expect(Math.hypot(state(body).vx, state(body).vy) - Math.hypot(before.vx, before.vy)).toBeCloseTo(gain, 0);
    if (gain === 0) expect(state(body).x).toBeCloseTo(before.x, 1);
  });

  test('a disc rolls down a slope at two thirds of g sin θ', () => {
    const { game, add, state } = scene();
    add('static', box(4000, 20), { rotation: -0.3 });
    const disc = add('dynamic', circle(10), { x: 20 * Math.sin(0.3), y: 20 * Math.cos(0.3) });
    game.tick(60);
    const speed = (2 / 3) * 900 * Math.sin(0.3);
    expect(Math.abs(Math.hypot(state(disc).vx, state(disc).vy) / speed - 1)).toBeLessThan(0.01);
    expect(Math.abs((state(disc).spin * -10) / speed - 1)).toBeLessThan(0.04);
  });

  test('a stack of eight equal boxes stands and sleeps', () => {
    const { game, world, crate, floor, state } = scene();
    floor();
    const top = Array.from({ length: 8 }, (_, i) => crate({ y: 8 + i * 16 })).at(-1);
    game.tick(400);
    expect(Math.abs(state(top).y - 120)).toBeLessThan(1);
    expect(Math.abs(state(top).x)).toBeLessThan(2);
    expect(isSleeping(world, top)).toBe(true);
  });

  describe.each(['separate boxes', 'a tilemap'])('on 100 floor tiles made of %s', (kind) => {
    test.each([
      [box(16, 16), 13],
      [box(16, 16), 200],
      [circle(8), 200],
      [box(16, 16), 700],
    ])('frictionless shape %# keeps its speed', (shape, speed) => {
      const { game, world, add, state } = scene();
      const source = createTileSource(createImage(16, 16), {
        tileWidth: 16,
        tileHeight: 16,
        tiles: { 0: { properties: { solid: true } } },
      });
      if (kind === 'a tilemap')
        world.spawn(Tilemap({ map: createMap({ source, layers: { floor: [Array(100).fill(0)] } }) }));
      else for (let i = 0; i < 100; i++) add('static', box(16, 16), { x: 8 + i * 16, y: -8 });
      const body = add('dynamic', shape, { x: 8, y: 8 }, { vx: speed, friction: 0 });
      const ticks = Math.min(600, Math.floor((1580 / speed) * 60));
      game.tick(ticks);
      expect(state(body)).toEqual(near({ vx: speed, x: 8 + (speed * ticks) / 60, y: 8 }, 0));
    });
  });

  test('a box that only brushes a wall is not held by friction', () => {
    const { game, add, crate, state } = scene();
    for (let i = 0; i < 40; i++) add('static', box(16, 16), { x: 15.95, y: -i * 16 });
    const body = crate({});
    game.tick(60);
    expect(state(body).vy).toBeCloseTo(-900, 3);
  });

  test('a ball settles inside a concave cup', () => {
    const { game, add, state } = scene();
    add(
      'static',
      polygon([
        [-30, 40],
        [-30, -10],
        [30, -10],
        [30, 40],
        [20, 40],
        [20, 0],
        [-20, 0],
        [-20, 40],
      ]),
    );
    const ball = add('dynamic', circle(5), { y: 80 });
    game.tick(90);
    expect(state(ball).y).toBeCloseTo(5, 0);
  });
});

describe('fast bodies', () => {
  test.each([circle(2), box(4, 2), capsule(1, 6)])('bullet %# at 6,000 px/s never passes a 2 px wall', (shape) => {
    for (let start = 0; start < 100; start += 3.7) {
      const { game, add, state } = weightless();
      add('static', box(2, 20_000), { x: 300 });
      const angle = (start - 50) / 60;
      const bullet = add(
        'dynamic',
        shape,
        { x: start },
        { bullet: true, vx: 6000 * Math.cos(angle), vy: 6000 * Math.sin(angle), restitution: start % 1 },
      );
      for (let i = 0; i < 15; i++) {
        game.tick();
        expect(state(bullet).x).toBeLessThan(300);
      }
    }
  });

  test('only a bullet is sure to hit a thin dynamic body', () => {
    const speedOfTarget = (bullet) => {
      const { game, add, state } = weightless();
      const target = add('dynamic', box(2, 40), { x: 150 });
      add('dynamic', circle(2), {}, { bullet, vx: 6000 });
      game.tick(2);
      return state(target).vx;
    };
    expect([speedOfTarget(true), speedOfTarget(false)]).toEqual(near([3000, 0], 0));
  });

  test('any falling body is stopped by a polyline', () => {
    const { game, add, crate, state } = scene();
    add(
      'static',
      polyline([
        [-100, 0],
        [3, 0],
        [100, 0],
      ]),
    );
    const body = crate({ y: 2000 });
    game.tick(200);
    expect(state(body)).toEqual(near({ x: 0, y: 8 }, 0));
  });
});

describe('kinematic bodies', () => {
  const drives = {
    'its Transform': (world, { platform }, dx, dy) => {
      world.columns(Transform).x[world.row(platform)] += dx;
      world.columns(Transform).y[world.row(platform)] += dy;
    },
    'its parent': (world, { parent }, dx, dy) => {
      const { x, y } = world.get(parent, Transform);
      world.set(parent, Transform, { x: x + dx, y: y + dy });
    },
    'its velocity': (world, { platform }, dx, dy) => world.set(platform, CollisionObject, { vx: dx * 60, vy: dy * 60 }),
  };
  describe.each(Object.keys(drives))('a platform moved by %s', (drive) => {
    test.each([
      [4, 0],
      [0, 4],
      [0, -4],
      [-2, 2],
    ])('carries a sleeping stack by (%i, %i) a tick, which stops when it stops', (dx, dy) => {
      const { game, world, add, crate, state } = scene();
      const parent = world.spawn(Transform());
      const platform = add('kinematic', box(100, 10), { parent, y: -5 });
      const stack = [crate(), crate({ y: 24 })];
      game.tick(90);
      expect(isSleeping(world, stack[1])).toBe(true);
      for (let tick = 1; tick <= 80; tick++) {
        drives[drive](world, { platform, parent }, tick <= 50 ? dx : 0, tick <= 50 ? dy : 0);
        game.tick();
        const moved = Math.min(tick, 50);
        stack.forEach((body, i) =>
          expect(Math.hypot(state(body).x - dx * moved, state(body).y - dy * moved - 8 - 16 * i)).toBeLessThan(2),
        );
      }
      expect(state(stack[1])).toEqual(near({ vx: 0, vy: 0 }, 0));
    });
  });

  test('one pushes a dynamic body ahead of it, but a teleport gives no kick', () => {
    const { game, world, add, crate, state } = weightless();
    add('kinematic', box(10, 40), {}, { vx: 120 });
    const pushed = crate({ x: 30 });
    const jumper = add('kinematic', box(10, 40), { x: -1000, y: 200 });
    const nudged = crate({ x: 12, y: 200 });
    game.tick();
    teleport(world, jumper, { x: 0 });
    game.tick(59);
    expect([state(pushed), state(nudged)]).toEqual(
      near(
        [
          { x: 133, vx: 120 },
          { x: 13, vx: 0 },
        ],
        0,
      ),
    );
  });
});

test('a one-way platform lets a body up through it, and then holds it', () => {
  const { game, add, crate, state } = scene();
  add('static', box(200, 4), { y: -2 }, { oneWay: true });
  const [high, low, dropped] = [
    crate({ y: -40 }, { vy: 400 }),
    crate({ x: 40, y: -40 }, { vy: 270 }),
    crate({ x: -40, y: 900 }),
  ];
  game.tick(150);
  expect([state(high).y, state(dropped).y]).toEqual(near([8, 8], 0));
  expect(state(low).y).toBeLessThan(-500);
});

test.each([
  ['its velocity is set', (world, body) => world.set(body, CollisionObject, { vx: 100 })],
  ['its velocity column is written', (world, body) => (world.columns(CollisionObject).vy[world.row(body)] = 200)],
  ['a force acts', (world, body) => applyForce(world, body, [0, 20_000])],
  ['it is teleported', (world, body) => teleport(world, body, { y: 100 })],
  ['the floor is despawned', (world, _body, floor) => world.despawn(floor)],
  ['the floor is disabled', (world, _body, floor) => world.set(floor, CollisionObject, { enabled: false })],
  ['the floor is moved', (world, _body, floor) => world.set(floor, Transform, { y: -200 })],
  ["the floor's mask changes", (world, _body, floor) => world.set(floor, CollisionObject, { mask: [] })],
  ['gravity turns round', (world) => (world.resource(Gravity).y = 900)],
  ['it is hit', (world) => world.spawn(Transform({ x: -20, y: 24 }), CollisionObject({ type: 'dynamic', vx: 400 }))],
])('the top of a sleeping stack moves when %s', (_name, disturb) => {
  const { game, world, crate, floor, state } = scene();
  const ground = floor();
  const [, top] = [crate(), crate({ y: 24 })];
  game.tick(90);
  expect(isSleeping(world, top)).toBe(true);
  disturb(world, top, ground);
  game.tick(10);
  expect(Math.hypot(state(top).x, state(top).y - 24)).toBeGreaterThan(3);
});

test('type, shape and scale can change at run time', () => {
  const { game, world, add, floor, state } = scene();
  floor();
  const body = add('static', box(16, 16), { y: 50 });
  const heightAfter = (component, changes) => [world.set(body, component, changes), game.tick(60), state(body).y][2];
  expect([
    heightAfter(CollisionObject, { mass: 2 }),
    heightAfter(CollisionObject, { type: 'dynamic' }),
    heightAfter(CollisionObject, { shape: box(16, 8) }),
    heightAfter(Transform, { scaleX: -1, scaleY: 0.5 }),
    heightAfter(CollisionObject, { type: 'kinematic', vy: 10 }),
    heightAfter(CollisionObject, { enabled: false }),
  ]).toEqual(near([50, 8, 4, 2, 12, 12], 0));
});
