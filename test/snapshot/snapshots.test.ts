import * as G from 'gloam';
import { hashState, loadSnapshot, saveSnapshot } from 'gloam';
import * as models from 'gloam/models';
import { readDrawList, recordEvents } from 'gloam/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import * as effects from '../../examples/effects.ts';
import * as coins from '../../examples/platformer/coins.ts';
import { Flicker } from '../../examples/platformer/flicker.ts';
import { createCave } from '../../examples/platformer/game.ts';
import { Hero } from '../../examples/platformer/hero.ts';
import { cave } from '../../examples/platformer/scenes.ts';
import { ScoreText } from '../../examples/platformer/screens.ts';
import { fc, gloamError, near } from '../support/helpers.ts';
import * as definitions from '../support/saved-world.ts';

const { createBlank, createBusy, Health, Tally } = definitions;
const options = { definitions };
const exactly = (world) => hashState(world, { exact: true });
/** Every number of every component, apart from any hash. */
const numbersOf = (world) =>
  world
    .query(G.includeDisabled)
    .rows.map((row) => [
      world.entity(row),
      world
        .components(row)
        .map((one) => [one.name, Object.values(world.get(row, one)).filter((value) => typeof value === 'number')]),
    ]);

test.each([0, 28, 37, 155, 400])(
  'saved after %i uneven frames and run on for 300 ticks, it is the same bit for bit',
  async (frames) => {
    const [saver, untouched, loader] = [await createBusy(), await createBusy(), createBlank()];
    for (const game of [saver, untouched]) for (let i = 0; i < frames; i++) game.step([0.021, 0.009, 0.03][i % 3]);
    await loadSnapshot(loader.world, await saveSnapshot(saver.world, options), options);
    const outcomes = [untouched, saver, loader].map((game) => {
      const { world } = game;
      const events = [G.CollisionBegan, G.CollisionEnded, G.TriggerExited, G.SoundStarted].map((type) =>
        recordEvents(world, type),
      );
      game.step(0.001);
      game.tick(300);
      // Tiles that do not overlap are drawn in the order that they were set.
      const drawn = readDrawList(world)
        .quads.map((quad) => JSON.stringify(quad))
        .sort();
      return [numbersOf(world), exactly(world), JSON.stringify(events), world.resource(Tally), drawn];
    });
    expect(outcomes[0][3].hits).toBeGreaterThan(40);
    expect(outcomes[1]).toEqual(outcomes[0]);
    expect(outcomes[2]).toEqual(outcomes[0]);
  },
);

test('saved at any tick, in collisions too, it loads over a game that has gone on', async () => {
  const game = await createBusy();
  const { world } = game;
  let inCollisions = 0;
  game.tick(30);
  for (let i = 0; i < 25; i++) {
    const began = recordEvents(world, G.CollisionBegan);
    game.tick();
    inCollisions += Number(began.length > 0);
    const saved = await saveSnapshot(world, options);
    const [tally, outcomes] = [world.resource(Tally), []];
    for (let run = 0; run < 2; run++) {
      game.tick(20);
      outcomes.push(exactly(world));
      const heard = recordEvents(world, G.CollisionEnded);
      await loadSnapshot(world, saved, options);
      expect([heard, world.resource(Tally) === tally]).toEqual([[], true]);
    }
    expect(outcomes[1]).toEqual(outcomes[0]);
  }
  expect(inCollisions).toBeGreaterThan(3);
});

test('a level of the platformer is saved with its scene, and goes on in a new game', async () => {
  const own = { definitions: { ...coins, ...effects, Flicker, Hero, ScoreText } };
  const games = [await createCave('assets/files'), await createCave('assets/files')];
  await G.switchScene(games[0].world, cave);
  games[0].input.press('run');
  games[0].tick(50);
  await loadSnapshot(games[1].world, await saveSnapshot(games[0].world, own), own);
  games[1].input.press('run');
  for (const game of games) game.tick(300);
  expect([G.currentScene(games[1].world), games[1].world.resource(coins.Score).coins > 1]).toEqual([cave, true]);
  expect(numbersOf(games[1].world)).toEqual(numbersOf(games[0].world));
  G.popScene(games[1].world);
  expect(games[1].world.query(G.Transform).length).toBe(0);
});

test('every built-in component loads into a game that has never met it', async () => {
  const components = Object.values({ ...G, ...models }).filter((value) => value.fields && value.options);
  const [from, to] = [0, 1].map(() => G.createGame({ plugins: [models.modelPlugin] }).world);
  const entities = components.map((component) => from.spawn(component()));
  await loadSnapshot(to, await saveSnapshot(from));
  expect(entities.map((entity, i) => to.get(entity, components[i]))).toEqual(
    entities.map((entity, i) => from.get(entity, components[i])),
  );
});

