import { createBareGame, createGame, definePlugin, defineSystem, defaultPlugins } from 'gloam';
import { gloamError } from '../support/helpers.ts';

const system = (name, options = {}) => defineSystem({ name, phase: 'fixed', run() {}, ...options });
const names = (systems) => systems.map(({ name }) => name);
const order = (...systems) => names(createBareGame({ systems }).schedule.fixed).join('');

test('phases run in order, with the fixed one once for each tick', () => {
  const log = [];
  const systems = ['draw', 'late', 'update', 'fixed', 'input'].map((phase) =>
    system(phase, { phase, run: () => log.push(phase) }),
  );
  createBareGame({ systems }).step(2 / 60);
  expect(log).toEqual(['input', 'fixed', 'fixed', 'update', 'late', 'draw']);
});

test('before and after come first, then place, then the list', () => {
  expect(order(system('a'), system('b'), system('c'))).toBe('abc');
  expect(order(system('a', { after: 'c' }), system('b'), system('c'))).toBe('bca');
  expect(order(system('a'), system('b'), system('c', { before: ['a', 'b'] }))).toBe('cab');
  expect(
    order(system('z', { place: 'last' }), system('a'), system('x', { before: 'f' }), system('f', { place: 'first' })),
  ).toBe('xfaz');
});

test("a game's systems run before physics unless they ask otherwise", () => {
  const fixed = names(createGame({ systems: [system('react', { after: 'physics' }), system('steer')] }).schedule.fixed);
  const wanted = ['tick-start', 'tick-input', 'steer', 'physics-sync', 'physics', 'react', 'tick-end'];
  expect(fixed.filter((name) => wanted.includes(name))).toEqual(wanted);
});

test('faults of order name the systems', () => {
  expect(() =>
    order(
      system('d', { after: 'a' }),
      system('a', { after: 'b' }),
      system('b', { after: 'c' }),
      system('c', { after: 'a' }),
    ),
  ).toThrow(gloamError('order-cycle', 'cycle: "a" after "b" after "c" after "a".'));
  expect(() => createGame({ systems: [system('a', { after: 'physic' })] })).toThrow(
    gloamError('unknown-name', /"a".*"physic".*Did you mean "physics"/),
  );
  expect(() => order(system('a', { after: 'b' }), system('b', { phase: 'draw' }))).toThrow(
    gloamError('order-cycle', 'phase fixed comes before phase draw'),
  );
  expect(() => order(system('a'), system('a'))).toThrow(gloamError('duplicate-name', '"a"'));
  expect(() => system('a', { phase: 'updat' })).toThrow(gloamError('unknown-name', 'Did you mean "update"'));
});

test('a system that throws is reported by name, and the game can go on', () => {
  const cause = new Error('no ammo');
  const run = jest.fn().mockImplementationOnce(() => {
    throw cause;
  });
  const game = createGame({ systems: [system('shoot', { run })] });
  expect(() => game.tick()).toThrow(
    expect.objectContaining({ code: 'system-failed', message: 'System "shoot" threw in phase fixed: no ammo', cause }),
  );
  game.tick();
  expect(run).toHaveBeenCalledTimes(2);
});

test('a system cannot step or destroy its own game', () => {
  const game = createBareGame({ systems: [system('nested', { run: () => game.tick() })] });
  expect(() => game.tick()).toThrow('while system "nested" runs');
});

test('a plugin can be added, replaced in its place, or left out', () => {
  const setup = jest.fn();
  const game = createGame({
    omit: ['input'],
    plugins: [
      definePlugin({ name: 'physics', systems: [system('arcade')], setup }),
      { name: 'ai', systems: [system('think')] },
    ],
  });
  expect(names(game.schedule.fixed)).toEqual([
    'tick-start',
    'trails',
    'think',
    'timers',
    'timelines',
    'state-machines',
    'tick-tweens',
    'follow-curves',
    'tilemap-colliders',
    'path-requests',
    'crowds',
    'arcade',
    'tick-messages',
    'tick-flipbooks',
    'tick-particles',
    'tick-end',
  ]);
  expect(setup.mock.calls).toEqual([[game.world]]);
  expect(() => createGame({ omit: ['fysics'] })).toThrow(gloamError('unknown-name', 'Did you mean "physics"'));
});

test.each(names(defaultPlugins))('a game runs without the %s plugin', (name) => {
  const game = createGame({ omit: [name] });
  game.tick(2);
  expect(game.world.time.tick).toBe(2);
});

test.each([[{ widht: 1 }], [{ width: 0 }], [{ gravity: -900 }], [{ seed: 0.5 }], [{ filtering: 'crisp' }]])(
  'the option %j is refused',
  (options) => {
    expect(() => createGame(options)).toThrow(gloamError('invalid-argument', Object.keys(options)[0]));
  },
);
