import type { Entity } from '../src/ecs/entity.ts';
import { defineResource } from '../src/ecs/resource.ts';
import { Random } from '../src/math/random.ts';

export interface Shake {
  readonly distance: number;
  readonly duration: number;
  readonly seed: number;
  age: number;
}

/** A camera's running shakes, and the offset that they add up to this frame. */
export interface Shaking {
  x: number;
  y: number;
  shakes: Shake[];
}

export const CameraShakes = defineResource('CameraShakes', (world) => ({
  byCamera: new Map<Entity, Shaking>(),
  // Apart from `world.random`, so that a shake, which may start in any phase, never alters the simulation.
  random: new Random(~world.seed),
}));
