// What pointers do to lists.
import type { World } from '../../../src/ecs/world.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { TouchButton, TouchStick } from '../gui-nodes.ts';
import { Gui, hitAt, type Grip, type PlacedNode } from '../gui-state.ts';
import { listsAround, scrollAround, scrollList } from './scrolling.ts';

/** A press in a list becomes a drag after this many CSS pixels. */
const DRAG_START = 8;
/** GUI pixels for a notch of the wheel or a press of a scroll button. */
const SCROLL_STEP = 36;

export function turnWheel(world: World, notches: number): void {
  const { mouse } = world.resource(Gui);
  const node = mouse && hitAt(world, mouse)?.node;
  const [list] = listsAround(node);
  if (list) scrollAround(world, list, notches * SCROLL_STEP * list.scale[1]);
}

export const isTouchControl = (world: World, { entity }: PlacedNode): boolean =>
  world.has(entity, TouchStick) || world.has(entity, TouchButton);

/** A pointer has gone down, and is not yet among the grips. */
export function pressList(world: World, grip: Grip): void {
  grip.isDragging = gripsInList(world, grip.node).some(({ leads }) => leads);
  if (grip.step) scrollList(world, grip.node, grip.step * SCROLL_STEP * grip.node.scale[1]);
}

/** A pointer has lifted, and is no longer among the grips. */
export function releaseList(_world: World, grip: Grip): void {
  grip.leads = false;
}

/** The pointers that are down in the same outermost list as a node, but for those on controls of their own. */
function gripsInList(world: World, node: PlacedNode): Grip[] {
  const list = isTouchControl(world, node) ? undefined : listsAround(node).at(-1)?.entity;
  const isInList = (grip: Grip): boolean =>
    !grip.step && !isTouchControl(world, grip.node) && listsAround(grip.node).at(-1)?.entity === list;
  return list === undefined ? [] : [...world.resource(Gui).grips.values()].filter(isInList);
}

/** A list follows one pointer at a time. When that lifts, the next one to move takes over. */
export function dragList(world: World, grip: Grip, [, y]: Vec2): void {
  const together = gripsInList(world, grip.node);
  const from = grip.isDragging ? grip.at[1] : grip.start[1];
  if (!together.includes(grip) || (!grip.isDragging && Math.abs(y - from) <= DRAG_START)) return;
  grip.leads ||= !together.some(({ leads }) => leads);
  for (const other of together) other.isDragging = true;
  if (grip.leads) scrollAround(world, grip.node, from - y);
}
