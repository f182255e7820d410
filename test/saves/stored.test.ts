import { openSaves } from 'gloam/saves';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parseFile } from '../../src/snapshot/read-file.ts';
import { CHOSEN, describeSettings, describeTown, enterTown, only, Options, PLAYED } from './rpg.ts';

test.each(readdirSync('test/stored').filter((name) => name.startsWith('saves')))(
  'the slot, its save and the settings in %s open',
  async (name) => {
    const saves = openSaves('rpg', { only, settings: [Options], folder: `test/stored/${name}` });
    const game = await enterTown();
    await saves.loadSettings(game.world);
    await saves.load(game.world, 'Slot 1');
    expect(await saves.list()).toMatchObject([{ name: 'Slot 1', data: { place: 'town' }, damaged: false }]);
    expect(describeTown(game.world)).toEqual(PLAYED);
    expect(describeSettings(game)).toEqual(CHOSEN);
  },
);

test('compact-1.txt holds the first stored snapshot, bit for bit', () => {
  const plain = gunzipSync(readFileSync('test/stored/snapshot-1.json.gz')).toString();
  expect(JSON.stringify(parseFile('snapshot', readFileSync('test/stored/compact-1.txt', 'utf8')))).toBe(plain);
});
