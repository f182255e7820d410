import { GloamError } from '../errors.ts';
import { grown } from '../math/buffers.ts';
import { parseField, refuseField, type AnyComponent, type Component } from './component.ts';
import type { Row } from './entity.ts';
import { takesAnyNumber, type Field } from './field.ts';
import type { Store } from './store.ts';
import type { World } from './world.ts';

/** One field of a view, with a copy of what its accessors need from the field's slot. */
interface Cell {
  readonly name: string;
  readonly field: Field;
  readonly isWatched: boolean;
  column: unknown[];
  hookedFrom: number;
  /** The rows in which this loop has changed a watched field. */
  written: Int32Array;
  writtenCount: number;
}

/** Where a loop has got to. All its views share one, so a step costs the same however many they are. */
export class Position {
  row = 0 as Row;
  /** The row's count in `Hierarchy.marks`. A write concerns no hook while this is less than the cell's `hookedFrom`. */
  marks = 0;
  // An engine makes a callback fast for the shapes that it has seen, and each view has a shape of its own. So a component
  // has the same view in every world, and further ones only for nested loops. Between loops they hold nothing of a world.
  readonly idle = new WeakMap<AnyComponent, ViewCursor[]>();
}

/** Points the object that `world.each` gives for a component at the row of its loop's position. */
export class ViewCursor {
  readonly position: Position;
  readonly view: object;
  private world: World | undefined = undefined;
  private store: Store | undefined = undefined;
  private readonly component: AnyComponent;
  private readonly cells: readonly Cell[];
  /** Stands in for every column between loops, and refuses any use. */
  private readonly closed: unknown[];

  private constructor(component: AnyComponent, position: Position) {
    this.position = position;
    this.component = component;
    this.closed = new Proxy([], { get: () => refuseKeptView(component) });
    this.cells = Object.entries(component.fields).map(([name, field]) => ({
      name,
      field,
      isWatched: component.options.watched?.includes(name) ?? false,
      column: this.closed,
      hookedFrom: 0,
      written: new Int32Array(0),
      writtenCount: 0,
    }));
    this.view = createView(component, this, this.cells);
  }

  static open(world: World, store: Store, position: Position): ViewCursor {
    const cursor = position.idle.get(store.definition)?.pop() ?? new ViewCursor(store.definition, position);
    cursor.world = world;
    cursor.store = store;
    world.registry.openViews.push(cursor);
    cursor.refresh();
    return cursor;
  }

  /** Takes up the present columns, hooks and marks, any of which a callback may change. */
  refresh(): void {
    const { cells } = this;
    const { slots } = this.store as Store;
    for (let i = 0; i < cells.length; i++) {
      cells[i].column = slots[i].column;
      cells[i].hookedFrom = slots[i].hookedFrom;
    }
    this.position.marks = (this.world as World).hierarchy.marksOf(this.position.row);
  }

  close(): void {
    const { component } = this;
    const { idle } = this.position;
    this.world?.registry.openViews.pop();
    for (const cell of this.cells) {
      if (cell.writtenCount > 0) this.store?.watch.wrote(cell.name, cell.written, cell.writtenCount);
      cell.column = this.closed;
      cell.hookedFrom = cell.writtenCount = 0;
    }
    this.world = this.store = undefined;
    if (!idle.get(component)?.push(this)) idle.set(component, [this]);
  }

  /** Notes a write for the component's `ColumnWatch`, which hears of them all when the loop ends. */
  report(cell: Cell): void {
    if (cell.writtenCount === cell.written.length) cell.written = grown(cell.written, cell.writtenCount + 1);
    cell.written[cell.writtenCount++] = this.position.row;
  }

  /** Writes any value to any field. The setters of numbers come here only with what they cannot do themselves. */
  write(cell: Cell, input: unknown): void {
    const { component } = this;
    const { row, marks } = this.position;
    const world = this.world ?? refuseKeptView(component);
    const value = parseField(component, cell.name, cell.field, input);
    // The callback may have despawned its entity, or removed the component, and then gone on to write.
    if (!world.registry.isLive(row) || !world.registry.has(row, this.store as Store)) return;
    if (cell.field.kind === 'number' || value === undefined || marks >= cell.hookedFrom)
      return world.set(row, component as Component, { [cell.name]: input as never });
    if (cell.column[row] === value) return;
    cell.column[row] = value;
    if (cell.isWatched) this.report(cell);
  }
}

function refuseKeptView({ name }: AnyComponent): never {
  throw new GloamError(
    'invalid-state',
    `The ${name} that world.each gave was used after its loop had ended. Keep the entity instead, or a copy: { ...fields }.`,
  );
}

/**
 * The accessors never touch `this`. All views share their code, so a property of `this` would be looked up afresh among
 * the shapes of every component in the game. What they capture is constant instead, and they are inlined into a callback.
 */
function createView(component: AnyComponent, cursor: ViewCursor, cells: readonly Cell[]): object {
  // Only a write to a name that is not a field gets as far as the prototype.
  const guard = new Proxy({}, { set: (_, name) => refuseField(component, String(name)) });
  const view = Object.create(Object.create(guard));
  for (const cell of cells) {
    const accessors = cell.field.kind === 'number' ? numberAccessors : otherAccessors;
    Object.defineProperty(view, cell.name, { ...accessors(cursor, cell), enumerable: true });
  }
  return view;
}

function numberAccessors(cursor: ViewCursor, cell: Cell): PropertyDescriptor {
  const { position } = cursor;
  // An engine inlines only so much into one callback, so the commonest kind of field has a short setter of its own.
  const setPlain = (value: number): void => {
    if (Number.isFinite(value) && position.marks < cell.hookedFrom) cell.column[position.row] = value;
    else cursor.write(cell, value);
  };
  const { field, isWatched } = cell;
  const { parse } = field;
  const setChecked = (value: number): void => {
    if (value === undefined || parse(value) !== value || position.marks >= cell.hookedFrom)
      return cursor.write(cell, value);
    if (isWatched && cell.column[position.row] !== value) cursor.report(cell);
    cell.column[position.row] = value;
  };
  const isPlain = !isWatched && takesAnyNumber(field);
  return { get: () => cell.column[position.row], set: isPlain ? setPlain : setChecked };
}

function otherAccessors(cursor: ViewCursor, cell: Cell): PropertyDescriptor {
  const { position } = cursor;
  return { get: () => cell.column[position.row], set: (value: unknown) => cursor.write(cell, value) };
}
