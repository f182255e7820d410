// What pointers do to lists.
import type { World } from '../../../src/ecs/world.ts';
import { contains } from '../../../src/gui/constraint.ts';
import { clamp, type Vec2 } from '../../../src/math/geometry.ts';
import { GuiScroll, TouchButton, TouchStick } from '../gui-nodes.ts';
import { Gui, hitAt, type Grip, type PlacedNode } from '../gui-state.ts';
import { madeLists } from './long-lists.ts';
import { localPoint } from './placed-node.ts';
import { listsAround, positionOf, SCROLL_STEP, scrollAround, scrollList } from './scrolling.ts';

/** A press in a list becomes a drag after this many CSS pixels. */
const DRAG_START = 8;
/** A flick's speed is that of its last moment, in seconds. */
const FLICK_TIME = 0.1;
/** In GUI pixels per second. A slower drag does not glide, and a press on a slower glide is a press and not a stop. */
const LEAST_FLICK = 50;
const MOST_FLICK = 8000;

export function turnWheel(world: World, notches: number): void {
  const { mouse } = world.resource(Gui);
  const node = mouse && hitAt(world, mouse)?.node;
  const [list] = listsAround(node);
  if (list) scrollAround(world, list, notches * SCROLL_STEP * list.scale[1]);
}

export const isTouchControl = (world: World, { entity }: PlacedNode): boolean =>
  world.has(entity, TouchStick) || world.has(entity, TouchButton);

/** A pointer has gone down, and is not yet among the grips. One that stops a glide clicks nothing. */
export function pressList(world: World, grip: Grip): void {
  const { node, step, at } = grip;
  grip.isDragging = step === undefined && gripsInList(world, node).some(({ leads }) => leads);
  for (const { entity } of isTouchControl(world, node) ? [] : listsAround(node)) {
    const speed = world.has(entity, GuiScroll) ? world.get(entity, GuiScroll).speed : 0;
    if (Math.abs(speed) > LEAST_FLICK && step === undefined) grip.isDragging = true;
    if (speed !== 0) world.set(entity, GuiScroll, { speed: 0 });
  }
  if (step) scrollList(world, node, step * SCROLL_STEP * node.scale[1]);
  const thumb = step === 0 ? node.scroll?.bar?.thumb : undefined;
  if (!thumb) return;
  // A press beside the thumb brings the thumb's middle there.
  const point = localPoint(node, at);
  grip.onThumb = contains(thumb, point) ? point[1] - thumb.y : thumb.height / 2;
  dragList(world, grip, at);
}

/** A pointer has lifted, and is no longer among the grips. */
export function releaseList(world: World, { node, leads, trail = [] }: Grip): void {
  const [first, last] = [trail[0], trail.at(-1)];
  if (!leads || !last || last.seconds === first.seconds || gripsInList(world, node).length > 0) return;
  const speed = (first.y - last.y) / (last.seconds - first.seconds);
  const list = listsAround(node).find((one) => {
    const position = positionOf(world, one);
    return speed < 0 ? position > 0 : position < (one.scroll?.range ?? 0);
  });
  if (!list || !world.has(list.entity, GuiScroll) || !(Math.abs(speed / list.scale[1]) > LEAST_FLICK)) return;
  if (world.get(list.entity, GuiScroll).momentum ?? madeLists.makesRows?.(world, list.entity))
    world.set(list.entity, GuiScroll, { speed: clamp(speed / list.scale[1], -MOST_FLICK, MOST_FLICK) });
}

/** The pointers that are down in the same outermost list as a node, but for those on controls of their own. */
function gripsInList(world: World, node: PlacedNode): Grip[] {
  const list = isTouchControl(world, node) ? undefined : listsAround(node).at(-1)?.entity;
  const isInList = ({ step, keeper, node }: Grip): boolean =>
    step === undefined && !keeper && !isTouchControl(world, node) && listsAround(node).at(-1)?.entity === list;
  return list === undefined ? [] : [...world.resource(Gui).grips.values()].filter(isInList);
}

/** A list follows one pointer at a time. When that lifts, the next one to move takes over. */
export function dragList(world: World, grip: Grip, to: Vec2): void {
  if (grip.onThumb !== undefined) return dragThumb(world, grip.node, localPoint(grip.node, to)[1] - grip.onThumb);
  const together = gripsInList(world, grip.node);
  if (!together.includes(grip)) return;
  const [list] = listsAround(grip.node);
  const [from, y] = [grip.isDragging ? grip.at : grip.start, to].map((point) => localPoint(list, point)[1]);
  if (!Number.isFinite(y - from) || (!grip.isDragging && Math.abs((y - from) * list.warp.scaleY) <= DRAG_START)) return;
  grip.leads ||= !together.some(({ leads }) => leads);
  for (const other of together) other.isDragging = true;
  if (!grip.leads) return;
  scrollAround(world, grip.node, from - y);
  // The input of one frame all comes at one time, so only its last point counts.
  const recent = (grip.trail ?? []).filter(
    ({ seconds }) => seconds < grip.seconds && seconds >= grip.seconds - FLICK_TIME,
  );
  grip.trail = [...recent, { seconds: grip.seconds, y }];
}

function dragThumb(world: World, list: PlacedNode, top: number): void {
  const { bar, range = 0 } = list.scroll ?? {};
  const wanted = bar && (range * (top - bar.track.y)) / (bar.track.height - bar.thumb.height);
  if (Number.isFinite(wanted)) scrollList(world, list, ((wanted as number) - positionOf(world, list)) * list.scale[1]);
}
