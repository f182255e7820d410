import { GuiButton, GuiClicked, TouchButton, TouchStick } from '../../components/gui/gui-nodes.ts';
import { deflectionOf, Gui, hitAt, isLive } from '../../components/gui/gui-state.ts';
import {
  dragList,
  isTouchControl,
  pressList,
  releaseList,
  turnWheel,
} from '../../components/gui/internal/list-gestures.ts';
import { Input } from '../../components/input/input.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import type { RawInput } from '../../src/input/raw-input.ts';
import type { Vec2 } from '../../src/math/geometry.ts';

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

function takePointer(world: World, { id, x, y, buttons }: Extract<RawInput, { kind: 'pointer' }>): void {
  const { grips, pressing } = world.resource(Gui);
  const at: Vec2 = [x, y];
  const grip = grips.get(id);
  const hit = hitAt(world, at);
  const isFresh = !pressing.has(id);
  pressing[buttons & 1 ? 'add' : 'delete'](id);
  if (!grip) {
    if (!hit || !(buttons & 1) || !(isFresh || isTouchControl(world, hit.node))) return;
    const fresh = { ...hit, start: at, at, isDragging: false };
    pressList(world, fresh);
    grips.set(id, fresh);
    return;
  }
  dragList(world, grip, at);
  grip.at = at;
  if (buttons & 1) return;

  grips.delete(id);
  releaseList(world, grip);
  const { node, link } = grip;
  const { entity } = node;
  if (grip.isDragging || hit?.node.entity !== entity || hit.link !== link) return;
  // Several fingers on one button click it once, as the last lifts.
  if ([...grips.values()].some((other) => other.node.entity === entity && other.link === link)) return;
  if (link !== undefined) world.emit(GuiClicked, { entity, link });
  else if (world.has(entity, GuiButton) && !world.get(entity, GuiButton).disabled) world.emit(GuiClicked, { entity });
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
