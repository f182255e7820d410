import { checkOptions } from '../errors.ts';
import { refuseFile } from './file.ts';
import { define, isPlain } from './graph.ts';

type Fields = Record<string, unknown>;

/** One change to a game's components and resources. Its parts apply in this order. */
export interface Migration {
  /** Components and resources, such as `'Shield'`, or their fields, such as `'Health.armour'`, that are gone. */
  readonly remove?: readonly string[];
  /** From old names to new: `{ Hp: 'Health', 'Hp.left': 'points' }`. Keys of `definitions` can be renamed too. */
  readonly rename?: Readonly<Record<string, string>>;
  /** By a component's or resource's new name: gives new values for some of its fields, from the saved ones. */
  readonly update?: Readonly<Record<string, (fields: Readonly<Fields>) => Fields>>;
}

/** The migrations that a snapshot has yet to go through. */
export class Migrator {
  readonly steps: readonly Migration[];

  constructor(all: readonly Migration[], revision: number) {
    for (const step of all) checkOptions('A migration', step, ['remove', 'rename', 'update']);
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

  /** A component's or resource's fields as they are now. Without `updates`, only their names change. */
  fields<T>(owner: string, saved: T, updates = true): T {
    if (!isPlain(saved)) return saved;
    let [name, fields]: [string, Fields] = [owner, saved];
    for (const step of this.steps) {
      const next: Fields = {};
      for (const [key, value] of Object.entries(fields)) {
        const newKey = renamed(step, `${name}.${key}`, key);
        if (newKey !== undefined) define(next, newKey, value);
      }
      name = renamed(step, name, name) ?? name;
      fields = updates && Object.hasOwn(step.update ?? {}, name) ? { ...next, ...step.update?.[name](next) } : next;
    }
    return fields as T;
  }
}

function renamed({ remove, rename = {} }: Migration, path: string, unchanged: string): string | undefined {
  if (remove?.includes(path)) return undefined;
  return Object.hasOwn(rename, path) ? rename[path] : unchanged;
}
