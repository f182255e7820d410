// A slider, a drop-down, a text field and a binding are each a field. A `GuiText` on the node is its label, on the left.
import type { AnyComponent, Component } from '../../../src/ecs/component.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import { field } from '../../../src/ecs/field.ts';
import type { World } from '../../../src/ecs/world.ts';
import { inset } from '../../../src/gui/constraint.ts';
import type { Rectangle, Vec2 } from '../../../src/math/geometry.ts';
import type { PlacedNode } from '../../gui/gui-state.ts';
import { GuiText } from '../../gui/gui-text.ts';
import type { WidgetLook } from '../../gui/gui-widgets.ts';
import { lineHeightOf, typeOf } from './lettering.ts';

/** In GUI pixels: between a label and its field, and from a field's edges to its text. */
const GAP = 8;
export const MARGIN: Vec2 = [5, 2];

export const fieldWidth = field.number(100, { min: 0 });

const widthOf = (world: World, entity: Entity, component: AnyComponent): number =>
  world.get(entity, component as Component<{ fieldWidth: number }>).fieldWidth;

export const fieldHeight = (world: World, entity: Entity): number =>
  lineHeightOf(typeOf(world, entity)) + 2 * MARGIN[1];

export function rowLook(component: AnyComponent): Required<Pick<WidgetLook, 'sizedBy' | 'padding' | 'size'>> {
  return {
    sizedBy: ['fieldWidth'],
    padding: (world, entity) =>
      world.has(entity, GuiText) ? [0, MARGIN[1], widthOf(world, entity, component) + GAP, MARGIN[1]] : [0, 0, 0, 0],
    size: (world, entity) => [widthOf(world, entity, component), fieldHeight(world, entity)],
  };
}

/** Where the field lies among the node's own rectangles. */
export function fieldOf(world: World, node: PlacedNode, component: AnyComponent): Rectangle {
  const { entity, rectangle, content, padding, scale } = node;
  if (!world.has(entity, GuiText)) return content;
  const whole = widthOf(world, entity, component) * scale[0];
  const right = rectangle.x + rectangle.width - (padding[2] - whole - GAP * scale[0]);
  const width = Math.max(0, Math.min(whole, right - content.x));
  const height = Math.min(fieldHeight(world, entity) * scale[1], rectangle.height);
  return { x: right - width, y: content.y + (content.height - height) / 2, width, height };
}

/** Where a field's text goes. `spare` GUI pixels are kept free on the right. */
export function textAreaOf(area: Rectangle, [scale]: Vec2, spare = 0): Rectangle {
  return inset(area, [MARGIN[0] * scale, 0, (MARGIN[0] + spare) * scale, 0]);
}
