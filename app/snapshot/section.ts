import type { World } from '../../src/ecs/world.ts';
import type { Encoded, Reader } from '../../src/snapshot/graph.ts';
import type { Migrator } from '../../src/snapshot/migrations.ts';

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

/** State outside components, with its stored form. */
export interface Section<Saved = unknown> {
  /** What it gives is encoded at once, so it may be live state. */
  save(world: World, context: SaveContext): Saved;
  /** Takes out of the stored form what a migration has removed, before it is read. */
  prune?(saved: Encoded, read: Reader, migrator: Migrator): void;
  /** Ends what cannot be brought back. It sees the old world, and runs only if the rest of the load has succeeded. */
  leave?(world: World, saved: Saved): void;
  /** Runs once the saved entities exist, and before the game's `onRestore` hooks. */
  restore(world: World, saved: Saved, hasMigrated: boolean): void;
}

/** Infers what a section saves. */
export function section<Saved>(parts: Section<Saved>): Section<Saved> {
  return parts;
}
