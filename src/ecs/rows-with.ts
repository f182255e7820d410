import type { AnyComponent } from './component.ts';
import type { Row } from './entity.ts';
import type { World } from './world.ts';

const NONE: readonly Row[] = [];

/**
 * The rows of the enabled entities that have a component. Unlike a query, it does not bring the component into a world
 * that has never used it, where one of the game's own may have its name.
 */
export function rowsWith(world: World, component: AnyComponent): readonly Row[] {
  return world.registry.stores.has(component) ? world.query(component).rows : NONE;
}
