import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { RawInput } from '../../../src/input/raw-input.ts';
import type { Vec2, Vec3 } from '../../../src/math/geometry.ts';
import { Input } from '../../input/input.ts';
import type { Picked } from '../../sprite/internal/picker.ts';
import type { PressNotice } from '../pointer-target.ts';

/** A press on an entity. */
export interface Hold {
  readonly entity: Entity;
  readonly camera: Entity | undefined;
  readonly button: PressNotice['button'];
  readonly start: Vec2;
  /** Where the pointer was in the world when that was last told. */
  position: Vec3;
  isDragging: boolean;
}

/** The mouse, or a finger that is down. */
export interface Pointer {
  readonly id: number;
  point: Vec2;
  buttons: number;
  /** Whether it went down on the GUI. */
  isTaken: boolean;
  over?: Picked;
  hold?: Hold;
}

/** What the devices have done is not saved, so a load ends every press, silently. */
export const Pointers = defineLocal('Pointers', (world) => {
  const inbox: { input: RawInput; isTaken: boolean }[] = [];
  world.resource(Input).onSorted = (input, isTaken) => void (input.kind !== 'wheel' && inbox.push({ input, isTaken }));
  return { inbox, byId: new Map<number, Pointer>(), restores: world.registry.restores };
});
