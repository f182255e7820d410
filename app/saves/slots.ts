import { checkWorld } from '../../src/ecs/check-world.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions, GloamError, refuse, show } from '../../src/errors.ts';
import { databaseStorage } from '../../src/saves/database-storage.ts';
import { folderStorage } from '../../src/saves/folder-storage.ts';
import { memoryStorage, type Storage } from '../../src/saves/storage.ts';
import { writeFile } from '../../src/snapshot/file.ts';
import { readFile } from '../../src/snapshot/read-file.ts';
import { writeCapture } from '../snapshot/snapshots.ts';
import type { SaveChoice } from './choice.ts';
import { withAssetsOf } from './graphs.ts';
import { checkSaveOptions, loadGame, readSave, SAVE_OPTIONS, saveGame } from './save-game.ts';
import type { LoadedGame, SaveOptions } from './save-game.ts';
import { captureSettings, restoreSettings, type SettingsCapture } from './settings.ts';
import { copyData, describeSlot, keyOfSlot, textOf, type SaveSlot, type SlotContent } from './slot-file.ts';

/** What `openSaves` takes. */
export interface SavesOptions extends SaveOptions {
  /** In Node, the folder in which the game gets a folder of its own. Without it, Node uses memory. A browser ignores it. */
  readonly folder?: string;
  /** Keeps everything in memory, in a browser too, so that it lasts only as long as this object. */
  readonly memory?: boolean;
}

/** What `saves.save` takes. */
export interface SlotOptions<Data = unknown> {
  /** A little plain JSON for a menu to show, such as the level's name. `list` gives it back. */
  readonly data?: Data;
  /** What to save this time, in place of the choice that `openSaves` was given. */
  readonly only?: SaveChoice;
}

/** A game's named slots and its settings. What is asked of them happens in the order that it was asked. */
export interface Saves<Data = unknown> {
  /** Saves the world as it is now, or at the end of this frame. If it rejects, the slot holds what it did before. */
  save(world: World, slot: string, options?: SlotOptions<Data>): Promise<void>;
  /** Loads a slot as `loadGame` does. An empty one is a `save-missing` error. Give it any `only` that it was saved with. */
  load(world: World, slot: string, options?: Pick<SlotOptions, 'only'>): Promise<LoadedGame>;
  /** Every slot, the newest first. */
  list(): Promise<SaveSlot<Data>[]>;
  /** Whether a slot holds anything. */
  has(slot: string): Promise<boolean>;
  /** Empties a slot. It does nothing if the slot is empty already. */
  delete(slot: string): Promise<void>;
  /** A slot's save as text, for a player to download or a server to keep. */
  read(slot: string): Promise<string>;
  /** Puts text from `read`, `saveGame` or `saveSnapshot` into a slot. Damaged text is refused. */
  write(slot: string, text: string, options?: Pick<SlotOptions<Data>, 'data'>): Promise<void>;
  /** Stores the gains of sound groups, the bindings, and the resources in `settings`, apart from all slots. */
  saveSettings(world: World): Promise<void>;
  /** Applies the stored settings, and gives whether there were any. */
  loadSettings(world: World): Promise<boolean>;
}

const SETTINGS_KEY = 'settings';

