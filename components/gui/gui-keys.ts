import type { World } from '../../src/ecs/world.ts';
import { Input } from '../input/input.ts';

/** Binds the actions that move the GUI's focus. Every game has them, so that its own bindings can replace them. */
export function bindGuiKeys(world: World): void {
  const ways = ['Up', 'Down', 'Left', 'Right'].map((way) => [
    `gui-${way.toLowerCase()}`,
    [`Arrow${way}`, `Gamepad${way}`, `GamepadLeftStick${way}`],
  ]);
  const others = { 'gui-next': ['Tab'], 'gui-accept': ['Enter', 'Space', 'GamepadA'] };
  world.resource(Input).bind({ ...Object.fromEntries(ways), ...others });
}
