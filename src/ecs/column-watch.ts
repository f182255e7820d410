import { grown } from '../math/buffers.ts';
import type { AnyComponent } from './component.ts';
import type { Row } from './entity.ts';

/** Hears of the rows that may have changed. */
export interface ChangeListener {
  /** In any of its fields. */
  touch(row: Row): void;
  /** In one field, at the front of a list that is reused. */
  touchField(name: string, rows: Int32Array, count: number): void;
}

interface Watched {
  readonly name: string;
  readonly column: unknown[];
  readonly isNumeric: boolean;
  isLent: boolean;
  /** What `scan` last found in each row. */
  readonly seen: unknown[];
}

const WATCHED = Symbol('watched columns');
const UNSEEN = Symbol('unseen');

type Lender = Record<string, unknown[]> & { readonly [WATCHED]: readonly Watched[] };

// Worlds share these getters, since an object with getters of its own is a slow dictionary to the engine.
const getters: ((this: Lender) => unknown[])[] = [];

function getterAt(index: number): (this: Lender) => unknown[] {
  return (getters[index] ??= function () {
    const watched = this[WATCHED][index];
    watched.isLent = true;
    return watched.column;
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
  private readonly watched: Watched[] = [];

  constructor({ fields, options }: AnyComponent, columns: Record<string, unknown[]>) {
    const { watched: names } = options;
    this.lender = columns;
    if (!names) return;
    const lender = Object.defineProperty({}, WATCHED, { value: this.watched });
    for (const [name, column] of Object.entries(columns)) {
      const isWatched = names.includes(name);
      const access = isWatched ? { get: getterAt(this.watched.length) } : { value: column };
      Object.defineProperty(lender, name, { ...access, enumerable: true });
      const isNumeric = fields[name].kind === 'number';
      if (isWatched) this.watched.push({ name, column, isNumeric, isLent: false, seen: isNumeric ? [NaN] : [UNSEEN] });
    }
    this.lender = Object.freeze(lender);
  }

  isLent(name: string): boolean {
    return this.find(name).isLent;
  }

  /** Reports writes through `ownColumns` to a watched field. */
  wrote(name: string, rows: Int32Array, count: number): void {
    const { seen, isLent, isNumeric } = this.find(name);
    // The game may yet write back what the last scan saw.
    for (let i = 0; isLent && i < count; i++) {
      if (rows[i] >= seen.length) continue;
      if (isNumeric) (seen as number[])[rows[i]] = NaN;
      else seen[rows[i]] = UNSEEN;
    }
    this.listener?.touchField(name, rows, count);
  }

  /** Finds which of some rows have been written to since they were last scanned. */
  scan(rows: readonly Row[]): void {
    for (let i = 0; i < this.watched.length; i++) {
      const { name, column, isNumeric, isLent, seen } = this.watched[i];
      if (!isLent) continue;
      const found = (this.found = grown(this.found, rows.length));
      const count = isNumeric
        ? scanNumbers(column as number[], seen as number[], rows, found)
        : scanOthers(column, seen, rows, found);
      this.listener?.touchField(name, found, count);
    }
  }

  private find(name: string): Watched {
    let i = 0;
    while (this.watched[i].name !== name) i++;
    return this.watched[i];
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
