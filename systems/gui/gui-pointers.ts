import { GuiButton, GuiClicked, GuiScroll, TouchButton, TouchStick } from '../../components/gui/gui-nodes.ts';
import { deflectionOf, Gui, hitAt, isLive, listAround, type PlacedNode } from '../../components/gui/gui-state.ts';
import { Input } from '../../components/input/input.ts';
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
      else if (input.kind === 'wheel')
        scrollBy(world, gui.mouse && hitAt(world, gui.mouse)?.node, input.amount * SCROLL_STEP);
      else if (input.kind === 'cancel') gui.grips.delete(input.id);
      else gui.grips.clear();
      // After each, so that a tap within one frame is not missed.
      driveControls(world);
    }
    driveControls(world);
  },
});

function scrollBy(world: World, node: PlacedNode | undefined, distance: number): void {
  const list = listAround(node);
  if (list && world.has(list.entity, GuiScroll)) world.columns(GuiScroll).position[world.row(list.entity)] += distance;
}

function takePointer(world: World, { id, x, y, buttons }: Extract<RawInput, { kind: 'pointer' }>): void {
  const { grips } = world.resource(Gui);
  const at: Vec2 = [x, y];
  const grip = grips.get(id);
  const hit = hitAt(world, at);
  if (!grip) {
    if (hit && buttons & 1) grips.set(id, { ...hit, start: at, at, isDragging: false });
    if (hit?.step && buttons & 1) scrollBy(world, hit.node, hit.step * SCROLL_STEP);
    return;
  }
  const { node, link } = grip;
  const from = grip.isDragging ? grip.at : grip.start;
  grip.isDragging ||= listAround(node) !== undefined && !grip.step && Math.abs(y - from[1]) > DRAG_START;
  if (grip.isDragging) scrollBy(world, node, (from[1] - y) / node.scale[1]);
  grip.at = at;
  if (buttons & 1) return;

  grips.delete(id);
  const { entity } = node;
  if (grip.isDragging || hit?.node.entity !== entity || hit.link !== link) return;
  if (link !== undefined) world.emit(GuiClicked, { entity, link });
  else if (world.has(entity, GuiButton) && !world.get(entity, GuiButton).disabled) world.emit(GuiClicked, { entity });
}

function driveControls(world: World): void {
  const gui = world.resource(Gui);
  const controls = new Map<string, number>();
  for (const grip of gui.grips.values()) {
    const { entity } = grip.node;
    if (world.has(entity, TouchButton)) controls.set(world.get(entity, TouchButton).control, 1);
    if (!world.has(entity, TouchStick)) continue;
    const [x, y] = deflectionOf(grip);
    for (const [way, value] of Object.entries({ Left: -x, Right: x, Up: -y, Down: y }))
      if (value > STICK_DEAD_ZONE) controls.set(world.get(entity, TouchStick).control + way, value);
  }
  for (const control of new Set([...gui.controls.keys(), ...controls.keys()]))
    world.resource(Input).setValue(control, controls.get(control) ?? 0);
  gui.controls = controls;
}
