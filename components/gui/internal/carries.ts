import type { AnyComponent } from '../../../src/ecs/component.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';

/** Like `world.has`, but it does not claim the component's name, which an older game may use for one of its own. */
export function carries(world: World, target: Entity | Row, component: AnyComponent): boolean {
  return world.registry.stores.has(component) && world.has(target, component);
}
