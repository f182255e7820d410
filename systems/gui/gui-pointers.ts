import { blur, clickNode, isFocusInUse, setFocus } from '../../components/gui/gui-focus.ts';
import { GuiClicked, TouchButton, TouchStick } from '../../components/gui/gui-nodes.ts';
import {
  activeWidgets,
  captorOf,
  deflectionOf,
  Gui,
  hitAt,
  isLive,
  type Grip,
} from '../../components/gui/gui-state.ts';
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
      const captor = captorOf(world);
      captor?.widget.capture?.(world, captor.node, input, input.kind === 'pointer' && !gui.pressing.has(input.id));
      if (input.kind === 'pointer') {
        if (!captor || gui.grips.has(input.id)) takePointer(world, input);
        gui.pressing[input.buttons & 1 ? 'add' : 'delete'](input.id);
      } else if (input.kind === 'wheel') {
        if (!captor) turnWheel(world, input.amount);
      } else {
        for (const pointers of [gui.grips, gui.pressing]) {
          if (input.kind === 'cancel') pointers.delete(input.id);
          else pointers.clear();
        }
      }
      // After each, so that a tap within one frame is not missed.
      driveControls(world);
    }
    for (const grip of gui.grips.values()) {
      grip.seconds += world.clock.realDelta;
      offerGrip(world, grip);
    }
    driveControls(world);
  },
});

function takePointer(world: World, { id, x, y, buttons }: Extract<RawInput, { kind: 'pointer' }>): void {
  const { grips, pressing, focused } = world.resource(Gui);
  const at: Vec2 = [x, y];
  const grip = grips.get(id);
  const hit = hitAt(world, at);
  const isFresh = !pressing.has(id);
  if (!grip) {
    if (!hit || !(buttons & 1) || !(isFresh || isTouchControl(world, hit.node))) return;
    if (focused !== undefined && focused !== hit.node.entity) blur(world, focused);
    const fresh = { ...hit, isTouch: id !== 0, start: at, at, seconds: 0, isDragging: false };
    pressList(world, fresh);
    grips.set(id, fresh);
    return offerGrip(world, fresh);
  }
  // A widget is asked about the new point before the list is, which must still know the old one.
  const last = grip.at;
  grip.at = at;
  offerGrip(world, grip);
  grip.at = last;
  if (!grip.keeper) dragList(world, grip, at);
  grip.at = at;
  if (buttons & 1) return;

  grips.delete(id);
  releaseList(world, grip);
  const { node, link, keeper } = grip;
  const { entity } = node;
  if (keeper) return activeWidgets(world, entity).includes(keeper) ? keeper.drop?.(world, grip) : undefined;
  if (grip.isDragging || grip.isSpent || hit?.node.entity !== entity || hit.link !== link) return;
  // Several fingers on one button click it once, as the last lifts.
  if ([...grips.values()].some((other) => other.node.entity === entity && other.link === link)) return;
  if (link !== undefined) world.emit(GuiClicked, { entity, link });
  else clickNode(world, node, grip.start);
}

/** Lets a widget keep a pointer that is down on it, or follow one that it has kept. It keeps one at a time. */
function offerGrip(world: World, grip: Grip): void {
  const { entity } = grip.node;
  const candidates = activeWidgets(world, entity).filter((widget) => widget.drag);
  if (candidates.length === 0) return;
  if (grip.keeper) return void (candidates.includes(grip.keeper) && grip.keeper.drag?.(world, grip));
  if ([...world.resource(Gui).grips.values()].some((other) => other.keeper && other.node.entity === entity))
    grip.isSpent = true;
  if (grip.isDragging || grip.isSpent || grip.step !== undefined) return;
  grip.keeper = candidates.find((widget) => widget.drag?.(world, grip));
  if (grip.keeper && isFocusInUse(world)) setFocus(world, entity);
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
