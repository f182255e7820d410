import { GuiClicked, GuiScroll } from '../../components/gui/gui-nodes.ts';
import { focusOrder, Gui, listAround, type PlacedNode } from '../../components/gui/gui-state.ts';
import { Input } from '../../components/input/input.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Rectangle, Vec2 } from '../../src/math/geometry.ts';

const WAYS: Record<string, Vec2> = { 'gui-up': [0, -1], 'gui-down': [0, 1], 'gui-left': [-1, 0], 'gui-right': [1, 0] };

/** Moves the focus among buttons by keyboard and gamepad, and clicks the one that has it. */
export const guiFocus = defineSystem({
  name: 'gui-focus',
  phase: 'input',
  run(world) {
    const gui = world.resource(Gui);
    if (gui.nodes.length === 0) return;
    const input = world.resource(Input);
    // Not `input.pressed`, which would count these keys among those that the game itself uses.
    const isPressed = (action: string): boolean =>
      input.actions.some([action], (one) => input.current.pressed.has(one));
    const { buttons, index } = focusOrder(world);
    const current: PlacedNode | undefined = buttons[index];
    const way = Object.keys(WAYS).find(isPressed);
    const isBackward = input.amountOf('ShiftLeft') + input.amountOf('ShiftRight') > 0;
    let next: PlacedNode | undefined;
    if (isPressed('gui-next')) next = buttons.at(isBackward ? Math.max(index, 0) - 1 : (index + 1) % buttons.length);
    else if (current && way) next = nearest(current, buttons, WAYS[way]);
    if (next) {
      gui.focused = next.entity;
      reveal(world, next);
    } else if (current && isPressed('gui-accept')) {
      world.emit(GuiClicked, { entity: current.entity });
    }
  },
});

const middleOf = ({ x, y, width, height }: Rectangle): Vec2 => [x + width / 2, y + height / 2];

/** Straying sideways counts double, so the focus keeps to its row or column where it can. */
function nearest(from: PlacedNode, buttons: readonly PlacedNode[], [wayX, wayY]: Vec2): PlacedNode | undefined {
  const [x, y] = middleOf(from.rectangle);
  const ahead = buttons.flatMap((node) => {
    const [otherX, otherY] = middleOf(node.rectangle);
    const along = (otherX - x) * wayX + (otherY - y) * wayY;
    return along > 0.5 ? [{ node, cost: along + 2 * Math.abs((otherX - x) * wayY - (otherY - y) * wayX) }] : [];
  });
  return ahead.sort((a, b) => a.cost - b.cost)[0]?.node;
}

function reveal(world: World, { parent, rectangle }: PlacedNode): void {
  const list = listAround(parent);
  if (!list?.innerClip || !world.has(list.entity, GuiScroll)) return;
  const { y, height } = list.innerClip;
  const overshoot = Math.min(rectangle.y - y, 0) + Math.max(rectangle.y + rectangle.height - y - height, 0);
  world.columns(GuiScroll).position[world.row(list.entity)] += overshoot / list.scale[1];
}
