import type { World } from '../ecs/world.ts';
import type { Encoded, Kind, Reader } from './graph.ts';
import type { Migrator } from './migrations.ts';

export interface SaveContext {
  /** Whether the copy stays in memory, where it can keep closures. */
  readonly keepsClosures: boolean;
  /** Whether a snapshot can refer to something by a name. */
  knows(value: object): boolean;
  /** Whether a value could be stored. */
  canSave(value: unknown): boolean;
  /** Names something that is left out. */
  refuse(problem: string): void;
}

/** State that a plugin keeps outside components and saved resources, with the form that snapshots store it in. */
export interface SavedState<Saved = unknown> {
  /** Gives data that a snapshot can hold. It is written out at once, so it may be the live state itself. */
  save(world: World): Saved;
  /**
   * Takes that data up again, once the saved entities exist and before any `onRestore` of the game's runs. It gets
   * `undefined` from a save that was made without it. It is also called to put the old state back when a load fails.
   */
  restore(world: World, saved: Saved | undefined): void;
  /**
   * Gives plain data that stands for this state in `hashState`, or `undefined` when there is none. A recording calls it
   * on every tick, so for a large state give a summary, such as a checksum that each change keeps up to date.
   */
  hash?(world: World): unknown;
  /** The names of other state that must be restored before this. */
  readonly after?: readonly string[];
}

/** What a plugin adds to snapshots. Saves store all these keys, so they should never change. */
export interface PluginSaves {
  /** Its components, resources, messages, materials and functions, so that games need not list them as `definitions`. */
  readonly definitions?: object;
  /** Classes whose instances are stored field by field. Each function makes a blank one, which a load then fills. */
  readonly classes?: Readonly<Record<string, () => object>>;
  /** Its other state, by names that no other plugin uses. */
  readonly sections?: Readonly<Record<string, SavedState>>;
  /** @internal Values that are stored as what they were made from, unless the game's definitions name them. */
  readonly kinds?: readonly Kind[];
  /** @internal By a kind's name: builds the events that were saved unbuilt, since nothing had asked for them. */
  readonly lazyEvents?: Readonly<Record<string, (world: World) => () => readonly unknown[]>>;
}

/** Saved state, with the finer steps that some built-in features need. */
export interface Section<Saved = unknown> extends Pick<SavedState, 'after' | 'hash'> {
  save(world: World, context: SaveContext): Saved;
  /** Takes out of the stored form what a migration has removed, before it is read. */
  prune?(saved: Encoded, read: Reader, migrator: Migrator): void;
  /** The files that must be loaded before it is restored, and those of the save's files that the game did not claim. */
  files?(saved: Saved): { readonly listed: readonly string[]; readonly borrowed: ReadonlySet<string> };
  /** Throws if the world cannot be replaced now. */
  check?(world: World): void;
  /** Ends what cannot be brought back. It sees the old world, and runs only if the rest of the load has succeeded. */
  leave?(world: World, saved: Saved | undefined): void;
  /** Drops what it keeps for entities, which have been taken out with no remove hook. */
  forget?(world: World): void;
  /** Notes what the stored form leaves out. The function that it gives puts that back after a failed load. */
  remember?(world: World): () => void;
  restore(world: World, saved: Saved | undefined, hasMigrated: boolean): void;
}

/** Infers what a section saves. */
export function section<Saved>(parts: Section<Saved>): Section<Saved> & SavedState<Saved> {
  return parts as Section<Saved> & SavedState<Saved>;
}
