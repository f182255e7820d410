import { normalizePath } from '../asset/paths.ts';
import { checkCallbacks, checkList, checkObject, checkOptions } from '../errors.ts';
import { refuseFile } from './file.ts';
import { isPlain } from './graph.ts';

type StoredFields = Record<string, unknown>;

/** One change to a game's components and resources. Its parts apply in this order. */
export interface Migration {
  /** Components and resources, such as `'Shield'`, or their fields, such as `'Health.armour'`, that are gone. */
  readonly remove?: readonly string[];
  /** From old names to new: `{ Hp: 'Health', 'Hp.left': 'points' }`. Keys of `definitions` can be renamed too. */
  readonly rename?: Readonly<Record<string, string>>;
  /** By a component's or resource's new name: gives new values for some of its fields, from the saved ones. */
  readonly update?: Readonly<Record<string, (fields: Readonly<StoredFields>) => StoredFields>>;
}

/** A field as it is now. A saved value is read only when something needs it. */
export interface MigratedField {
  /** Its name in the snapshot, unless an update has changed its value. */
  readonly savedAs?: string;
  /** Whether an update has given its value, be that the same one. */
  readonly isUpdated?: boolean;
  read(): unknown;
}

/** The migrations that a snapshot has yet to go through. */
export class Migrator {
  readonly steps: readonly Migration[];

  constructor(all: readonly Migration[], revision: number) {
    checkMigrations(all);
    if (revision > all.length)
      refuseFile(
        'snapshot',
        `a newer version of the game wrote it, with ${revision} migrations to these ${all.length}.`,
      );
    this.steps = all.slice(revision);
  }

  /** What something is called now, unless it is gone. */
  name(saved: string): string | undefined {
    return this.steps.reduce<string | undefined>((name, step) => name && renamed(step, name, name), saved);
  }

  /** What a file is called now, unless it is gone. A migration may spell its path in any way. */
  path(saved: string): string | undefined {
    let path = saved;
    for (const { remove = [], rename = {} } of this.steps) {
      const isIt = (written: string): boolean => normalizePath(written) === path;
      if (remove.some(isIt)) return undefined;
      path = normalizePath(Object.entries(rename).find(([old]) => isIt(old))?.[1] ?? path);
    }
    return path;
  }

  /** A component's or resource's fields as they are now. Without `updates`, only their names change. */
  fields<T>(owner: string, saved: T, updates = true): T {
    if (!isPlain(saved)) return saved;
    const fields = this.trace(owner, Object.keys(saved), (key) => saved[key], updates);
    return Object.fromEntries(Array.from(fields, ([key, { read }]) => [key, read()])) as T;
  }

  /** The same, for fields that have yet to be read. */
  trace(owner: string, keys: string[], read: (key: string) => unknown, updates = true): Map<string, MigratedField> {
    let name = owner;
    let fields = new Map<string, MigratedField>();
    for (const key of keys) fields.set(key, { savedAs: key, read: () => read(key) });
    for (const step of this.steps) {
      const next = new Map<string, MigratedField>();
      for (const [key, field] of fields) {
        const newKey = renamed(step, `${name}.${key}`, key);
        if (newKey !== undefined) next.set(newKey, field);
      }
      fields = next;
      name = renamed(step, name, name) ?? name;
      if (updates && step.update && Object.hasOwn(step.update, name)) applyUpdate(fields, step.update[name]);
    }
    return fields;
  }
}

function applyUpdate(fields: Map<string, MigratedField>, update: (fields: StoredFields) => StoredFields): void {
  const [view, seen]: [StoredFields, Map<string, unknown>] = [{}, new Map()];
  for (const [key, { read }] of fields) {
    Object.defineProperty(view, key, {
      enumerable: true,
      configurable: true,
      get: () => seen.set(key, read()).get(key),
      set: (value) => Object.defineProperty(view, key, { value, writable: true }),
    });
  }
  for (const [key, value] of Object.entries(update(view) ?? {})) {
    const isSame = seen.has(key) && Object.is(seen.get(key), value);
    fields.set(key, { savedAs: isSame ? fields.get(key)?.savedAs : undefined, isUpdated: true, read: () => value });
  }
}

export function checkMigrations(all: readonly Migration[]): void {
  for (const step of checkList('Migrations', all)) {
    checkOptions('A migration', step, ['remove', 'rename', 'update']);
    const { remove, rename = {}, update } = step;
    if (typeof remove !== 'string') checkList("A migration's remove", remove ?? []);
    checkObject("A migration's rename", rename);
    checkCallbacks("A migration's update", update ?? {}, ...Object.keys(update ?? {}));
  }
}

function renamed({ remove, rename = {} }: Migration, path: string, unchanged: string): string | undefined {
  if (remove?.includes(path)) return undefined;
  return Object.hasOwn(rename, path) ? rename[path] : unchanged;
}
