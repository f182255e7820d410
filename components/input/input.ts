import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkObject, GloamError, show } from '../../src/errors.ts';
import { Bindings, type Binding } from '../../src/input/bindings.ts';
import { Changes } from '../../src/input/changes.ts';
import { POINTER_BUTTONS, type RawInput } from '../../src/input/raw-input.ts';
import { clamp, type Vec2 } from '../../src/math/geometry.ts';
import { hypot } from '../../src/math/trigonometry.ts';
import { screenToWorld } from '../camera/camera-points.ts';

type PointerInput = Extract<RawInput, { kind: 'pointer' }>;

/** A control is down from this value on. */
const DOWN = 0.5;

/**
 * The keyboard, pointers and gamepads. A control is a `KeyboardEvent.code` such as `'KeyA'`, or one of the names in the
 * manual, such as `'MouseLeft'`, `'WheelUp'` or `'GamepadA'`. An action is a name of your own for some controls.
 */
export class InputState {
  /** @internal Gets pointer and wheel input first, and says whether the world is to see none of it. */
  intercept: ((input: RawInput) => boolean) | undefined;
  /** @internal Whether the GUI would do something with a key just now. */
  declare guiUses?: (code: string, isBackward: boolean) => boolean;
  /** @internal Whether the GUI would take a press at a screen point. */
  declare guiCovers?: (point: Vec2) => boolean;
  /** @internal Hears pointer and wheel input, and whether the GUI has taken it. */
  declare onSorted?: (input: RawInput, isTaken: boolean) => void;
  /** @internal A locked mouse points at nothing. */
  declare isPointerLocked?: boolean;
  /** @internal Hears all input. */
  readonly listeners = new Set<(input: RawInput) => void>();
  private readonly world: World;
  /** @internal */
  readonly actions = new Bindings();
  /** The actions and controls that have been asked about. */
  private readonly asked = new Set<string>();
  /** @internal */
  readonly values = new Map<string, number>();
  /** The world's pointers that have a button down. */
  private readonly down = new Map<number, PointerInput>();
  /** @internal Frames and ticks each keep their own account, so that both see a tap exactly once. */
  readonly pending = [new Changes(), new Changes()] as const;
  private readonly thisFrame = new Changes();
  private readonly thisTick = new Changes();
  private position: Vec2 = [0, 0];
  /** The pointer that went down last. */
  private newest = 0;
  private mouseButtons = 0;

  /** @internal */
  constructor(world: World) {
    this.world = world;
  }

  /** Where a pointer was last seen, in CSS pixels from the canvas's top left. A finger on the GUI does not count. */
  get pointer(): Vec2 {
    return this.position;
  }

  /** The world point under the pointer. */
  get pointerInWorld(): Vec2 {
    return screenToWorld(this.world, this.position);
  }

  /** Where each pointer that is down is. */
  get touches(): Vec2[] {
    return Array.from(this.down.values(), ({ x, y }) => [x, y]);
  }

  /** How far the pointers that are down have moved, as a mean, since the last tick or frame. In CSS pixels. */
  get drag(): Vec2 {
    return [this.current.dragX, this.current.dragY];
  }

  /** The factor by which two fingers have spread since the last tick or frame. */
  get pinch(): number {
    return this.current.pinch;
  }

  /** The notches that the wheel has turned since the last tick or frame, positive downward. */
  get wheel(): number {
    return this.current.wheel;
  }

  /** The controls that have just gone down, as for a screen that asks for a new key. */
  get pressedControls(): string[] {
    return [...this.current.pressed];
  }

  /** A copy of all bindings, which `bind` takes back. It is plain data. */
  get bindings(): Record<string, Binding> {
    return JSON.parse(JSON.stringify(Object.fromEntries(this.actions.byName)));
  }

  /** Binds actions and axes, in place of what they were bound to. */
  bind(bindings: Readonly<Record<string, Binding>>): void {
    this.actions.set(bindings);
  }

  /** Whether any of some actions or controls is down, or was tapped since the last tick or frame. */
  held(...names: string[]): boolean {
    return this.ask(names, (control) => this.amountOf(control) >= DOWN);
  }

  /** Whether any has just gone down. It is true for one tick in the fixed phase, and for one frame elsewhere. */
  pressed(...names: string[]): boolean {
    return this.ask(names, (control) => this.current.pressed.has(control));
  }

  /** Whether any has just come up. */
  released(...names: string[]): boolean {
    return this.ask(names, (control) => this.current.released.has(control));
  }

  /** An axis from -1 to 1, or how far an action or control is down, from 0 to 1. */
  axis(name: string): number {
    const binding = this.actions.get(name);
    this.asked.add(name);
    const most = (controls: readonly string[]): number =>
      controls.reduce((max, one) => Math.max(max, this.amountOf(one)), 0);
    return 'negative' in binding ? most(binding.positive) - most(binding.negative) : most(binding);
  }

  /** Puts a control down, or part of the way, as a device does. An action stands for its first control. */
  press(name: string, value = 1): void {
    const binding = this.actions.get(name);
    const [control] = 'negative' in binding ? binding[value < 0 ? 'negative' : 'positive'] : binding;
    if (!control) throw new GloamError('invalid-state', `Action ${show(name)} has no control to press.`);
    const bit = POINTER_BUTTONS.indexOf(control);
    if (bit < 0) return this.send({ kind: 'control', control, value: Math.abs(value) });
    const [x, y] = this.position;
    this.send({
      kind: 'pointer',
      id: 0,
      x,
      y,
      buttons: (this.mouseButtons & ~(1 << bit)) | (Number(value !== 0) << bit),
    });
  }

