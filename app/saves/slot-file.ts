import { GloamError, show } from '../../src/errors.ts';
import { isPlain } from '../../src/snapshot/graph.ts';
import { readFile } from '../../src/snapshot/read-file.ts';

/** What `saves.list` tells of a slot. */
export interface SaveSlot<Data = unknown> {
  /** What it was saved as. */
  readonly name: string;
  /** When it was saved, as `Date.now()` gives it. */
  readonly time: number;
  /** The length of its save, in characters. */
  readonly size: number;
  /** What the game gave as `data`, if anything. */
  readonly data: Data | undefined;
  /** Whether it cannot be read, because it is damaged or a newer Gloam wrote it. Its time and size are then 0. */
  readonly damaged: boolean;
}

/** A slot as JSON. */
export interface SlotContent {
  readonly name: string;
  readonly time: number;
  readonly data?: unknown;
  /** What `saveGame` gave. */
  readonly text: string;
}

const PREFIX = 'slot-';
const MAX_DATA_DEPTH = 32;

export function keyOfSlot(slot: string): string {
  if (typeof slot === 'string' && slot !== '') return PREFIX + slot;
  throw new GloamError('invalid-argument', `A slot's name must be some text, but is ${show(slot)}.`);
}

/** Something stored that is not even text is damaged, and no slip of the caller's. */
export function textOf(stored: unknown): string {
  return typeof stored === 'string' ? stored : '';
}

/** Nothing for what is not a slot. */
export function describeSlot(key: string | undefined, stored: unknown): SaveSlot | undefined {
  if (key !== undefined && !key.startsWith(PREFIX)) return undefined;
  const name = key?.slice(PREFIX.length);
  try {
    const slot = readFile<SlotContent>('slot', textOf(stored));
    return { name: name ?? slot.name, time: slot.time, size: slot.text.length, data: slot.data, damaged: false };
  } catch {
    return name ? { name, time: 0, size: 0, data: undefined, damaged: true } : undefined;
  }
}

/** A copy of a slot's data. It refuses what JSON would change in silence. */
export function copyData(data: unknown, path = 'data', depth = 0): unknown {
  if (depth > MAX_DATA_DEPTH)
    throw new GloamError('invalid-argument', `A slot's data holds itself, or nests more than ${MAX_DATA_DEPTH} deep.`);
  if (Array.isArray(data)) return data.map((item, i) => copyData(item, `${path}[${i}]`, depth + 1));
  if (isPlain(data))
    return Object.fromEntries(
      Object.entries(data).map(([key, one]) => [key, copyData(one, `${path}.${key}`, depth + 1)]),
    );
  if (data === undefined || data === null || Number.isFinite(data) || ['string', 'boolean'].includes(typeof data))
    return data;
  throw new GloamError('invalid-argument', `A slot's data must be plain JSON, but ${path} is ${show(data)}.`);
}
