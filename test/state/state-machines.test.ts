import * as G from 'gloam';
import {
  createStateChart,
  fireTrigger,
  Flipbook,
  setParams,
  Sprite,
  StateChanged,
  StateEvent,
  StateMachine,
} from 'gloam';
import { loadGame, saveGame } from 'gloam/saves';
import { createTestAtlas, createTestWorld, runSystem } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

// At 10 frames a second, each frame lasts 6 ticks and the attack 18.
const atlas = createTestAtlas({ animations: { idle: 2, run: 4, attack: 3, die: 2 } });
const HERO = {
  name: 'hero',
  params: { speed: 0, health: 3 },
  states: {
    idle: { play: 'idle' },
    run: { play: 'run' },
    attack: { play: 'attack', events: [{ time: 0.1, name: 'hit' }] },
    hurt: {},
    dead: { play: 'die', loop: false, final: true },
  },
  transitions: [
    { to: 'dead', when: { health: { atMost: 0 } } },
    { to: 'hurt', on: 'hurt' },
    { from: ['idle', 'run', 'attack'], to: 'attack', on: 'attack' },
    { from: 'idle', to: 'run', when: { speed: { above: 0 } } },
    { from: 'run', to: 'idle', when: { speed: 0 } },
    { from: 'attack', to: 'idle', done: true },
    { from: 'hurt', to: 'idle', after: 0.5 },
  ],
};
const heroChart = createStateChart(HERO);

function listen(world) {
  const log = [];
  world.on(StateChanged, ({ from, to }) => log.push(`${world.time.tick} ${from}>${to}`));
  world.on(StateEvent, ({ name }) => log.push(`${world.time.tick} ${name}`));
  return log;
}

function start(chart = heroChart, options = {}) {
  const game = G.createGame(options);
  const { world } = game;
  const hero = world.spawn(Sprite({ image: atlas.frame('run_0') }), StateMachine({ chart }));
  const state = () => world.get(hero, StateMachine).state;
  return { game, world, hero, state, log: listen(world), shown: () => world.get(hero, Sprite).image.name };
}

test('a machine starts in its first state, and follows its parameters', () => {
  const { game, world, hero, shown, log } = start();
  expect(shown()).toBe('idle_0');
  setParams(world, hero, { speed: 5 });
  game.tick(7);
  expect(shown()).toBe('run_1');
  setParams(world, hero, { speed: 0 });
  game.tick();
  expect(log).toEqual(['1 idle>run', '8 run>idle']);
  expect(world.get(hero, StateMachine)).toMatchObject({ previous: 'run', elapsed: 0, params: { speed: 0, health: 3 } });
});

test.each([5, 24, 60, 144])('a fight goes tick for tick the same at %d frames a second', (rate) => {
  const moves = { 10: 'attack', 40: 'attack', 43: 'attack', 70: 'attack', 72: 'hurt' };
  const run = (world) =>
    moves[world.time.tick] && fireTrigger(world, world.query(StateMachine).first, moves[world.time.tick]);
  const { game, log } = start(heroChart, { systems: [{ name: 'fight', phase: 'fixed', run }] });
  for (let i = 0; i < 2 * rate; i++) game.step(1 / rate);
  expect(log).toEqual([
    ...['10 idle>attack', '16 hit', '28 attack>idle'],
    // An attack that is begun again, or broken off, never lands its first hit.
    ...['40 idle>attack', '43 attack>attack', '49 hit', '61 attack>idle'],
    ...['70 idle>attack', '72 attack>hurt', '102 hurt>idle'],
  ]);
});

test('a state that is only passed through is told of, and never shown', () => {
  const { game, world, hero, shown, log } = start();
  fireTrigger(world, hero, 'attack');
  setParams(world, hero, { speed: 1 });
  game.tick(19);
  expect({ log: log.slice(-2), shown: shown() }).toEqual({ log: ['19 attack>idle', '19 idle>run'], shown: 'run_0' });
});

test('transitions that are always open go round once in a tick', () => {
  const { game, log } = start(createStateChart({ states: { a: {}, b: {} }, transitions: [{ to: 'a' }, { to: 'b' }] }));
  game.tick();
  expect(log).toEqual(['1 a>b', '1 b>a']);
});

