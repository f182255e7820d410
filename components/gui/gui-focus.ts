import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { isCovered } from '../scene/scene-ownership.ts';
import { GuiButton } from './gui-nodes.ts';
import { focusOrder, Gui, rootOf, type PlacedNode } from './gui-state.ts';

/** Gives a button the focus and scrolls it into view, or with none, takes the focus away. Keys and gamepads then move it. */
export function focusGuiNode(world: World, target?: Entity | Row): void {
  checkWorld('focusGuiNode', world);
  const entity = target === undefined ? target : world.entity(world.rowWith(target, GuiButton));
  setFocus(world, entity);
  world.resource(Gui).focusTrail.isUnseen = entity !== undefined;
}

export function setFocus(world: World, entity: Entity | undefined): void {
  const gui = world.resource(Gui);
  const { focused } = gui;
  const waiting = gui.focusTrail.waiting.filter((one) => world.alive(one) && one !== entity);
  if (focused !== undefined && focused !== entity && world.alive(focused) && isCovered(world, focused))
    waiting.push(focused);
  gui.focused = entity;
  gui.focusTrail = { waiting };
}

/** After a layout: gives the focus back to a menu that is no longer covered, and notes where the focused button is. */
export function trackFocus(world: World): void {
  const gui = world.resource(Gui);
  const uncovered = gui.focusTrail.waiting.findLast((one) => world.alive(one) && !isCovered(world, one));
  if (gui.focused === undefined && uncovered === undefined) return;
  const { buttons, index } = focusOrder(world);
  if (uncovered !== undefined) {
    // The game may have chosen a button itself as the scene above was left.
    if (index < 0) setFocus(world, uncovered);
    else gui.focusTrail.waiting = gui.focusTrail.waiting.filter((one) => one !== uncovered);
  }
  const node = gui.nodes.find(({ entity }) => entity === gui.focused);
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
