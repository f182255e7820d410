import { isTilted, turnedBy, type Pose } from '../math/pose.ts';

/** Where on its line of sight a camera looks: so many pixels ahead of its entity, or where that line meets z = 0. */
export type Focus = number | 'ground';

/** A line of sight that sinks by less than this for each pixel meets the ground too far off to be looking at it. */
export const GRAZING = 0.1;

/**
 * How far along a line of sight the ground is looked at, from a height. `descent` is what the line sinks for each pixel.
 * As the line rises to the horizon this comes back to 0, so that it neither runs off nor jumps.
 */
export function distanceToGround(height: number, descent: number): number {
  return Math.abs(descent) >= GRAZING ? height / descent : (height * descent) / (GRAZING * GRAZING);
}

/** Moves a camera's pose to the point that it looks at, and gives how far that is from the eye. */
export function moveToFocus(pose: Pose, focus: Focus, distance: number, isPerspective: boolean): number {
  if (focus === 0) return distance;
  const back = isTilted(pose) ? turnedBy(pose, [0, 0, 1]) : [0, 0, 1];
  const wanted = focus === 'ground' ? distanceToGround(pose.z + back[2] * distance, back[2]) : distance + focus;
  // An orthographic camera also sees what is behind its eye.
  const fromEye = isPerspective ? Math.max(wanted, 0) : wanted;
  pose.x += back[0] * (distance - fromEye);
  pose.y += back[1] * (distance - fromEye);
  pose.z += back[2] * (distance - fromEye);
  return fromEye;
}
