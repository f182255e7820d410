// What moves lists besides pointers: glides, keys, gamepads, and buttons that are held or are the game's own.
import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Rectangle } from '../../../src/math/geometry.ts';
import { exp } from '../../../src/math/powers.ts';
import { Input } from '../../input/input.ts';
import { setFocus } from '../gui-focus.ts';
import { GuiClicked, GuiScroll } from '../gui-nodes.ts';
import { activeWidgets, Gui, isLive, takesFocus } from '../gui-state.ts';
import type { Widget } from '../gui-widgets.ts';
import { GuiTrees, layOutGui } from './gui-trees.ts';
import { madeLists } from './long-lists.ts';
import { inReadingOrder, type PlacedNode } from './placed-node.ts';
import { listsAround, positionOf, reveal, SCROLL_KEYS, SCROLL_STEP, scrollList } from './scrolling.ts';

/** A glide slows as e^(-t / GLIDE_TIME), so it goes as far as its first speed would take it in this many seconds. */
const GLIDE_TIME = 0.325;
/** GUI pixels per second: where a glide ends, a held key or button, and a stick that is pushed all the way. */
const LEAST_GLIDE = 5;
const HELD_SPEED = 300;
const STICK_SPEED = 900;
/** Seconds until a scroll button that is held scrolls on. */
const HOLD_TIME = 0.4;
/** The share of the view that a page key scrolls by. The rest stays, for the eye to find its place. */
const PAGE = 0.9;

const placed = (world: World, entity: Entity | undefined): PlacedNode | undefined =>
  entity === undefined ? entity : world.resource(GuiTrees).find(entity);

const OwnButtons = defineLocal('GuiScrollButtons', (world) =>
  world.on(GuiClicked, ({ entity }) => {
    const { upButton, downButton } = world.ownColumns(GuiScroll);
    for (const row of world.query(GuiScroll).rows) {
      const step = Number(downButton[row] === entity) - Number(upButton[row] === entity);
      const list = step === 0 ? undefined : placed(world, world.entity(row));
      if (list) scrollList(world, list, step * SCROLL_STEP * list.scale[1]);
    }
  }),
);

/** Moves lists for one frame, by real time, so that they work in a pause. Tells whether any may have moved. */
export function moveLists(world: World): boolean {
  const { rows } = world.query(GuiScroll);
  if (rows.length === 0) return false;
  world.resource(OwnButtons);
  const { realDelta } = world.clock;
  const { speed, position } = world.columns(GuiScroll);
  const before = rows.map((row) => position[row]);
  for (const row of rows) {
    const list = speed[row] === 0 ? undefined : placed(world, world.entity(row));
    if (!list) {
      speed[row] = 0;
      continue;
    }
    const slower = speed[row] * exp(-realDelta / GLIDE_TIME);
    const distance = (speed[row] - slower) * GLIDE_TIME * list.scale[1];
    const isStopped = Math.abs(scrollList(world, list, distance) - distance) > 1e-6;
    speed[row] = isStopped || Math.abs(slower) < LEAST_GLIDE ? 0 : slower;
  }
  for (const { node, step, seconds } of world.resource(Gui).grips.values())
    if (step && seconds > HOLD_TIME) scrollList(world, node, step * HELD_SPEED * realDelta * node.scale[1]);
  return scrollByKeys(world) || rows.some((row, i) => position[row] !== before[i]);
}

/** The page keys and the right stick scroll the list that the focus is in, and the focus keeps up. Tells whether they did. */
function scrollByKeys(world: World): boolean {
  const input = world.resource(Input);
  const node = placed(world, world.resource(Gui).focused);
  const [list] = listsAround(node);
  if (!node || !list?.window || !isLive(world, node)) return false;
  const own = activeWidgets(world, node.entity).filter((widget) => widget !== scrollWidget);
  if (own.some((widget) => widget.isCapturing?.(world, node.entity))) return false;
  const isFree = (code: string): boolean => !own.some((widget) => widget.usesKey?.(world, node, code));
  const key = SCROLL_KEYS.findIndex((code) => input.current.pressed.has(code) && isFree(code));
  const stick = input.amountOf('GamepadRightStickDown') - input.amountOf('GamepadRightStickUp');
  if (key < 0 && stick === 0) return false;
  const page = list.window.height * PAGE;
  const byStick = stick * Math.abs(stick) * STICK_SPEED * world.clock.realDelta * list.scale[1];
  const distance = [-page, page, -Infinity, Infinity][key] ?? byStick;
  const hasMoved = scrollList(world, list, distance) !== 0;
  if (node === list) return true;
  settleLayout(world);
  const moved = placed(world, list.entity);
  const isAtEnd = key >= 0 && (!hasMoved || !Number.isFinite(distance));
  const next = moved && controlNear(world, moved, node, isAtEnd ? Math.sign(distance) : 0, key < 0);
  if (!next || next.entity === node.entity) return true;
  setFocus(world, next.entity);
  if (isAtEnd) reveal(world, next);
  return true;
}

/** The first or the last control of a list, or with an `end` of 0, the one in view that is nearest to where another was. */
function controlNear(
  world: World,
  list: PlacedNode,
  old: PlacedNode,
  end: number,
  stays: boolean,
): PlacedNode | undefined {
  const controls = inReadingOrder(list).filter((node) => node !== list && takesFocus(world, node.entity));
  if (end !== 0) return controls.at(end < 0 ? 0 : -1);
  const { y, height } = list.window as Rectangle;
  const seen = controls.filter(
    ({ rectangle }) => rectangle.y > y - 0.5 && rectangle.y + rectangle.height < y + height + 0.5,
  );
  const distanceTo = ({ entity, rectangle }: PlacedNode): number =>
    stays && entity === old.entity
      ? -1
      : Math.abs(rectangle.x - old.rectangle.x) + Math.abs(rectangle.y - old.rectangle.y);
  return seen.sort((a, b) => distanceTo(a) - distanceTo(b))[0];
}

/** Lays the GUI out, with the rows that lists then make. A row may hold a list of its own. */
export function settleLayout(world: World): void {
  layOutGui(world);
  for (let depth = 0; depth < 4 && madeLists.makeRows?.(world); depth++) layOutGui(world);
}

/** A list that has the focus itself scrolls by the arrows. At its end, they move the focus on. */
export const scrollWidget: Widget = {
  component: GuiScroll,
  takesFocus(world, entity) {
    const list = placed(world, entity);
    const holdsControls = (): boolean =>
      inReadingOrder(list).some((node) => node !== list && takesFocus(world, node.entity));
    const { focusable } = world.get(entity, GuiScroll);
    return focusable ?? (!!list?.scroll && !!madeLists.makesRows?.(world, entity) && !holdsControls());
  },
  keys(world, list) {
    const input = world.resource(Input);
    const test = (action: string, isOn: (control: string) => boolean): number =>
      Number(input.actions.some([action], isOn));
    const wayOf = (isOn: (control: string) => boolean): number => test('gui-down', isOn) - test('gui-up', isOn);
    const pressed = wayOf((control) => input.current.pressed.has(control));
    const held = wayOf((control) => input.amountOf(control) >= 0.5);
    const before = positionOf(world, list);
    const distance = pressed ? (pressed * SCROLL_STEP) / 3 : held * HELD_SPEED * world.clock.realDelta;
    scrollList(world, list, distance * list.scale[1]);
    return pressed !== 0 && positionOf(world, list) !== before;
  },
};