/** Opens the saves of the game with some name: in IndexedDB in a browser, and in memory or a folder in Node. */
export function openSaves<Data = unknown>(name: string, options: SavesOptions = {}): Saves<Data> {
  if (typeof name !== 'string' || name === '')
    throw new GloamError('invalid-argument', `openSaves first takes the name of your game, but got ${show(name)}.`);
  checkSaveOptions('openSaves', options, [...SAVE_OPTIONS, 'folder', 'memory']);
  const { folder, memory, ...common } = options;
  const storage = chooseStorage(`gloam-${name}`, folder, memory);
  // Loads wait in a line of their own, so that one whose assets are slow holds up no write.
  const [inOrder, inOrderOfLoads] = [createQueue(), createQueue()];

  /** The place in the queue is taken at once, though the text may come later. */
  function store(key: string, text: Promise<string>): Promise<void> {
    return inOrder(text, (ready) => storage.write(key, ready));
  }

  function storeSlot(slot: string, given: unknown, makeText: () => Promise<string>): Promise<void> {
    const [key, data, time] = [keyOfSlot(slot), copyData(given), Date.now()];
    return store(
      key,
      makeText().then((text) => writeFile('slot', { name: slot, time, data, text } satisfies SlotContent)),
    );
  }

  const fetchStored = (key: string): Promise<unknown> => inOrder(key, storage.read);

  async function read(slot: string): Promise<string> {
    const stored = await fetchStored(keyOfSlot(slot));
    if (stored === undefined)
      throw new GloamError('save-missing', `There is no save in slot ${show(slot)}. Ask saves.has() first.`);
    return readFile<SlotContent>('slot', textOf(stored)).text;
  }

  return {
    read,
    async save(world, slot, given = {}) {
      checkWorld('saves.save', world);
      checkOptions('saves.save', given, ['data', 'only']);
      const { data, only = common.only } = given;
      return storeSlot(slot, data, () => saveGame(world, { ...common, only }));
    },
    async write(slot, text, given = {}) {
      checkOptions('saves.write', given, ['data']);
      readSave(text);
      return storeSlot(slot, given.data, async () => text);
    },
    async load(world, slot, given = {}) {
      checkWorld('saves.load', world);
      checkOptions('saves.load', given, ['only']);
      const { only = common.only } = given;
      return inOrderOfLoads(read(slot), (text) => loadGame(world, text, { ...common, only }));
    },
    async list() {
      const slots = (await inOrder(undefined, storage.entries)).flatMap((entry) => describeSlot(...entry) ?? []);
      return slots.sort((a, b) => b.time - a.time || (a.name < b.name ? -1 : 1)) as SaveSlot<Data>[];
    },
    has: async (slot) => (await fetchStored(keyOfSlot(slot))) !== undefined,
    delete: async (slot) => inOrder(keyOfSlot(slot), storage.delete),
    async saveSettings(world) {
      checkWorld('saves.saveSettings', world);
      const text = writeCapture(world, 'settings', common, (refuse) => captureSettings(world, common, refuse));
      return store(SETTINGS_KEY, text);
    },
    async loadSettings(world) {
      checkWorld('saves.loadSettings', world);
      return inOrderOfLoads(fetchStored(SETTINGS_KEY), async (stored) => {
        if (stored === undefined) return false;
        const saved = readFile<SettingsCapture>('settings', textOf(stored));
        await withAssetsOf(world, saved, common, () => restoreSettings(world, saved, common));
        return true;
      });
    },
  };
}

function chooseStorage(name: string, folder: string | undefined, memory = false): Storage {
  if (folder !== undefined && (typeof folder !== 'string' || folder === ''))
    refuse('The option folder', 'a path', folder);
  if (typeof memory !== 'boolean') refuse('The option memory', 'true or false', memory);
  const isNode = globalThis.process?.getBuiltinModule !== undefined;
  if (memory) return memoryStorage();
  if (isNode && folder !== undefined) return folderStorage(folder, name, Date.now);
  // A page that lacks IndexedDB gets an error, and not saves that vanish when it closes.
  return isNode && !('indexedDB' in globalThis) ? memoryStorage() : databaseStorage(name);
}

/** Runs each task once its input is ready and all earlier tasks have ended, however they ended. */
function createQueue(): <In, Out>(input: In | Promise<In>, task: (input: In) => Promise<Out>) => Promise<Out> {
  let last: Promise<unknown> = Promise.resolve();
  return (input, task) => {
    const result = Promise.allSettled([last, input]).then(async () => task(await input));
    last = result.catch(() => undefined);
    return result;
  };
}
