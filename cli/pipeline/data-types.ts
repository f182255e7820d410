// Writes the TypeScript type of a game's own data, from what the file holds.
import type { DataAsset } from '../../src/asset/data-asset.ts';

/** An object with more keys than this is a dictionary, such as the lines of a translation. */
const MOST_KEYS = 2000;
const DEEPEST = 16;

export function typeOfData({ form, value, table }: DataAsset): string {
  if (form === 'bytes') return 'Uint8Array';
  if (!table) return typeOfAll([value], 0);
  const row = table.columns && typeOfAll([Object.fromEntries(table.columns.map((name) => [name, '']))], 0);
  return `ReadonlyArray<${row ?? 'ReadonlyArray<string>'}>`;
}

/** The one type that fits all of some values. A key that only some objects have is optional. */
function typeOfAll(values: readonly unknown[], depth: number): string {
  if (values.length === 0 || depth > DEEPEST) return 'unknown';
  const types = new Set<string>();
  const [lists, objects]: [unknown[][], object[]] = [[], []];
  for (const value of values) {
    if (Array.isArray(value)) lists.push(value);
    else if (typeof value === 'object' && value !== null) objects.push(value);
    else types.add(value === null ? 'null' : typeof value);
  }
  if (lists.length > 0) types.add(`ReadonlyArray<${typeOfAll(lists.flat(), depth + 1)}>`);
  if (objects.length > 0) types.add(typeOfObjects(objects, depth + 1));
  return [...types].sort().join(' | ');
}

function typeOfObjects(objects: readonly object[], depth: number): string {
  const byKey = new Map<string, unknown[]>();
  for (const object of objects)
    for (const [key, value] of Object.entries(object)) if (!byKey.get(key)?.push(value)) byKey.set(key, [value]);
  if (byKey.size === 0 || byKey.size > MOST_KEYS)
    return `{ readonly [key: string]: ${typeOfAll([...byKey.values()].flat(), depth)} }`;
  const members = Array.from(
    byKey,
    ([key, values]) =>
      `readonly ${JSON.stringify(key)}${values.length < objects.length ? '?' : ''}: ${typeOfAll(values, depth)}`,
  );
  return `{ ${members.join('; ')} }`;
}
