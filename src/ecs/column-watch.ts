import type { AnyComponent } from './component.ts';
import type { Row } from './entity.ts';

/** Hears of a row that may have changed, with the field if it is only that one. */
export type Touch = (row: Row, field?: string) => void;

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
  touch: Touch = ignore;
  private readonly watched: Watched[] = [];

  constructor({ fields, options }: AnyComponent, columns: Record<string, unknown[]>) {
    const { watched: names = [] } = options;
    const lender = Object.defineProperty({}, WATCHED, { value: this.watched });
    for (const [name, column] of Object.entries(columns)) {
      const isWatched = names.includes(name);
      const access = isWatched ? { get: getterAt(this.watched.length) } : { value: column };
      Object.defineProperty(lender, name, { ...access, enumerable: true });
      const isNumeric = fields[name].kind === 'number';
      if (isWatched) this.watched.push({ name, column, isNumeric, isLent: false, seen: isNumeric ? [NaN] : [UNSEEN] });
    }
    this.lender = names.length > 0 ? Object.freeze(lender) : columns;
  }

  isLent(name: string): boolean {
    return this.find(name).isLent;
  }

  /** Reports a write through `ownColumns` to a field that is not a number. */
  wrote(row: Row, name: string): void {
    const { seen } = this.find(name);
    // The game may yet write back what the last scan saw.
    if (row < seen.length) seen[row] = UNSEEN;
    this.touch(row, name);
  }

  /** Finds which of some rows have been written to since they were last scanned. */
  scan(rows: readonly Row[]): void {
    for (let i = 0; i < this.watched.length; i++) {
      const { name, column, isNumeric, isLent, seen } = this.watched[i];
      if (isLent && isNumeric) scanNumbers(column as number[], seen as number[], rows, this.touch);
      else if (isLent) scanOthers(column, seen, rows, this.touch, name);
    }
  }

  private find(name: string): Watched {
    let i = 0;
    while (this.watched[i].name !== name) i++;
    return this.watched[i];
  }
}

function ignore(): void {}

// Two functions, since one that saw both kinds of array would box the numbers.
function scanNumbers(column: number[], seen: number[], rows: readonly Row[], touch: Touch): void {
  while (seen.length < column.length) seen.push(NaN);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (column[row] === seen[row]) continue;
    seen[row] = column[row];
    touch(row);
  }
}

function scanOthers(column: unknown[], seen: unknown[], rows: readonly Row[], touch: Touch, name: string): void {
  while (seen.length < column.length) seen.push(UNSEEN);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (Object.is(column[row], seen[row])) continue;
    seen[row] = column[row];
    touch(row, name);
  }
}
