import { mayBeHeld, RETRY_DELAYS } from '../held-files.ts';
import { storageError, type Storage } from './storage.ts';

const ENDING = '.save';
/** Leaves room for the endings, under the 255 that file systems allow. */
const LONGEST_NAME = 120;
/** A draft this old is what a crash left, and not another process's write that is under way. */
const ABANDONED_AFTER_MS = 3_600_000;

/** Keeps each text as a file, in a folder `name` inside `parent`. Node only. */
export function folderStorage(parent: string, name: string, now: () => number): Storage {
  // Asked for at run time, so that bundlers never see a Node import.
  const disk = process.getBuiltinModule('node:fs/promises');
  const { join, resolve } = process.getBuiltinModule('node:path');
  const { setTimeout: sleep } = process.getBuiltinModule('node:timers/promises');
  const { createHash, randomUUID } = process.getBuiltinModule('node:crypto');

  /** Only small letters, digits, `-` and `_` are left, so that no system takes two names for one, or one for a path. */
  function fileNameOf(key: string): string {
    const spelt = key.replace(/[^a-z0-9-]/g, (unit) => `_${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
    if (spelt.length <= LONGEST_NAME) return spelt;
    return `${spelt.slice(0, 40)}.${createHash('sha256').update(spelt).digest('hex')}`;
  }

  function keyOf(fileName: string): string | undefined {
    const key = fileName.replace(/_([0-9a-f]{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
    return fileNameOf(key) === fileName ? key : undefined;
  }

  const folder = resolve(parent, fileNameOf(name));
  const pathOf = (key: string): string => join(folder, fileNameOf(key) + ENDING);
  const refuse = (error: unknown): never => {
    throw storageError(`the folder ${folder}`, error);
  };
  const refuseUnlessMissing = (error: unknown): undefined =>
    Object(error).code === 'ENOENT' ? undefined : refuse(error);

  /** Returns once the device has it, and not only the system's cache. */
  async function sync(path: string, text?: string): Promise<void> {
    const file = await disk.open(path, text === undefined ? 'r' : 'wx');
    try {
      if (text !== undefined) await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
  }

  async function patiently(change: () => Promise<void>): Promise<void> {
    for (const delay of RETRY_DELAYS) {
      try {
        return await change();
      } catch (error) {
        if (!mayBeHeld(error)) throw error;
        await sleep(delay);
      }
    }
    return change();
  }

  async function removeAbandonedDrafts(): Promise<void> {
    for (const entry of await disk.readdir(folder)) {
      const path = join(folder, entry);
      if (!/\.save\.[\da-f-]{36}\.draft$/.test(entry)) continue;
      if (now() - (await disk.stat(path)).mtimeMs > ABANDONED_AFTER_MS) await disk.rm(path);
    }
  }

  return {
    read: (key) => disk.readFile(pathOf(key), 'utf8').catch(refuseUnlessMissing),
    async write(key, text) {
      const draft = `${pathOf(key)}.${randomUUID()}.draft`;
      try {
        await disk.mkdir(folder, { recursive: true });
        await removeAbandonedDrafts().catch(() => undefined);
        await sync(draft, text);
        await patiently(() => disk.rename(draft, pathOf(key)));
      } catch (error) {
        await disk.rm(draft, { force: true }).catch(() => undefined);
        refuse(error);
      }
      // This makes the rename last. Windows cannot sync a folder.
      await sync(folder).catch(() => undefined);
    },
    delete: (key) => patiently(() => disk.unlink(pathOf(key))).catch(refuseUnlessMissing),
    async entries() {
      const found: [string | undefined, unknown][] = [];
      for (const entry of (await disk.readdir(folder).catch(refuseUnlessMissing)) ?? []) {
        if (!entry.endsWith(ENDING)) continue;
        const text = await disk.readFile(join(folder, entry), 'utf8').catch(() => undefined);
        found.push([keyOf(entry.slice(0, -ENDING.length)), text]);
      }
      return found;
    },
  };
}
