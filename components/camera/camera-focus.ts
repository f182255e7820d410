import { moveToFocus, type Focus } from '../../src/camera/focus.ts';
import type { Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Vec3 } from '../../src/math/geometry.ts';
import { createPose, type Pose } from '../../src/math/pose.ts';
import { drawnPose } from '../transform/transform.ts';
import { automaticFocus, cameraValues } from './camera.ts';

/** The point that a camera looks at, with the camera's own turn. */
export interface FocusPose extends Pose {
  /** How far it is in front of the eye. */
  distance: number;
}

/** What other camera code needs of following. Its manifest fills this in, since not every game follows. */
export const following: {
  /** Hears that `lookAt` has turned an eye in place. */
  onTurn?(world: World, row: Row, toward: Vec3): void;
  /** The mean of where a camera's targets are drawn, if it has any. */
  targetOf?(world: World, row: Row): Vec3 | undefined;
} = {};

/** A camera's `focus`, whether it is stated or automatic. */
export function focusOf(camera: ReturnType<typeof cameraValues>): Focus {
  return camera.focus ?? automaticFocus(camera);
}

/**
 * What a camera looks at, before snapping, shakes and blends. Views are centred on it, and so are the sun's shadows, the
 * light budget and parallax. With no camera, it is the origin.
 */
export function focusPose(world: World, row: Row | undefined, camera = cameraValues(world, row)): FocusPose {
  const pose = row === undefined ? createPose() : drawnPose(world, row);
  const distance = moveToFocus(pose, focusOf(camera), camera.distance, camera.projection === 'perspective');
  return { ...pose, distance };
}
