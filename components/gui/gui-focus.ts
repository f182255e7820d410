import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { GuiButton, GuiClicked } from './gui-nodes.ts';
import {
  activeWidgets,
  focusOrder,
  Gui,
  isActiveButton,
  isShutOut,
  rootOf,
  takesFocus,
  type PlacedNode,
} from './gui-state.ts';
import { fenceOf, widgetsOf } from './gui-widgets.ts';
import { GuiTrees } from './internal/gui-trees.ts';

/**
 * Gives a button or a widget the focus and scrolls it into view, or with none, takes the focus away. Keys and gamepads
 * then move it.
 */
export function focusGuiNode(world: World, target?: Entity | Row): void {
  checkWorld('focusGuiNode', world);
  const isWidget =
    target !== undefined && widgetsOf(world, world.row(target)).some((one) => one.isControl || one.takesFocus);
  const entity = target === undefined ? target : world.entity(isWidget ? target : world.rowWith(target, GuiButton));
  moveFocus(world, entity);
  world.resource(Gui).focusTrail.isUnseen = entity !== undefined;
}

/** Moves the focus as the player or the game asks, which sets a text field to work. */
export function moveFocus(world: World, entity: Entity | undefined): void {
  setFocus(world, entity);
  if (entity !== undefined) for (const widget of activeWidgets(world, entity)) widget.focus?.(world, entity);
}

export function setFocus(world: World, entity: Entity | undefined): void {
  const gui = world.resource(Gui);
  const { focused } = gui;
  const waiting = gui.focusTrail.waiting.filter((one) => world.alive(one) && one !== entity);
  const isLeft = focused !== undefined && focused !== entity && world.alive(focused);
  if (isLeft && isShutOut(world, focused) && !gui.focusTrail.isBorrowed) waiting.push(focused);
  gui.focused = entity;
  gui.focusTrail = { waiting };
  if (isLeft) blur(world, focused);
}

/** Ends whatever a widget is in the middle of. */
export function blur(world: World, entity: Entity): void {
  for (const widget of widgetsOf(world, entity)) widget.blur?.(world, entity);
}

/** Whether a menu is being worked by keys or a gamepad. If not, a click must not start that: Space may be for jumping. */
export function isFocusInUse(world: World): boolean {
  return !world.resource(Gui).focusTrail.isBorrowed && focusOrder(world).index >= 0;
}

/** Clicks a node at a screen point, or with none, as `gui-accept` does. */
export function clickNode(world: World, node: PlacedNode, point?: Vec2): void {
  const { entity } = node;
  const clickable = activeWidgets(world, entity).filter((widget) => widget.click);
  const takesAlong = point && clickable.length > 0 && isFocusInUse(world);
  for (const widget of clickable) widget.click?.(world, node, point);
  if (takesAlong && takesFocus(world, entity)) setFocus(world, entity);
  if (isActiveButton(world, entity)) world.emit(GuiClicked, { entity });
}

/** What `trackFocus` last worked from. */
const LastTracked = defineLocal('GuiFocusLastTracked', (): unknown[] => []);

/** After a layout: gives the focus back to a menu that is no longer covered, and notes where the focused button is. */
export function trackFocus(world: World): void {
  const gui = world.resource(Gui);
  const uncovered = gui.focusTrail.waiting.findLast((one) => world.alive(one) && !isShutOut(world, one));
  const dialog = fenceOf(world);
  if (gui.focused === undefined && uncovered === undefined && dialog === undefined) return;
  const seen = world.resource(LastTracked);
  const now = [gui.nodes, gui.focusTrail, dialog, uncovered, world.resource(GuiTrees).edition];
  if (now.every((one, i) => one === seen[i])) return;
  Object.assign(seen, now);
  const { buttons, index } = focusOrder(world);
  if (uncovered !== undefined) {
    // The game may have chosen a button itself as the scene above was left.
    if (index < 0) setFocus(world, uncovered);
    else gui.focusTrail.waiting = gui.focusTrail.waiting.filter((one) => one !== uncovered);
  }
  let node = gui.nodes.find(({ entity }) => entity === gui.focused);
  // A modal dialog always has the focus.
  if (dialog !== undefined && buttons.length > 0 && (!node || isShutOut(world, node.entity))) {
    node = heirOf(world, buttons, false) ?? buttons[0];
    moveFocus(world, node.entity);
  }
  if (!node) return;
  const inMenu = buttons.filter((button) => rootOf(button) === rootOf(node));
  gui.focusTrail.place = {
    root: rootOf(node).entity,
    before: inMenu.findLast(({ order }) => order < node.order)?.entity,
    after: inMenu.find(({ order }) => order > node.order)?.entity,
  };
}

/** Where the focus goes on from a button that is disabled, hidden or gone: to a neighbour in the same menu. */
export function heirOf(world: World, buttons: readonly PlacedNode[], isBackward: boolean): PlacedNode | undefined {
  const { root, before, after } = world.resource(Gui).focusTrail.place ?? {};
  const inMenu = buttons.filter((button) => rootOf(button).entity === root);
  const heirs = (isBackward ? [before, after] : [after, before]).map((heir) =>
    inMenu.find(({ entity }) => entity === heir),
  );
  return heirs[0] ?? heirs[1] ?? inMenu[0];
}
