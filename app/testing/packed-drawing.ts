// Carries a frame's drawing from a test to a page. The stage reads nothing else, so the page needs none of the game's code.
import { define, isPlain, tagOf } from '../../src/snapshot/graph.ts';

/** An object is its place among the nodes, in a list. What JSON has no word for is spelt out. */
type Item = string | number | boolean | null | [node: number] | { readonly is: string };

/** `items` holds a list's items, or keys and values by turns. A typed array has `bytes`, in base 64. */
interface Node {
  readonly kind: string;
  readonly items?: Item[];
  readonly bytes?: string;
}

export type PackedDrawing = readonly Node[];

/** These lead out of the drawing, into state that the stage never reads. */
const OUTSIDE = ['World', 'WeakSet', 'WeakRef', 'Promise'];
const CHUNK = 0x8000;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < byteLength; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

/** A bundler numbers the classes that share a name. */
export const nameOfClass = ({ name }: { name: string }): string => name.replace(/\$\d+$/, '');

export function packDrawing(drawing: object): PackedDrawing {
  const places = new Map<object, number>([[drawing, 0]]);
  const itemOf = (value: unknown): Item => {
    if (typeof value === 'number') return Number.isFinite(value) ? value : { is: String(value) };
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (typeof value !== 'object') return { is: typeof value === 'function' ? 'function' : 'undefined' };
    if (!places.has(value)) places.set(value, places.size);
    return [places.get(value) as number];
  };
  const nodeOf = (value: object): Node => {
    const tag = tagOf(value);
    if (ArrayBuffer.isView(value)) return { kind: tag, bytes: toBase64(value) };
    if (tag === 'Array' || tag === 'Set') return { kind: tag, items: Array.from(value as unknown[], itemOf) };
    if (tag === 'WeakMap') return { kind: tag, items: [] };
    if (tag === 'Map') return { kind: tag, items: [...(value as Map<unknown, unknown>)].flat().map(itemOf) };
    const kind = isPlain(value) ? 'Object' : nameOfClass(value.constructor);
    return { kind, items: OUTSIDE.includes(kind) ? [] : Object.entries(value).flat().map(itemOf) };
  };
  const nodes: Node[] = [];
  while (nodes.length < places.size) {
    for (const object of [...places.keys()].slice(nodes.length)) nodes.push(nodeOf(object));
    if (nodes.length < places.size) continue;
    // A weak map cannot be listed, so it is asked about each object that has been reached. That may reach more.
    const objects = [...places.keys()];
    objects.forEach((map, place) => {
      if (nodes[place].kind !== 'WeakMap') return;
      const weak = map as WeakMap<object, unknown>;
      const items = objects.filter((key) => weak.has(key)).flatMap((key) => [itemOf(key), itemOf(weak.get(key))]);
      nodes[place] = { kind: 'WeakMap', items };
    });
  }
  return nodes;
}

function missingFunction(): never {
  throw new Error('The stage called a function of the game, which cannot be sent to the page.');
}

/** An instance of a class that is not among `classes` comes back as its fields alone. */
export function unpackDrawing(nodes: PackedDrawing, classes: ReadonlyMap<string, { prototype: object }>): object[] {
  const objects = nodes.map(({ kind, bytes }): object => {
    const builtIn = Object(globalThis)[kind];
    if (bytes !== undefined) return new builtIn(Uint8Array.from(atob(bytes), (one) => one.charCodeAt(0)).buffer);
    if (['Array', 'Set', 'Map', 'WeakMap'].includes(kind)) return new builtIn();
    return Object.create((classes.get(kind) ?? Object).prototype);
  });
  const valueOf = (item: Item): unknown => {
    if (Array.isArray(item)) return objects[item[0]];
    if (typeof item !== 'object' || item === null) return item;
    return item.is === 'function' ? missingFunction : item.is === 'undefined' ? undefined : Number(item.is);
  };
  objects.forEach((object, place) => {
    const values = nodes[place].items?.map(valueOf) ?? [];
    if (Array.isArray(object)) for (const value of values) object.push(value);
    else if (object instanceof Set) for (const value of values) object.add(value);
    else
      for (let i = 0; i < values.length; i += 2) {
        if (object instanceof Map || object instanceof WeakMap) object.set(values[i] as object, values[i + 1]);
        else define(object, values[i] as string, values[i + 1]);
      }
  });
  return objects;
}
