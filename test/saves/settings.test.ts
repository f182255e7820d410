import * as G from 'gloam';
import { getSoundGroup, setSoundGroup } from 'gloam';
import { openSaves, saveGame } from 'gloam/saves';
import { gloamError } from '../support/helpers.ts';
import { chooseSettings, CHOSEN, createRpg, describeSettings, Options, Progress } from './rpg.ts';

let saves;
beforeEach(() => void (saves = openSaves('rpg', { settings: [Options], definitions: { Progress } })));

test('settings are saved and loaded by themselves', async () => {
  const [from, to] = [chooseSettings(createRpg()), createRpg()];
  from.world.resource(Progress).gold = 5;
  const hadSome = await saves.loadSettings(to.world);
  await saves.saveSettings(from.world);
  const hasSome = await saves.loadSettings(to.world);
  expect(describeSettings(to)).toEqual(CHOSEN);
  expect({ hadSome, hasSome, gold: to.world.resource(Progress).gold }).toEqual({
    hadSome: false,
    hasSome: true,
    gold: 0,
  });
});

test('a whole save leaves them as they are, but for whether a group is paused', async () => {
  const from = createRpg().world;
  setSoundGroup(from, 'music', { gain: 0.9, paused: true });
  setSoundGroup(from, 'effects', { gain: 0.1 });
  from.resource(Options).language = 'de';
  from.resource(Progress).gold = 5;
  await saves.save(from, 'a');
  const to = chooseSettings(createRpg());
  await saves.load(to.world, 'a');
  expect(describeSettings(to)).toEqual(CHOSEN);
  expect({
    effects: getSoundGroup(to.world, 'effects').gain,
    paused: getSoundGroup(to.world, 'music').paused,
    gold: to.world.resource(Progress).gold,
  }).toEqual({ effects: 1, paused: true, gold: 5 });
});

test('loadSnapshot still restores sound groups', async () => {
  const { world } = createRpg();
  await G.loadSnapshot(world, await saveGame(chooseSettings(createRpg()).world), { definitions: { Options } });
  expect(getSoundGroup(world, 'music').gain).toBe(0.25);
});

test('a later version of the game keeps its new actions and fields, and migrates the old', async () => {
  const migrations = [];
  const settings = [Options];
  saves = openSaves('rpg', { settings, migrations });
  await saves.saveSettings(chooseSettings(createRpg()).world);
  const Choices = G.defineResource('Choices', () => ({ tongue: 'en', shake: true }), { saved: false });
  settings[0] = Choices;
  migrations.push({ remove: ['Options.subtitles'], rename: { Options: 'Choices', 'Options.language': 'tongue' } });
  const game = createRpg();
  game.input.bind({ jump: ['Space'], dash: ['KeyX'] });
  const choices = game.world.resource(Choices);
  await saves.loadSettings(game.world);
  expect({ choices, bindings: game.input.bindings }).toMatchObject({
    choices: { tongue: 'fr', shake: true },
    bindings: { jump: ['KeyJ'], dash: ['KeyX'] },
  });
});

test('settings that cannot be loaded change nothing', async () => {
  const migrations = [];
  saves = openSaves('rpg', { settings: [Options], migrations });
  await saves.saveSettings(chooseSettings(createRpg()).world);
  migrations.push({ update: { Options: () => JSON.parse('broken') } });
  const game = createRpg();
  await expect(saves.loadSettings(game.world)).rejects.toEqual(gloamError('snapshot-invalid', 'JSON'));
  expect(describeSettings(game)).toEqual(describeSettings(createRpg()));
});
