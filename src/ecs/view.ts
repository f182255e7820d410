import { GloamError } from '../errors.ts';
import { grown } from '../math/buffers.ts';
import { parseField, refuseField, type AnyComponent, type Component } from './component.ts';
import type { Row } from './entity.ts';
import type { Field } from './field.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Slot, Store } from './store.ts';
import type { World } from './world.ts';

/** The rows in which a loop has changed one field. */
interface Written {
  rows: Int32Array;
  count: number;
}

// An engine makes a callback fast for the shapes that it has seen, and each view has a shape of its own. So a component
// has the same view in every world, and further ones only for nested loops. Between loops they hold nothing of a world.
const idle = new WeakMap<AnyComponent, ViewCursor[]>();

/** Points the object that `world.each` gives for a component at one row after another. */
export class ViewCursor {
  row = 0 as Row;
  slots: readonly Slot[];
  hierarchy: Hierarchy | undefined = undefined;
  readonly view: object;
  private world: World | undefined = undefined;
  private store: Store | undefined = undefined;
  private readonly component: AnyComponent;
  private readonly written: Written[];
  private hasWritten = false;
  /** Stands in for `slots` between loops, and refuses any use. */
  private readonly closed: readonly Slot[];

  private constructor(component: AnyComponent) {
    this.component = component;
    this.written = Object.keys(component.fields).map(() => ({ rows: new Int32Array(0), count: 0 }));
    this.slots = this.closed = new Proxy([], { get: () => refuseKeptView(component) });
    this.view = createView(component, this);
  }

  static open(world: World, store: Store): ViewCursor {
    const cursor = idle.get(store.definition)?.pop() ?? new ViewCursor(store.definition);
    cursor.world = world;
    cursor.store = store;
    cursor.slots = store.slots;
    cursor.hierarchy = world.hierarchy;
    return cursor;
  }

  close(): void {
    const { component, slots, store, written } = this;
    for (let i = 0; this.hasWritten && i < written.length; i++) {
      if (written[i].count > 0) store?.watch.wrote(slots[i].name, written[i].rows, written[i].count);
      written[i].count = 0;
    }
    this.hasWritten = false;
    this.slots = this.closed;
    this.world = this.store = this.hierarchy = undefined;
    if (!idle.get(component)?.push(this)) idle.set(component, [this]);
  }

  /** Whether a write to a field of the present row concerns no hook. */
  isQuiet(slot: Slot): boolean {
    return (this.hierarchy as Hierarchy).marks[this.row] < slot.hookedFrom;
  }

  /** Notes a write for the component's `ColumnWatch`, which hears of them all when the loop ends. */
  report(index: number): void {
    const written = this.written[index];
    if (written.count === written.rows.length) written.rows = grown(written.rows, written.count + 1);
    written.rows[written.count++] = this.row;
    this.hasWritten = true;
  }

  /** Writes any value to any field. The setters of numbers come here only with what they cannot do themselves. */
  write(index: number, input: unknown): void {
    const slot = this.slots[index];
    const { component, row } = this;
    const value = parseField(component, slot.name, slot.field, input);
    const world = this.world as World;
    // The callback may have despawned its entity, or removed the component, and then gone on to write.
    if (!world.registry.isLive(row) || !world.registry.has(row, this.store as Store)) return;
    if (slot.isNumeric || value === undefined || !this.isQuiet(slot))
      return world.set(row, component as Component, { [slot.name]: input as never });
    if (slot.column[row] === value) return;
    slot.column[row] = value;
    if (component.options.watched?.includes(slot.name)) this.report(index);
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
function createView(component: AnyComponent, cursor: ViewCursor): object {
  // Only a write to a name that is not a field gets as far as the prototype.
  const guard = new Proxy({}, { set: (_, name) => refuseField(component, String(name)) });
  const view = Object.create(Object.create(guard));
  Object.entries(component.fields).forEach(([name, field], index) => {
    const isWatched = component.options.watched?.includes(name) ?? false;
    const accessors = field.kind === 'number' ? numberAccessors : otherAccessors;
    Object.defineProperty(view, name, { ...accessors(cursor, index, field, isWatched), enumerable: true });
  });
  return view;
}

function numberAccessors(cursor: ViewCursor, index: number, field: Field, isWatched: boolean): PropertyDescriptor {
  // An engine inlines only so much into one callback, so the commonest kind of field has a short setter of its own.
  const setPlain = (value: number): void => {
    const slot = cursor.slots[index];
    if (Number.isFinite(value) && cursor.isQuiet(slot)) slot.column[cursor.row] = value;
    else cursor.write(index, value);
  };
  const { parse } = field;
  const setChecked = (value: number): void => {
    const slot = cursor.slots[index];
    if (value === undefined || parse(value) !== value || !cursor.isQuiet(slot)) return cursor.write(index, value);
    if (isWatched && slot.column[cursor.row] !== value) cursor.report(index);
    slot.column[cursor.row] = value;
  };
  const isPlain = !isWatched && field.range !== undefined && Object.keys(field.range).length === 0;
  return { get: () => cursor.slots[index].column[cursor.row], set: isPlain ? setPlain : setChecked };
}

function otherAccessors(cursor: ViewCursor, index: number): PropertyDescriptor {
  return { get: () => cursor.slots[index].column[cursor.row], set: (value: unknown) => cursor.write(index, value) };
}
