import type { ByteReader } from '../byte-reader.ts';
import { checkLimit, checkNesting, invalid } from '../problems.ts';
import type { Properties, PropertyValue } from '../properties.ts';

/** What an artist or a script has noted on a part of an Aseprite file. */
export interface UserData {
  /** Its text, or `''`. */
  readonly text: string;
  /** Its colour, as `'#rrggbbaa'`, if it has one. */
  readonly color: string | undefined;
  /** Its properties. Those of an extension are together under the extension's name. */
  readonly properties: Properties;
}

export const NO_USER_DATA: UserData = Object.freeze({ text: '', color: undefined, properties: Object.freeze({}) });

const [HAS_TEXT, HAS_COLOR, HAS_PROPERTIES] = [1, 2, 4];
const [LIST, MAP] = [0x11, 0x12];
const MAX_PROPERTIES = 2 ** 20;

export function readString(reader: ByteReader): string {
  return new TextDecoder().decode(reader.take(reader.u16()));
}

const hexOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** `externalNames` are the entries of the external files chunk, among which are the extensions. */
export function readUserData(reader: ByteReader, externalNames: ReadonlyMap<number, string>): UserData {
  const flags = reader.u32();
  const text = flags & HAS_TEXT ? readString(reader) : '';
  const color = flags & HAS_COLOR ? `#${hexOf(reader.take(4))}` : undefined;
  if (!(flags & HAS_PROPERTIES)) return { text, color, properties: {} };
  reader.skip(4);
  const entries = repeat(reader, (): [string, PropertyValue | undefined][] => {
    const [key, map] = [reader.u32(), readMap(reader, 0)];
    return key === 0 ? Object.entries(map) : [[externalNames.get(key) ?? `extension ${key}`, map]];
  });
  return { text, color, properties: Object.fromEntries(entries.flat()) };
}

function repeat<T>(reader: ByteReader, readOne: () => T, count = reader.u32()): T[] {
  checkLimit(count, MAX_PROPERTIES, 'properties');
  const items: T[] = [];
  while (items.length < count) items.push(readOne());
  return items;
}

function readMap(reader: ByteReader, depth: number): Properties {
  return Object.fromEntries(repeat(reader, () => [readString(reader), readValue(reader, reader.u16(), depth + 1)]));
}

/** By the code of each type, from 1. */
const SIMPLE_VALUES: readonly ((reader: ByteReader) => PropertyValue)[] = [
  (reader) => reader.u8() !== 0,
  (reader) => reader.i8(),
  (reader) => reader.u8(),
  (reader) => reader.i16(),
  (reader) => reader.u16(),
  (reader) => reader.i32(),
  (reader) => reader.u32(),
  (reader) => reader.u32() + reader.i32() * 0x1_0000_0000,
  (reader) => reader.u32() + reader.u32() * 0x1_0000_0000,
  (reader) => reader.i32() / 0x1_0000,
  (reader) => reader.f32(),
  (reader) => reader.f64(),
  readString,
  (reader) => ({ x: reader.i32(), y: reader.i32() }),
  (reader) => ({ width: reader.i32(), height: reader.i32() }),
  (reader) => ({ x: reader.i32(), y: reader.i32(), width: reader.i32(), height: reader.i32() }),
];

function readValue(reader: ByteReader, type: number, depth: number): PropertyValue {
  checkNesting(depth, 'properties');
  if (type === MAP) return readMap(reader, depth);
  if (type === LIST) {
    // A list of mixed types has the type 0, and each item states its own.
    const [count, shared] = [reader.u32(), reader.u16()];
    return repeat(reader, () => readValue(reader, shared || reader.u16(), depth + 1), count);
  }
  if (type === 0x13) return hexOf(reader.take(16)).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return (SIMPLE_VALUES[type - 1] ?? invalid(`a property has the unknown type ${type}.`))(reader);
}
