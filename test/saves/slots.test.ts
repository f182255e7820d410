import * as G from 'gloam';
import { openSaves } from 'gloam/saves';
import { mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gloamError } from '../support/helpers.ts';
import { createRpg, describeTown, enterTown, only, PLAYED, playTown, Progress } from './rpg.ts';

const disk = process.getBuiltinModule('node:fs/promises');
let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'gloam-saves-'))));
afterEach(() => {
  jest.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

function withGold(gold) {
  const { world } = createRpg();
  world.resource(Progress).gold = gold;
  return world;
}

async function goldIn(saves, slot) {
  const world = withGold(-1);
  await saves.load(world, slot);
  return world.resource(Progress).gold;
}

describe.each(['memory', 'a folder'])('slots in %s', (place) => {
  let saves;
  beforeEach(() => void (saves = openSaves('rpg', { only, folder: place === 'memory' ? undefined : folder })));

  test('save and load a game', async () => {
    await saves.save((await playTown()).world, 'one');
    const { world } = await enterTown();
    await saves.load(world, 'one');
    expect(describeTown(world)).toEqual(PLAYED);
  });

  test('are listed newest first, with their time, size and data, and without the settings', async () => {
    expect(await saves.list()).toEqual([]);
    const [now, data] = [jest.spyOn(Date, 'now'), { level: 'cave', party: ['Ada'] }];
    now.mockReturnValue(1000);
    await saves.save(withGold(1), 'a');
    now.mockReturnValue(2000);
    const saving = saves.save(withGold(2), 'b', { data });
    data.party.push('too late');
    await Promise.all([saving, saves.saveSettings(withGold(3))]);
    expect(await saves.list()).toEqual([
      {
        name: 'b',
        time: 2000,
        size: (await saves.read('b')).length,
        data: { level: 'cave', party: ['Ada'] },
        damaged: false,
      },
      { name: 'a', time: 1000, size: (await saves.read('a')).length, data: undefined, damaged: false },
    ]);
  });

  test('do what is asked in the order that it was asked, with the world as it was then', async () => {
    const [world, loader] = [withGold(1), withGold(0)];
    const asked = [saves.has('a'), saves.save(world, 'a')];
    world.resource(Progress).gold = 2;
    asked.push(saves.load(loader, 'a'), saves.has('a'), saves.delete('a'), saves.has('a'), saves.save(world, 'a'));
    world.resource(Progress).gold = 3;
    const [before, , , saved, , deleted] = await Promise.all(asked);
    expect({ before, saved, deleted, first: loader.resource(Progress).gold, second: await goldIn(saves, 'a') }).toEqual(
      {
        before: false,
        saved: true,
        deleted: false,
        first: 1,
        second: 2,
      },
    );
  });

  test('take any name, and tell all names apart', async () => {
    const names = [
      'a',
      'A',
      '_0041',
      '../up',
      'a/b',
      'a\\b',
      'CON',
      'nul.',
      ' ',
      'é',
      'e\u0301',
      '\ud800',
      '\0',
      'settings',
    ];
    names.push('__proto__', '💾'.repeat(300), `${'💾'.repeat(300)}!`);
    for (const [i, name] of names.entries()) await saves.save(withGold(i), name);
    expect((await saves.list()).map(({ name }) => name).sort()).toEqual([...names].sort());
    expect(await Promise.all(names.map((name) => goldIn(saves, name)))).toEqual([...names.keys()]);
    expect(
      readdirSync(folder, { recursive: true }).filter(
        (path) => !/^gloam-rpg([/\\]slot-[a-z\d_.-]{1,120}\.save)?$/.test(path),
      ),
    ).toEqual([]);
  });

  test('that are empty cannot be loaded, but can be deleted', async () => {
    await saves.delete('none');
    await expect(saves.load(withGold(0), 'none')).rejects.toEqual(gloamError('save-missing', '"none"'));
  });

  test('keep the old save when the world cannot be saved, or the text is damaged', async () => {
    await saves.save(withGold(1), 'a');
    await expect(saves.save(withGold(Math.sin), 'a')).rejects.toEqual(gloamError('unsavable', 'Progress'));
    await expect(saves.write('a', (await saves.read('a')).slice(0, 40))).rejects.toEqual(
      gloamError('snapshot-invalid', 'cut short'),
    );
    expect(await goldIn(saves, 'a')).toBe(1);
  });

  test('take a plain snapshot as text', async () => {
    await saves.write('old', await G.saveSnapshot(withGold(5)));
    expect(await goldIn(saves, 'old')).toBe(5);
  });

  test('are saved from a system as the frame ends', async () => {
    const save = G.defineSystem({
      name: 'save',
      phase: 'fixed',
      run(world) {
        void saves.save(world, 'auto');
        world.resource(Progress).gold = 8;
      },
    });
    G.createGame({ systems: [save] }).tick();
    expect(await goldIn(saves, 'auto')).toBe(8);
  });
});

describe('a folder', () => {
  const open = (name = 'rpg') => openSaves(name, { only, folder });
  const pathOf = (file) => join(folder, 'gloam-rpg', file);
  const failure = (code) => Object.assign(new Error(code), { code });
  beforeEach(() => open().save(withGold(1), 'a'));

  test('outlasts the object that wrote it, and keeps games apart', async () =>
    expect({ own: await goldIn(open(), 'a'), other: await open('racer').list() }).toEqual({ own: 1, other: [] }));

  test.each([
    ['writeFile', 'ENOSPC', 'storage-full'],
    ['sync', 'EDQUOT', 'storage-full'],
    ['writeFile', 'EIO', 'storage-unavailable'],
  ])('keeps the old save when %s stops half way with %s', async (step, code, expected) => {
    const openFile = disk.open;
    jest.spyOn(disk, 'open').mockImplementationOnce(async (...given) => {
      const file = await openFile(...given);
      file[step] = () => file.write('{"format":').then(() => Promise.reject(failure(code)));
      return file;
    });
    const saves = open();
    await expect(saves.save(withGold(2), 'a')).rejects.toEqual(gloamError(expected, folder));
    expect({ gold: await goldIn(saves, 'a'), files: readdirSync(pathOf('')) }).toEqual({
      gold: 1,
      files: ['slot-a.save'],
    });
  });

  test('keeps the old save when a write never ends, and clears its draft away later', async () => {
    await new Promise((stopped) => {
      jest.spyOn(disk, 'rename').mockImplementationOnce(() => new Promise(() => stopped()));
      void open().save(withGold(2), 'a');
    });
    expect({ gold: await goldIn(open(), 'a'), slots: (await open().list()).length }).toEqual({ gold: 1, slots: 1 });
    for (const file of readdirSync(pathOf(''))) utimesSync(pathOf(file), 0, 0);
    await open().save(withGold(3), 'b');
    expect(readdirSync(pathOf('')).sort()).toEqual(['slot-a.save', 'slot-b.save']);
  });

  test('lists a damaged slot as that, beside the others', async () => {
    writeFileSync(pathOf('slot-b.save'), readFileSync(pathOf('slot-a.save')).subarray(0, 200));
    writeFileSync(pathOf('notes.txt'), 'mine');
    expect(await open().list()).toMatchObject([
      { name: 'a', damaged: false },
      { name: 'b', damaged: true },
    ]);
    await expect(goldIn(open(), 'b')).rejects.toEqual(gloamError('snapshot-invalid', 'cut short'));
  });

  test('that is a file is named in the error', async () => {
    const saving = openSaves('rpg', { folder: pathOf('slot-a.save') }).save(withGold(1), 'a');
    await expect(saving).rejects.toEqual(gloamError('storage-unavailable', 'slot-a.save'));
  });
});

const circle = {};
circle.again = circle;
test.each([
  ['no name', () => openSaves({ folder }), 'name of your game'],
  ['a misspelt option', () => openSaves('rpg', { setings: [] }), 'Did you mean "settings"'],
  ['a folder that is no path', () => openSaves('rpg', { folder: 3 }), 'must be a path'],
  ['a chosen setting', () => openSaves('rpg', { only, settings: [Progress] }), 'among the settings'],
  ['swapped arguments', () => openSaves('rpg').save('a', withGold(0)), 'takes a world first'],
  ['a numbered slot', () => openSaves('rpg').has(1), "slot's name"],
  ['a map as data', () => openSaves('rpg').save(withGold(0), 'a', { data: { bag: new Map() } }), 'data.bag'],
  ['data that holds itself', () => openSaves('rpg').save(withGold(0), 'a', { data: circle }), 'holds itself'],
])('%s is refused', (_, call, message) =>
  expect((async () => call())()).rejects.toEqual(gloamError('invalid-argument', message)),
);
