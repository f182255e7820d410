import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Inputs } from '../../src/ecs/component.ts';
import { ROW_LIMIT, type Entity, type Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Vec2, Vec3 } from '../../src/math/geometry.ts';
import { createPose, type Pose } from '../../src/math/pose.ts';
import { drawnPose, Transform, worldPose } from '../transform/transform.ts';
import { focusPose } from './camera-focus.ts';
import { Camera, cameraValues } from './camera.ts';

/** Gives where a camera is to be after `dt` seconds, from where it is and where it is headed. */
export type FollowFunction = (from: Vec2, to: Vec2, dt: number) => Vec2;

const fields = {
  /** The camera heads for the mean of these. One that is despawned is dropped. */
  targets: field.custom<readonly Entity[]>([], 'a list of entities', (input) =>
    Array.isArray(input) && input.every((one) => Number.isInteger(one) && one > ROW_LIMIT)
      ? [...new Set(input)]
      : undefined,
  ),
  /** How many times a second the remaining distance halves. */
  speed: field.number(3, { min: 0 }),
  /** Stay exactly on the target, whatever the speed. */
  rigid: false,
  /** Moves the camera in place of `speed` and `rigid`. */
  move: field.optional<FollowFunction>('a function', (input) => (typeof input === 'function' ? input : undefined)),
  /** Aim this many pixels to the right of the target. */
  offsetX: 0,
  /** Aim this many pixels above the target. */
  offsetY: 0,
  /** Follow the target's z too. */
  followZ: false,
  /**
   * Whether the camera's eye goes to the target, in place of the point that it looks at. By default it does so only at
   * a `distance` of 0, with `followZ` and no `focus`.
   */
  eye: field.optional<boolean>('true or false', (input) => (typeof input === 'boolean' ? input : undefined)),
  /** The width of a box around the camera, in world pixels, in which the target can move without being followed. */
  deadZoneWidth: field.number(0, { min: 0 }),
  /** The height of that box. */
  deadZoneHeight: field.number(0, { min: 0 }),
  /** Aim where the target will be in this many seconds. */
  lookAhead: field.number(0, { min: 0 }),
  /** How far ahead it is aiming now, which eases at `speed`. */
  leadX: 0,
  /** The same, upward. */
  leadY: 0,
  /** Change the zoom to keep all targets in view. */
  zoomToFit: false,
  /** For `zoomToFit`: the world pixels to keep around each target. */
  margin: field.number(48, { min: 0 }),
  /** For `zoomToFit`: the least zoom. */
  minZoom: field.number(0.1, { above: 0 }),
  /** For `zoomToFit`: the greatest zoom. */
  maxZoom: field.number(1, { above: 0 }),
};

/** Moves a camera toward one entity or several. */
export const CameraFollow = defineComponent('CameraFollow', fields, {
  requires: [Camera],
  // `lookAt` may set it, which the first release's recordings know nothing of.
  hashed: { eye: 'never' },
});

/** Makes a camera follow an entity or several, in place of any that it followed before. */
export function follow(
  world: World,
  camera: Entity | Row,
  targets: Entity | Row | readonly (Entity | Row)[],
  options: Omit<Inputs<typeof fields>, 'targets'> = {},
): void {
  checkWorld('follow', world);
  const entities = [targets].flat().map((target) => world.entity(world.rowWith(target, Transform)));
  world.add(world.rowWith(camera, Camera), CameraFollow({ ...options, targets: entities }));
}

/** Makes a camera follow one more entity. */
export function addFollowTarget(world: World, camera: Entity | Row, target: Entity | Row): void {
  checkWorld('addFollowTarget', world);
  if (!world.has(camera, CameraFollow)) return follow(world, camera, target);
  const entity = world.entity(world.rowWith(target, Transform));
  world.set(camera, CameraFollow, { targets: [...world.get(camera, CameraFollow).targets, entity] });
}

/** Stops a camera following one of its targets. */
export function removeFollowTarget(world: World, camera: Entity | Row, target: Entity | Row): void {
  checkWorld('removeFollowTarget', world);
  const entity = world.alive(target) ? world.entity(target) : target;
  world.set(camera, CameraFollow, { targets: world.get(camera, CameraFollow).targets.filter((one) => one !== entity) });
}

/** Whether a camera follows with its eye. */
export function followsWithEye(world: World, row: Row): boolean {
  if (!world.has(row, CameraFollow)) return false;
  const { eye, followZ } = world.columns(CameraFollow);
  const { distance, focus } = cameraValues(world, row);
  return eye[row] ?? (followZ[row] && distance === 0 && focus === undefined);
}

/** The point of a camera that `follow` takes to its targets. */
export function followingPose(world: World, row: Row): Pose {
  const camera = cameraValues(world, row);
  return focusPose(world, row, followsWithEye(world, row) ? { ...camera, focus: -camera.distance } : camera);
}

/** Has a following camera go on with its eye, if it is turned to look elsewhere than where it is headed. */
export function partEyeFromFocus(world: World, row: Row, [x, y]: Vec3): void {
  if (!world.has(row, CameraFollow)) return;
  const { targets, offsetX, offsetY, eye } = world.get(row, CameraFollow);
  const living = targets.filter((target) => world.has(target, Transform));
  const [meanX, meanY] = meanPosition(world, living, worldPose);
  const isElsewhere = Math.abs(meanX + offsetX - x) + Math.abs(meanY + offsetY - y) > 1;
  if (eye === undefined && (isElsewhere || followsWithEye(world, row))) world.set(row, CameraFollow, { eye: true });
}

export function followedPoint(world: World, row: Row): Vec3 | undefined {
  const followed = world.has(row, CameraFollow) ? world.columns(CameraFollow).targets[row] : [];
  const targets = followed.filter((target) => world.has(target, Transform));
  return targets.length > 0 ? meanPosition(world, targets) : undefined;
}

/** The mean of where some entities are drawn, or of what `read` gives for them. */
export function meanPosition(world: World, targets: readonly Entity[], read = drawnPose): Vec3 {
  const pose = createPose();
  let [x, y, z] = [0, 0, 0];
  for (const target of targets) {
    read(world, target, pose);
    x += pose.x;
    y += pose.y;
    z += pose.z;
  }
  return [x / targets.length, y / targets.length, z / targets.length];
}
