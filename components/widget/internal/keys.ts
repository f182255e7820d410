// How widgets read keys and gamepads. None of it counts among the keys that the game itself uses.
import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { Input } from '../../input/input.ts';

/** What widgets' own actions mean in a game that has not bound them. */
const DEFAULT_CONTROLS: Readonly<Record<string, readonly string[]>> = {
  'gui-cancel': ['Escape', 'GamepadB'],
  'gui-grab': ['Space', 'GamepadX'],
  'gui-previous-tab': ['PageUp', 'GamepadLeftBumper'],
  'gui-next-tab': ['PageDown', 'GamepadRightBumper'],
};

/** Real seconds until a held key repeats, and between its repeats. */
const REPEAT_DELAY = 0.4;
const REPEAT_INTERVAL = 0.07;

/** The controls of an action, or a control itself. */
export function controlsOf(world: World, name: string): readonly string[] {
  const binding = world.resource(Input).actions.byName.get(name) ?? DEFAULT_CONTROLS[name] ?? [name];
  return 'negative' in binding ? [...binding.negative, ...binding.positive] : binding;
}

export function wasPressed(world: World, name: string): boolean {
  const { pressed } = world.resource(Input).current;
  return pressed.size > 0 && controlsOf(world, name).some((control) => pressed.has(control));
}

export function isHeld(world: World, ...names: string[]): boolean {
  const input = world.resource(Input);
  return names.some((name) => controlsOf(world, name).some((control) => input.amountOf(control) >= 0.5));
}

/** Like `wasPressed`, but the game does not see the press. So an Escape that closes a list does not also close its menu. */
export function takePress(world: World, name: string): boolean {
  if (!wasPressed(world, name)) return false;
  const { current, pending } = world.resource(Input);
  const taken = controlsOf(world, name);
  for (const { pressed } of [current, pending[1]])
    for (const control of pressed)
      if (taken.includes(control) || taken.includes(control.replace(/^Gamepad\d+/, 'Gamepad'))) pressed.delete(control);
  return true;
}

const Repeat = defineLocal('WidgetKeyRepeat', () => ({
  entity: undefined as Entity | undefined,
  name: '',
  /** Real seconds until the next. */
  wait: 0,
  frame: 0,
}));

/** Which of some actions was pressed or repeats in this frame. Only one that went down on this widget repeats. */
export function repeatedOf(world: World, entity: Entity, names: readonly string[]): string | undefined {
  const repeat = world.resource(Repeat);
  const { frame, realDelta } = world.clock;
  const name = names.find((one) => wasPressed(world, one));
  if (name) return Object.assign(repeat, { entity, name, wait: REPEAT_DELAY, frame }).name;
  const goesOn = repeat.entity === entity && repeat.frame === frame - 1 && names.includes(repeat.name);
  if (!goesOn || !isHeld(world, repeat.name)) return undefined;
  repeat.frame = frame;
  repeat.wait -= realDelta;
  if (repeat.wait > 0) return undefined;
  repeat.wait = REPEAT_INTERVAL;
  return repeat.name;
}
