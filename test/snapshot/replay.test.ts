import { createGame, defineComponent, hashState, Input, replay, startRecording, Transform } from 'gloam';
import { readdirSync, readFileSync } from 'node:fs';
import { Score } from '../../examples/platformer/coins.ts';
import { createCave } from '../../examples/platformer/game.ts';
import { hashText, SIMULATION_VERSION } from '../../src/snapshot/file.ts';
import { gloamError } from '../support/helpers.ts';

const Fuel = defineComponent('Fuel', { left: 1000 });

function createRocket({ leaksAt = -1, plugins = [] } = {}) {
  const fly = (world) => {
    const thrust = world.resource(Input).axis('Space');
    world.columns(Transform).y[1] += thrust * world.random.next();
    world.columns(Fuel).left[1] -= thrust + Number(world.time.tick === leaksAt);
  };
  const game = createGame({ plugins, systems: [{ name: 'fly', phase: 'fixed', run: fly }] });
  game.world.spawn(Transform(), Fuel());
  return game;
}

function record() {
  const game = createRocket();
  const recording = startRecording(game, { exact: true });
  for (let i = 0; i < 40; i++) {
    game.input.press('Space', (i % 4) / 3);
    game.world.time.paused = i >= 20 && i < 25;
    if (i === 22) game.tick();
    game.step([0.05, 0.001][i % 2]);
  }
  return { game, text: recording.stop() };
}

test('a replay repeats input, uneven frames and pauses', async () => {
  const { game, text } = record();
  const again = createRocket();
  expect([await replay(again, text), again.world.get(1, Transform), again.world.time.tick]).toEqual([
    undefined,
    game.world.get(1, Transform),
    53,
  ]);
});

test('it names the first tick and component that differ, also inside a frame of several ticks', async () => {
  const { text } = record();
  expect(await replay(createRocket({ leaksAt: 8 }), text)).toEqual({ tick: 8, components: ['Fuel'] });
  const fixed = createRocket({ leaksAt: 8 });
  expect([await replay(fixed, text, { compare: false }), fixed.world.time.tick]).toEqual([undefined, 53]);
  expect(await replay(fixed, text)).toEqual({ tick: 53, components: ['Fuel', 'Transform', 'world.random'] });
  await expect(replay(fixed, text.replace('0.05', '0.06'))).rejects.toEqual(gloamError('snapshot-invalid', 'damaged'));
});

test('a hash ignores the last bits of a number, unless it is exact', () => {
  const hashOf = (x, exact) => {
    const { world } = createGame();
    world.spawn(Transform({ x }));
    return hashState(world, { exact }).Transform;
  };
  expect([
    hashOf(0.3) === hashOf(0.1 + 0.2),
    hashOf(0.3) === hashOf(0.302),
    hashOf(0.3, true) === hashOf(0.1 + 0.2, true),
  ]).toEqual([true, false, false]);
});

test('a change of scene comes at its recorded frame, however long its files took', async () => {
  const game = await createCave('assets/files');
  const recording = startRecording(game);
  game.tick();
  game.input.press('Enter');
  game.input.press('run');
  for (let i = 0; i < 150; i++) {
    game.step(1 / 60);
    if (i % 40 === 0) await new Promise((resolve) => setTimeout(resolve, 5));
  }
  const again = await createCave('assets/files');
  expect([await replay(again, recording.stop()), again.world.resource(Score)]).toEqual([
    undefined,
    { coins: 2, total: 17 },
  ]);
});

// These files are what users hold. Never write one again: add a file for each new version.
test.each(readdirSync('test/stored').filter((name) => name.startsWith('recording')))('%s replays', async (name) => {
  const game = createRocket();
  expect([await replay(game, readFileSync(`test/stored/${name}`, 'utf8')), game.world.time.tick]).toEqual([
    undefined,
    53,
  ]);
});

describe('a recording from another version of the simulation', () => {
  function madeBy(simulation) {
    const file = JSON.parse(record().text);
    const content = { ...file.content, simulation };
    return JSON.stringify({ ...file, content, checksum: hashText(JSON.stringify(content)) });
  }

  test('can be told, since each says which version made it', () => {
    expect(JSON.parse(record().text)).toMatchObject({ version: 2, content: { simulation: SIMULATION_VERSION } });
  });

  test.each([
    ['the first release', () => readFileSync('test/stored/recording-1.json', 'utf8'), /older version .* \(1, /],
    ['a later one', () => madeBy(SIMULATION_VERSION + 1), /newer version/],
  ])('plays all its input, and gives that as the reason for its first difference: %s', async (_, make, reason) => {
    const game = createRocket({ leaksAt: 8 });
    expect(await replay(game, make())).toEqual({
      tick: 8,
      components: ['Fuel'],
      reason: expect.stringMatching(reason),
    });
    expect(game.world.time.tick).toBe(53);
  });

  test('is refused if its version is not a whole number', async () => {
    await expect(replay(createRocket(), madeBy('two'))).rejects.toEqual(gloamError('snapshot-invalid', 'simulation'));
  });
});

test("a plugin's state is compared, except with version 1, which did not hash it", async () => {
  const tide = { save: () => 0, restore() {}, hash: () => 1 };
  const plugins = [{ name: 'sea', saves: { sections: { tide } } }];
  expect({
    now: await replay(createRocket({ plugins }), record().text),
    first: await replay(createRocket({ plugins }), readFileSync('test/stored/recording-1.json', 'utf8')),
  }).toEqual({ now: { tick: 0, components: ['state tide'] }, first: undefined });
});
