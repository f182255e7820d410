import * as G from 'gloam';
import { box, CollisionObject, countParticles, createEffect, ParticleCollider, Particles, Transform } from 'gloam';
import { createTestMap, createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';

const one = { bursts: [{ count: 1 }], life: 10 };
const DOWN = -Math.PI / 2;
const falling = (gravity) => [{ type: 'acceleration', by: [0, -gravity] }];

/** The floor's top is at y = 0, and the effect plays 100 above that. */
function play(emitter, { collider = {}, floor = {}, y = 100, ...fields } = {}) {
  const game = G.createGame({ width: 4000, height: 4000 });
  const { world } = game;
  world.spawn(Transform({ y: -1 }), CollisionObject({ shape: box(4000, 2), ...floor }));
  game.tick();
  const effect = createEffect({ emitters: [emitter] });
  const entity = world.spawn(
    Transform({ y }),
    Particles({ effect, ...fields }),
    ...(collider ? [ParticleCollider(collider)] : []),
  );
  const after = (seconds, rate = 60) => {
    for (let i = 0; i < Math.round(seconds * rate); i++) game.step(1 / rate);
    return placesIn(world);
  };
  return { game, world, entity, after };
}
const placesIn = (world) => readDrawList(world).quads.map(({ x, y }) => ({ x, y }));

describe('collisions', () => {
  test.each([5, 60, 144])(
    'a fast particle bounces off a thin floor with its restitution, at %d frames a second',
    (rate) => {
      // It arrives after 0.05 s, and then rises at 500 a second.
      const { after } = play({ ...one, speed: 2000, direction: DOWN, restitution: 0.25 });
      expect(after(1, rate)).toEqual([near({ x: 0, y: 475 }, 1)]);
    },
  );

  test.each([30, 144])(
    'a particle slides as far as friction lets it, and rests at its radius, at %d frames a second',
    (rate) => {
      const sliding = { ...one, speed: 100, direction: 0, restitution: 0, friction: 0.25, modifiers: falling(200) };
      const [{ x, y }] = play(sliding, { y: 2.01, collider: { radius: 2 } }).after(3, rate);
      // v² / (2 μ g)
      expect(Math.abs(x - 100)).toBeLessThan(2);
      expect(y).toBeCloseTo(2, 1);
    },
  );

  test.each([
    ['the level', {}, {}, true],
    ['nothing with no collider', {}, { collider: false }, false],
    ['nothing when told to pass', { onHit: 'pass' }, {}, false],
    ['no trigger', {}, { floor: { type: 'trigger' } }, false],
    ['nothing that moves', {}, { floor: { type: 'kinematic' } }, false],
    [
      'what moves, if it is in the mask',
      {},
      { floor: { type: 'kinematic', group: 'lift' }, collider: { mask: ['lift'] } },
      true,
    ],
    ['nothing outside the mask', {}, { collider: { mask: ['lift'] } }, false],
    ['a one-way platform from above', {}, { floor: { oneWay: true } }, true],
    ['no one-way platform from below', { direction: -DOWN }, { floor: { oneWay: true }, y: -100 }, false],
    ['nothing that it starts in', {}, { y: -1 }, false],
  ])('a particle hits %s', (_, emitter, setting, hits) => {
    const { after } = play({ ...one, speed: 200, direction: DOWN, onHit: 'die', ...emitter }, setting);
    expect(after(1).length).toBe(hits ? 0 : 1);
  });

  test('no particle leaves a room of tiles, until its floor is dug away', () => {
    const game = G.createGame({ width: 4000, height: 4000 });
    const { world } = game;
    const map = world.spawn(G.Tilemap({ map: createTestMap(['#####', '#...#', '#.#.#', '#####']) }));
    const emitters = [{ bursts: [{ count: 200 }], life: 10, speed: [10, 3000], restitution: 0.9, friction: 0 }];
    const effect = createEffect({ emitters, modifiers: falling(900) });
    world.spawn(Transform({ x: 24, y: -24 }), Particles({ effect }), ParticleCollider());
    const inRoom = () =>
      placesIn(world).filter(({ x, y }) => x > 16 && x < 64 && y < -16 && y > -48 && !(x > 32 && x < 48 && y < -32));
    game.tick(90);
    expect(inRoom().length).toBe(200);
    for (const column of [1, 2, 3]) for (const row of [2, 3]) G.setTile(world, map, 'ground', column, row, undefined);
    game.tick(90);
    expect(inRoom().length).toBe(0);
  });
});

describe('effects at deaths', () => {
  const spark = (more) => createEffect({ emitters: [{ ...one, speed: 10, direction: 0, ...more }] });

  test.each([5, 30, 144])('start at the place and the moment of the death, at %d frames a second', (rate) => {
    const rocket = { ...one, life: 0.13, speed: 100, direction: -DOWN, onDeath: spark() };
    expect(play(rocket, { collider: false }).after(1, rate)).toEqual([near({ x: 8.7, y: 113 }, 3)]);
  });

  test('point away from the surface after a hit', () => {
    const { world, after } = play({
      ...one,
      speed: 100,
      direction: 0,
      onHit: 'die',
      onDeath: spark({ direction: -DOWN }),
    });
    world.spawn(Transform({ x: 60, y: 100 }), CollisionObject({ shape: box(20, 20) }));
    expect(after(1.5)).toEqual([near({ x: 40, y: 100 }, 1)]);
  });

  const smoke = spark({ bursts: [], rate: 10, duration: 0.5, life: 0.2, onDeath: spark({ life: 1 }) });
  const firework = { bursts: [{ count: 3 }], life: 0.1, speed: [50, 200], onDeath: smoke };

  test('run their whole course, start more, and keep their entity until the last has died', () => {
    const { world, entity, after } = play(firework, { despawnWhenDone: true });
    const done = recordEvents(world, G.ParticlesDone);
    // Each of three deaths gives five puffs, the last of which dies at 0.8 s and leaves a spark until 1.8 s.
    after(1);
    expect(countParticles(world, entity)).toBe(15);
    after(0.75);
    expect(done).toEqual([]);
    after(0.1);
    expect({ done, isAlive: world.alive(entity) }).toEqual({ done: [{ entity }], isAlive: false });
  });

  test('go on from a snapshot, bit for bit', async () => {
    const { game, world, after } = play(firework, { y: 5 });
    after(0.35);
    const twin = G.createGame({ width: 4000, height: 4000 });
    await G.loadSnapshot(twin.world, await G.saveSnapshot(world));
    for (const each of [game, twin]) each.tick(40);
    expect(placesIn(world).length).toBe(15);
    expect(placesIn(twin.world)).toEqual(placesIn(world));
  });

  test('are refused if they never end', () => {
    const endless = { onDeath: createEffect({ emitters: [{ rate: 1 }] }) };
    expect(() => createEffect({ emitters: [endless] })).toThrow(
      gloamError('invalid-field', 'onDeath effect never ends'),
    );
  });
});

describe('the tick clock', () => {
  test('gives the same bits at any frame rate', () => {
    const rain = { rate: 50, speed: [20, 300], modifiers: falling(500), life: 2 };
    const [slow, fast] = [7, 144].map((rate) => play(rain, { clock: 'tick' }).after(1, rate));
    expect(slow.length).toBe(50);
    expect(fast).toEqual(slow);
  });

  test('has a system of its own', () => {
    const world = createTestWorld();
    const effect = createEffect({ emitters: [one] });
    const both = ['frame', 'tick'].map((clock) => world.spawn(Particles({ effect, clock })));
    runSystem(world, 'tick-particles');
    expect(both.map((entity) => countParticles(world, entity))).toEqual([0, 1]);
  });
});
