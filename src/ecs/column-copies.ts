import { checkList, checkString } from '../errors.ts';
import { refuseField, type AnyComponent } from './component.ts';
import type { Row } from './entity.ts';
import type { Store } from './store.ts';

export const NO_ROWS: readonly Row[] = /* @__PURE__ */ Object.freeze([]);

export function checkFieldNames(component: AnyComponent, names: readonly string[]): readonly string[] {
  for (const name of checkList('The fields to track', names))
    if (!(checkString('A field to track', name) in component.fields)) refuseField(component, name);
  return names;
}

/** A write to an array leaves no trace, so changes are found by comparing each column with a copy. */
export class ColumnCopies {
  readonly fields: readonly { name: string; column: unknown[]; copy: unknown[]; isNumeric: boolean }[];

  constructor(store: Store, names: readonly string[]) {
    const slots = store.slots.filter(({ name }) => names.includes(name));
    for (const slot of slots) store.unshare(slot);
    this.fields = slots.map(({ name, column, numbers }) => ({
      name,
      column,
      isNumeric: numbers !== undefined,
      copy: numbers ? [NaN] : [undefined],
    }));
  }

  /** Brings the copies of some rows up to date, and clears `isTold` for those that differed. */
  compare(rows: readonly Row[], isTold: boolean[]): void {
    for (let i = 0; i < this.fields.length; i++) {
      const { column, copy, isNumeric } = this.fields[i];
      if (isNumeric) compareNumbers(column as number[], copy as number[], rows, isTold);
      else compareOthers(column, copy, rows, isTold);
    }
  }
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

/** The rows that have not been told of, which from now on have. */
export function takeUntold(rows: readonly Row[], isTold: boolean[]): readonly Row[] {
  let untold: Row[] | undefined;
  for (let i = 0; i < rows.length; i++) {
    if (isTold[rows[i]]) continue;
    isTold[rows[i]] = true;
    (untold ??= []).push(rows[i]);
  }
  return untold ?? NO_ROWS;
}
