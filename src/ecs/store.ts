import { ColumnWatch } from './column-watch.ts';
import type { AnyComponent } from './component.ts';
import type { Entity, Row } from './entity.ts';

export type HookKind = 'onAdd' | 'onSet' | 'onRemove';
export type Hook = (entity: Entity) => void;

/**
 * One component's data in one world.
 *
 * Columns are packed arrays, because those grow in place: a column stays valid however many entities are spawned.
 * A typed array can do that only on a resizable buffer, where every access is about three times slower.
 * Numbers and other values are written by separate statements throughout. One statement that served both would make
 * the engine box the numbers.
 */
export class Store {
  /** Not named `component`, which bitecs would take for a setter. */
  readonly definition: AnyComponent;
  readonly columns: Record<string, unknown[]>;
  readonly watch: ColumnWatch;
  readonly hooks: Record<HookKind, readonly Hook[]> = { onAdd: [], onSet: [], onRemove: [] };
  /** Changes whenever an entity with this component joins or leaves a query. */
  version = 0;
  private readonly numbers: { column: number[]; initial: number }[] = [];
  private readonly others: { column: unknown[]; initial: unknown }[] = [];
  private length = 1;

  constructor(component: AnyComponent) {
    this.definition = component;
    const entries = Object.entries(component.fields).map(([name, { kind, initial }]): [string, unknown[]] => {
      // Row 0 is never an entity. Its filler sets the kind of array.
      if (kind === 'number') {
        const column = [NaN];
        this.numbers.push({ column, initial: initial as number });
        return [name, column];
      }
      const column = [undefined];
      this.others.push({ column, initial });
      return [name, column];
    });
    this.columns = Object.freeze(Object.fromEntries(entries));
    this.watch = new ColumnWatch(component, this.columns);
  }

  writeDefaults(row: Row): void {
    const from = Math.min(row, this.length);
    for (const { column, initial } of this.numbers) for (let i = from; i <= row; i++) column[i] = initial;
    for (const { column, initial } of this.others) for (let i = from; i <= row; i++) column[i] = initial;
    this.length = Math.max(this.length, row + 1);
    this.watch.listener?.touch(row);
  }

  write(row: Row, values: Readonly<Record<string, unknown>>): void {
    const { fields } = this.definition;
    for (const name in values) {
      if (fields[name].kind === 'number') (this.columns[name] as number[])[row] = values[name] as number;
      else this.columns[name][row] = values[name];
    }
    this.watch.listener?.touch(row);
  }

  read(row: Row): Readonly<Record<string, unknown>> {
    const { fields } = this.definition;
    const values: Record<string, unknown> = {};
    for (const name in this.columns) {
      values[name] = fields[name].kind === 'number' ? (this.columns[name] as number[])[row] : this.columns[name][row];
    }
    return Object.freeze(values);
  }

  /** Lets go of assets and other objects that a freed row refers to. */
  release(row: Row): void {
    for (const { column, initial } of this.others) column[row] = initial;
  }
}
