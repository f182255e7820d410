import type { World } from '../ecs/world.ts';
import { mix } from '../math/mix.ts';
import { hashText } from './file.ts';
import { isCollection, isPlain } from './graph.ts';
import type { SavedState } from './section.ts';

/** Hashes by the names that `hashState` gives them. */
export type Hashes = Record<string, number>;

/** Deeper values are not looked at, which also ends cycles. */
const DEPTH = 6;
/** No usual number lies on the edge between two roundings. */
const ROUNDING_OFFSET = 0.4142135;

const number = new Float64Array(1);
const halves = new Int32Array(number.buffer);

/** Hashes the generator, each component, each saved resource, and those of `sections` that offer a hash. */
export function hashWorld(world: World, exact: boolean, sections: readonly [string, SavedState][]): Hashes {
  const hashNumber = (value: number): number => {
    number[0] = exact ? value : Math.floor(value * 1024 + ROUNDING_OFFSET);
    return Number.isNaN(value) ? 1 : mix(mix(2, halves[0]), halves[1]);
  };
  const known = new Map<unknown, number>();
  const hashValue = (value: unknown, depth = 0): number => {
    if (typeof value === 'number') return hashNumber(value);
    if (typeof value === 'boolean' || value === undefined || value === null) return value ? 3 : value === false ? 4 : 5;
    let hash = known.get(value);
    if (hash !== undefined) return hash;
    hash = typeof value === 'string' ? hashText(value) : 6;
    if (typeof value === 'object' && depth < DEPTH)
      for (const item of contentsOf(value)) hash = mix(hash, hashValue(item, depth + 1));
    if (depth === 0) known.set(value, hash);
    return hash;
  };

  const { registry } = world;
  const hashes: Hashes = { 'world.random': world.random.state >>> 0 };
  for (const [{ name, fields, options }, store] of registry.stores) {
    const keysHashed = (rule?: string): string[] => Object.keys(fields).filter((key) => options.hashed?.[key] === rule);
    const columns = keysHashed(undefined).map((key) => store.columns[key]);
    const added = keysHashed('unless-default');
    for (const row of registry.match([store], [])) {
      if (!registry.alive(row)) continue;
      let hash = hashNumber(registry.entity(row));
      for (const column of columns) hash = mix(hash, hashValue(column[row]));
      for (const key of added) {
        const value = hashValue(store.columns[key][row]);
        if (value !== hashValue(fields[key].initial)) hash = mix(mix(hash, hashText(key)), value);
      }
      // A sum, since bitecs lists rows in no fixed order.
      hashes[name] = ((hashes[name] ?? 0) + hash) >>> 0;
    }
  }
  for (const [{ name, saved }, value] of world.resources)
    if (saved) hashes[`resource ${name}`] = hashValue(value) >>> 0;
  for (const [name, section] of sections) {
    const summary = section.hash?.(world);
    if (summary !== undefined) hashes[`state ${name}`] = hashValue(summary) >>> 0;
  }
  return hashes;
}

/** An asset counts by its name, and a shader by its constants. A bundler may rename anything else that code defines. */
function contentsOf(value: object): Iterable<unknown> {
  if (isCollection(value)) return value;
  if ('definition' in value && 'constants' in value) return [value.constants];
  if (isPlain(value)) return Object.values(value);
  // A pixi.js container's name is its label, and it warns whoever asks for the first.
  return [Reflect.get(value, 'getLocalBounds' in value ? 'label' : 'name'), Reflect.get(value, 'pieces')];
}
