import { defineComponent } from '../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { inset } from '../../src/gui/constraint.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { focusGuiNode, setFocus } from '../gui/gui-focus.ts';
import { GuiButton, GuiNode } from '../gui/gui-nodes.ts';
import { Gui, hitAt, isLive, isShutOut, liveNode, type Grip, type PlacedNode } from '../gui/gui-state.ts';
import { checkPanel } from '../gui/gui-theme.ts';
import type { WidgetBrush } from '../gui/gui-widgets.ts';
import { screenBounds, shows } from '../gui/internal/placed-node.ts';
import { listsAround, scrollList } from '../gui/internal/scrolling.ts';
import { Transform } from '../transform/transform.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { around, isShown } from './internal/family.ts';
import { hasMoved, mayScroll } from './internal/gestures.ts';
import { takePress } from './internal/keys.ts';
import { textsField } from './internal/fields.ts';
import { accentOf, faceOf, ring, well } from './internal/panels.ts';

/** In a list, a finger that rests for this many seconds picks up what it is on. */
const LONG_PRESS = 0.3;
/** A list scrolls while something is held within this many GUI pixels of its top or bottom, at so many a second. */
const EDGE = 12;
const EDGE_SPEED = 200;

/** A node that the player can pick up and drop on a `GuiDropTarget`. A copy of it follows the pointer or the focus. */
export const GuiDraggable = defineComponent(
  'GuiDraggable',
  {
    /** What sort of thing it is, for targets that accept only some. */
    kind: '',
    /** Whether it cannot be picked up. */
    disabled: false,
    /** What is carrying it just now. Set it to `'nothing'` to put it back. */
    carriedBy: field.enum(['nothing', 'pointer', 'focus']),
  },
  { requires: [GuiNode] },
);

/** A node that a `GuiDraggable` can be dropped on. */
export const GuiDropTarget = defineComponent(
  'GuiDropTarget',
  {
    /** The kinds that it takes. With none, it takes all. */
    accepts: textsField(),
    /**
     * What a drop does besides sending `GuiDropped`. `'adopt'` makes the node its child. `'swap'` also sends the
     * draggable that was its child to where the new one came from.
     */
    effect: field.enum(['none', 'adopt', 'swap']),
    /** Whether it takes nothing. */
    disabled: false,
  },
  { requires: [GuiNode] },
);

/** Sent when a node is picked up. */
export const GuiDragStarted = defineEvent<{ readonly entity: Entity }>('GuiDragStarted', {
  about: ({ entity }) => [entity],
});

/** Sent when a node is dropped on a target that takes it. `from` was its parent. Listen on the node or on the target. */
export const GuiDropped = defineEvent<{
  readonly entity: Entity;
  readonly target: Entity;
  readonly from: Entity | undefined;
}>('GuiDropped', { about: ({ entity, target }) => [entity, target] });

/** Sent when a drag ends on no target. If a pointer let go clear of the GUI, `point` is where, in CSS pixels. */
export const GuiDragCancelled = defineEvent<{ readonly entity: Entity; readonly point?: Vec2 }>('GuiDragCancelled', {
  about: ({ entity }) => [entity],
});

/** A long list stops laying out what has scrolled far away, though the focus may still be carrying it. */
const LastCarried = defineLocal('LastCarried', () => ({ node: undefined as PlacedNode | undefined }));

const parentOf = (world: World, entity: Entity): Entity | undefined => world.get(entity, Transform).parent;

function takesKind(world: World, target: Entity | undefined, item: Entity): boolean {
  if (target === undefined || !world.has(target, GuiDropTarget)) return true;
  const { accepts } = world.get(target, GuiDropTarget);
  return accepts.length === 0 || accepts.includes(world.get(item, GuiDraggable).kind);
}

/** What a swap would send the other way. */
function occupantOf(world: World, target: Entity, item: Entity): Entity | undefined {
  if (world.get(target, GuiDropTarget).effect !== 'swap') return undefined;
  const held = [...world.hierarchy.childrenOf(rowOf(target))].find((row) => world.has(row, GuiDraggable));
  return held === undefined || parentOf(world, item) === target ? undefined : world.entity(held);
}

function takes(world: World, target: Entity, item: Entity): boolean {
  if (!world.has(target, GuiDropTarget) || world.get(target, GuiDropTarget).disabled) return false;
  if (world.hierarchy.isWithin(rowOf(target), rowOf(item)) || !takesKind(world, target, item)) return false;
  const occupant = occupantOf(world, target, item);
  if (occupant === undefined) return true;
  const canLeave =
    !world.get(occupant, GuiDraggable).disabled && !world.hierarchy.isWithin(rowOf(item), rowOf(occupant));
  return canLeave && takesKind(world, parentOf(world, item), occupant);
}

