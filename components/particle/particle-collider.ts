import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { Obstacles } from '../../src/particle/obstacles.ts';
import type { BodyPart } from '../../src/physics/body.ts';
import { CollisionGroups, isNameList } from '../physics/internal/collision-groups.ts';
import { Physics } from '../physics/internal/physics-link.ts';
import { Particles } from './particles.ts';

const fields = {
  /** The collision groups that they hit, moving or not. By default they hit all that is static, such as solid tiles. */
  mask: field.managed(
    field.optional<readonly string[]>('a list of group names', (input) => (isNameList(input) ? [...input] : undefined)),
  ),
  /** How far a particle's middle stays from a surface, in pixels. */
  radius: field.number(0, { min: 0 }),
};

/** Makes the entity's particles collide with the level. Each emitter's `onHit` says what its particles then do. */
export const ParticleCollider: Component<typeof fields> = defineComponent('ParticleCollider', fields, {
  requires: [Particles],
  validate: (world, _entity, { mask }) => void world.resource(CollisionGroups).maskOf(mask),
});

/** The shapes are taken as the last tick left them, since to bring them up to date would alter the simulation. */
export function obstaclesOf(world: World, row: Row): Obstacles | undefined {
  if (!world.has(row, ParticleCollider)) return undefined;
  const { mask, radius } = world.get(row, ParticleCollider);
  const bits = world.resource(CollisionGroups).maskOf(mask);
  const entity = world.entity(row);
  const admits = ({ parent, surface }: BodyPart): boolean =>
    (mask ? (surface.category & bits) !== 0 : parent.type === 'static') &&
    !surface.isTrigger &&
    parent.entity !== entity;
  return new Obstacles(world.resource(Physics).simulation.grid, admits, radius);
}
