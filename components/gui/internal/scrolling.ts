import type { World } from '../../../src/ecs/world.ts';
import { clamp } from '../../../src/math/geometry.ts';
import { GuiScroll } from '../gui-nodes.ts';
import type { PlacedNode } from './placed-node.ts';

/** GUI pixels for a notch of the wheel or a press of a scroll button. */
export const SCROLL_STEP = 36;
/** The keys that scroll the list which the focus is in. */
export const SCROLL_KEYS = ['PageUp', 'PageDown', 'Home', 'End'];

/** The lists that a node is or lies in, and that can scroll, the innermost first. */
export function listsAround(node: PlacedNode | undefined): PlacedNode[] {
  const lists: PlacedNode[] = [];
  for (let at = node; at; at = at.parent) if (at.scroll) lists.push(at);
  return lists;
}

/** Scrolls one list down by CSS pixels, as far as it can go, and gives how far that was. */
export function scrollList(world: World, { entity, scale, scroll }: PlacedNode, distance: number): number {
  if (!scroll || !world.has(entity, GuiScroll) || !(scale[1] > 0)) return 0;
  const { position } = world.columns(GuiScroll);
  const row = world.row(entity);
  const from = clamp(position[row], 0, scroll.range);
  position[row] = clamp(from + distance / scale[1], 0, scroll.range);
  return (position[row] - from) * scale[1];
}

/** Scrolls the lists around a node. What one has no room for goes to the next one out. */
export function scrollAround(world: World, node: PlacedNode | undefined, distance: number): void {
  let left = distance;
  for (const list of listsAround(node)) if (Math.abs(left) > 1e-9) left -= scrollList(world, list, left);
}

/** Scrolls every list around a node just far enough to show it, or its top if it is too tall. Tells whether any moved. */
export function reveal(world: World, { parent, rectangle }: PlacedNode): boolean {
  let top = rectangle.y;
  let { height } = rectangle;
  for (const list of listsAround(parent)) {
    const window = list.window ?? list.rectangle;
    height = Math.min(height, window.height);
    // The game may have scrolled it since it was laid out.
    top -= list.content.y - window.y + positionOf(world, list) * list.scale[1];
    top -= scrollList(world, list, top - clamp(top, window.y, window.y + window.height - height));
  }
  return Math.abs(top - rectangle.y) > 1e-9;
}

export function positionOf(world: World, { entity, scroll }: PlacedNode): number {
  return world.has(entity, GuiScroll) ? clamp(world.get(entity, GuiScroll).position, 0, scroll?.range ?? 0) : 0;
}
