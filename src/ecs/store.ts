import { ColumnWatch } from './column-watch.ts';
import type { AnyComponent } from './component.ts';
import type { Entity, Row } from './entity.ts';
import { takesAnyNumber, type Field } from './field.ts';

export type HookKind = 'onAdd' | 'onSet' | 'onRemove';
export type Hook = (entity: Entity) => void;

/** The only changes that a set hook needs to hear of. */
export interface Interest {
  /** Those to entities that have this component, or a descendant with it. */
  readonly marker?: AnyComponent;
  /** Those to these fields. */
  readonly fields?: readonly string[];
}

// For which entities a write to a field must run the hooks. The write may skip them while `Hierarchy.marks` is less.
const FOR_ALL = 0;
const FOR_MARKED = 1;
const FOR_NONE = 2 ** 29;

/** One field of a component in one world. */
export interface Slot {
  readonly name: string;
  readonly field: Field;
  column: unknown[];
  /** The column again, if the field is a number. */
  numbers: number[] | undefined;
  /** Whether the column is one that holds only the default, and serves other rare fields too. */
  isShared: boolean;
  /** Whether it takes every finite number, and nothing else. */
  readonly isAnyNumber: boolean;
  /** Whether a `ColumnWatch` must be told of a write. */
  readonly isReported: boolean;
  /** A write to an entity with fewer marks than this concerns no hook. */
  hookedFrom: number;
}

type Blank = new () => Record<string, unknown>;

const blanks = new WeakMap<AnyComponent, Blank>();

/** Makes plain objects, as `{}` does. The engine sizes them for the component, and fills and freezes them twice as fast. */
function blankOf(component: AnyComponent): Blank {
  const Blank = blanks.get(component) ?? (function () {} as unknown as Blank);
  Blank.prototype = Object.prototype;
  blanks.set(component, Blank);
  return Blank;
}

/**
 * One component's data in one world.
 *
 * Columns are packed arrays, because those grow in place: a column stays valid however many entities are spawned.
 * A typed array can do that only on a resizable buffer, where every access is about three times slower.
 * A statement that indexed both kinds of column would make the engine box the numbers. So numbers are always reached
 * through `Slot.numbers`: the other name keeps a minifier from merging two such statements into one.
 */
export class Store {
  /** Not named `component`, which bitecs would take for a setter. */
  readonly definition: AnyComponent;
  readonly requires: readonly AnyComponent[];
  /** Counts the world's stores from 0. */
  readonly id: number;
  /** The column of a `rare` field is replaced when it is first needed, so that one must not be kept or written to. */
  readonly columns: Record<string, unknown[]>;
  /** In the order of the fields. */
  readonly slots: readonly Slot[];
  readonly watch: ColumnWatch;
  readonly hooks: Record<HookKind, readonly Hook[]> = { onAdd: [], onSet: [], onRemove: [] };
  readonly interests = new WeakMap<Hook, Interest>();
  /** Unlike hooks, these hear of every gain and loss, even in a load. They must leave the world alone. */
  readonly observers: ((row: Row, hasGained: boolean) => void)[] = [];
  /** Whether it has ever been given to an entity. */
  isInUse = false;
  /** Changes whenever an entity with this component joins or leaves a query. */
  version = 0;
  private readonly slotsByName: Map<string, Slot>;
  private readonly numbers: { column: number[]; initial: number }[] = [];
  private readonly others: { column: unknown[]; initial: unknown }[] = [];
  /** Hears that a slot has another column or other hooks. */
  private readonly onChange: () => void;
  private readonly Blank: Blank;
  private readonly recentSlots: Slot[];
  private readonly recentValues: Float64Array;
  private length = 1;

  constructor(component: AnyComponent, id: number, onChange: () => void) {
    this.onChange = onChange;
    this.definition = component;
    this.id = id;
    this.Blank = blankOf(component);
    const { watched, rare, requires } = component.options;
    this.requires = requires ?? [];
    const shared = new Map<unknown, unknown[]>();
    this.slots = Object.entries(component.fields).map(([name, field]) => {
      const { kind, initial, managed } = field;
      const isNumeric = kind === 'number';
      const isShared = rare?.includes(name) ?? false;
      // Row 0 is never an entity. Its filler sets the kind of array.
      const column =
        (isShared && shared.get(initial)) || this.keep(isNumeric ? [NaN] : [undefined], isNumeric, initial);
      if (isShared) shared.set(initial, column);
      const isReported = !watched || managed || watched.includes(name);
      const numbers = isNumeric ? (column as number[]) : undefined;
      const isAnyNumber = takesAnyNumber(field);
      return { name, field, column, numbers, isShared, isAnyNumber, isReported, hookedFrom: FOR_ALL };
    });
    this.recentSlots = [...this.slots];
    this.recentValues = new Float64Array(this.slots.length);
    this.slotsByName = new Map(this.slots.map((slot) => [slot.name, slot]));
    this.columns = Object.fromEntries(this.slots.map(({ name, column }) => [name, column]));
    if (!rare) Object.freeze(this.columns);
    this.watch = new ColumnWatch(this);
    this.setHooks('onSet', []);
  }