  /** Lets a control up, or all of an action's. */
  release(name: string): void {
    this.actions.some([name], (control) => Boolean(this.press(control, 0)));
  }

  /** Lets everything up, as when the window loses focus. */
  releaseAll(): void {
    this.send({ kind: 'blur' });
  }

  /** Moves the mouse to a point on the canvas. */
  movePointer(x: number, y: number): void {
    this.send({ kind: 'pointer', id: 0, x, y, buttons: this.mouseButtons });
  }

  /** Takes any input, as devices give it: touches and the wheel too. */
  send(input: RawInput): void {
    for (const [name, value] of Object.entries(checkObject('An input', input)))
      if (name !== 'kind' && name !== 'control') checkNumber(`An input's ${name}`, value as number);
    for (const listener of this.listeners) listener(input);
    if (input.kind === 'control') return this.setValue(input.control, input.value);
    if (input.kind === 'pointer' && input.id === 0) {
      this.position = [input.x, input.y];
      this.mouseButtons = input.buttons;
    } else if (input.kind === 'cancel' && input.id === 0) this.mouseButtons = 0;
    const isTaken = this.intercept?.(input) ?? false;
    this.onSorted?.(input, isTaken);
    if (isTaken) return;
    if (input.kind === 'pointer') this.notePointer(input);
    else if (input.kind === 'wheel') this.noteWheel(input.amount);
    else if (input.kind === 'cancel') {
      const last = this.down.get(input.id);
      if (last) this.notePointer({ ...last, buttons: 0 });
    } else {
      this.down.clear();
      this.mouseButtons = 0;
      for (const control of this.values.keys()) this.setValue(control, 0);
    }
  }

  /** @internal Whether the game has bound a control, or has asked about it. Every game has the GUI's actions. */
  uses(control: string): boolean {
    const own = [...this.actions.byName.keys()].filter((name) => !name.startsWith('gui-'));
    return this.actions.some([...own, ...this.asked], (one) => one === control);
  }

  /** @internal For controls that are made from other input, such as an on-screen stick. */
  setValue(control: string, value: number): void {
    const wasDown = (this.values.get(control) ?? 0) >= DOWN;
    if (value > 0) this.values.set(control, clamp(value, 0, 1));
    else this.values.delete(control);
    if (wasDown !== value >= DOWN)
      for (const changes of this.pending) changes[wasDown ? 'released' : 'pressed'].add(control);
  }

  /** @internal */
  beginFrame(): void {
    this.pending[0].moveInto(this.thisFrame);
  }

  /** @internal */
  beginTick(): void {
    this.pending[1].moveInto(this.thisTick);
  }

  /** @internal What was done in a pause menu must not reach the game when it resumes. */
  withholdFromTicks(): void {
    const [, ticks] = this.pending;
    const released = [...ticks.released];
    ticks.clear();
    for (const control of released) ticks.released.add(control);
  }

  /** @internal */
  get current(): Changes {
    return this.world.clock.inTick ? this.thisTick : this.thisFrame;
  }

  private ask(names: string[], test: (control: string) => boolean): boolean {
    // An unknown name throws before it is noted.
    for (const name of names) if (this.actions.get(name)) this.asked.add(name);
    return this.actions.some(names, test);
  }

  /** @internal */
  amountOf(control: string): number {
    return this.values.get(control) ?? Number(this.current.pressed.has(control));
  }

  private notePointer(pointer: PointerInput): void {
    const { down } = this;
    const last = down.get(pointer.id);
    const other = down.size === 2 ? [...down.values()].find(({ id }) => id !== pointer.id) : undefined;
    const apart = ({ x, y }: PointerInput): number => (other ? Math.max(1, hypot(x - other.x, y - other.y)) : 1);
    for (const changes of last ? this.pending : []) {
      changes.dragX += (pointer.x - (last as PointerInput).x) / down.size;
      changes.dragY += (pointer.y - (last as PointerInput).y) / down.size;
      changes.pinch *= apart(pointer) / apart(last as PointerInput);
    }
    // Until a tap has been seen, a finger that rests elsewhere must not take the pointer away from it.
    if (!last && pointer.buttons) this.newest = pointer.id;
    if (pointer.id === this.newest || !this.pending.some(({ pressed }) => pressed.has('MouseLeft')))
      this.position = [pointer.x, pointer.y];
    if (pointer.buttons === 0) down.delete(pointer.id);
    else down.set(pointer.id, pointer);
    const buttons = [...down.values()].reduce((bits, one) => bits | one.buttons, 0);
    POINTER_BUTTONS.forEach((control, bit) => {
      // Each finger presses and releases for itself, though the control is held while any is down.
      if (((pointer.buttons ^ (last?.buttons ?? 0)) >> bit) & 1)
        for (const changes of this.pending) changes[(pointer.buttons >> bit) & 1 ? 'pressed' : 'released'].add(control);
      this.setValue(control, (buttons >> bit) & 1);
    });
  }

  private noteWheel(amount: number): void {
    for (const changes of this.pending) changes.wheel += amount;
    for (const value of amount === 0 ? [] : [1, 0]) this.setValue(amount < 0 ? 'WheelUp' : 'WheelDown', value);
  }
}

/** The keyboard, pointers and gamepads. */
export const Input = defineLocal('Input', (world) => new InputState(world));
