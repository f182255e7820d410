import { mat2d, vec2 } from 'gl-matrix';
import type { Vec2 } from './geometry.ts';

/** A position, a rotation and a scale. Scale applies first and position last. */
export interface Pose {
  x: number;
  y: number;
  z: number;
  rotation: number;
  scaleX: number;
  scaleY: number;
}

export function createPose(): Pose {
  return { x: 0, y: 0, z: 0, rotation: 0, scaleX: 1, scaleY: 1 };
}

// Doubles: gl-matrix's own Float32Array would cost whole pixels far from the origin.
const matrix = new Float64Array(6);
const point = new Float64Array(2);

/** The result is overwritten by the next call. */
export function poseMatrix(pose: Pose): mat2d {
  mat2d.fromRotation(matrix, pose.rotation);
  mat2d.scale(matrix, matrix, vec2.set(point, pose.scaleX, pose.scaleY));
  matrix[4] = pose.x;
  matrix[5] = pose.y;
  return matrix;
}

/** A mirrored parent turns its children the other way. */
function handedness({ scaleX, scaleY }: Pose): number {
  return scaleX * scaleY < 0 ? -1 : 1;
}

/** Takes `pose` from its parent's space to the world's, in place. Position is exact; shear is dropped. */
export function applyParent(pose: Pose, parent: Pose): void {
  if (parent.rotation === 0 && parent.scaleX === 1 && parent.scaleY === 1) {
    pose.x += parent.x;
    pose.y += parent.y;
    pose.z += parent.z;
    return;
  }
  const parentMatrix = poseMatrix(parent);
  vec2.transformMat2d(point, vec2.set(point, pose.x, pose.y), parentMatrix);
  pose.x = point[0];
  pose.y = point[1];
  pose.z += parent.z;
  pose.rotation = parent.rotation + handedness(parent) * pose.rotation;
  pose.scaleX *= parent.scaleX;
  pose.scaleY *= parent.scaleY;
}

/** The inverse of `applyParent`. The parent's scale must not be zero. */
export function removeParent(pose: Pose, parent: Pose): void {
  [pose.x, pose.y] = toLocalPoint(parent, [pose.x, pose.y]);
  pose.z -= parent.z;
  pose.rotation = handedness(parent) * (pose.rotation - parent.rotation);
  pose.scaleX /= parent.scaleX;
  pose.scaleY /= parent.scaleY;
}

export function toWorldPoint(pose: Pose, local: Vec2): Vec2 {
  vec2.transformMat2d(point, local, poseMatrix(pose));
  return [point[0], point[1]];
}

/** Gives NaN when the pose's scale is zero. */
export function toLocalPoint(pose: Pose, world: Vec2): Vec2 {
  if (!mat2d.invert(matrix, poseMatrix(pose))) return [NaN, NaN];
  vec2.transformMat2d(point, world, matrix);
  return [point[0], point[1]];
}

/** Like `toLocalPoint`, for a move or a velocity. */
export function toLocalDirection(pose: Pose, world: Vec2): Vec2 {
  return toLocalPoint({ ...pose, x: 0, y: 0 }, world);
}