test('a trigger that nothing takes is forgotten, and a final state is not left', () => {
  const { game, world, hero, state, shown } = start();
  fireTrigger(world, hero, 'hurt');
  game.tick(29);
  fireTrigger(world, hero, 'attack');
  game.tick(3);
  expect(state()).toBe('idle');
  setParams(world, hero, { health: 0 });
  game.tick();
  fireTrigger(world, hero, 'hurt');
  game.tick(14);
  expect({ state: state(), shown: shown() }).toEqual({ state: 'dead', shown: 'die_1' });
});

test.each([
  [{ above: 1 }, [2]],
  [{ below: 1 }, [0]],
  [{ atLeast: 1 }, [1, 2]],
  [{ atMost: 1 }, [0, 1]],
  [{ not: 1 }, [0, 2]],
  [{ above: 0, below: 2 }, [1]],
  [1, [1]],
])('the condition %j holds for %j', (n, expected) => {
  const world = createTestWorld();
  const chart = createStateChart({
    params: { n: 0 },
    states: { no: {}, yes: {} },
    transitions: [{ to: 'yes', when: { n } }],
  });
  const machines = [0, 1, 2].map((n) => world.spawn(StateMachine({ chart, params: { n } })));
  runSystem(world, 'state-machines');
  expect([0, 1, 2].filter((n) => world.get(machines[n], StateMachine).state === 'yes')).toEqual(expected);
});

test('setting the state enters it at once, and another chart takes over a state of the same name', () => {
  const { game, world, hero, shown, log } = start();
  world.set(hero, StateMachine, { state: 'attack' });
  game.tick(6);
  world.set(hero, StateMachine, { params: { speed: 1 } });
  expect({ log, shown: shown() }).toEqual({ log: ['0 idle>attack', '6 hit'], shown: 'attack_1' });
  world.set(hero, StateMachine, { chart: createStateChart({ states: { rest: {}, attack: { play: 'run' } } }) });
  expect({ changes: log.length, shown: shown() }).toEqual({ changes: 2, shown: 'run_0' });
});

test('a machine drives a child, waits while disabled or paused, and goes on if the child is despawned', () => {
  const { game, world } = start();
  const parent = world.spawn(G.GameObject(), G.Transform());
  const target = world.spawn(G.Transform({ parent }), Sprite({ image: atlas.frame('run_0') }));
  world.add(parent, StateMachine({ chart: heroChart, target, state: 'attack' }));
  world.set(parent, G.GameObject, { enabled: false });
  game.tick(30);
  world.set(parent, G.GameObject, { enabled: true });
  world.time.paused = true;
  game.step(0.2);
  expect(world.get(parent, StateMachine)).toMatchObject({ state: 'attack', elapsed: 0 });
  expect(world.get(target, Sprite).image.name).toBe('attack_0');
  world.despawn(target);
  game.tick();
  expect(world.get(parent, StateMachine).state).toBe('idle');
});

test.each([
  ['despawns it', (world, hero) => world.despawn(hero)],
  ['takes its machine', (world, hero) => world.remove(hero, StateMachine)],
  ['gives it another state', (world, hero) => world.set(hero, StateMachine, { state: 'c' })],
])('nothing more is heard of a state once a listener %s', (_, end) => {
  const events = ['first', 'second'].map((name) => ({ time: 0, name }));
  const chart = createStateChart({ states: { a: { events }, b: {}, c: {} }, transitions: [{ from: 'a', to: 'b' }] });
  const { game, world, hero, log } = start(chart);
  world.on(StateEvent, hero, () => end(world, hero));
  game.tick(3);
  expect(log.filter((line) => line !== '1 a>c')).toEqual(['1 first']);
});