test('any data comes back as it was, with its sharing and cycles', async () => {
  const Bag = G.defineResource('Bag', () => ({ gone: 1 }));
  const anything = fc.anything({
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withBigInt: true,
    withSparseArray: false,
  });
  await fc.assert(
    fc.asyncProperty(anything, async (value) => {
      const [from, to] = [G.createBareGame().world, G.createBareGame().world];
      const loop = { value, odd: [NaN, -0, -Infinity, null, JSON.parse('{"__proto__":{"polluted":1}}')] };
      loop.self = loop;
      from.setResource(Bag, { a: loop, b: loop });
      await loadSnapshot(to, await saveSnapshot(from), { definitions: { Bag } });
      const { a, b, ...rest } = to.resource(Bag);
      expect([a.value, a.odd, a === b && a.self === a, rest, {}.polluted]).toEqual([
        value,
        loop.odd,
        true,
        {},
        undefined,
      ]);
    }),
    { numRuns: 40 },
  );
});

test('data among the definitions is saved as it is, and not by its name', async () => {
  const purse = { coins: 0, seen: new Set() };
  const Purse = G.defineResource('Purse', () => purse);
  const { world } = G.createGame();
  const named = { definitions: { purse, seen: purse.seen } };
  world.resource(Purse).coins = 5;
  const saved = await saveSnapshot(world, named);
  purse.coins = 9;
  purse.seen.add('later');
  await loadSnapshot(world, saved, named);
  expect(world.resource(Purse)).toEqual({ coins: 5, seen: new Set() });
});

describe('when the game has changed', () => {
  const Hp = G.defineComponent('Hp', { left: 5, junk: true });
  const Shield = G.defineComponent('Shield');
  const Life = G.defineComponent('Life', { points: 0, most: 99 }, { requires: [G.Transform] });
  const migrations = [
    { remove: ['Shield', 'Hp.junk'], rename: { Hp: 'Vigour', 'Hp.left': 'points' } },
    {
      rename: { Vigour: 'Life' },
      update: { Life: ({ points }) => ({ points: points * 10 }), Score: () => ({ best: 4 }) },
    },
  ];
  let saved, entity;
  beforeAll(async () => {
    const { world } = G.createGame();
    entity = world.spawn(Hp({ left: 3 }), Shield());
    G.tween(world, entity, Hp, { left: 0 }, { duration: 1 });
    world.resource(G.defineResource('Score', () => ({ now: 1 }))).now = 2;
    saved = await saveSnapshot(world);
  });
  const Score = G.defineResource('Score', () => ({ now: 0, best: 0, lives: 3 }));

  test('new fields take their defaults, and migrations rename, remove and update', async () => {
    const game = G.createGame();
    const { world } = game;
    await loadSnapshot(world, saved, { definitions: { Life, Score }, migrations });
    expect([world.describe(entity), world.get(entity, Life), world.resource(Score)]).toEqual([
      'entity 1 (Transform, Life)',
      { points: 30, most: 99 },
      { now: 2, best: 4, lives: 3 },
    ]);
    game.tick(30);
    const again = await saveSnapshot(world, { migrations });
    await loadSnapshot(world, again, { migrations });
    expect(world.get(entity, Life).points).toBeCloseTo(15);
    await expect(loadSnapshot(world, again)).rejects.toEqual(
      gloamError('snapshot-invalid', 'newer version of the game'),
    );
  });

  test.each([
    [[], 'needs the component "Hp"'],
    [[{ rename: { Hp: 'Life' } }], 'Life has no field "left"'],
    [[...migrations, { update: { Life: () => ({ points: 'many' }) } }], 'Life.points must be a finite number'],
  ])('what no migration covers is named', async (steps, message) => {
    const loading = loadSnapshot(G.createGame().world, saved, {
      definitions: { Life, Score, Shield },
      migrations: steps,
    });
    await expect(loading).rejects.toEqual(gloamError('snapshot-invalid', message));
  });
});

test('a damaged, newer or unloadable file is refused, and the world goes on untouched', async () => {
  const [game, twin] = [await createBusy(), await createBusy()];
  for (const one of [game, twin]) one.tick(40);
  const saved = await saveSnapshot(twin.world, options);
  const refused = (text, message, given = options) =>
    expect(loadSnapshot(game.world, text, given)).rejects.toEqual(gloamError('snapshot-invalid', message));
  await refused(saved.slice(0, -9), 'cut short');
  await refused('[]', 'not a Gloam snapshot');
  await refused(saved.replace(/"version":\d+/, '"version":999'), 'a newer Gloam');
  await refused(saved, 'needs the value "map"', {});
  await fc.assert(
    fc.asyncProperty(fc.nat(saved.length - 1), (at) =>
      refused(saved.slice(0, at) + '~' + saved.slice(at + 1), 'cannot be loaded'),
    ),
    { numRuns: 30 },
  );
  const elsewhere = G.createGame({ assets: 'assets/files/village' });
  await expect(loadSnapshot(elsewhere.world, saved, options)).rejects.toEqual(gloamError('asset-missing', 'cave/'));
  for (const one of [game, twin]) one.tick(40);
  expect(numbersOf(game.world)).toEqual(numbersOf(twin.world));
  await loadSnapshot(
    game.world,
    `\uFEFF${JSON.stringify(JSON.parse(saved), null, 1).replaceAll('\n', '\r\n')}`,
    options,
  );
  expect(game.world.time.tick).toBe(40);
});

