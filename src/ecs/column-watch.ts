import { grown } from '../math/buffers.ts';
import type { Row } from './entity.ts';
import type { Slot, Store } from './store.ts';

/** Hears of the rows that may have changed. */
export interface ChangeListener {
  /** In any of its fields. */
  touch(row: Row): void;
  /** In one field, at the front of a list that is reused. */
  touchField(name: string, rows: Int32Array, count: number): void;
}

interface Lendable {
  readonly slot: Slot;
  readonly isWatched: boolean;
  isLent: boolean;
  /** What `scan` last found in each row. */
  readonly seen: unknown[];
}

const LEND = Symbol('lend a column');
const UNSEEN = Symbol('unseen');

type Lender = Record<string, unknown[]> & { readonly [LEND]: (index: number) => unknown[] };

// Worlds share these getters, since an object with getters of its own is a slow dictionary to the engine.
const getters: ((this: Lender) => unknown[])[] = [];

function getterAt(index: number): (this: Lender) => unknown[] {
  return (getters[index] ??= function () {
    return this[LEND](index);
  });
}

/**
 * Tells of changes to some fields of a component, so that what is worked out from them can be kept. The world's own
 * writes are reported at once. A column that a game has taken can be written unseen, so from then on it is scanned.
 */
export class ColumnWatch {
  /** The columns as a game gets them. */
  readonly lender: Record<string, unknown[]>;
  listener: ChangeListener | undefined = undefined;
  private found = new Int32Array(0);
  private readonly fields: readonly Lendable[];

  constructor(store: Store) {
    const { watched } = store.definition.options;
    this.fields = store.slots.map((slot) => ({
      slot,
      isWatched: watched?.includes(slot.name) ?? false,
      isLent: false,
      seen: slot.numbers ? [NaN] : [UNSEEN],
    }));
    const lend = (index: number): unknown[] => {
      const field = this.fields[index];
      field.isLent = true;
      store.unshare(field.slot);
      return field.slot.column;
    };
    const lender = Object.defineProperty({}, LEND, { value: lend });
    this.fields.forEach(({ slot, isWatched }, index) => {
      const access = isWatched || slot.isShared ? { get: getterAt(index) } : { value: slot.column };
      Object.defineProperty(lender, slot.name, { ...access, enumerable: true });
    });
    this.lender = watched || store.definition.options.rare ? Object.freeze(lender) : store.columns;
  }

  isLent(name: string): boolean {
    return this.find(name).isLent;
  }

  /** Reports writes through `ownColumns` to a watched field. */
  wrote(name: string, rows: Int32Array, count: number): void {
    const { seen, isLent, slot } = this.find(name);
    // The game may yet write back what the last scan saw.
    for (let i = 0; isLent && i < count; i++) {
      if (rows[i] >= seen.length) continue;
      if (slot.numbers) (seen as number[])[rows[i]] = NaN;
      else seen[rows[i]] = UNSEEN;
    }
    this.listener?.touchField(name, rows, count);
  }

  /** Finds which of some rows have been written to since they were last scanned. */
  scan(rows: readonly Row[]): void {
    for (let i = 0; i < this.fields.length; i++) {
      const { slot, isWatched, isLent, seen } = this.fields[i];
      if (!isLent || !isWatched) continue;
      const { name, column, numbers } = slot;
      const found = (this.found = grown(this.found, rows.length));
      const count = numbers
        ? scanNumbers(numbers, seen as number[], rows, found)
        : scanOthers(column, seen, rows, found);
      this.listener?.touchField(name, found, count);
    }
  }

  private find(name: string): Lendable {
    let i = 0;
    while (this.fields[i].slot.name !== name) i++;
    return this.fields[i];
  }
}

// Two functions, since one that saw both kinds of array would box the numbers.
function scanNumbers(column: number[], seen: number[], rows: readonly Row[], found: Int32Array): number {
  while (seen.length < column.length) seen.push(NaN);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (column[row] === seen[row]) continue;
    seen[row] = column[row];
    found[count++] = row;
  }
  return count;
}

function scanOthers(column: unknown[], seen: unknown[], rows: readonly Row[], found: Int32Array): number {
  while (seen.length < column.length) seen.push(UNSEEN);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (column[row] === seen[row]) continue;
    seen[row] = column[row];
    found[count++] = row;
  }
  return count;
}
