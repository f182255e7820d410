import * as G from 'gloam';
import { createTimeline, skipTimeline, Sprite, TimelineDone, TimelineEvent, TimelinePlayer, Transform } from 'gloam';
import { loadGame, saveGame } from 'gloam/saves';
import { createTestAtlas, createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';

const atlas = createTestAtlas({ animations: { idle: 2, run: 4 } });
const key = (time, values, easing) => ({ time, values, easing });

// The hero starts at x = 20, and is at 20 + 80 t in the first second.
const scene = createTimeline({
  name: 'scene',
  tracks: [
    { target: 'hero', component: Transform, keys: [key(0), key(1, { x: 100 }), key(2, { x: 0 }, 'quad-in')] },
    {
      target: 'hero',
      component: Sprite,
      keys: [key(0.5, { tint: '#000', visible: true }), key(1.5, { tint: '#f00', visible: false })],
    },
  ],
  animations: [
    { time: 0, target: 'hero', play: 'run' },
    { time: 1, target: 'hero', play: 'idle' },
  ],
  events: [
    { time: 0, name: 'begin' },
    { time: 0.755, name: 'talk' },
    { time: 0.755, name: 'answer' },
    { time: 2, name: 'door' },
  ],
});

function listen(world) {
  const log = [];
  world.on(TimelineEvent, ({ name }) => log.push(`${world.time.tick} ${name}`));
  world.on(TimelineDone, () => log.push(`${world.time.tick} done`));
  return log;
}

function start(fields = {}, game = G.createGame()) {
  const { world } = game;
  const hero = world.spawn(
    G.GameObject({ name: 'hero' }),
    Transform({ x: 20 }),
    Sprite({ image: atlas.frame('idle_0') }),
  );
  const player = world.spawn(TimelinePlayer({ timeline: scene, ...fields }));
  const x = () => world.get(hero, Transform).x;
  return {
    game,
    world,
    hero,
    player,
    x,
    log: listen(world),
    playing: () => world.get(hero, G.Flipbook).animation.name,
  };
}

test('numbers and colours are blended between keys, other fields jump, and the game has them back afterwards', () => {
  const { game, world, hero, x, playing } = start();
  const look = () => ({
    x: x(),
    red: world.get(hero, Sprite).tint.r,
    visible: world.get(hero, Sprite).visible,
    playing: playing(),
  });
  game.tick(15);
  expect(look()).toEqual(near({ x: 40, red: 1, visible: true, playing: 'run' }));
  game.tick(45);
  expect(look()).toEqual(near({ x: 100, red: 0.5, visible: true, playing: 'idle' }));
  game.tick(30);
  expect(look()).toEqual(near({ x: 75, red: 1, visible: false, playing: 'idle' }));
  world.set(hero, Sprite, { tint: '#000', visible: true });
  game.tick(30);
  expect(look()).toEqual({ x: 0, red: 0, visible: true, playing: 'idle' });
});

test.each([5, 24, 144])('events come once each, on the same ticks, at %d frames a second', (rate) => {
  const { game, world, player, log } = start({ despawnWhenDone: true });
  for (let i = 0; i < 3 * rate; i++) game.step(1 / rate);
  expect(log).toEqual(['1 begin', '46 talk', '46 answer', '120 door', '120 done']);
  expect(world.alive(player)).toBe(false);
});

test('a listener can hold the timeline exactly at its event, and the next event waits', () => {
  const { game, world, player, x, log } = start();
  world.on(
    TimelineEvent,
    player,
    ({ name }) => name === 'talk' && world.set(player, TimelinePlayer, { playing: false }),
  );
  game.tick(100);
  expect(x()).toBeCloseTo(20 + 80 * 0.755, 9);
  world.set(player, TimelinePlayer, { playing: true });
  game.tick();
  expect(log).toEqual(['1 begin', '46 talk', '101 answer']);
});

test('setting the time shows that moment at once, and sends only the events from there on', () => {
  const { game, world, player, x, log, playing } = start();
  game.tick(6);
  world.set(player, TimelinePlayer, { time: 1.5 });
  expect({ x: x(), playing: playing() }).toEqual({ x: 75, playing: 'idle' });
  world.set(player, TimelinePlayer, { time: 0.75 });
  expect({ x: x(), playing: playing() }).toEqual({ x: 80, playing: 'run' });
  game.tick();
  expect(log).toEqual(['1 begin', '7 talk', '7 answer']);
});

test('skipping gives each field its last value and sends the other events, once, even from a hold', () => {
  const { game, world, hero, player, x, log } = start();
  game.tick(6);
  world.set(player, TimelinePlayer, { playing: false });
  skipTimeline(world, player);
  skipTimeline(world, player);
  game.tick(2);
  expect(log).toEqual(['1 begin', '6 talk', '6 answer', '6 door', '6 done']);
  expect({ x: x(), visible: world.get(hero, Sprite).visible }).toEqual({ x: 0, visible: false });
});

test('a loop keeps time at any rate, and only a cut is a teleport', () => {
  const world = createTestWorld();
  const keys = [key(0, { x: 0 }), key(0.2, { x: 10 }), key(0.3, { x: 50 }, 'step'), key(0.4, { x: 0 })];
  const timeline = createTimeline({ tracks: [{ component: Transform, keys }], events: [{ time: 0.1, name: 'lap' }] });
  const entity = world.spawn(Transform(), TimelinePlayer({ timeline, loop: true, rate: 2.5 }));
  const [laps, jumps] = [TimelineEvent, G.Teleported].map((type) => recordEvents(world, type));
  // One second at that rate is six laps, and 0.1 s.
  runSystem(world, 'timelines', 60);
  expect({ laps: laps.length, jumps: jumps.length }).toEqual({ laps: 7, jumps: 6 });
  expect(world.get(entity, Transform).x).toBeCloseTo(5, 6);
});

test('another timeline starts from its beginning, and an overshoot stays within the field', () => {
  const { game, world, hero, player } = start();
  game.tick(60);
  const keys = [key(0, { alpha: 1 }), key(1, { alpha: 0 }, 'back-out')];
  const timeline = createTimeline({ tracks: [{ target: 'ghost', component: Sprite, keys }] });
  world.set(player, TimelinePlayer, { timeline, cast: { ghost: hero } });
  game.tick(40);
  expect({ time: world.get(player, TimelinePlayer).time, alpha: world.get(hero, Sprite).alpha }).toEqual(
    near({ time: 2 / 3, alpha: 0 }),
  );
});

test('it goes on without a despawned member of its cast, and is silent once it is despawned itself', () => {
  const { game, world, hero, player, log } = start();
  world.set(player, TimelinePlayer, { cast: { hero } });
  const warnings = recordEvents(world, G.Warning);
  world.despawn(hero);
  world.on(TimelineEvent, ({ name }) => name === 'talk' && world.despawn(player));
  game.tick(130);
  expect({ log, warnings }).toEqual({ log: ['1 begin', '46 talk'], warnings: [] });
});

test('a target that cannot be found is warned of as its track begins', () => {
  const world = createTestWorld();
  const warnings = recordEvents(world, G.Warning);
  const tracks = [{ target: 'heor', component: Transform, keys: [key(0, { x: 0 }), key(1, { x: 1 })] }];
  world.spawn(TimelinePlayer({ timeline: createTimeline({ tracks }) }));
  runSystem(world, 'timelines', 10);
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('has the target "heor"')]);
});

