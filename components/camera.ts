import type { Filter } from '../src/draw/filter.ts';
import { defineComponent } from '../src/ecs/component.ts';
import type { Entity, Row } from '../src/ecs/entity.ts';
import { field } from '../src/ecs/field.ts';
import type { World } from '../src/ecs/world.ts';
import { checkNumber, checkOptions } from '../src/errors.ts';
import type { Vec2 } from '../src/math/geometry.ts';
import { createPose, toLocalPoint, toWorldPoint, type Pose } from '../src/math/pose.ts';
import { CameraShakes } from './camera-shake.ts';
import { Screen } from './screen.ts';
import { drawnPose, Transform } from './transform.ts';

/** A view of the world, centred on the entity and turned with it. The first enabled camera is the one that draws. */
export const Camera = defineComponent(
  'Camera',
  {
    /** Above 1 magnifies. */
    zoom: field.number(1, { above: 0 }),
    /** Effects applied to the finished picture, in order. */
    filters: field.custom<readonly Filter[]>([], 'a list of filters, such as [vignette()]', (input) =>
      Array.isArray(input) && input.every((filter) => filter?.program) ? [...input] : undefined,
    ),
  },
  { requires: [Transform] },
);

/**
 * Where a camera is drawing from, shake included. Its scale is world pixels per CSS pixel: the whole design area
 * fits, and a canvas of another shape shows more of the world. With no camera, the view is at the origin.
 */
export function viewPose(world: World, camera: Entity | Row | undefined = world.query(Camera).first): Pose {
  const { width, height, designWidth, designHeight } = world.resource(Screen);
  const pose = createPose();
  let scale = Math.max(designWidth / width, designHeight / height);
  if (camera !== undefined) {
    const row = world.rowWith(camera, Camera);
    drawnPose(world, row, pose);
    scale /= world.columns(Camera).zoom[row];
    const shaking = world.resource(CameraShakes).byCamera.get(world.entity(row));
    pose.x += shaking?.x ?? 0;
    pose.y += shaking?.y ?? 0;
  }
  pose.scaleX = pose.scaleY = scale;
  return pose;
}

/** The world point under a screen point, which is in CSS pixels from the canvas's top left. */
export function screenToWorld(world: World, point: Vec2, camera?: Entity | Row): Vec2 {
  const { width, height } = world.resource(Screen);
  return toWorldPoint(viewPose(world, camera), [point[0] - width / 2, height / 2 - point[1]]);
}

/** Where a world point is on the screen, in CSS pixels from the canvas's top left. */
export function worldToScreen(world: World, point: Vec2, camera?: Entity | Row): Vec2 {
  const { width, height } = world.resource(Screen);
  const [x, y] = toLocalPoint(viewPose(world, camera), point);
  return [width / 2 + x, height / 2 - y];
}

/** What `shake` takes. */
export interface ShakeOptions {
  /** The furthest that the view moves, in world pixels. It fades linearly to 0. The default is 8. */
  readonly distance?: number;
  /** In seconds. The default is 0.3. */
  readonly duration?: number;
}

/** Shakes a camera's view. Shakes add up, ignore bounds, and never move the camera's `Transform`. */
export function shake(world: World, camera: Entity | Row, options: ShakeOptions = {}): void {
  const entity = world.entity(world.rowWith(camera, Camera));
  checkOptions('shake', options, ['distance', 'duration']);
  const distance = checkNumber("A shake's distance", options.distance ?? 8, 0);
  const duration = checkNumber("A shake's duration", options.duration ?? 0.3, 0);
  const { byCamera, random } = world.resource(CameraShakes);
  const shaking = byCamera.get(entity) ?? { x: 0, y: 0, shakes: [] };
  shaking.shakes.push({ distance, duration, seed: random.integer(0, 2 ** 30), age: 0 });
  byCamera.set(entity, shaking);
}

/** Ends all of a camera's shakes at once. */
export function stopShaking(world: World, camera: Entity | Row): void {
  world.resource(CameraShakes).byCamera.delete(world.entity(camera));
}
