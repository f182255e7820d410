/**
 * JSON as bytes that deflate well. Values that play the same part, such as one field of every body, go into one column.
 * There each is a tag and its difference from the one before, which mostly repeats. Each fraction and each string is
 * stored once, in a table. The writer and the reader meet the columns in the same order, so columns need no names.
 * All of this is the stored form: a change to it needs a new version of the compact form.
 */
import { strFromU8, strToU8 } from 'fflate';
import { define } from '../snapshot/graph.ts';
import { ByteReader, ByteWriter, joinBlocks } from './bytes.ts';

const TAG = { null: 0, false: 1, true: 2, whole: 3, fraction: 4, string: 5, reference: 6, list: 7, object: 8 };
const NEW_FRACTION = 9;

/** The difference of two such numbers, doubled for its sign, is still exact. */
const isWhole = (value: unknown): value is number => Number.isInteger(value) && Math.abs(value as number) < 2 ** 50;

/** A list up to this long is taken for a record, whose places each get a column. A longer one may be a map's pairs. */
const LONGEST_RECORD = 16;
const MOST_FIELDS = 128;
/** Nodes can chain without end, so only this many links of what leads to a node choose its columns. */
const MOST_LINKS = 3;

class ValueColumn<Stream> {
  stream: Stream | undefined = undefined;
  /** By tag: the last number, or the last index into a table. */
  readonly last = [0, 0, 0, 0, 0, 0, 0];
  readonly links: number;
  private readonly inner = new Map<unknown, ValueColumn<Stream>>();

  constructor(links = 0) {
    this.links = links;
  }

  at(key: unknown, links = this.links): ValueColumn<Stream> {
    let column = this.inner.get(key);
    if (!column) this.inner.set(key, (column = new ValueColumn(links)));
    return column;
  }
}

/** Chooses the column of each value, from what came before it. */
class ColumnChooser<Stream> {
  readonly root = new ValueColumn<Stream>();
  /** A snapshot's graph. Each of its nodes is a head and then contents, and `[n]` refers to node n. */
  readonly nodes = this.root.at('content').at('graph').at('nodes');
  private readonly referrers = new Map<number, ValueColumn<Stream>>();

  refer(node: number, from: ValueColumn<Stream>): void {
    if (!this.referrers.has(node)) this.referrers.set(node, from);
  }

  /** Nodes that the same field refers to are alike. */
  ofNode(node: number): ValueColumn<Stream> {
    const referrer = this.referrers.get(node);
    return referrer && referrer.links < MOST_LINKS ? referrer.at('node', referrer.links + 1) : this.nodes.at('node');
  }

  ofItem(column: ValueColumn<Stream>, list: readonly unknown[], length: number, index: number): ValueColumn<Stream> {
    if (column === this.nodes) return this.ofNode(index);
    const isNode = column.links > 0 || column === this.nodes.at('node');
    if (!isNode) return column.at(length > LONGEST_RECORD ? 'item' : index);
    if (index === 0) return column.at('head');
    const [head] = list;
    const isRecord = length <= (typeof head === 'number' ? MOST_FIELDS : LONGEST_RECORD);
    return column.at(typeof head === 'object' ? null : head).at(isRecord ? index : -1 - (index % 2));
  }
}

