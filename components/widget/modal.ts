import { defineComponent } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { GuiBox, GuiNode } from '../gui/gui-nodes.ts';
import { Gui, liveNode } from '../gui/gui-state.ts';
import { checkPanel } from '../gui/gui-theme.ts';
import { shows } from '../gui/internal/placed-node.ts';
import { Input } from '../input/input.ts';
import { isCovered } from '../scene/scene-ownership.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { isShown } from './internal/family.ts';
import { controlsOf, takePress } from './internal/keys.ts';
import { faceOf } from './internal/panels.ts';

/** How many layers a dialog is raised by. */
const LIFT = 1000;

/** A dialog. While its node is shown, it lies over the rest of the GUI, keeps the focus, and takes every click. */
export const GuiModal = defineComponent(
  'GuiModal',
  {
    /** What Escape, a gamepad's B or a click outside does to it. With `'never'`, the player must choose something in it. */
    dismiss: field.enum(['despawn', 'hide', 'never']),
    /** The name of the theme's panel that covers all behind it. */
    backdrop: 'widget-backdrop',
  },
  { requires: [GuiNode, GuiBox] },
);

/** Sent when the player dismisses a modal dialog, just before it is despawned or hidden. */
export const GuiDismissed = defineEvent<{ readonly entity: Entity }>('GuiDismissed', {
  about: ({ entity }) => [entity],
});

/** Escape and then Tab leaves the canvas, even from a dialog that cannot be dismissed. */
const LastKey = defineLocal('ModalLastKey', () => ({ wasEscape: false }));

/** The dialog on top. One that has yet to be laid out is the newest. */
function topDialog(world: World): Entity | undefined {
  const dialogs = world.query(GuiModal);
  if (dialogs.length === 0) return undefined;
  const open = dialogs.rows.filter((row) => isShown(world, row) && !isCovered(world, world.entity(row)));
  if (open.length < 2) return open.length === 0 ? undefined : world.entity(open[0]);
  const { nodes } = world.resource(Gui);
  const heightOf = (row: Row): number => nodes.findIndex(({ entity }) => rowOf(entity) === row) + 1 || Infinity;
  return world.entity(open.reduce((top, row) => (heightOf(row) >= heightOf(top) ? row : top)));
}

function dismiss(world: World, entity: Entity): void {
  const how = world.get(entity, GuiModal).dismiss;
  if (how === 'never') return;
  world.emit(GuiDismissed, { entity });
  world.deliverEvents();
  if (!world.has(entity, GuiModal)) return;
  if (how === 'despawn') world.despawn(entity);
  else world.set(entity, GuiNode, { visible: false });
}

export const modalWidget: WholeWidget = {
  component: GuiModal,
  panels: { 'widget-backdrop': () => checkPanel({ color: '#05060fa0' }) },
  describe: (world, entity) => ({ role: 'dialog', modal: topDialog(world) === entity }),
  // A scene that is pushed over a dialog must not be drawn under it.
  lift: (world, entity) => (isCovered(world, entity) ? 0 : LIFT),
  drawBehind: (world, { entity, area, scale, alpha }, brush) =>
    brush.panel(faceOf(world, world.get(entity, GuiModal).backdrop), area, scale, alpha),
  fence: topDialog,
  usesKey: (world, _node, code) => controlsOf(world, 'gui-next').includes(code) && !world.resource(LastKey).wasEscape,
  click(world, node, point) {
    if (point && !shows(node, point)) dismiss(world, node.entity);
  },
  update(world) {
    const { pressed } = world.resource(Input).current;
    const dialog = pressed.size > 0 ? liveNode(world, topDialog(world))?.entity : undefined;
    if (dialog === undefined) return;
    const canDismiss = world.get(dialog, GuiModal).dismiss !== 'never';
    if (!pressed.has('ShiftLeft') && !pressed.has('ShiftRight'))
      world.resource(LastKey).wasEscape = !canDismiss && pressed.has('Escape');
    // Escape first calls off a drag.
    const isDragging = [...world.resource(Gui).grips.values()].some(({ keeper }) => keeper);
    if (canDismiss && !isDragging && takePress(world, 'gui-cancel')) dismiss(world, dialog);
  },
};
