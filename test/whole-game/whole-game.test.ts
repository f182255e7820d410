// Plays random games across all features. `npm run soak` plays many more, and longer ones.
import * as G from 'gloam';
import { loadGame, saveGame } from 'gloam/saves';
import { reclaimSceneAssets } from '../../components/scene/internal/scene-assets.ts';
import { fc } from '../support/helpers.ts';
import { ACTIONS, CLOSURES, COMMON } from './actions.ts';
import { checkInvariants, leftovers, stateOf } from './invariants.ts';
import { createPlayer, Sabotage, SAVING, SCENES, Tally, Thing } from './setting.ts';

const GAMES = Number(process.env.GLOAM_GAMES ?? 60);
const STEPS = Number(process.env.GLOAM_STEPS ?? 70);
const SEED = Number(process.env.GLOAM_SEED ?? 1);

const TIME_LIMIT = Number(process.env.GLOAM_TIME_LIMIT ?? GAMES * STEPS * 50);

const letPromisesRun = () => new Promise((resolve) => setImmediate(resolve));

/** A save is refused only for what the manual lists. */
function save({ world }) {
  return G.saveSnapshot(world, SAVING).catch((error) => {
    const reasons = error.message.split('\n').filter((line) => line.startsWith('- '));
    if (error.code !== 'unsavable' || reasons.some((line) => !/^- (A listener|The change to|And \d+ more)/.test(line)))
      throw error;
  });
}

/** Files that are on their way are no part of a save, so they arrive first. */
async function settleFiles({ disk }) {
  disk.isSlow = false;
  disk.flush();
  await letPromisesRun();
}

const SAVES = {
  /** Some entities are saved by themselves, and loaded back into the game as it goes on. */
  async reloadThings(play, a) {
    const only = { entities: [Thing], components: a % 2 ? [G.Transform, G.GameObject, G.Sprite] : undefined };
    for (const player of play.players) {
      const { world, changedAt } = player;
      const count = () => world.query(Thing, G.includeDisabled).length;
      await settleFiles(player);
      const before = count();
      await loadGame(world, await saveGame(world, { ...SAVING, only }), { ...SAVING, only }).catch((error) => {
        if (!/while the scene changes/.test(error.message)) throw error;
      });
      expect(count()).toBe(before);
      for (const row of world.query(G.Tilemap, G.includeDisabled)) changedAt.set(world.entity(row), world.time.tick);
    }
  },
  /** A twin is loaded from a save. From then on it gets the same actions, and must stay equal. */
  async fork(play) {
    for (const player of play.players) await settleFiles(player);
    const [first] = (play.players = play.players.slice(0, 1));
    const text = await save(first);
    if (!text) return;
    // The next frame would free the files that have lost their last user, and the twin never loads those.
    reclaimSceneAssets(first.world);
    const twin = createPlayer();
    await G.loadSnapshot(twin.world, text, SAVING);
    twin.disk.missing = first.disk.missing;
    twin.changedAt = new Map(first.changedAt);
    Object.assign(play, { players: [first, twin], text, changedAt: new Map(first.changedAt) });
    play.forks++;
  },
  /** An earlier save is loaded over the running game. If that fails, the game still goes on as its twin does. */
  async goBack(play, a) {
    if (!play.text) return;
    const [player] = play.players;
    for (const one of play.players) {
      await settleFiles(one);
      reclaimSceneAssets(one.world);
    }
    const before = stateOf(player);
    player.world.resource(Sabotage).failures = a % 2;
    try {
      await G.loadSnapshot(player.world, play.text, SAVING);
      player.changedAt = new Map(play.changedAt);
      play.players = [player];
    } catch (error) {
      if (!/no such file|sabotage|while the scene changes/.test(error.message)) throw error;
      expect(stateOf(player)).toEqual(before);
    }
  },
};

async function endGame(player) {
  const { game, world, disk } = player;
  disk.missing = undefined;
  for (let i = 0; i < 12; i++) {
    await settleFiles(player);
    game.step(0.1);
  }
  while (G.currentScene(world)) G.popScene(world);
  expect(world.query(G.includeDisabled).rows.filter((row) => G.sceneOf(world, row))).toEqual([]);
  for (const row of world.query(G.includeDisabled)) world.despawn(row);
  game.assets.unload('spare.png');
  game.tick(2);
  expect({ ...leftovers(player), touching: world.resource(Tally).touching }).toEqual({
    entities: 0,
    files: [],
    remembered: [],
    touching: 0,
  });
}

test.each([
  ['that are saved and loaded at any moment', ['fork', 'fork', 'goBack', 'reloadThings']],
  ['whose callbacks end one another', [...Object.keys(CLOSURES), ...Object.keys(CLOSURES), 'fork']],
])(
  'random games %s stay sound',
  async (_, extras) => {
    const name = fc.constantFrom(...Object.keys(ACTIONS), ...COMMON, ...extras);
    const number = fc.noBias(fc.nat(255));
    const steps = fc.array(fc.tuple(fc.noBias(name), number, number, number), { maxLength: STEPS, size: 'max' });
    const totals = { forks: 0, scenes: 0 };
    const playGame = async (startsInLevel, list) => {
      const play = { players: [createPlayer()], forks: 0 };
      play.players[0].world.on(G.SceneChanged, () => totals.scenes++);
      if (startsInLevel) await G.switchScene(play.players[0].world, SCENES[startsInLevel]);
      for (const [action, ...numbers] of list) {
        if (SAVES[action]) await SAVES[action](play, ...numbers);
        else for (const player of play.players) (ACTIONS[action] ?? CLOSURES[action])(player, ...numbers);
        // Some steps follow one another with no promise run between, as in a plain loop of ticks.
        if (numbers[2] % 8 > 0) await letPromisesRun();
        play.players.forEach(checkInvariants);
        if (play.players.length > 1) expect(stateOf(play.players[1])).toEqual(stateOf(play.players[0]));
      }
      for (const player of play.players) await endGame(player);
      totals.forks += play.forks;
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(undefined, 'one', 'two'), steps, playGame), {
      numRuns: GAMES,
      seed: SEED,
      // Shrinking a failure must end before jest gives up on the test.
      interruptAfterTimeLimit: TIME_LIMIT,
      markInterruptAsFailure: true,
    });
    // The games were eventful enough to prove something.
    expect(totals.scenes).toBeGreaterThan(GAMES);
    expect(totals.forks).toBeGreaterThan(GAMES / 10);
  },
  TIME_LIMIT * 2,
);
