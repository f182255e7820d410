import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { grown } from '../../../src/math/buffers.ts';

/**
 * Which sprites change their picture by themselves, and so have no fixed size for the grid of static sprites to go by.
 * Flipbooks report here, so that drawing sprites brings none of their code to a bundle.
 */
export const AnimatedSprites = defineLocal('AnimatedSprites', () => ({
  byRow: new Int32Array(0),
  onChange: undefined as ((entity: Entity) => void) | undefined,
}));

export function setAnimated(world: World, entity: Entity, isAnimated: boolean): void {
  const animated = world.resource(AnimatedSprites);
  animated.byRow = grown(animated.byRow, rowOf(entity) + 1);
  animated.byRow[rowOf(entity)] = Number(isAnimated);
  animated.onChange?.(entity);
}

export function isAnimated(world: World, row: Row): boolean {
  return world.resource(AnimatedSprites).byRow[row] === 1;
}
