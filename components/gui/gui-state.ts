import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { contains } from '../../src/gui/constraint.ts';
import type { RawInput } from '../../src/input/raw-input.ts';
import { checkVec2, type Rectangle, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { hypot } from '../../src/math/trigonometry.ts';
import { Input } from '../input/input.ts';
import { isCovered } from '../scene/scene-ownership.ts';
import { GuiBox, GuiButton, GuiNode, GuiScroll, TouchButton, TouchStick } from './gui-nodes.ts';
import { getTheme } from './gui-theme.ts';
import { fenceOf, widgetsIn, widgetsOf, type Widget } from './gui-widgets.ts';
import { linkAt } from './internal/node-text.ts';
import { localPoint, screenBounds, scrollPartAt, shows, type PlacedNode } from './internal/placed-node.ts';
import { listsAround, SCROLL_KEYS } from './internal/scrolling.ts';

export type { PlacedNode };

/** What lies under a point. */
export interface GuiHit {
  readonly node: PlacedNode;
  readonly link?: string;
  /** On a list's buttons: -1 for up, and 1 for down. On its bar: 0. */
  readonly step?: number;
}

/** A pointer that went down on the GUI. */
export interface Grip extends GuiHit {
  readonly isTouch: boolean;
  readonly start: Vec2;
  at: Vec2;
  /** For how many real seconds it has been down. */
  seconds: number;
  /** The widget that has kept it, as a slider does. It then neither scrolls nor clicks. */
  keeper?: Widget;
  /** Whether it has done something else, such as show a tooltip, and so clicks nothing. */
  isSpent?: boolean;
  /** Whether its list is being dragged, by it or by another pointer. It then clicks nothing. */
  isDragging: boolean;
  /** Whether the list follows this pointer. */
  leads?: boolean;
  /** Where it has lately been along the list that follows it. */
  trail?: readonly { readonly seconds: number; readonly y: number }[];
  /** On a scroll bar: how far below the top of the thumb it holds that. */
  onThumb?: number;
}

/** What is remembered of the focus, besides who has it. */
export interface FocusTrail {
  /** The buttons that had it when scenes or dialogs were opened over them. */
  waiting: readonly Entity[];
  /** The menu of the button that has it, and its neighbours there, as last laid out. */
  place?: { readonly root: Entity; readonly before?: Entity; readonly after?: Entity };
  /** Whether it has yet to be scrolled into view. */
  isUnseen?: boolean;
  /** Whether nothing had it when a pointer set a widget to work. It is then given up when that work ends. */
  isBorrowed?: boolean;
}

export const Gui = defineLocal('Gui', (world) => {
  world.resource(Input).intercept = (input) => interceptInput(world, input);
  world.resource(Input).guiCovers = (point) => hitAt(world, point) !== undefined;
  world.resource(Input).guiUses = (code, isBackward) => usesKey(world, code, isBackward);
  return {
    /** As last laid out, in drawing order. */
    nodes: [] as readonly PlacedNode[],
    /** The input that was kept from the world, until the next frame takes it. */
    inbox: [] as RawInput[],
    /** For each pointer that is down: whether it went down on the GUI. */
    owned: new Map<number, boolean>(),
    grips: new Map<number, Grip>(),
    /** Where the mouse is, if there is one. */
    mouse: undefined as Vec2 | undefined,
    hovered: undefined as GuiHit | undefined,
    focused: undefined as Entity | undefined,
    focusTrail: { waiting: [] } as FocusTrail,
    /** The GUI's pointers whose press has been seen. One that has lost its node takes no other. */
    pressing: new Set<number>(),
    /** What the on-screen controls were last set to. */
    controls: new Map<string, number>(),
  };
});

/** Whether a node lies under a pushed scene, or outside a modal dialog. */
export function isShutOut(world: World, entity: Entity): boolean {
  const fence = fenceOf(world);
  return isCovered(world, entity) || (fence !== undefined && !world.hierarchy.isWithin(rowOf(entity), rowOf(fence)));
}

/** Whether input can reach a node. */
export function isLive(world: World, { entity }: PlacedNode): boolean {
  return world.enabled(entity) && world.has(entity, GuiNode) && !isShutOut(world, entity);
}

function isDisabled(world: World, entity: Entity, component: Widget['component']): boolean {
  return world.ownColumns(component as Component<{ disabled: boolean }>).disabled?.[rowOf(entity)] ?? false;
}

export function isActiveButton(world: World, entity: Entity): boolean {
  return world.has(entity, GuiButton) && !isDisabled(world, entity, GuiButton);
}

/** The widgets that a node is, but for those that are disabled. A disabled button disables them all. */
export function activeWidgets(world: World, entity: Entity): readonly Widget[] {
  const all = widgetsOf(world, entity);
  if (all.length === 0) return all;
  if (world.has(entity, GuiButton) && !isActiveButton(world, entity)) return [];
  return all.filter(({ component }) => !isDisabled(world, entity, component));
}

export function takesFocus(world: World, entity: Entity): boolean {
  return (
    isActiveButton(world, entity) ||
    activeWidgets(world, entity).some((widget) => widget.takesFocus?.(world, entity) ?? widget.isControl)
  );
}

/** The buttons and widgets that can take the focus, and which of them has it, or -1. */
export function focusOrder(world: World): { buttons: PlacedNode[]; index: number } {
  const { nodes, focused } = world.resource(Gui);
  const narrowed = widgetsIn(world)
    .map((widget) => widget.narrowFocus?.(world))
    .find(Boolean);
  const buttons = nodes.filter((node) => (narrowed?.(node) ?? takesFocus(world, node.entity)) && isLive(world, node));
  buttons.sort((a, b) => a.order - b.order);
  return { buttons, index: buttons.findIndex(({ entity }) => entity === focused) };
}

/** A node as it was last laid out, if it is shown and input can reach it. */
export function liveNode(world: World, entity: Entity | undefined): PlacedNode | undefined {
  const node = entity === undefined ? entity : world.resource(Gui).nodes.find((one) => one.entity === entity);
  return node && isLive(world, node) ? node : undefined;
}

/** The focused widget that wants all pointer input, as an open drop-down does. */
export function captorOf(world: World): { node: PlacedNode; widget: Widget } | undefined {
  const { focused } = world.resource(Gui);
  if (focused === undefined) return undefined;
  const widget = activeWidgets(world, focused).find((one) => one.isCapturing?.(world, focused));
  const node = widget && liveNode(world, focused);
  return node && { node, widget };
}

/** Tab from the last button is the page's too, so that a keyboard user can go on to what follows the canvas. */
function usesKey(world: World, code: string, isBackward: boolean): boolean {
  const { actions } = world.resource(Input);
  const { buttons, index } = focusOrder(world);
  const { focused, focusTrail } = world.resource(Gui);
  const usesIt = (node: PlacedNode | undefined): boolean =>
    !!node && activeWidgets(world, node.entity).some((widget) => widget.usesKey?.(world, node, code));
  if (usesIt(buttons[index]) || usesIt(liveNode(world, fenceOf(world)))) return true;
  if (SCROLL_KEYS.includes(code) && listsAround(buttons[index]).length > 0) return true;
  const canGoOn = focused !== undefined && buttons.some((button) => rootOf(button).entity === focusTrail.place?.root);
  const isAtEnd = code === 'Tab' && index === (isBackward ? 0 : buttons.length - 1);
  const isActive = (name: string): boolean =>
    name === 'gui-next' ? buttons.length > 0 && !isAtEnd : name.startsWith('gui-') && (index >= 0 || canGoOn);
  return actions.some([...actions.byName.keys()].filter(isActive), (one) => one === code);
}

const isControl = (world: World, entity: Entity): boolean =>
  [GuiButton, TouchStick, TouchButton].some((one) => world.has(entity, one)) ||
  widgetsOf(world, entity).some((widget) => widget.isControl);

/** The topmost node under a point that takes input. A modal dialog takes all that misses it. */
export function hitAt(world: World, point: Vec2): GuiHit | undefined {
  const captor = captorOf(world);
  if (captor) return { node: captor.node };
  for (const node of world.resource(Gui).nodes.toReversed()) {
    const { entity, values } = node;
    if (!shows(node, point) || values.blocks === 'never' || !isLive(world, node)) continue;
    const link = linkAt(node, localPoint(node, point));
    const isSolid =
      values.blocks === 'always' ||
      world.has(entity, GuiBox) ||
      world.has(entity, GuiScroll) ||
      isControl(world, entity);
    if (link !== undefined) return { node, link };
    if (isSolid) return { node: controlAround(world, node), step: scrollPartAt(node, point) };
  }
  const dialog = liveNode(world, fenceOf(world));
  return dialog && { node: dialog };
}

/** A box inside a button, a widget or an on-screen control is part of that, unless it says itself that it blocks. */
function controlAround(world: World, node: PlacedNode): PlacedNode {
  for (let at: PlacedNode | undefined = node; at; at = at.parent) {
    const { entity, values } = at;
    if (values.blocks !== 'never' && isControl(world, entity)) return at;
    if (values.blocks === 'always' || at.scroll) break;
  }
  return node;
}

export function rootOf(node: PlacedNode): PlacedNode {
  return node.parent ? rootOf(node.parent) : node;
}

/** Decides at once whether input is the GUI's, so that the world never sees it. A pointer stays whose it was when it went down. */
function interceptInput(world: World, input: RawInput): boolean {
  const gui = world.resource(Gui);
  let isTaken = false;
  // A locked mouse stays where it was, perhaps on the button that locked it.
  const { isPointerLocked } = world.resource(Input);
  if (isPointerLocked) gui.mouse = undefined;
  if (input.kind === 'blur') gui.owned.clear();
  else if (input.kind === 'wheel') isTaken = gui.mouse !== undefined && hitAt(world, gui.mouse) !== undefined;
  else if (input.kind === 'cancel') {
    gui.owned.delete(input.id);
    if (input.id === 0) gui.mouse = undefined;
  } else if (input.kind === 'pointer') {
    const points = input.id !== 0 || !isPointerLocked;
    gui.mouse = input.id === 0 && points ? [input.x, input.y] : undefined;
    isTaken =
      gui.owned.get(input.id) ?? (points && input.buttons !== 0 && hitAt(world, [input.x, input.y]) !== undefined);
    if (input.buttons === 0) gui.owned.delete(input.id);
    else gui.owned.set(input.id, isTaken);
  }
  if (isTaken || input.kind === 'blur' || input.kind === 'cancel') gui.inbox.push(input);
  return isTaken;
}

/** The topmost visible node under a screen point, whether or not it takes input. */
export function pickGuiNode(world: World, point: Vec2Input): Entity | undefined {
  checkWorld('pickGuiNode', world);
  checkVec2('A screen point', point);
  return world.resource(Gui).nodes.findLast((node) => world.alive(node.entity) && shows(node, point as Vec2))?.entity;
}

/** How a node stands, as of the last frame. */
export interface GuiNodeState {
  /** In CSS pixels. It is `undefined` for a node that is not shown. */
  readonly rectangle: Rectangle | undefined;
  /** Whether the mouse is over it. */
  readonly hovered: boolean;
  /** Whether a pointer is down on it. */
  readonly pressed: boolean;
  /** Whether it has the focus. */
  readonly focused: boolean;
}

/** Where a node is, and whether it is hovered, pressed or focused. */
export function guiStateOf(world: World, target: Entity | Row): GuiNodeState {
  checkWorld('guiStateOf', world);
  const entity = world.entity(world.rowWith(target, GuiNode));
  const placed = world.resource(Gui).nodes.find((node) => node.entity === entity);
  return { rectangle: placed && screenBounds(placed), ...statesOf(world, entity) };
}

/** The same, without the search for its rectangle. */
export function statesOf(world: World, entity: Entity): Omit<GuiNodeState, 'rectangle'> {
  const { hovered, grips, focused } = world.resource(Gui);
  return {
    hovered: hovered?.node.entity === entity,
    pressed: [...grips.values()].some(
      ({ node, at, isDragging, keeper }) =>
        node.entity === entity && (!!keeper || (!isDragging && contains(node.rectangle, localPoint(node, at)))),
    ),
    focused: focused === entity,
  };
}

/** How far a stick is pushed, from -1 to 1 each way with y down. */
export function deflectionOf({ node, at: onScreen }: Grip): Vec2 {
  const { rectangle } = node;
  const at = localPoint(node, onScreen);
  const x = ((at[0] - rectangle.x) / rectangle.width - 0.5) * 3;
  const y = ((at[1] - rectangle.y) / rectangle.height - 0.5) * 3;
  const length = Math.max(1, hypot(x, y));
  return [x / length, y / length];
}

/** Which of the theme's cursors suits what the mouse is over. */
export function cursorKind(world: World): 'default' | 'pointer' {
  const { node, link, step } = world.resource(Gui).hovered ?? {};
  const isButton =
    node && (isActiveButton(world, node.entity) || activeWidgets(world, node.entity).some((one) => one.isControl));
  return isButton || link !== undefined || step ? 'pointer' : 'default';
}

/** The canvas's `cursor` style. The theme's own cursors are drawn with the GUI. */
export function cssCursor(world: World): string {
  const { cursors } = getTheme(world);
  const kind = cursorKind(world);
  return (cursors[kind] ?? cursors.default)?.image ? 'none' : kind === 'pointer' ? kind : '';
}
