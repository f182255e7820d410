import { define, isContainer, isPlain, tagOf } from './graph.ts';

export const isEventType = (value: object): boolean => 'about' in value && typeof value.about === 'function';

/** Scenes, messages, materials and filters are plain objects with a function at most one level down. */
export function holdsCode(value: object): boolean {
  const isFunction = (item: unknown): boolean => typeof item === 'function';
  return (
    isPlain(value) && Object.values(value).some((item) => isFunction(item) || (isPlain(item) && isEventType(item)))
  );
}

/** An object's own fields, with all the data in them copied. Instances of classes and what holds code are shared. */
export function copyFields(owner: unknown): object {
  const fields = {};
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (!isContainer(value) || holdsCode(value as object)) return value;
    if (ArrayBuffer.isView(value)) return (value as Uint8Array).slice();
    const tag = tagOf(value);
    const empty = tag === 'Map' ? new Map() : tag === 'Set' ? new Set() : tag === 'Array' ? [] : {};
    if (!copies.has(value as object)) copies.set(value as object, empty);
    return copies.get(value as object);
  };
  if (isPlain(owner)) copies.set(owner, fields);
  // The loop reaches the copies that it adds.
  for (const [source, copy] of copies) {
    if (copy instanceof Map) for (const [key, item] of source as typeof copy) copy.set(copyOf(key), copyOf(item));
    else if (copy instanceof Set) for (const item of source as typeof copy) copy.add(copyOf(item));
    else for (const [key, item] of Object.entries(source)) define(copy, key, copyOf(item));
  }
  return fields;
}

/** Whether a value holds the same data as a copy of it. What `copyFields` shares is the same only as itself. */
export function isSameData(value: unknown, copy: unknown, met = new Map<unknown, unknown>()): boolean {
  if (Object.is(value, copy) || (met.has(value) && met.get(value) === copy)) return true;
  if (!isContainer(value) || !isContainer(copy) || tagOf(value) !== tagOf(copy)) return false;
  met.set(value, copy);
  const [items, copies] = [value, copy].map((one) =>
    Symbol.iterator in (one as object) ? [...(one as unknown[])] : Object.entries(one as object).flat(),
  );
  return items.length === copies.length && items.every((item, i) => isSameData(item, copies[i], met));
}

/**
 * Notes what is in every container, and every instance of `classes`, that `roots` lead to. The function that it gives
 * puts that back into the very same objects, so whatever holds on to one of them is right again too.
 */
export function remember(roots: Iterable<unknown>, classes: ReadonlySet<unknown> = new Set()): () => void {
  const reached = new Set<object>();
  const reach = (value: unknown): void => {
    if (typeof value === 'object' && value !== null) reached.add(value);
  };
  for (const root of roots) reach(root);
  const steps: (() => void)[] = [];
  for (const value of reached) {
    if (!classes.has(Object.getPrototypeOf(value)) && !isContainer(value)) continue;
    steps.push(rememberOne(value, reach));
  }
  return () => steps.forEach((step) => step());
}

function rememberOne(value: object, reach: (item: unknown) => void): () => void {
  if (ArrayBuffer.isView(value)) {
    const numbers = (value as Uint8Array).slice();
    return () => (value as Uint8Array).set(numbers);
  }
  const tag = tagOf(value);
  if (tag === 'Map' || tag === 'Set') {
    const collection = value as Map<unknown, unknown> & Set<unknown>;
    const entries = [...collection.entries()];
    for (const entry of entries) entry.forEach(reach);
    return () => {
      collection.clear();
      for (const [key, item] of entries) void (tag === 'Map' ? collection.set(key, item) : collection.add(item));
    };
  }
  if (Array.isArray(value)) {
    const items = [...value];
    items.forEach(reach);
    return () => {
      if (Object.isFrozen(value)) return;
      value.length = items.length;
      items.forEach((item, i) => Object.is(value[i], item) || (value[i] = item));
    };
  }
  const [keys, items] = [Object.keys(value), Object.values(value)];
  items.forEach(reach);
  return () => {
    const present = Object.keys(value);
    // The order of keys can be seen, so they are all put back if any differs.
    if (present.length !== keys.length || present.some((key, i) => key !== keys[i]))
      for (const key of present) Reflect.deleteProperty(value, key);
    keys.forEach((key, i) => {
      if (!Object.hasOwn(value, key)) define(value, key, items[i]);
      else if (!Object.is(Reflect.get(value, key), items[i])) Reflect.set(value, key, items[i]);
    });
  };
}
