import {
  countParticles,
  createAnimation,
  createEffect,
  createGame,
  createImage,
  Particles,
  ParticlesDone,
} from 'gloam';
import { restartParticles, Sprite, Transform } from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';

const one = { bursts: [{ count: 1 }], life: 10 };

function play(emitters, { modifiers, place = {}, ...fields } = {}) {
  const world = createTestWorld({ width: 4000, height: 4000 });
  const entity = world.spawn(
    Transform(place),
    Particles({ effect: createEffect({ emitters: [emitters].flat(), modifiers }), ...fields }),
  );
  const after = (ticks) =>
    runSystem(world, ['particles', 'begin-drawing', 'draw-particles'], ticks) ?? readDrawList(world).quads;
  return { world, entity, after };
}

test.each([30, 144])('a stream is evenly spaced at %i Hz, also behind a moving emitter', (rate) => {
  const game = createGame();
  const effect = createEffect({ emitters: [{ rate: 50, life: 0.41, speed: 100, direction: 0 }] });
  const entity = game.world.spawn(Particles({ effect }));
  for (let i = 1; i <= rate; i++) {
    game.world.set(entity, Transform, { y: (50 * i) / rate });
    game.step(1 / rate);
  }
  expect(readDrawList(game.world).quads.map(({ x, y }) => [x, y])).toEqual(
    near(
      Array.from({ length: 21 }, (_, i) => [40 - 2 * i, 30 + i]),
      3,
    ),
  );
});

test('those that outlive their neighbours keep their order and their own motion', () => {
  const { after } = play({ rate: 600, life: [0.1, 1], speed: 600, direction: 0 });
  // Each is born a pixel behind the last, and moves 10 in a tick.
  let last = [];
  for (let tick = 0; tick < 200; tick++) {
    const places = after(1).map(({ x }) => Math.round(x) + 0);
    const older = places.filter((x) => x >= 10);
    expect(older).toEqual(last.map((x) => x + 10).filter((x) => older.includes(x)));
    expect(places.filter((x) => x < 60)).toEqual(
      Array.from({ length: Math.min(60, tick * 10 + 10) }, (_, i) => i).reverse(),
    );
    last = places;
  }
  // The mean life is 0.55 s.
  expect(Math.abs(last.length - 330)).toBeLessThan(30);
});

test('a large swarm is drawn as a local one is, whose entity stays at the origin', () => {
  const emitter = {
    image: createImage(30, 10),
    bursts: [{ count: 3000 }],
    life: [1, 2],
    speed: [0, 5000],
    size: [1, 4],
    spin: [-2, 2],
    sizeOverLife: [1, 3],
    alphaOverLife: [1, 0.2],
  };
  const [plain, local] = ['world', 'local'].map((space) => play({ ...emitter, space }).after(40));
  expect([plain.length > 1500, plain.length < 2500]).toEqual([true, true]);
  expect(plain).toEqual(local);
});

test('bursts come at their times and in each loop, up to the most that may live', () => {
  const { after } = play({
    bursts: [{ count: 2 }, { time: 0.3, count: 3 }],
    duration: 0.5,
    loop: true,
    life: 9,
    max: 11,
  });
  expect([1, 20, 10, 20, 60].map((ticks) => after(ticks).length)).toEqual([2, 5, 7, 10, 11]);
});

test('an effect that has run out says so once, and can restart or despawn', () => {
  const { world, entity, after } = play({ rate: 10, duration: 0.5, life: 1 });
  const done = recordEvents(world, ParticlesDone);
  expect([after(40).length, world.get(entity, Particles).emitting, after(100).length, done.length]).toEqual([
    5,
    false,
    0,
    1,
  ]);
  restartParticles(world, entity);
  world.set(entity, Particles, { despawnWhenDone: true });
  expect([after(30).length, countParticles(world, entity), after(100).length, world.alive(entity)]).toEqual([
    5,
    5,
    0,
    false,
  ]);
});

