import { heirOf, setFocus } from '../../components/gui/gui-focus.ts';
import { GuiClicked } from '../../components/gui/gui-nodes.ts';
import { focusOrder, Gui, isLive, type PlacedNode } from '../../components/gui/gui-state.ts';
import { reveal } from '../../components/gui/internal/scrolling.ts';
import { Input } from '../../components/input/input.ts';
import { defineSystem } from '../../src/ecs/system.ts';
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
    const isNext = isPressed('gui-next');
    if (current && way && !isNext) next = nearest(current, buttons, WAYS[way]);
    else if (!current && gui.focused !== undefined && (way || isNext)) {
      const disabled = gui.nodes.find((node) => node.entity === gui.focused && isLive(world, node));
      if (disabled && way) next = nearest(disabled, buttons, WAYS[way]);
      next ??= heirOf(world, buttons, way ? WAYS[way][0] + WAYS[way][1] < 0 : isBackward);
    }
    if (isNext) next ??= buttons.at(isBackward ? Math.max(index, 0) - 1 : (index + 1) % buttons.length);
    if (next) {
      setFocus(world, next.entity);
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
