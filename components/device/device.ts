import { defineEvent, type EventType } from '../../src/ecs/events.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkOptions, checkString, refuse } from '../../src/errors.ts';
import {
  checkBoolean,
  checkDeviceInput,
  checkGamepadNumber,
  FIRST_STATUS,
  type DeviceInput,
  type DeviceRequest,
  type DeviceStatus,
  type GamepadInfo,
  type RumbleOptions,
} from '../../src/input/device-input.ts';
import { defaultLabel } from '../../src/input/labels.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { Input, type InputState } from '../input/input.ts';

/** Sent when a gamepad is first seen. Browsers show one only once the player has pressed something on it. */
export const GamepadConnected = defineEvent<GamepadInfo>('GamepadConnected');

/** Sent when a gamepad is unplugged or switched off. */
export const GamepadDisconnected = defineEvent<GamepadInfo>('GamepadDisconnected');

/** Sent with the parts of the device's status that have changed. Listeners hear it at once, though no frame runs. */
export const DeviceChanged = defineEvent<Partial<DeviceStatus>>('DeviceChanged');

/** What the page and its devices offer besides controls: fullscreen, pointer lock, typing, key labels and rumble. */
export class DeviceState {
  /** Whether no time passes and no sound plays while the page is hidden, even if frames run. The default is false. */
  pauseWhenHidden = false;
  /** @internal Hears all that the game is told. */
  readonly listeners = new Set<(input: DeviceInput) => void>();
  /** @internal Hears all that the game asks for. */
  readonly servants = new Set<(request: DeviceRequest) => void>();
  /** @internal What was asked for while there was no page to ask. */
  readonly unserved = new Map<string, DeviceRequest>();
  /** @internal Whether there is a page. */
  isMounted = false;
  /** @internal The last frame in which the game read what was typed. */
  typingFrame = -Infinity;
  private readonly world: World;
  private readonly input: InputState;
  private readonly labels = new Map<string, string>();
  private status = FIRST_STATUS;
  private pads: readonly GamepadInfo[] = [];

  /** @internal */
  constructor(world: World) {
    this.world = world;
    this.input = world.resource(Input);
  }

  /** Whether the browser and the page allow fullscreen. An iPhone does not. */
  get canFullscreen(): boolean {
    return this.status.canFullscreen;
  }

  /** Whether the game fills the screen. */
  get isFullscreen(): boolean {
    return this.status.isFullscreen;
  }

  /** Whether the game has locked the mouse. */
  get isPointerLocked(): boolean {
    return this.status.isPointerLocked;
  }

  /** Whether the page is out of sight, as in a tab that is not in front. */
  get isHidden(): boolean {
    return this.status.isHidden;
  }

  /** Whether the player has asked the system for less motion. A game should then do without shakes, flashes and zooms. */
  get prefersReducedMotion(): boolean {
    return this.status.prefersReducedMotion;
  }

  /** The gamepads that are plugged in, in the order of their numbers. */
  get gamepads(): readonly GamepadInfo[] {
    return this.pads;
  }

  /** How far the locked mouse has moved since the last tick or frame, with y down. */
  get motion(): Vec2 {
    let [x, y] = [0, 0];
    for (const one of this.input.current.fromDevice) if (one.kind === 'motion') [x, y] = [x + one.x, y + one.y];
    return [x, y];
  }

  /** The characters that have been typed since the last tick or frame. */
  get typed(): string {
    return this.edit('');
  }

  /** Gives a text with what has been typed since the last tick or frame added to its end, and what was erased taken off. */
  edit(text: string): string {
    checkString('The text to edit', text);
    this.typingFrame = this.world.time.frame;
    const typed = this.input.current.fromDevice.flatMap((one) => (one.kind === 'text' ? [...one.text] : []));
    if (typed.length === 0) return text;
    const characters = [...text];
    for (const character of typed) {
      if (character === '\b') characters.pop();
      else characters.push(character);
    }
    return characters.join('');
  }

  /** What to call a control, or an action's first, for the player: `KeyW` is `Z` on a French keyboard. */
  labelOf(name: string): string {
    const binding = this.input.actions.get(name);
    const [control = ''] = 'negative' in binding ? binding.positive : binding;
    return this.labels.get(control) ?? defaultLabel(control);
  }

