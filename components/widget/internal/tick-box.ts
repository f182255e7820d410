// The small box of a checkbox or a radio button, to the left of its label.
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Rectangle } from '../../../src/math/geometry.ts';
import type { PlacedNode } from '../../gui/gui-state.ts';
import { GuiText } from '../../gui/gui-text.ts';
import type { WidgetLook } from '../../gui/gui-widgets.ts';
import { MARGIN } from './field-row.ts';
import { lineHeightOf, typeOf } from './lettering.ts';

const GAP = 5;

const sideOf = (world: World, entity: Entity): number => lineHeightOf(typeOf(world, entity));

const reserved = (world: World, entity: Entity): number =>
  sideOf(world, entity) +
  (world.has(entity, GuiText) || world.hierarchy.childrenOf(world.row(entity)).size > 0 ? GAP : 0);

export const tickBoxLook: WidgetLook = {
  padding: (world, entity) => [reserved(world, entity), MARGIN[1], 0, MARGIN[1]],
  size: (world, entity) => [0, sideOf(world, entity)],
};

export function tickBoxOf(world: World, { entity, rectangle, padding, scale }: PlacedNode): Rectangle {
  const [width, height] = scale.map((factor) => sideOf(world, entity) * factor);
  const middle = rectangle.y + (padding[1] + rectangle.height - padding[3]) / 2;
  return { x: rectangle.x + padding[0] - reserved(world, entity) * scale[0], y: middle - height / 2, width, height };
}
