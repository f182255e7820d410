import { define, isPlain } from '../snapshot/graph.ts';

/** Listeners are code, and stay with the object that has them. */
const LISTENERS = 'events';
const KINDS = ['body', 'constraint', 'composite'];

/** A body, a constraint or a composite. */
export interface Thing {
  readonly id: number;
  readonly type: string;
}

/**
 * Copies matter-js's objects with their sharing and cycles. `vesselOf` may give an object to fill in place of a new one.
 * What is not plain data is not copied, but shared.
 */
export function copyGraph<T>(root: T, vesselOf: (thing: Thing) => object | undefined): T {
  const copies = new Map<object, object>();
  const copy = (value: unknown): unknown => {
    if (!Array.isArray(value) && !isPlain(value)) return value;
    const known = copies.get(value);
    if (known) return known;
    const isThing = isPlain(value) && typeof value.id === 'number' && KINDS.includes(value.type as string);
    const made = Array.isArray(value) ? [] : (isThing && vesselOf(value as unknown as Thing)) || {};
    copies.set(value, made);
    for (const key of Object.keys(made)) if (key !== LISTENERS && !(key in value)) Reflect.deleteProperty(made, key);
    return made;
  };
  const copied = copy(root) as T;
  // The map grows as it is walked.
  for (const [source, made] of copies) {
    const hasListeners = KINDS.includes((source as Thing).type);
    for (const [key, value] of Object.entries(source))
      if (key !== LISTENERS || !hasListeners) define(made, key, copy(value));
  }
  return copied;
}