  /** Lists of hooks are replaced and never changed, since one may be running. */
  setHooks(kind: HookKind, hooks: readonly Hook[]): void {
    this.hooks[kind] = hooks;
    if (kind !== 'onSet') return;
    const { options } = this.definition;
    const hooksEveryField = (options.onSet || options.validate) && !options.hooksManagedOnly;
    for (const slot of this.slots) {
      slot.hookedFrom = hooksEveryField || slot.isShared || slot.field.managed ? FOR_ALL : FOR_NONE;
      for (const hook of hooks) {
        const { marker, fields: wanted } = this.interests.get(hook) ?? {};
        if (wanted && !wanted.includes(slot.name)) continue;
        slot.hookedFrom = Math.min(slot.hookedFrom, marker ? FOR_MARKED : FOR_ALL);
      }
    }
    this.onChange();
  }

  /** Gives a field a column of its own, if it has none yet. */
  unshare(slot: Slot): void {
    if (!slot.isShared) return;
    const { initial } = slot.field;
    this.columns[slot.name] = slot.column = this.keep(slot.column.slice(), slot.numbers !== undefined, initial);
    slot.numbers &&= slot.column as number[];
    slot.isShared = false;
    this.setHooks('onSet', this.hooks.onSet);
  }

  tell(row: Row, hasGained: boolean): void {
    for (let i = 0; i < this.observers.length; i++) this.observers[i](row, hasGained);
  }

  writeDefaults(row: Row): void {
    const from = Math.min(row, this.length);
    for (const { column, initial } of this.numbers) for (let i = from; i <= row; i++) column[i] = initial;
    for (const { column, initial } of this.others) for (let i = from; i <= row; i++) column[i] = initial;
    this.length = Math.max(this.length, row + 1);
    this.watch.listener?.touch(row);
  }

  /** Gives the least `hookedFrom` of the fields that it wrote. */
  write(row: Row, values: Readonly<Record<string, unknown>>): number {
    let hookedFrom = Infinity;
    let isReported = false;
    for (const name in values) {
      const slot = this.slotsByName.get(name) as Slot;
      if (slot.isShared && !Object.is(values[name], slot.field.initial)) this.unshare(slot);
      if (slot.numbers) slot.numbers[row] = values[name] as number;
      else slot.column[row] = values[name];
      isReported ||= slot.isReported;
      hookedFrom = Math.min(hookedFrom, slot.hookedFrom);
    }
    if (isReported) this.watch.listener?.touch(row);
    // A `set` of nothing is a way to have the hooks run.
    return hookedFrom === Infinity ? FOR_ALL : hookedFrom;
  }

  /**
   * The short way for the commonest `set`: valid numbers that concern no hook of a row with so many marks. For anything
   * else it writes nothing, and gives false.
   */
  writeQuietly(row: Row, changes: Readonly<Record<string, unknown>>, marks: number): boolean {
    const { recentSlots, recentValues } = this;
    let count = 0;
    for (const name in changes) {
      // A loop sets the same fields again and again, so the last call's slots save looking these up.
      let slot: Slot | undefined = recentSlots[count];
      if (slot?.name !== name) slot = this.slotsByName.get(name);
      const value = changes[name];
      if (!slot?.numbers || slot.hookedFrom <= marks || typeof value !== 'number') return false;
      if (slot.isAnyNumber ? !Number.isFinite(value) : slot.field.parse(value) !== value) return false;
      recentSlots[count] = slot;
      recentValues[count++] = value;
    }
    let isReported = false;
    for (let i = 0; i < count; i++) {
      (recentSlots[i].numbers as number[])[row] = recentValues[i];
      isReported ||= recentSlots[i].isReported;
    }
    if (isReported) this.watch.listener?.touch(row);
    return count > 0;
  }

  read(row: Row): Readonly<Record<string, unknown>> {
    const { copy } = this.definition.options;
    if (copy) return Object.freeze(copy(this.columns as never, row));
    const values = new this.Blank();
    const { slots } = this;
    for (let i = 0; i < slots.length; i++) {
      const { name, column, numbers } = slots[i];
      values[name] = numbers ? numbers[row] : column[row];
    }
    return Object.freeze(values);
  }

  /** Lets go of assets and other objects that a freed row refers to. */
  release(row: Row): void {
    for (const { column, initial } of this.others) column[row] = initial;
  }

  private keep(column: unknown[], isNumeric: boolean, initial: unknown): unknown[] {
    if (isNumeric) this.numbers.push({ column: column as number[], initial: initial as number });
    else this.others.push({ column, initial });
    return column;
  }
}
