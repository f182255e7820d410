import { defineResource } from '../src/ecs/resource.ts';
import type { World } from '../src/ecs/world.ts';
import { checkNumber } from '../src/errors.ts';
import type { Vec2 } from '../src/math/geometry.ts';
import { screenToWorld } from './camera-points.ts';

/** The buttons that went down and came up over some span of time. */
class Changes {
  readonly pressed = new Set<string>();
  readonly released = new Set<string>();

  clear(): void {
    // Clearing a set allocates, even an empty one.
    if (this.pressed.size > 0) this.pressed.clear();
    if (this.released.size > 0) this.released.clear();
  }

  moveInto(other: Changes): void {
    other.clear();
    for (const button of this.pressed) other.pressed.add(button);
    for (const button of this.released) other.released.add(button);
    this.clear();
  }
}

/**
 * The keyboard and the pointer. A button is a `KeyboardEvent.code` such as `'KeyA'`, `'Space'` or `'ArrowLeft'`, or
 * `'MouseLeft'` (which a touch also presses), `'MouseMiddle'` or `'MouseRight'`.
 */
export class InputState {
  private readonly world: World;
  private readonly down = new Set<string>();
  // Frames and ticks each keep their own account, so that both see a tap exactly once.
  private readonly sinceFrame = new Changes();
  private readonly sinceTick = new Changes();
  private readonly thisFrame = new Changes();
  private readonly thisTick = new Changes();
  private position: Vec2 = [0, 0];

  /** @internal */
  constructor(world: World) {
    this.world = world;
  }

  /** Where the pointer was last seen, in CSS pixels from the canvas's top left. */
  get pointer(): Vec2 {
    return this.position;
  }

  /** The world point under the pointer. */
  get pointerInWorld(): Vec2 {
    return screenToWorld(this.world, this.position);
  }

  /** Whether any of the buttons is down, or was tapped since the last tick or frame. */
  held(...buttons: string[]): boolean {
    return buttons.some((button) => this.down.has(button) || this.current.pressed.has(button));
  }

  /** Whether any of the buttons has just gone down. It is true for one tick in the fixed phase, and for one frame elsewhere. */
  pressed(...buttons: string[]): boolean {
    return buttons.some((button) => this.current.pressed.has(button));
  }

  /** Whether any of the buttons has just come up. */
  released(...buttons: string[]): boolean {
    return buttons.some((button) => this.current.released.has(button));
  }

  /** Puts a button down, as the browser does. Tests call it too. */
  press(button: string): void {
    if (this.down.has(button)) return;
    this.down.add(button);
    this.sinceFrame.pressed.add(button);
    this.sinceTick.pressed.add(button);
  }

  /** Lets a button up. */
  release(button: string): void {
    if (!this.down.delete(button)) return;
    this.sinceFrame.released.add(button);
    this.sinceTick.released.add(button);
  }

  /** Lets every button up, as when the window loses focus. */
  releaseAll(): void {
    for (const button of this.down) this.release(button);
  }

  /** Moves the pointer to a point on the canvas. */
  movePointer(x: number, y: number): void {
    this.position = [checkNumber("The pointer's x", x), checkNumber("The pointer's y", y)];
  }

  /** @internal */
  beginFrame(): void {
    this.sinceFrame.moveInto(this.thisFrame);
  }

  /** @internal */
  beginTick(): void {
    this.sinceTick.moveInto(this.thisTick);
  }

  /** @internal What was pressed in a pause menu must not reach the game when it resumes. */
  withholdFromTicks(): void {
    this.sinceTick.pressed.clear();
  }

  private get current(): Changes {
    return this.world.clock.inTick ? this.thisTick : this.thisFrame;
  }
}

/** The keyboard and the pointer. */
export const Input = defineResource('Input', (world) => new InputState(world));
