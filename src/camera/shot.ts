import { mat4, quat } from 'gl-matrix';
import { lerp } from '../math/geometry.ts';
import { slerp } from '../math/quaternion.ts';
import { View } from './view.ts';

/** Where a camera looks and through what lens, as numbers that can be blended. */
export interface Shot {
  /** The point that it looks at. */
  x: number;
  y: number;
  z: number;
  orientation: quat;
  /** How far the eye is behind that point. */
  distance: number;
  /** At a depth `d`, half the height of what is seen is `base + spread * d`. An orthographic lens has no spread. */
  base: number;
  spread: number;
  /** The width of what is seen over its height. */
  aspect: number;
  near: number;
  far: number;
}

const toEye = new Float64Array(16);
const projection = new Float64Array(16);
const undo = new Float64Array(4);

/** Half the height of what is seen at the point looked at, or a pixel in front of an eye that has no distance. */
function halfHeightOf({ base, spread, distance }: Shot): number {
  return base + spread * Math.max(distance, 1);
}

export function viewOf(shot: Shot, out = new View()): View {
  const { x, y, z, orientation, distance, aspect, far } = shot;
  mat4.fromQuat(toEye, quat.conjugate(undo, orientation));
  mat4.translate(toEye, toEye, [0, 0, -z]);
  toEye[14] -= distance;

  // Scaled so that w is 1 at the point looked at, which leaves a flat picture with no division to round.
  const unit = 1 / halfHeightOf(shot);
  const [base, spread] = shot.spread === 0 ? [1, 0] : [shot.base * unit, shot.spread * unit];
  // Part-way from orthographic to perspective, the near plane must stay in front of where the sides meet.
  const near = spread === 0 ? shot.near : Math.max(shot.near, (-0.99 * base) / spread);
  const slope = (2 * base + spread * (near + far)) / (far - near);
  projection.fill(0);
  projection[0] = unit / aspect;
  projection[5] = unit;
  projection[10] = -slope;
  projection[11] = 0 - spread;
  projection[14] = -(base + spread * near) - slope * near;
  projection[15] = base;
  return out.set(x, y, z, toEye, projection);
}

export function blendShots(from: Shot, to: Shot, share: number): Shot {
  const blended = { ...to, orientation: slerp(from.orientation, to.orientation, share) };
  for (const key of ['x', 'y', 'z', 'distance', 'base', 'spread', 'aspect', 'near', 'far'] as const)
    blended[key] = lerp(from[key], to[key], share);
  return blended;
}
