import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import { mayBeHeld, RETRY_DELAYS } from '../../src/held-files.ts';

/** Reads a file from the assets folder, and so makes the job that reads it depend on it, even if it is missing. */
export type ReadSource = (path: string) => Uint8Array | undefined;

/** How a file that keeps its name is changed on its way to the output. */
export interface Completion {
  /** Everything besides the content of files that the result depends on. */
  readonly recipe: string;
  readonly complete: (bytes: Uint8Array, read: ReadSource) => Uint8Array | Promise<Uint8Array>;
}

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** Whether a path is a folder or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The files that match some globs, from `folder`, with forward slashes, in the same order on every machine. */
export function findFiles(
  folder: string,
  globs: string | readonly string[],
  options: { ignore?: readonly string[]; dot?: boolean } = {},
): string[] {
  return globSync(globs, { cwd: folder, expandDirectories: false, ...options }).sort();
}

/** Changes whenever a file is written or replaced. There is none for what is not a file. */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

/** Renames a file or a folder, and waits a little over a second for another program to let go of it. */
export function renamePatiently(from: string, to: string): void {
  for (const delay of RETRY_DELAYS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  renameSync(from, to);
}

/** Writes a file so that no reader ever sees half of it, and no other link to the old file changes. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, content);
  try {
    renamePatiently(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

export type KnownHashes = Record<string, { readonly stamp: string; readonly hash: string }>;

/** The hashes of source files. A file is read only if its stamp has changed. */
export class SourceHashes {
  /** What has been asked for, to be given to the next build. */
  readonly seen: KnownHashes = Object.create(null);
  private readonly root: string;
  private readonly known: KnownHashes;

  constructor(root: string, known: KnownHashes) {
    this.root = root;
    this.known = known;
  }

  /** The hash of a missing file is empty. */
  of(path: string): string {
    const file = resolve(this.root, path);
    const stamp = stampOf(file);
    if (!stamp) return '';
    const name = relative(this.root, file);
    const known = this.seen[name] ?? this.known[name];
    this.seen[name] = known?.stamp === stamp ? known : { stamp, hash: hashOf(readFileSync(file)) };
    return this.seen[name].hash;
  }
}

export type Versions = Readonly<Record<string, string>>;

/** The paths that are new or have another version, and those that have gone. */
export function compareVersions(before: Versions, after: Versions): { changed: string[]; removed: string[] } {
  return {
    changed: Object.keys(after).filter((path) => before[path] !== after[path]),
    removed: Object.keys(before).filter((path) => !Object.hasOwn(after, path)),
  };
}
