import { GameObject } from '../components/transform/game-object.ts';
import { rowOf, type Entity, type Row } from '../src/ecs/entity.ts';
import type { Field } from '../src/ecs/field.ts';
import type { World } from '../src/ecs/world.ts';
import { show } from '../src/errors.ts';
import { toHex, type Color } from '../src/math/color.ts';
import { Shape } from '../src/physics/shape.ts';
import { isCollection, isPlain } from '../src/snapshot/graph.ts';

const DEPTH = 3;

/** An entity by its row and its game object's name, such as `entity 3 "hero"`. */
export function nameEntity(world: World, entity: Entity | Row): string {
  if (!world.alive(entity)) return world.describe(entity);
  const name = world.has(entity, GameObject) ? world.get(entity, GameObject).name : '';
  return `entity ${rowOf(entity)}${name && ` ${JSON.stringify(name)}`}`;
}

function sizeOf({ pieces }: Shape): number[] {
  const spanOf = (axis: number): number => {
    const ends = pieces.flatMap(({ points, radius }) =>
      points.flatMap((point) => [point[axis] - radius, point[axis] + radius]),
    );
    return Math.max(...ends) - Math.min(...ends);
  };
  return [spanOf(0), spanOf(1)];
}

/** A field's value on one line, for people. With `decimals`, it is the form for a stored file: rounded, and never cut short. */
export function describeValue(
  world: World,
  value: unknown,
  field?: Field,
  { decimals = Infinity, depth = 0 } = {},
): string {
  const isStored = decimals !== Infinity;
  if (field?.kind === 'entity' && typeof value === 'number')
    return isStored ? nameEntity(world, value as Entity) : world.describe(value as Entity);
  if (isStored && typeof value === 'number') return String(Number(value.toFixed(decimals)));
  if (isStored && typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null || depth === (isStored ? 2 * DEPTH : DEPTH)) return show(value);
  if ('asymmetricMatch' in value) return String(value);
  if (field?.kind === 'color') return toHex(value as Color);
  const inner = (item: unknown): string => describeValue(world, item, undefined, { decimals, depth: depth + 1 });
  if (Array.isArray(value) || (isStored && isCollection(value))) return `[${Array.from(value, inner).join(', ')}]`;
  if (isStored && value instanceof Shape) return `<${value.kind} ${sizeOf(value).map(inner).join(' x ')}>`;
  const { name, kind, definition } = value as { name?: string; kind?: string; definition?: { name: string } };
  if (definition || !isPlain(value)) return `<${definition?.name ?? name ?? kind ?? value.constructor.name}>`;
  return `{ ${Object.entries(value)
    .map(([key, item]) => `${key}: ${inner(item)}`)
    .join(', ')} }`;
}
