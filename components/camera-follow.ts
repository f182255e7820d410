import { defineComponent, type Inputs } from '../src/ecs/component.ts';
import type { Entity, Row } from '../src/ecs/entity.ts';
import { field } from '../src/ecs/field.ts';
import type { World } from '../src/ecs/world.ts';
import { Camera } from './camera.ts';
import { Transform } from './transform.ts';

const fields = {
  /** What the camera moves toward. It is cleared when that entity is despawned. */
  target: field.entity(),
  /** How many times a second the remaining distance halves. */
  speed: field.number(3, { min: 0 }),
  /** Stay exactly on the target, whatever the speed. */
  rigid: false,
  /** Aim this many pixels to the right of the target. */
  offsetX: 0,
  /** Aim this many pixels above the target. */
  offsetY: 0,
};

/** Moves a camera toward an entity. */
export const CameraFollow = defineComponent('CameraFollow', fields, { requires: [Camera] });

/** Makes a camera follow an entity, in place of any that it followed before. */
export function follow(
  world: World,
  camera: Entity | Row,
  target: Entity | Row,
  options: Omit<Inputs<typeof fields>, 'target'> = {},
): void {
  const entity = world.entity(world.rowWith(target, Transform));
  world.add(world.rowWith(camera, Camera), CameraFollow({ ...options, target: entity }));
}
