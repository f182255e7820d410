import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError, show, suggest } from '../../../src/errors.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { ACTION_STEPS, PRESSED, RELEASED, type TickInput } from '../../../src/net/packets.ts';
import { InputState } from '../../input/input.ts';

/** One player's actions. Each is bound to a made-up control for either direction, so the rest of `InputState` is unchanged. */
export class PlayerInput extends InputState {
  private readonly names: readonly string[];
  private readonly controls: readonly (readonly [negative: string, positive: string])[];

  constructor(world: World, names: readonly string[]) {
    super(world);
    this.names = names;
    this.controls = names.map((_, i) => [`TouchNegative${i}`, `TouchPositive${i}`]);
    this.controls.forEach(([negative, positive], i) =>
      this.bind({ [names[i]]: { negative: [negative], positive: [positive] } }),
    );
  }

  /** The server has no screen, so a player's pointer is sent as a point in the world. */
  override get pointerInWorld(): Vec2 {
    return this.pointer;
  }

  override held(...names: string[]): boolean {
    return super.held(...names.map((name) => this.checked(name)));
  }

  override pressed(...names: string[]): boolean {
    return super.pressed(...names.map((name) => this.checked(name)));
  }

  override released(...names: string[]): boolean {
    return super.released(...names.map((name) => this.checked(name)));
  }

  override axis(name: string): number {
    return super.axis(this.checked(name));
  }

  /** An axis has one position, so a bot that turns round need not release it first. */
  override press(name: string, value = 1): void {
    const [negative, positive] = this.controls[this.names.indexOf(this.checked(name))];
    super.press(value < 0 ? negative : positive, value);
    super.press(value < 0 ? positive : negative, 0);
  }

  override release(name: string): void {
    this.press(name, 0);
  }

  /** Makes an input the one that the coming tick sees. With none, everything is let go. */
  load(input: TickInput | undefined): void {
    const { values } = this;
    if (!input) {
      for (const control of values.keys()) this.setValue(control, 0);
      return;
    }
    const [, { pressed, released }] = this.pending;
    this.controls.forEach(([negative, positive], i) => {
      const amount = input.amounts[i] / ACTION_STEPS;
      values.set(negative, Math.max(0, -amount));
      values.set(positive, Math.max(0, amount));
      if (input.edges[i] & PRESSED) pressed.add(positive);
      if (input.edges[i] & RELEASED) released.add(positive);
    });
    const [x, y] = input.pointer;
    if (x !== this.pointer[0] || y !== this.pointer[1]) this.movePointer(x, y);
  }

  /** Systems outside the fixed phase see what the frame's last tick saw. */
  override beginTick(): void {
    super.beginTick();
    const [frame] = this.pending;
    frame.clear();
    for (const control of this.current.pressed) frame.pressed.add(control);
    for (const control of this.current.released) frame.released.add(control);
    this.beginFrame();
  }

  private checked(name: string): string {
    if (this.names.includes(name)) return name;
    throw new GloamError(
      'unknown-name',
      `A player sends only the online game's actions, and ${show(name)} is not one.${suggest(name, this.names)}`,
    );
  }
}

/** Reads the devices, rounded as the server will get it, so that both sides simulate the same numbers. */
export function sampleInput(
  input: InputState,
  actions: readonly string[],
  hasPointer: boolean,
  seenTick: number,
): TickInput {
  const [x, y] = hasPointer ? input.pointerInWorld : [0, 0];
  const finite = (value: number): number => (Number.isFinite(Math.fround(value)) ? Math.fround(value) : 0);
  return {
    amounts: actions.map((name) => Math.round(input.axis(name) * ACTION_STEPS) + 0),
    edges: actions.map((name) => (input.pressed(name) ? PRESSED : 0) | (input.released(name) ? RELEASED : 0)),
    pointer: [finite(x), finite(y)],
    seenTick,
  };
}

export const PlayerInputs = defineLocal('PlayerInputs', () => new Map<Entity, PlayerInput>());