/** Takes what `JSON.parse` gives. */
export function writeColumns(json: unknown): Uint8Array {
  const columns = new ColumnChooser<ByteWriter>();
  const streams: ByteWriter[] = [];
  const [fractions, strings] = [new Map<number, number>(), new Map<string, number>()];

  const write = (value: unknown, column: ValueColumn<ByteWriter>): void => {
    const stream = (column.stream ??= streams[streams.push(new ByteWriter()) - 1]);
    const step = (tag: number, to: number): void => {
      stream.count(tag);
      stream.signed(to - column.last[tag]);
      column.last[tag] = to;
    };
    if (value === null || typeof value === 'boolean') stream.count(TAG[`${value}`]);
    else if (isWhole(value)) step(TAG.whole, value);
    else if (typeof value === 'number') {
      const index = fractions.get(value);
      if (index !== undefined) return step(TAG.fraction, index);
      stream.count(NEW_FRACTION);
      fractions.set(value, fractions.size);
    } else if (typeof value === 'string') {
      if (!strings.has(value)) strings.set(value, strings.size);
      step(TAG.string, strings.get(value) as number);
    } else if (!Array.isArray(value)) {
      const entries = Object.entries(value as object);
      stream.count(TAG.object);
      stream.count(entries.length);
      for (const [key, item] of entries) {
        write(key, column.at('key'));
        write(item, column.at(key));
      }
    } else if (value.length === 1 && isWhole(value[0])) {
      step(TAG.reference, value[0]);
      columns.refer(value[0], column);
    } else {
      stream.count(TAG.list);
      stream.count(value.length);
      value.forEach((item, i) => write(item, columns.ofItem(column, value, value.length, i)));
    }
  };
  write(json, columns.root);
  // As JSON, which spells out the lone surrogates that UTF-8 would lose.
  const text = strToU8(JSON.stringify([...strings.keys()]));
  return joinBlocks([text, ...toPlanes([...fractions.keys()]), ...streams.map(({ bytes }) => bytes)]);
}

/** Throws a plain error for damage. `spend` hears of each value's depth, and the least that it would take as text. */
export function readColumns(bytes: Uint8Array, spend: (characters: number, depth: number) => void): unknown {
  const blocks = new ByteReader(bytes);
  const strings: string[] = JSON.parse(strFromU8(blocks.block()));
  if (!strings.every((one) => typeof one === 'string')) throw new Error('its strings are not strings');
  const fractions = fromPlanes(Array.from({ length: 8 }, () => blocks.block()));
  const columns = new ColumnChooser<ByteReader>();
  let fractionsRead = 0;

  const read = (column: ValueColumn<ByteReader>, depth: number): unknown => {
    spend(2, depth);
    const stream = (column.stream ??= new ByteReader(blocks.block()));
    const tag = stream.count();
    if (tag <= TAG.true) return tag === TAG.null ? null : tag === TAG.true;
    if (tag === NEW_FRACTION) return entryOf(fractions, fractionsRead++);
    if (tag === TAG.list) {
      const [list, length] = [[] as unknown[], stream.count()];
      while (list.length < length) list.push(read(columns.ofItem(column, list, length, list.length), depth + 1));
      return list;
    }
    if (tag === TAG.object) {
      const object = {};
      for (let left = stream.count(); left > 0; left--) {
        const key = String(read(column.at('key'), depth + 1));
        define(object, key, read(column.at(key), depth + 1));
      }
      return object;
    }
    if (tag > NEW_FRACTION) throw new Error(`there is no tag ${tag}`);
    const number = (column.last[tag] += stream.signed());
    if (tag === TAG.whole) return number;
    if (tag === TAG.fraction) return entryOf(fractions, number);
    if (tag === TAG.reference) {
      columns.refer(number, column);
      return [number];
    }
    spend(entryOf(strings, number).length, depth);
    return strings[number];
  };
  return read(columns.root, 0);
}

function entryOf<T>(table: readonly T[], index: number): T {
  if (table[index] === undefined) throw new Error(`a table has no entry ${index}`);
  return table[index];
}

/** All the first bytes, then all the second, and so on, since signs and exponents are much alike. */
function toPlanes(numbers: readonly number[]): Uint8Array[] {
  const planes = Array.from({ length: 8 }, () => new Uint8Array(numbers.length));
  const view = new DataView(new ArrayBuffer(8));
  numbers.forEach((number, i) => {
    view.setFloat64(0, number);
    for (let byte = 0; byte < 8; byte++) planes[byte][i] = view.getUint8(byte);
  });
  return planes;
}

function fromPlanes(planes: readonly Uint8Array[]): number[] {
  const view = new DataView(new ArrayBuffer(8));
  return Array.from(planes[0], (_, i) => {
    for (let byte = 0; byte < 8; byte++) view.setUint8(byte, planes[byte][i]);
    return view.getFloat64(0);
  });
}
