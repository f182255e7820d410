import { checkWorld } from './check-world.ts';
import { checkFieldNames, ColumnCopies, NO_ROWS, takeUntold } from './column-copies.ts';
import type { AnyComponent } from './component.ts';
import { rowOf, type Row } from './entity.ts';
import { includeDisabled } from './query.ts';
import type { World } from './world.ts';

/** Finds the entities whose fields have changed. Each tracker keeps its own place, so any number can share a component. */
export interface ChangeTracker {
  /**
   * The rows, in order, that have gained the component or another value in a tracked field since the last call. Disabled
   * entities count. The first call gives them all, and so does the first after a snapshot is loaded.
   */
  read(): readonly Row[];
  /** Ends the tracking. It ends with the world anyway. */
  stop(): void;
}

/** Tracks some fields of a component, or all. It notices `world.set`, writes to columns, and Gloam's own writes alike. */
export function trackChanges(world: World, component: AnyComponent, fields?: readonly string[]): ChangeTracker {
  checkWorld('trackChanges', world);
  const { registry } = world;
  const store = registry.store(component);
  const copies = new ColumnCopies(store, checkFieldNames(component, fields ?? Object.keys(component.fields)));
  const query = world.query(component, includeDisabled);
  /** Per row: whether the reader has been told of it as it is now. */
  const isTold = [false];
  let { restores } = registry;
  let isStopped = false;
  const unhook = world.onRemove(component, (entity) => {
    if (rowOf(entity) < isTold.length) isTold[rowOf(entity)] = false;
  });

  return {
    read() {
      if (isStopped) return NO_ROWS;
      const { rows } = query;
      if (restores !== registry.restores) isTold.fill(false);
      restores = registry.restores;
      while (isTold.length < registry.rowCount) isTold.push(false);
      copies.compare(rows, isTold);
      return takeUntold(rows, isTold);
    },
    stop() {
      isStopped = true;
      unhook();
    },
  };
}