test.each([
  ['a snapshot', G.saveSnapshot, G.loadSnapshot, { definitions: { atlas } }],
  ['a snapshot that names it', G.saveSnapshot, G.loadSnapshot, { definitions: { atlas, scene } }],
  [
    'a save of chosen entities',
    saveGame,
    loadGame,
    { definitions: { atlas }, only: { entities: [TimelinePlayer, Sprite] } },
  ],
])('it goes on from %s', async (_, save, load, options) => {
  const { game, world } = start();
  game.tick(30);
  const twin = G.createGame();
  twin.tick(30);
  await load(twin.world, await save(world, options), options);
  const log = listen(twin.world);
  twin.tick(18);
  expect(log).toEqual(['46 talk', '46 answer']);
  expect(twin.world.get(G.findByName(twin.world, 'hero'), Transform).x).toBeCloseTo(20 + 80 * 0.8, 9);
});

test.each([
  [{ tracks: [{ component: Transform, keys: [key(0, { xx: 1 })] }] }, 'unknown-field', 'Transform has no field "xx"'],
  [
    { tracks: [{ component: Transform, keys: [key(0, { x: 1 }), key(1)] }] },
    'invalid-argument',
    'values in all but the first',
  ],
  [
    { tracks: [{ component: Transform, keys: [key(0, { x: 1 }, 'quad')] }] },
    'invalid-argument',
    'easing cannot be "quad"',
  ],
  [{ tracks: [{ target: 5, component: Transform, keys: [key(0)] }] }, 'invalid-argument', 'target must be a name'],
  [
    { duration: 1, events: [{ time: 2, name: 'late' }] },
    'invalid-argument',
    'duration must be a finite number of at least 2',
  ],
])('mistake %# is refused', (options, code, message) =>
  expect(() => createTimeline(options)).toThrow(gloamError(code, message)),
);