/** The innermost target under a pointer, if it takes the item. Whatever else stops clicks hides a target too. */
function targetUnder(world: World, { node: item, at }: Grip): Entity | undefined {
  const solid = hitAt(world, at)?.node.entity;
  const top = world
    .resource(Gui)
    .nodes.findLast(
      (node) =>
        node.entity === solid || (world.has(node.entity, GuiDropTarget) && shows(node, at) && isLive(world, node)),
    );
  const isOnItself = top && world.hierarchy.isWithin(rowOf(top.entity), rowOf(item.entity));
  const start = isOnItself ? item.parent : top;
  const target = start && around(world, start.entity, GuiDropTarget);
  return target !== undefined && takes(world, target, item.entity) ? target : undefined;
}

function carriedByFocus(world: World): Entity | undefined {
  const { carriedBy } = world.ownColumns(GuiDraggable);
  const row = world.query(GuiDraggable).rows.find((one) => carriedBy[one] === 'focus');
  return row === undefined ? row : world.entity(row);
}

const isCarrying = (world: World, { keeper, node: { entity } }: Grip): boolean =>
  keeper === draggableWidget &&
  world.has(entity, GuiDraggable) &&
  world.get(entity, GuiDraggable).carriedBy === 'pointer';

const carryingGrips = (world: World): Grip[] =>
  [...world.resource(Gui).grips.values()].filter((grip) => isCarrying(world, grip));

function pickUp(world: World, entity: Entity, carriedBy: 'pointer' | 'focus'): void {
  const other = carriedByFocus(world);
  if (other !== undefined) putDown(world, other);
  world.set(entity, GuiDraggable, { carriedBy });
  world.emit(GuiDragStarted, { entity });
}

function putDown(world: World, entity: Entity, target?: Entity, point?: Vec2): void {
  const from = parentOf(world, entity);
  const wasByFocus = world.get(entity, GuiDraggable).carriedBy === 'focus';
  world.set(entity, GuiDraggable, { carriedBy: 'nothing' });
  if (wasByFocus && isShown(world, entity) && !isShutOut(world, entity)) focusGuiNode(world, entity);
  if (target === undefined || target === from)
    return world.emit(GuiDragCancelled, point ? { entity, point } : { entity });
  const occupant = occupantOf(world, target, entity);
  if (occupant !== undefined) world.set(occupant, Transform, { parent: from });
  if (world.get(target, GuiDropTarget).effect !== 'none') world.set(entity, Transform, { parent: target });
  world.emit(GuiDropped, { entity, target, from });
}

/** While the focus carries something, it goes only among the targets that take it. Accepting one drops it there. */
function carryKeys(world: World, { entity }: PlacedNode): boolean {
  const item = carriedByFocus(world);
  if (item === undefined) return false;
  if (takePress(world, 'gui-cancel')) putDown(world, item);
  else if (takePress(world, 'gui-accept') || takePress(world, 'gui-grab'))
    putDown(world, item, takes(world, entity, item) ? entity : undefined);
  else return false;
  return true;
}

function scrollAtEdges(world: World, { at }: Grip): void {
  for (const list of listsAround(hitAt(world, at)?.node)) {
    const { y, height } = screenBounds(list);
    const edge = EDGE * list.scale[1];
    const way = Number(at[1] > y + height - edge) - Number(at[1] < y + edge);
    if (way !== 0 && scrollList(world, list, way * EDGE_SPEED * list.scale[1] * world.clock.realDelta) !== 0) return;
  }
}

function drawRing(world: World, { rectangle, scale, alpha }: PlacedNode, brush: WidgetBrush, panel: string): void {
  const [x, y] = scale;
  brush.panel(faceOf(world, panel), inset(rectangle, [-x, -y, -x, -y]), scale, alpha);
}

function drawCarried(world: World, brush: WidgetBrush, node: PlacedNode, offset: Vec2): void {
  brush.painter.clipTo(node.clip);
  brush.panel(faceOf(world, 'widget-drag-source'), screenBounds(node), node.scale, node.alpha);
  brush.painter.clipTo(undefined);
  brush.copy(node, offset, 0.9);
}

