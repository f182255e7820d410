import { createBareGame, defineEvent, defineSystem, GloamError, Warning } from 'gloam';
import { createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

const Ping = defineEvent('Ping');
const Hit = defineEvent('Hit', { about: ({ entity }) => [entity] });

describe.each([20, 60, 240])('at %i Hz', (rate) => {
  test.each(['input', 'fixed', 'update', 'draw'])(
    'every system reads each event from the %s phase exactly once',
    (phase) => {
      const sent = [];
      const got = { input: [], fixed: [], later: [], update: [], draw: [] };
      const reader = (name, phase) =>
        defineSystem({ name, phase, run: (world) => got[name].push(...world.read(Ping)) });
      const sender = defineSystem({
        name: 'send',
        phase,
        run: (world) => sent.length < 9 && world.emit(Ping, sent.push(sent.length) - 1),
      });
      const game = createBareGame({
        systems: [
          ...['input', 'fixed', 'update', 'draw'].map((name) => reader(name, name)),
          sender,
          reader('later', 'fixed'),
        ],
      });
      for (let i = 0; i < rate; i++) game.step(1 / rate);
      expect(sent).toHaveLength(9);
      expect(Object.values(got)).toEqual(Array(5).fill(sent));
    },
  );
});

test('an event sent during a pause waits for the next tick, and then expires', () => {
  const got = [];
  const game = createBareGame({
    systems: [{ name: 'read', phase: 'fixed', run: (world) => got.push(...world.read(Ping)) }],
  });
  game.world.time.paused = true;
  game.world.emit(Ping, 1);
  for (let i = 0; i < 10; i++) game.step(1 / 60);
  game.tick(3);
  expect([got, game.world.read(Ping)]).toEqual([[1], []]);
});

test('listeners run in order once the sending system ends', () => {
  const world = createTestWorld();
  const log = [];
  const stop = world.on(Ping, (n) => [log.push(n), n === 1 && world.emit(Ping, 3)]);
  runSystem(world, {
    name: 'send',
    phase: 'fixed',
    run: () => [world.emit(Ping, 1), world.emit(Ping, 2), log.push('end')],
  });
  stop();
  world.emit(Ping, 4);
  expect(log).toEqual(['end', 1, 2, 3]);
});

test("an entity's listener hears only about it, and ends with it", () => {
  const world = createTestWorld();
  const [a, b] = [world.spawn(), world.spawn()];
  const heard = jest.fn(() => world.despawn(a));
  world.on(Hit, a, heard);
  for (const entity of [b, a, a]) world.emit(Hit, { entity });
  expect(heard.mock.calls).toEqual([[{ entity: a }]]);
  expect(() => world.on(Ping, b, heard)).toThrow(gloamError('invalid-argument', 'Ping is about no entity'));
});

test('a listener that throws is reported, and later events are not lost', () => {
  const world = createTestWorld();
  world.on(Ping, () => {
    throw new Error('oops');
  });
  const hits = recordEvents(world, Hit);
  const send = { name: 'send', phase: 'fixed', run: () => [world.emit(Ping), world.emit(Hit, { entity: 0 })] };
  expect(() => runSystem(world, send)).toThrow(gloamError('system-failed', /listener.*"send".*oops/));
  runSystem(world, 'tick-start');
  expect(hits).toHaveLength(1);
});

test('a warning goes to the console only if nothing listens', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const world = createTestWorld();
  world.warn(new GloamError('invalid-state', 'first'));
  const warnings = recordEvents(world, Warning);
  world.warn(new GloamError('invalid-state', 'second'));
  expect([warn.mock.calls, warnings.map(({ message }) => message)]).toEqual([[['Gloam: first']], ['second']]);
  warn.mockRestore();
});