describe('saving', () => {
  const attackFor = (ticks, chart) => {
    const made = start(chart);
    fireTrigger(made.world, made.hero, 'attack');
    made.game.tick(ticks);
    return made;
  };

  test.each([
    ['whole', { atlas }],
    ['by its name', { atlas, heroChart }],
  ])('a snapshot in mid-attack goes on to the tick, with the chart stored %s', async (_, definitions) => {
    const { game, world, hero } = attackFor(4);
    const twin = G.createGame();
    await G.loadSnapshot(twin.world, await G.saveSnapshot(world, { definitions }), { definitions });
    const log = listen(twin.world);
    for (const one of [game, twin]) one.tick(20);
    expect(log).toEqual(['7 hit', '19 attack>idle']);
    expect(G.hashState(twin.world, { exact: true })).toEqual(G.hashState(world, { exact: true }));
    expect(twin.world.get(hero, StateMachine).chart === heroChart).toBe('heroChart' in definitions);
  });

  test("a named chart is today's: a state that is gone starts again, and new parameters are filled in", async () => {
    const { game, world, hero, state } = attackFor(4);
    const text = await G.saveSnapshot(world, { definitions: { atlas, heroChart } });
    const patched = createStateChart({ params: { health: 9, mana: 5 }, states: { idle: { play: 'idle' } } });
    await G.loadSnapshot(world, text, { definitions: { atlas, heroChart: patched } });
    game.tick();
    expect(state()).toBe('idle');
    expect(world.get(hero, StateMachine).params).toEqual({ health: 3, mana: 5 });
  });

  test('a chart with a function decides by it, and is saved only under a name', async () => {
    const when = (world, entity) => world.get(entity, G.Transform).y < 0;
    const chart = createStateChart({ states: { up: {}, down: {} }, transitions: [{ to: 'down', when }] });
    const { game, world, hero, state } = start(chart);
    await expect(G.saveSnapshot(world, { definitions: { atlas } })).rejects.toMatchObject({ code: 'unsavable' });
    const options = { definitions: { atlas, chart } };
    await G.loadSnapshot(world, await G.saveSnapshot(world, options), options);
    game.tick();
    expect(state()).toBe('up');
    world.set(hero, G.Transform, { y: -1 });
    game.tick();
    expect(state()).toBe('down');
  });

  test('a save of chosen entities goes on to the tick, in a new game and in the old', async () => {
    const first = attackFor(4);
    const options = { definitions: { atlas }, only: { entities: [StateMachine] } };
    const text = await saveGame(first.world, options);
    first.game.tick(96);
    const fresh = G.createGame();
    fresh.tick(100);
    for (const game of [first.game, fresh]) {
      const log = listen(game.world);
      await loadGame(game.world, text, options);
      game.tick(20);
      expect(log).toEqual(['103 hit', '115 attack>idle']);
    }
  });
});

describe('mistakes', () => {
  test.each([
    [{ to: 'rnu' }, 'unknown-name', 'has no state "rnu". Did you mean "run"?'],
    [{ to: 'run', when: { sped: 1 } }, 'unknown-name', 'has no parameter "sped". Did you mean "speed"?'],
    [{ to: 'run', when: { speed: true } }, 'invalid-argument', 'parameter "speed" must be a finite number'],
    [{ to: 'run', when: { speed: { over: 1 } } }, 'invalid-argument', 'has no option "over"'],
    [{ to: 'run', done: true }, 'invalid-argument', 'needs a "from"'],
    [{ from: 'hurt', to: 'run', done: true }, 'invalid-argument', 'that state plays none'],
  ])('the transition %j is refused', (transition, code, message) =>
    expect(() => createStateChart({ ...HERO, transitions: [transition] })).toThrow(gloamError(code, message)),
  );

  test('a misspelt animation in any state is refused as the machine is added, and nothing is left', () => {
    const { world } = start();
    const chart = createStateChart({ states: { idle: { play: 'idle' }, late: { play: 'atack' } } });
    const spawn = () => world.spawn(Sprite({ image: atlas.frame('run_0') }), StateMachine({ chart }));
    expect(spawn).toThrow(gloamError('unknown-name', 'Did you mean "attack"?'));
    expect(world.query(Flipbook).length).toBe(1);
  });

  test.each([
    ['trigger', (world, hero) => fireTrigger(world, hero, 'atack')],
    ['parameter', (world, hero) => setParams(world, hero, { speed: 1, helth: 0 })],
    ['state', (world, hero) => world.set(hero, StateMachine, { state: 'ded' })],
  ])('an unknown %s is refused, and changes nothing', (_, slip) => {
    const { world, hero } = start();
    const before = world.get(hero, StateMachine);
    expect(() => slip(world, hero)).toThrow(gloamError('unknown-name', 'Did you mean'));
    expect(world.get(hero, StateMachine)).toEqual(before);
  });
});