  /** Asks to fill the screen, or to stop. With no recent click or key, it waits for the next. */
  setFullscreen(isOn: boolean): void {
    this.request({ kind: 'fullscreen', isOn: checkBoolean('The argument of setFullscreen', isOn) });
  }

  /** Asks to hide the mouse and give its `motion` with no edge, or to stop. It waits as `setFullscreen` does. */
  setPointerLock(isOn: boolean): void {
    this.request({ kind: 'pointer-lock', isOn: checkBoolean('The argument of setPointerLock', isOn) });
  }

  /** While this is on, phones show their keyboards, accents and pasting work, and keys that type press no controls. */
  setTextEntry(isOn: boolean): void {
    this.request({ kind: 'text-entry', isOn: checkBoolean('The argument of setTextEntry', isOn) });
  }

  /** Shakes gamepads, in place of any rumble that is under way. One with no motors does nothing. */
  rumble(options: RumbleOptions = {}): void {
    checkOptions('rumble', options, ['duration', 'strong', 'weak', 'gamepad']);
    const { duration = 0.2, strong = 1, weak = strong, gamepad } = options;
    for (const [name, value, most] of [
      ['duration', duration, 5],
      ['strong', strong, 1],
      ['weak', weak, 1],
    ] as const)
      if (checkNumber(`A rumble's ${name}`, value, 0) > most) refuse(`A rumble's ${name}`, `at most ${most}`, value);
    if (gamepad !== undefined) checkGamepadNumber(gamepad);
    this.request({ kind: 'rumble', duration, strong, weak, gamepad });
  }

  /** Tells the game something, as the page does. Tests inject typing, motion, gamepads, labels and status with it. */
  send(input: DeviceInput): void {
    const checked = checkDeviceInput(input);
    for (const listener of this.listeners) listener(checked);
    this.take(checked, (type, event) => this.world.emit<unknown>(type, event));
  }

  /** @internal What a recording starts with: all that differs from a new game's. */
  describe(): DeviceInput[] {
    const inputs: DeviceInput[] = this.pads.map((pad) => ({ kind: 'gamepad', ...pad, isConnected: true }));
    if (this.status !== FIRST_STATUS) inputs.push({ kind: 'status', ...this.status });
    if (this.labels.size > 0) inputs.push({ kind: 'labels', labels: Object.fromEntries(this.labels) });
    return inputs;
  }

  /** @internal Takes up what `describe` gave. It sends no events, since the recorded game had heard them before. */
  restore(inputs: readonly DeviceInput[]): void {
    this.pads = [];
    this.labels.clear();
    for (const input of [{ kind: 'status', ...FIRST_STATUS } as const, ...inputs]) this.take(input, () => undefined);
  }

  private take(input: DeviceInput, announce: <T>(type: EventType<T>, event: T) => void): void {
    if (input.kind === 'labels') {
      for (const [code, label] of Object.entries(input.labels)) this.labels.set(code, label);
    } else if (input.kind === 'gamepad') {
      const { number, name, isConnected } = input;
      if (isConnected === this.pads.some((pad) => pad.number === number)) return;
      const others = this.pads.filter((pad) => pad.number !== number);
      this.pads = isConnected ? [...others, { number, name }].sort((a, b) => a.number - b.number) : others;
      announce(isConnected ? GamepadConnected : GamepadDisconnected, { number, name });
    } else if (input.kind === 'status') {
      const names = Object.keys(FIRST_STATUS) as (keyof DeviceStatus)[];
      const changed = names.filter((name) => input[name] === !this.status[name]);
      if (changed.length === 0) return;
      const changes = Object.fromEntries(changed.map((name) => [name, input[name]]));
      this.status = { ...this.status, ...changes };
      this.input.isPointerLocked = this.status.isPointerLocked;
      announce(DeviceChanged, changes);
    } else {
      for (const changes of this.input.pending) changes.fromDevice.push(input);
    }
  }

  private request(request: DeviceRequest): void {
    if (!this.isMounted && request.kind !== 'rumble') this.unserved.set(request.kind, request);
    for (const servant of this.servants) servant(request);
  }
}

/** Fullscreen, pointer lock, typing, key labels, and the gamepads' connections and rumble. */
export const Device = defineLocal('Device', (world) => new DeviceState(world));
