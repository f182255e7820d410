import type { AnyComponent } from '../../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GuiNode } from '../../gui/gui-nodes.ts';

/** The entity itself or its nearest ancestor that has a component. */
export function around(world: World, start: Entity | Row, component: AnyComponent): Entity | undefined {
  for (let row: Row | undefined = rowOf(start); row !== undefined; row = world.hierarchy.parentOf(row))
    if (world.has(row, component)) return world.entity(row);
  return undefined;
}

/** Whether the next layout will show a node. */
export function isShown(world: World, start: Entity | Row): boolean {
  const { visible } = world.ownColumns(GuiNode);
  for (
    let row: Row | undefined = rowOf(start);
    row !== undefined && world.has(row, GuiNode);
    row = world.hierarchy.parentOf(row)
  )
    if (!visible[row]) return false;
  return world.enabled(start);
}
