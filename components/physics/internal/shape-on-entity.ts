import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { Shape } from '../../../src/physics/shape.ts';

/** The `shape` of any of an entity's components, a collision object's first. It names none, so it brings no physics to a bundle. */
export function shapeOnEntity(world: World, row: Row): Shape | undefined {
  let found: Shape | undefined;
  for (const { definition, columns } of world.registry.storesOf(row)) {
    const shape = columns.shape?.[row];
    if (shape instanceof Shape && (!found || definition.name === 'CollisionObject')) found = shape;
  }
  return found;
}
