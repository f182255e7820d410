import { Sight } from '../../components/camera/camera-points.ts';
import { Camera } from '../../components/camera/camera.ts';
import { Input } from '../../components/input/input.ts';
import { Pointers, type Hold, type Pointer } from '../../components/pointer/internal/pointers.ts';
import { isTarget, targetAt } from '../../components/pointer/internal/target-picking.ts';
import {
  PointerClicked,
  PointerDragged,
  PointerEntered,
  PointerExited,
} from '../../components/pointer/pointer-target.ts';
import { PointerPressed, PointerReleased, PointerTarget } from '../../components/pointer/pointer-target.ts';
import type { PointerNotice, PressNotice } from '../../components/pointer/pointer-target.ts';
import type { Picked } from '../../components/sprite/internal/picker.ts';
import { GRAZING } from '../../src/camera/focus.ts';
import type { EventType } from '../../src/ecs/events.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { POINTER_BUTTONS, type RawInput } from '../../src/input/raw-input.ts';
import type { Vec3 } from '../../src/math/geometry.ts';
import { hypot } from '../../src/math/trigonometry.ts';

/** A press becomes a drag after this many CSS pixels. */
const DRAG_START = 6;

/** Tells each `PointerTarget` of the pointers that the GUI has left to the world. */
export const pointerEvents = defineSystem({
  name: 'pointer-events',
  phase: 'input',
  run(world) {
    const state = world.resource(Pointers);
    const { inbox, byId } = state;
    if (state.restores !== world.registry.restores) for (const one of byId.values()) one.over = one.hold = undefined;
    state.restores = world.registry.restores;
    for (const { input, isTaken } of inbox.splice(0)) {
      if (input.kind === 'pointer') take(world, input, isTaken);
      else for (const one of byId.values()) if (input.kind !== 'cancel' || input.id === one.id) lose(world, one);
    }
    // Entities and cameras move under a pointer that is still.
    for (const pointer of byId.values()) follow(world, pointer);
  },
});

/** A mere move is looked at once a frame. A change of buttons is looked at where it happened, so no tap is missed. */
function take(world: World, { id, x, y, buttons }: Extract<RawInput, { kind: 'pointer' }>, isTaken: boolean): void {
  const { byId } = world.resource(Pointers);
  const pointer: Pointer = byId.get(id) ?? { id, point: [x, y], buttons: 0, isTaken };
  const [before, { hold }] = [pointer.buttons, pointer];
  byId.set(id, Object.assign(pointer, { point: [x, y], buttons, isTaken }));
  if (hold) hold.isDragging ||= hypot(x - hold.start[0], y - hold.start[1]) > DRAG_START;
  if (buttons !== before) {
    follow(world, pointer);
    if (hold && !((buttons >> POINTER_BUTTONS.indexOf(hold.button)) & 1)) release(world, pointer, false);
    if (!hold) press(world, pointer, buttons & ~before);
  }
  if (buttons !== 0) return;
  pointer.isTaken = false;
  if (id !== 0) lose(world, pointer);
}

function lose(world: World, pointer: Pointer): void {
  world.resource(Pointers).byId.delete(pointer.id);
  release(world, pointer, true);
  moveOver(world, pointer, undefined);
}

/** Brings what a pointer holds, and what it is over, up to date. */
function follow(world: World, pointer: Pointer): void {
  const { hold, point } = pointer;
  if (hold && !canHold(world, hold)) release(world, pointer, true);
  else if (hold?.isDragging) drag(world, pointer, hold);
  const input = world.resource(Input);
  const isAway =
    pointer.isTaken || (pointer.id === 0 && input.isPointerLocked) || world.query(PointerTarget).length === 0;
  moveOver(world, pointer, isAway || input.guiCovers?.(point) ? undefined : targetAt(world, point));
}

function canHold(world: World, { entity, camera }: Hold): boolean {
  const isShown = camera === undefined || world.has(camera, Camera);
  return isShown && world.alive(entity) && isTarget(world, world.row(entity));
}

function moveOver(world: World, pointer: Pointer, over: Picked | undefined): void {
  const last = pointer.over;
  pointer.over = over;
  if (last?.entity === over?.entity) return;
  if (last) send(world, PointerExited, noticeOf(pointer, last));
  if (over) send(world, PointerEntered, noticeOf(pointer, over));
}

function press(world: World, pointer: Pointer, newButtons: number): void {
  const { over, point } = pointer;
  const button = POINTER_BUTTONS.find((_, bit) => (newButtons >> bit) & 1) as Hold['button'] | undefined;
  if (!over || !button) return;
  pointer.hold = { ...over, button, start: point, isDragging: false };
  send(world, PointerPressed, pressNoticeOf(pointer, pointer.hold));
}

/** A drag stays level, as over a map. Seen from the side, it goes across the picture. */
function drag(world: World, pointer: Pointer, hold: Hold): void {
  const sight = new Sight(world, hold.camera);
  const { fromEye } = sight.view;
  const normal: Vec3 = Math.abs(fromEye[10]) >= GRAZING ? [0, 0, 1] : [fromEye[8], fromEye[9], fromEye[10]];
  const from = hold.position;
  const to = sight.hit(sight.rayThrough(pointer.point), { point: from, normal }) ?? from;
  const move: Vec3 = [to[0] - from[0], to[1] - from[1], normal[2] === 1 ? 0 : to[2] - from[2]];
  if (hypot(...move) < 1e-6) return;
  hold.position = [to[0], to[1], from[2] + move[2]];
  send(world, PointerDragged, { ...pressNoticeOf(pointer, hold), move });
}

function release(world: World, pointer: Pointer, wasCancelled: boolean): void {
  const { hold, over } = pointer;
  if (!hold) return;
  pointer.hold = undefined;
  send(world, PointerReleased, { ...pressNoticeOf(pointer, hold), wasCancelled });
  if (!wasCancelled && !hold.isDragging && over?.entity === hold.entity && canHold(world, hold))
    send(world, PointerClicked, pressNoticeOf(pointer, { ...hold, ...over }));
}

function noticeOf({ id, point }: Pointer, { entity, camera, position }: Picked): PointerNotice {
  return { entity, pointer: id, point, position, camera };
}

function pressNoticeOf(pointer: Pointer, hold: Hold): PressNotice {
  return { ...noticeOf(pointer, hold), button: hold.button };
}

/** Listeners run at once, so that nothing more is told of what one of them despawns. */
function send<Notice extends PointerNotice>(world: World, type: EventType<Notice>, notice: Notice): void {
  if (!world.alive(notice.entity)) return;
  world.emit(type, notice);
  world.deliverEvents();
}