test('what cannot be saved is named, and left out only on request', async () => {
  const { world } = G.createGame();
  const move = (_, to) => to;
  const camera = world.spawn(
    G.CameraFollow({ move, speed: 8 }),
    G.Sprite({ image: G.createImage(1, 1, undefined, 'dot') }),
  );
  G.startTimer(world, 1, { onFire: () => undefined });
  world.resource(G.defineResource('Clock', () => ({ started: new Date(0) })));
  const problems = [
    /CameraFollow.move of entity 1 .*a function/,
    /Sprite.image of entity 1 .*"dot"/,
    /Resource Clock.*Date/,
    /listener to TimerFired on entity 2/,
  ];
  for (const problem of problems) await expect(saveSnapshot(world)).rejects.toEqual(gloamError('unsavable', problem));
  const heard = [];
  const named = { definitions: { move } };
  await loadSnapshot(
    world,
    await saveSnapshot(world, { ...named, onUnsaved: (problem) => heard.push(problem) }),
    named,
  );
  expect(heard).toEqual(problems.slice(1).map((problem) => expect.stringMatching(problem)));
  expect([world.get(camera, G.CameraFollow), world.get(camera, G.Sprite).image]).toMatchObject([
    { move, speed: 8 },
    undefined,
  ]);
});

test('a load runs onRestore in place of onAdd, and a system can ask for a save', async () => {
  const onRestore = jest.fn();
  const Nest = G.defineComponent('Nest', {}, { onAdd: (world) => void world.spawn(Health()), onRestore });
  let saving;
  const game = G.createGame({
    systems: [{ name: 'save', phase: 'fixed', run: (world) => void (saving = saveSnapshot(world)) }],
  });
  const nest = game.world.spawn(Nest());
  game.tick();
  await loadSnapshot(game.world, await saving);
  expect([game.world.query(Health).length, game.world.time.tick, onRestore.mock.calls]).toEqual([
    1,
    1,
    [[game.world, nest]],
  ]);
});

// These files are what players hold. Never write one again: add a file for each new version.
test.each(readdirSync('test/stored').filter((name) => name.startsWith('snapshot')))(
  '%s opens whole, and runs on',
  async (name) => {
    const game = createBlank();
    const { world } = game;
    await loadSnapshot(world, gunzipSync(readFileSync(`test/stored/${name}`)).toString(), options);
    const [level, hero, lamp] = ['level', 'hero', 'lamp'].map((one) => G.findByName(world, one));
    expect([
      [
        world.time.tick,
        world.seed,
        world.resource(G.Gravity).y,
        world.query(Health).length,
        world.query(G.Joint).length,
      ],
      [G.childrenOf(world, hero), world.query(G.Label).length, G.getLayer(world, level, 'ground').opacity],
      [world.get(hero, G.Sprite).material.constants, world.get(hero, G.Flipbook).animation.durations[0]],
      world.query(Health).rows.every((row) => world.get(row, Health).foe === level),
    ]).toEqual([[60, 7, -600, 6, 3], [[lamp], 0, 0.5], [{ amount: 0.5 }, 1 / 7], true]);
    // The solver that wrote a file may differ from today's, so each body is held to its own stored velocity.
    const { rows } = world.query(G.CollisionObject);
    const ahead = rows.map((row) => {
      const [{ x, y }, { vx, vy }] = [G.worldPose(world, row), world.get(row, G.CollisionObject)];
      return { x: x + vx / 60, y: y + vy / 60 };
    });
    game.tick();
    expect(rows.map((row) => G.worldPose(world, row))).toEqual(near(ahead, -1));
    game.tick(60);
    const held = world.query(G.Joint).rows.filter((row) => G.jointState(world, row) !== undefined);
    expect(held).toHaveLength(3);
  },
);

test.each(['snapshot-1.json.gz', 'snapshot-2.json.gz'])('%s keeps every open collision', async (name) => {
  const text = gunzipSync(readFileSync(`test/stored/${name}`)).toString();
  const { layouts, nodes } = JSON.parse(text).content.graph;
  const open = nodes.filter(([head]) => layouts[head]?.[0] === 'Touch').length;
  const { world } = createBlank();
  await loadSnapshot(world, text, options);
  const ends = [G.CollisionEnded, G.TriggerExited].map((type) => recordEvents(world, type));
  for (const row of world.query(G.CollisionObject)) world.set(row, G.CollisionObject, { enabled: false });
  G.overlapPoint(world, [0, 0]);
  expect(open).toBeGreaterThan(2);
  expect(ends.flat()).toHaveLength(open);
});
