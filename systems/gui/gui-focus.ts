import { clickNode, heirOf, moveFocus } from '../../components/gui/gui-focus.ts';
import { activeWidgets, focusOrder, Gui, isLive, liveNode, type PlacedNode } from '../../components/gui/gui-state.ts';
import { widgetsIn, widgetsOf } from '../../components/gui/gui-widgets.ts';
import { screenBounds } from '../../components/gui/internal/placed-node.ts';
import { listsAround, reveal } from '../../components/gui/internal/scrolling.ts';
import { Input } from '../../components/input/input.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Rectangle, Vec2 } from '../../src/math/geometry.ts';

const WAYS: Record<string, Vec2> = { 'gui-up': [0, -1], 'gui-down': [0, 1], 'gui-left': [-1, 0], 'gui-right': [1, 0] };

/** Gives keys and gamepads to the focused widget, moves the focus by them, and clicks what has it. */
export const guiFocus = defineSystem({
  name: 'gui-focus',
  phase: 'input',
  run(world) {
    const isShown = world.resource(Gui).nodes.length > 0;
    if (isShown && !offerKeys(world) && world.resource(Input).current.pressed.size > 0) takeKeys(world);
    for (const widget of widgetsIn(world)) widget.update?.(world);
  },
});

/** Tells whether a focused widget has used the keys. */
function offerKeys(world: World): boolean {
  const { focused } = world.resource(Gui);
  if (focused === undefined || widgetsOf(world, focused).length === 0) return false;
  const node = liveNode(world, focused);
  return !!node && activeWidgets(world, focused).some((widget) => widget.keys?.(world, node));
}

function takeKeys(world: World): void {
  const gui = world.resource(Gui);
  const input = world.resource(Input);
  // Not `input.pressed`, which would count these keys among those that the game itself uses.
  const isPressed = (action: string): boolean => input.actions.some([action], (one) => input.current.pressed.has(one));
  const { buttons, index } = focusOrder(world);
  const current: PlacedNode | undefined = buttons[index];
  const way = Object.keys(WAYS).find(isPressed);
  const isBackward = input.amountOf('ShiftLeft') + input.amountOf('ShiftRight') > 0;
  let next: PlacedNode | undefined;
  const isNext = isPressed('gui-next');
  if (current && way && !isNext) next = nearest(world, current, buttons, WAYS[way]);
  else if (!current && gui.focused !== undefined && (way || isNext)) {
    const disabled = gui.nodes.find((node) => node.entity === gui.focused && isLive(world, node));
    if (disabled && way) next = nearest(world, disabled, buttons, WAYS[way]);
    next ??= heirOf(world, buttons, way ? WAYS[way][0] + WAYS[way][1] < 0 : isBackward);
  }
  if (isNext) next ??= buttons.at(isBackward ? Math.max(index, 0) - 1 : (index + 1) % buttons.length);
  if (next) {
    moveFocus(world, next.entity);
    reveal(world, next);
  } else if (current && isPressed('gui-accept')) clickNode(world, current);
}

const middleOf = ({ x, y, width, height }: Rectangle): Vec2 => [x + width / 2, y + height / 2];

/** Straying sideways counts double, so the focus keeps to its row or column where it can. */
function nearest(
  world: World,
  from: PlacedNode,
  buttons: readonly PlacedNode[],
  [wayX, wayY]: Vec2,
): PlacedNode | undefined {
  const isWidget = ({ entity }: PlacedNode): boolean => widgetsOf(world, entity).some((one) => one.isControl);
  const start = screenBounds(from);
  const [x, y] = middleOf(start);
  const ahead = buttons.flatMap((node) => {
    const end = screenBounds(node);
    const [otherX, otherY] = middleOf(end);
    const along = (otherX - x) * wayX + (otherY - y) * wayY;
    const aside = Math.abs((otherX - x) * wayY - (otherY - y) * wayX);
    if (!isWidget(from) && !isWidget(node)) return along > 0.5 ? [{ node, cost: along + 2 * aside }] : [];
    // A widget is often a wide row, whose middle says little. It is ahead if its edge is, and in line if it overlaps.
    const [across, down] = [(start.width + end.width) / 2, (start.height + end.height) / 2];
    const [reach, overlap] = wayX === 0 ? [down, across] : [across, down];
    const cost = along + 2 * Math.max(0, aside - overlap) + (aside < overlap ? 0 : overlap) + aside / 100;
    return along > Math.max(0.5, reach - 1) ? [{ node, cost }] : [];
  });
  // A list's next row may be out of sight, and so further off than what lies beyond the list.
  const [list] = wayX === 0 ? listsAround(from.parent) : [];
  const inList = ahead.filter(({ node }) => listsAround(node.parent).includes(list));
  return (inList.length > 0 ? inList : ahead).sort((a, b) => a.cost - b.cost)[0]?.node;
}