export const draggableWidget: WholeWidget = {
  component: GuiDraggable,
  isStill: true,
  isControl: true,
  panels: {
    'widget-drag-focus': ring,
    'widget-drag-source': (theme) => checkPanel({ color: well(theme).color, alpha: 0.7 }),
  },
  describe(world, entity) {
    const { carriedBy, disabled } = world.get(entity, GuiDraggable);
    const description = carriedBy === 'nothing' ? 'Can be moved' : 'Being moved';
    return disabled ? {} : { role: 'button', description };
  },
  draw(world, node, brush) {
    if (world.resource(Gui).focused === node.entity && !world.has(node.entity, GuiButton))
      drawRing(world, node, brush, 'widget-drag-focus');
  },
  drawOver(world, brush) {
    if (world.query(GuiDraggable).length === 0) return;
    for (const { node, start, at } of carryingGrips(world))
      drawCarried(world, brush, node, [at[0] - start[0], at[1] - start[1]]);
    const carried = carriedByFocus(world);
    const last = world.resource(LastCarried);
    const item = (last.node = liveNode(world, carried) ?? (last.node?.entity === carried ? last.node : undefined));
    const over = item && liveNode(world, world.resource(Gui).focused);
    if (!item || !over) return;
    const [from, to] = [screenBounds(item), screenBounds(over)];
    // A little up and to the right, so that it looks lifted and leaves what is there in sight.
    const x = to.x - from.x + (to.width - from.width) / 2 + 4 * item.scale[0];
    drawCarried(world, brush, item, [x, to.y - from.y + (to.height - from.height) / 2 - 4 * item.scale[1]]);
  },
  drag(world, grip) {
    if (grip.keeper) return true;
    if (mayScroll(grip) ? grip.seconds < LONG_PRESS || hasMoved(grip) : !hasMoved(grip)) return false;
    pickUp(world, grip.node.entity, 'pointer');
    return true;
  },
  drop(world, grip) {
    if (!isCarrying(world, grip)) return;
    putDown(world, grip.node.entity, targetUnder(world, grip), hitAt(world, grip.at) ? undefined : grip.at);
  },
  // Screen readers have no keys, only clicks on what has the focus.
  click(world, node, point) {
    if (!point && !world.has(node.entity, GuiButton)) grab(world, node.entity);
  },
  keys(world, node) {
    if (carriedByFocus(world) !== undefined) return carryKeys(world, node);
    if (!takePress(world, 'gui-grab')) return false;
    grab(world, node.entity);
    return true;
  },
  narrowFocus(world) {
    const item = carriedByFocus(world);
    if (item === undefined) return undefined;
    const home = homeOf(world, item);
    return ({ entity }) => entity === home || takes(world, entity, item);
  },
  update(world) {
    const all = world.query(GuiDraggable);
    if (all.length === 0) return;
    const grips = carryingGrips(world);
    const isCalledOff = grips.length > 0 && takePress(world, 'gui-cancel');
    const { carriedBy, disabled } = world.ownColumns(GuiDraggable);
    for (const row of all.rows.filter((one) => carriedBy[one] !== 'nothing')) {
      const entity = world.entity(row);
      const isHeld =
        carriedBy[row] === 'pointer'
          ? !isCalledOff && grips.some(({ node }) => node.entity === entity)
          : isShown(world, entity) && !isShutOut(world, entity) && isFocusOnWay(world, entity);
      if (!isHeld || disabled[row]) putDown(world, entity);
    }
    for (const grip of grips) scrollAtEdges(world, grip);
  },
};

/** Where the focus starts when it picks something up: on the slot that it lies in, or else on the thing itself. */
function homeOf(world: World, item: Entity): Entity {
  const parent = parentOf(world, item);
  return parent !== undefined && takes(world, parent, item) ? parent : item;
}

function isFocusOnWay(world: World, item: Entity): boolean {
  const { focused } = world.resource(Gui);
  return focused !== undefined && (focused === item || world.has(focused, GuiDropTarget));
}

function grab(world: World, entity: Entity): void {
  if (world.get(entity, GuiDraggable).carriedBy !== 'nothing') return putDown(world, entity);
  pickUp(world, entity, 'focus');
  setFocus(world, homeOf(world, entity));
}

export const dropTargetWidget: WholeWidget = {
  component: GuiDropTarget,
  panels: {
    'widget-drop-target': (theme) => checkPanel({ border: 1, borderColor: { ...accentOf(theme), a: 0.3 } }),
    'widget-drop-over': (theme) =>
      checkPanel({ color: { ...accentOf(theme), a: 0.25 }, border: 1, borderColor: accentOf(theme) }),
  },
  describe(world, entity) {
    const item = carriedByFocus(world);
    return item !== undefined && takes(world, entity, item) ? { role: 'button', description: 'Move here' } : {};
  },
  draw(world, node, brush) {
    const { entity } = node;
    const { focused, grips } = world.resource(Gui);
    const item = focused !== undefined && world.has(focused, GuiDropTarget) ? carriedByFocus(world) : undefined;
    const willing = grips.size > 0 ? carryingGrips(world).filter((grip) => takes(world, entity, grip.node.entity)) : [];
    const isOver =
      (item !== undefined && focused === entity) ||
      willing.some((grip) => shows(node, grip.at) && targetUnder(world, grip) === entity);
    if (isOver) drawRing(world, node, brush, 'widget-drop-over');
    else if (willing.length > 0 || (item !== undefined && takes(world, entity, item)))
      drawRing(world, node, brush, 'widget-drop-target');
  },
  click(world, { entity }, point) {
    const item = carriedByFocus(world);
    if (item !== undefined && !point && takes(world, entity, item)) putDown(world, item, entity);
  },
  keys: carryKeys,
};
