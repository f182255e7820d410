import { GuiButton, GuiClicked, TouchButton, TouchStick } from '../../components/gui/gui-nodes.ts';
import { deflectionOf, Gui, hitAt, isLive, type Grip, type PlacedNode } from '../../components/gui/gui-state.ts';
import { listsAround, scrollAround, scrollList } from '../../components/gui/internal/scrolling.ts';
import { Input } from '../../components/input/input.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import type { RawInput } from '../../src/input/raw-input.ts';
import type { Vec2 } from '../../src/math/geometry.ts';

/** A press in a list becomes a drag after this many CSS pixels. */
const DRAG_START = 8;
/** GUI pixels for a notch of the wheel or a press of a scroll button. */
const SCROLL_STEP = 36;
const STICK_DEAD_ZONE = 0.2;

/** Turns the pointer input that the GUI has taken into clicks, scrolling and on-screen controls. */
export const guiPointers = defineSystem({
  name: 'gui-pointers',
  phase: 'input',
  before: 'frame-input',
  run(world) {
    const gui = world.resource(Gui);
    if (gui.inbox.length === 0 && gui.grips.size === 0 && gui.controls.size === 0) return;
    for (const [id, { node }] of gui.grips) if (!isLive(world, node)) gui.grips.delete(id);
    for (const input of gui.inbox.splice(0)) {
      if (input.kind === 'pointer') takePointer(world, input);
      else if (input.kind === 'wheel') turnWheel(world, input.amount);
      else {
        for (const pointers of [gui.grips, gui.pressing]) {
          if (input.kind === 'cancel') pointers.delete(input.id);
          else pointers.clear();
        }
      }
      // After each, so that a tap within one frame is not missed.
      driveControls(world);
    }
    driveControls(world);
  },
});

function turnWheel(world: World, notches: number): void {
  const { mouse } = world.resource(Gui);
  const node = mouse && hitAt(world, mouse)?.node;
  const [list] = listsAround(node);
  if (list) scrollAround(world, list, notches * SCROLL_STEP * list.scale[1]);
}

const isTouchControl = (world: World, { entity }: PlacedNode): boolean =>
  world.has(entity, TouchStick) || world.has(entity, TouchButton);

function takePointer(world: World, { id, x, y, buttons }: Extract<RawInput, { kind: 'pointer' }>): void {
  const { grips, pressing } = world.resource(Gui);
  const at: Vec2 = [x, y];
  const grip = grips.get(id);
  const hit = hitAt(world, at);
  const isFresh = !pressing.has(id);
  pressing[buttons & 1 ? 'add' : 'delete'](id);
  if (!grip) {
    if (!hit || !(buttons & 1) || !(isFresh || isTouchControl(world, hit.node))) return;
    const isDragging = gripsInList(world, hit.node).some(({ leads }) => leads);
    grips.set(id, { ...hit, start: at, at, isDragging });
    if (hit.step) scrollList(world, hit.node, hit.step * SCROLL_STEP * hit.node.scale[1]);
    return;
  }
  drag(world, grip, y);
  grip.at = at;
  if (buttons & 1) return;

  grips.delete(id);
  const { node, link } = grip;
  const { entity } = node;
  if (grip.isDragging || hit?.node.entity !== entity || hit.link !== link) return;
  // Several fingers on one button click it once, as the last lifts.
  if ([...grips.values()].some((other) => other.node.entity === entity && other.link === link)) return;
  if (link !== undefined) world.emit(GuiClicked, { entity, link });
  else if (world.has(entity, GuiButton) && !world.get(entity, GuiButton).disabled) world.emit(GuiClicked, { entity });
}

/** The pointers that are down in the same outermost list as a node, but for those on controls of their own. */
function gripsInList(world: World, node: PlacedNode): Grip[] {
  const list = isTouchControl(world, node) ? undefined : listsAround(node).at(-1)?.entity;
  const isInList = (grip: Grip): boolean =>
    !grip.step && !isTouchControl(world, grip.node) && listsAround(grip.node).at(-1)?.entity === list;
  return list === undefined ? [] : [...world.resource(Gui).grips.values()].filter(isInList);
}

/** A list follows one pointer at a time. When that lifts, the next one to move takes over. */
function drag(world: World, grip: Grip, y: number): void {
  const together = gripsInList(world, grip.node);
  const from = grip.isDragging ? grip.at[1] : grip.start[1];
  if (!together.includes(grip) || (!grip.isDragging && Math.abs(y - from) <= DRAG_START)) return;
  grip.leads ||= !together.some(({ leads }) => leads);
  for (const other of together) other.isDragging = true;
  if (grip.leads) scrollAround(world, grip.node, from - y);
}

function driveControls(world: World): void {
  const gui = world.resource(Gui);
  const controls = new Map<string, number>();
  const steered = new Set<Entity>();
  for (const grip of gui.grips.values()) {
    const { entity } = grip.node;
    if (world.has(entity, TouchButton)) controls.set(world.get(entity, TouchButton).control, 1);
    // A stick obeys the first finger on it.
    if (!world.has(entity, TouchStick) || steered.has(entity)) continue;
    steered.add(entity);
    const [x, y] = deflectionOf(grip);
    for (const [way, value] of Object.entries({ Left: -x, Right: x, Up: -y, Down: y }))
      if (value > STICK_DEAD_ZONE) controls.set(world.get(entity, TouchStick).control + way, value);
  }
  for (const control of new Set([...gui.controls.keys(), ...controls.keys()]))
    world.resource(Input).setValue(control, controls.get(control) ?? 0);
  gui.controls = controls;
}
