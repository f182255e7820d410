import { defineComponent } from '../../src/ecs/component.ts';
import type { World } from '../../src/ecs/world.ts';
import type { ContactFilter } from '../physics/collision-object.ts';
import { CollisionGroups } from '../physics/internal/collision-groups.ts';
import type { Side } from '../physics/physics-events.ts';

/** The `collisionFilter` of a matter-js body that runs on the default solver. */
export const MatterFilter = defineComponent('MatterFilter', { category: 1, mask: -1, group: 0 });

/** matter-js's rule. Any other object's category is the bit of its collision group, as it is with the plugin. */
export const matterFilter: ContactFilter = ({ own, other }, world) => {
  const [a, b] = [filterOf(world, own), filterOf(world, other)];
  if (a.group === b.group && a.group !== 0) return a.group > 0;
  return (a.mask & b.category) !== 0 && (b.mask & a.category) !== 0;
};

function filterOf(world: World, { entity, group }: Side): { category: number; mask: number; group: number } {
  if (world.has(entity, MatterFilter)) return world.get(entity, MatterFilter);
  return { category: world.resource(CollisionGroups).maskOf([group]), mask: -1, group: 0 };
}
