// A room's state as Colyseus schemas: one class for each kind of record, and one map of records for each class.
import { Decoder, Encoder, schema, StateView, t, type DataChange, type Schema } from '@colyseus/schema';

/** One field on the wire. `undefined` stands for the field's default, which is never sent. */
export type Wire = number | boolean | string | undefined;

/** `number` is for whole numbers, which it packs small. Others go as `float64`, so that prediction gets the same bits. */
export type WireType = 'float64' | 'number' | 'boolean' | 'string';

/** The most fields that Colyseus allows in one class. */
export const MAX_FIELDS = 63;

export type WireRecord = Schema & Record<string, Wire>;
type RecordClass = new () => WireRecord;
type Root = Schema & Record<string, Map<string, WireRecord>>;

/** A game's own names could clash with the methods of a schema. */
const NAMES = Array.from({ length: MAX_FIELDS }, (_, i) => `f${i}`);

/** Bounds on what the encoder writes, in bytes. It does not always notice the end of its buffer. */
const [RECORD_BYTES, FIELD_BYTES, BYTES_PER_LETTER, SPARE_BYTES] = [48, 16, 3, 2 ** 16];

export class WireLayout {
  readonly classes: readonly RecordClass[];
  readonly Root: new () => Root;
  readonly types: readonly (readonly WireType[])[];

  constructor(types: readonly (readonly WireType[])[]) {
    const classOf = (fields: readonly unknown[]): never =>
      schema(Object.fromEntries(fields.map((field, i) => [NAMES[i], field])) as never) as never;
    this.types = types;
    this.classes = types.map((fields) => classOf(fields.map((type) => t[type]())));
    this.Root = classOf(this.classes.map((Record) => t.map(Record as never).view()));
  }
}

/** Rooms take turns, so one buffer serves them all. */
let scratch = new Uint8Array(0);

const bytesOf = (value: Wire): number => (typeof value === 'string' ? value.length * BYTES_PER_LETTER : 0);

/** The server's side. Each client has a `StateView`, and is sent the changes to the records that are in it. */
export class StateWriter {
  private readonly layout: WireLayout;
  private readonly root: Root;
  private readonly encoder: Encoder;
  /** What the records could take, and what those removed since the last patch still may. */
  private bytes = 0;
  private freedBytes = 0;

  constructor(layout: WireLayout) {
    this.layout = layout;
    this.root = new layout.Root();
    this.encoder = new Encoder(this.root);
    this.encoder.discardChanges();
  }

  add(kind: number, key: string): WireRecord {
    const record = new this.layout.classes[kind]();
    this.root[NAMES[kind]].set(key, record);
    this.bytes += this.leastBytes(kind, key);
    return record;
  }

  set(record: WireRecord, field: number, value: Wire): void {
    this.bytes += bytesOf(value) - bytesOf(record[NAMES[field]]);
    record[NAMES[field]] = value;
  }

  remove(kind: number, key: string): void {
    const records = this.root[NAMES[kind]];
    const values = valuesOf(this.layout, kind, records.get(key) as WireRecord);
    this.freedBytes += values.reduce<number>((sum, value) => sum + bytesOf(value), this.leastBytes(kind, key));
    records.delete(key);
  }

  /** What one client has yet to hear. */
  patchFor(view: StateView): Uint8Array {
    // A record that both changed and came into view is written twice.
    const most = 2 * this.bytes + SPARE_BYTES;
    if (scratch.length < most) scratch = new Uint8Array(2 * most);
    return this.encoder.encodeView(view, 0, { offset: 0 }, scratch);
  }

  /** Forgets the changes, once every client has its patch. */
  endPatch(): void {
    this.encoder.discardChanges();
    this.bytes -= this.freedBytes;
    this.freedBytes = 0;
  }

  private leastBytes(kind: number, key: string): number {
    return RECORD_BYTES + bytesOf(key) + this.layout.types[kind].length * FIELD_BYTES;
  }
}

function valuesOf(layout: WireLayout, kind: number, record: WireRecord): Wire[] {
  return layout.types[kind].map((_, i) => record[NAMES[i]]);
}

/** All the fields of a record that has arrived or changed. One that has gone has none. */
export interface Change {
  readonly kind: number;
  readonly key: string;
  readonly values: readonly Wire[] | undefined;
}

/** A client's side, for one connection. */
export class StateReader {
  private readonly layout: WireLayout;
  private readonly decoder: Decoder;
  private readonly kinds: ReadonlyMap<unknown, number>;
  private readonly keys = new WeakMap<object, string>();

  constructor(layout: WireLayout) {
    this.layout = layout;
    this.kinds = new Map(layout.classes.map((Record, kind) => [Record, kind]));
    this.decoder = new Decoder(new layout.Root());
    // The decoder lists changes only if something listens.
    this.decoder.triggerChanges = () => undefined;
  }

  read(patch: Uint8Array): Change[] {
    const { kinds, keys } = this;
    const isPresent = new Map<WireRecord, boolean>();
    for (const { ref, dynamicIndex, value, previousValue } of this.decoder.decode(patch) as DataChange[]) {
      if (kinds.has(value?.constructor)) {
        keys.set(value, dynamicIndex as string);
        isPresent.set(value, true);
      } else if (kinds.has(previousValue?.constructor)) isPresent.set(previousValue, false);
      else if (kinds.has(ref.constructor) && !isPresent.has(ref as WireRecord)) isPresent.set(ref as WireRecord, true);
    }
    return Array.from(isPresent, ([record, present]) => {
      const kind = kinds.get(record.constructor) as number;
      return {
        kind,
        key: keys.get(record) as string,
        values: present ? valuesOf(this.layout, kind, record) : undefined,
      };
    });
  }
}

export { StateView };
