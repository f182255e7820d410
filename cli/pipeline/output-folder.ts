import {
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { GloamError } from '../../src/errors.ts';
import { mayBeHeld } from '../../src/held-files.ts';
import { findFiles, renamePatiently, replaceFile, type Versions } from './files.ts';

/** What the last good build knew. It also marks the folder as one that a build may replace. */
const RECORD = '.gloam-build.json';
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

/** The files of an output, each with a version that lasts for as long as builds leave the file alone. */
export function listOutput(folder: string): Versions {
  const versions = findFiles(folder, '**', { dot: true, ignore: [RECORD] }).map((path) => {
    const { size, mtimeMs } = statSync(join(folder, path));
    return [path, `${size}:${Math.round(mtimeMs)}`];
  });
  return Object.fromEntries(versions);
}

/** Where a build keeps its lock and its unfinished files. */
export function workshopOf(output: string): string {
  return join(dirname(output), `.${basename(output)}-building`);
}

/** The output of a project, held by one build at a time. The next output is made aside, and then takes its place. */
export class OutputFolder {
  /** Where the next output is made. */
  readonly next: string;
  private readonly path: string;
  private readonly workshop: string;
  private readonly previous: string;

  private constructor(path: string) {
    this.path = path;
    this.workshop = workshopOf(path);
    this.next = join(this.workshop, 'next');
    this.previous = join(this.workshop, 'previous');
  }

  /** Runs `build` once no other build, in any process, is using the folder. */
  static async hold<T>(
    path: string,
    onWait: (lock: string) => void,
    build: (output: OutputFolder) => Promise<T>,
  ): Promise<T> {
    const output = new OutputFolder(path);
    for (let tries = 1; !output.claim(); tries++) {
      if (tries === 20) onWait(output.workshop);
      await sleep(50);
    }
    try {
      if (existsSync(path) && !existsSync(join(path, RECORD)) && readdirSync(path).length > 0) {
        throw new GloamError(
          'invalid-state',
          `The output folder ${path} has files that no build made. Empty it, or name another.`,
        );
      }
      return await build(output);
    } finally {
      output.release();
    }
  }

  /** The record of the last good build. A damaged one only costs a full build. */
  readRecord(): unknown {
    try {
      return JSON.parse(readFileSync(join(this.path, RECORD), 'utf8'));
    } catch {
      return undefined;
    }
  }

  /** Puts a file of the last output into the next. A link is quicker, but a change to it would change both. */
  keep(file: string, mayChange: boolean): void {
    const [from, to] = [join(this.path, file), join(this.next, file)];
    mkdirSync(dirname(to), { recursive: true });
    try {
      if (!mayChange) return linkSync(from, to);
    } catch {
      // Some file systems have no links.
    }
    copyFileSync(from, to, constants.COPYFILE_FICLONE);
    const seconds = Math.round(statSync(from).mtimeMs) / 1000;
    utimesSync(to, seconds, seconds);
  }

  /** Notes a build that changed no file. */
  updateRecord(record: object): void {
    replaceFile(join(this.path, RECORD), JSON.stringify(record));
  }

  /** Puts the next output in the place of the last. */
  commit(record: object): void {
    replaceFile(join(this.next, RECORD), JSON.stringify(record));
    try {
      if (existsSync(this.path)) renamePatiently(this.path, this.previous);
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
      return this.commitFileByFile();
    }
    renamePatiently(this.next, this.path);
  }

  /** Windows never renames a folder that a watcher or a terminal has open. If this stops half way, the next build is a full one. */
  private commitFileByFile(): void {
    replaceFile(join(this.path, RECORD), '');
    const files = new Set(Object.keys(listOutput(this.next)));
    for (const file of Object.keys(listOutput(this.path))) if (!files.has(file)) rmSync(join(this.path, file), REMOVAL);
    for (const file of [...files, RECORD]) {
      const to = join(this.path, file);
      if (statSync(to, { throwIfNoEntry: false })?.isDirectory()) rmSync(to, REMOVAL);
      mkdirSync(dirname(to), { recursive: true });
      renamePatiently(join(this.next, file), to);
    }
  }

  private claim(): boolean {
    const owner = join(this.workshop, 'process');
    mkdirSync(this.workshop, { recursive: true });
    try {
      writeFileSync(owner, String(process.pid), { flag: 'wx' });
      mkdirSync(this.next, { recursive: true });
      return true;
    } catch (error) {
      if (!['EEXIST', 'ENOENT'].includes(Object(error).code)) throw error;
      if (isAbandoned(owner)) this.release();
      return false;
    }
  }

  private release(): void {
    // A build that stopped between the two renames of `commit` left the last output here.
    if (!existsSync(this.path) && existsSync(this.previous)) renamePatiently(this.previous, this.path);
    for (const folder of [this.next, this.previous, this.workshop]) rmSync(folder, REMOVAL);
  }
}

/** Whether the process that wrote a lock file has ended. */
function isAbandoned(lock: string): boolean {
  try {
    const id = Number(readFileSync(lock, 'utf8'));
    if (!(id > 0)) return Date.now() - statSync(lock).mtimeMs > 1000;
    // Signal 0 only asks whether the process exists.
    process.kill(id, 0);
    return false;
  } catch (error) {
    return Object(error).code === 'ESRCH';
  }
}