test.each([
  ['box', (x, y) => Math.max(Math.abs(x), Math.abs(y)), 2 / 3],
  ['ellipse', Math.hypot, 2 / 3],
  ['ring', Math.hypot, 1],
])('a %s is filled evenly', (shape, reachOf, mean) => {
  const { after } = play({ shape, width: 200, height: 60, offset: [7, 0], bursts: [{ count: 3000 }] });
  const reaches = after(1).map(({ x, y }) => reachOf((x - 7) / 100, y / 30));
  expect([Math.max(...reaches), reaches.reduce((a, b) => a + b) / 3000]).toEqual([near(1, 2), near(mean, 1.5)]);
});

test('speed, size, rotation, colour and alpha follow their lists over a life', () => {
  const curves = {
    speedOverLife: [1, 0],
    sizeOverLife: [1, 3, 0],
    rotationOverLife: [0, 2],
    colorOverLife: ['#f00', '#00f'],
    alphaOverLife: [1, 0],
  };
  const { after } = play(
    { ...one, life: 4, speed: 80, direction: 0, size: 5, spin: 0.5, image: createImage(2, 2), ...curves },
    { tint: '#f0f' },
  );
  const [{ x, rotation, tint, alpha, bounds }] = after(60);
  expect([x, rotation, alpha, tint]).toEqual([near(70, 1), near(1), near(0.75, 2), '#bf0040']);
  expect(bounds.right - bounds.left).toBeCloseTo(20 * (Math.cos(1) + Math.sin(1)), 3);
});

test('a flipbook that loops keeps its pace, and one that plays once spans the life', () => {
  const frames = ['a', 'b', 'c', 'd'].map((name) => createImage(1, 1, undefined, name));
  const { after } = play(
    ['loop-forward', 'once-forward'].map((playback) => ({
      ...one,
      life: 2,
      animation: createAnimation(frames, { fps: 10, playback }),
    })),
  );
  expect(after(69).map(({ image }) => image)).toEqual(['d', 'c']);
});

test('local particles move with their entity, and world ones stay', () => {
  const { world, entity, after } = play(['local', 'world'].map((space) => ({ ...one, offset: [10, 0], space })));
  after(1);
  world.set(entity, Transform, { x: 100, rotation: Math.PI / 2 });
  expect(after(1)).toEqual(
    near([
      { x: 100, y: 10 },
      { x: 10, y: 0 },
    ]),
  );
});

test('modifiers follow their physics, on one emitter or on all', () => {
  const emitters = [
    { modifiers: [] },
    { speed: 100, direction: 0, modifiers: [{ type: 'drag', strength: 2 }] },
    { offset: [500, 0], modifiers: [{ type: 'radial', strength: -40 }] },
    {
      offset: [1500, 0],
      modifiers: [
        { type: 'vortex', strength: 40 },
        { type: 'radial', strength: 999, reach: 10 },
      ],
    },
  ];
  const { after } = play(
    emitters.map((emitter) => ({ ...one, ...emitter })),
    { modifiers: [{ type: 'acceleration', by: [0, 0, 10] }] },
  );
  const [plain, dragged, pulled, swirled] = after(60);
  const within = (expected) => near(expected, 0);
  expect([plain.z, pulled.z, dragged.x, pulled.x, swirled.x, swirled.y]).toEqual(
    [5, 5, 50 * (1 - Math.exp(-2)), 480, 1500, 20].map(within),
  );
});

test('particles sort among sprites by z and y, share their batch, and leave the generator alone', () => {
  const game = createGame();
  const { world } = game;
  const effect = createEffect({ emitters: [10, -10].map((y) => ({ ...one, offset: [0, y], size: [1, 2] })) });
  world.spawn(Particles({ effect, ySort: true }));
  for (const place of [{ y: 0 }, { y: 99, z: 1 }])
    world.spawn(Transform(place), Sprite({ image: createImage(1, 1), ySort: true }));
  game.tick();
  expect([readDrawList(world).quads.map(({ y }) => y), world.random.next()]).toEqual([
    [10, 0, -10, 99],
    createGame().world.random.next(),
  ]);
});

test('a bad emitter is named', () => {
  expect(() => createEffect({ emitters: [{}, { life: [1, -1] }] })).toThrow(
    gloamError('invalid-field', /Emitter 1: .*life/),
  );
  expect(() => createEffect({ emitters: [{ loop: true }] })).toThrow('needs a duration');
  expect(() => createEffect({ emitters: [], modifiers: [{ type: 'wind' }] })).toThrow('modifiers');
});
