import type { Entity } from '../src/ecs/entity.ts';
import type { Field } from '../src/ecs/field.ts';
import type { World } from '../src/ecs/world.ts';
import { show } from '../src/errors.ts';
import { toHex, type Color } from '../src/math/color.ts';
import { isPlain } from '../src/snapshot/graph.ts';

const DEPTH = 3;

/** A field's value on one line, for people. */
export function describeValue(world: World, value: unknown, field?: Field, depth = 0): string {
  if (field?.kind === 'entity' && typeof value === 'number') return world.describe(value as Entity);
  if (typeof value !== 'object' || value === null || depth === DEPTH) return show(value);
  if ('asymmetricMatch' in value) return String(value);
  if (field?.kind === 'color') return toHex(value as Color);
  const inner = (item: unknown): string => describeValue(world, item, undefined, depth + 1);
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  const { name, kind, definition } = value as { name?: string; kind?: string; definition?: { name: string } };
  if (definition || !isPlain(value)) return `<${definition?.name ?? name ?? kind ?? value.constructor.name}>`;
  return `{ ${Object.entries(value)
    .map(([key, item]) => `${key}: ${inner(item)}`)
    .join(', ')} }`;
}
