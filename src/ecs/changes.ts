import { checkList, GloamError, show, suggest } from '../errors.ts';
import { checkWorld } from './check-world.ts';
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

const NO_ROWS: readonly Row[] = /* @__PURE__ */ Object.freeze([]);

/** Tracks some fields of a component, or all. It notices `world.set`, writes to columns, and Gloam's own writes alike. */
export function trackChanges(world: World, component: AnyComponent, fields?: readonly string[]): ChangeTracker {
  checkWorld('trackChanges', world);
  const { registry } = world;
  const { columns } = registry.store(component);
  const known = Object.keys(columns);
  // A write to an array leaves no trace, so each column is compared with a copy.
  const tracked = checkList('The fields to track', fields ?? known).map((name) => {
    if (!known.includes(name))
      throw new GloamError('unknown-field', `${component.name} has no field ${show(name)}.${suggest(name, known)}`);
    const isNumeric = component.fields[name].kind === 'number';
    return { column: columns[name], copy: [isNumeric ? NaN : undefined] as unknown[], isNumeric };
  });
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
      for (let i = 0; i < tracked.length; i++) {
        const { column, copy, isNumeric } = tracked[i];
        if (isNumeric) compareNumbers(column as number[], copy as number[], rows, isTold);
        else compareOthers(column, copy, rows, isTold);
      }
      return takeUntold(rows, isTold);
    },
    stop() {
      isStopped = true;
      unhook();
    },
  };
}

// Two functions, since one that saw both kinds of array would box the numbers.
function compareNumbers(column: number[], copy: number[], rows: readonly Row[], isTold: boolean[]): void {
  while (copy.length < column.length) copy.push(NaN);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (column[row] === copy[row] || (Number.isNaN(column[row]) && Number.isNaN(copy[row]))) continue;
    copy[row] = column[row];
    isTold[row] = false;
  }
}

function compareOthers(column: unknown[], copy: unknown[], rows: readonly Row[], isTold: boolean[]): void {
  while (copy.length < column.length) copy.push(undefined);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (Object.is(column[row], copy[row])) continue;
    copy[row] = column[row];
    isTold[row] = false;
  }
}

function takeUntold(rows: readonly Row[], isTold: boolean[]): readonly Row[] {
  let untold: Row[] | undefined;
  for (let i = 0; i < rows.length; i++) {
    if (isTold[rows[i]]) continue;
    isTold[rows[i]] = true;
    (untold ??= []).push(rows[i]);
  }
  return untold ?? NO_ROWS;
}
