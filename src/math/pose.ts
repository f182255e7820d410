import { mat2d, mat3, mat4, quat, vec2, vec3 } from 'gl-matrix';
import { clamp, type Vec2, type Vec3 } from './geometry.ts';
import { atan2, cos, hypot, sin } from './trigonometry.ts';

/** A position, a rotation and a scale. Scale applies first, then `rotationY`, `rotationX`, `rotation` and position. */
export interface Pose {
  /** Pixels to the right. */
  x: number;
  /** Pixels up. */
  y: number;
  /** Pixels toward the viewer. */
  z: number;
  /** Radians, counter-clockwise. */
  rotation: number;
  /** Radians about its own x axis. */
  rotationX: number;
  /** Radians about its own y axis. */
  rotationY: number;
  /** Stretch along its own x axis. */
  scaleX: number;
  /** Stretch along its own y axis. */
  scaleY: number;
  /** Stretch along its own z axis. */
  scaleZ: number;
}

export function createPose(): Pose {
  return { x: 0, y: 0, z: 0, rotation: 0, rotationX: 0, rotationY: 0, scaleX: 1, scaleY: 1, scaleZ: 1 };
}

// Doubles: gl-matrix's own Float32Array would cost whole pixels far from the origin.
const matrix = new Float64Array(6);
const point = new Float64Array(2);
const matrix3d = new Float64Array(16);
const axes = new Float64Array(9);
const vector = new Float64Array(3);
const turn = new Float64Array(4);
const axisTurn = new Float64Array(4);
const parentTurn = new Float64Array(4);

/** Whether a pose leaves the XY plane. */
export function isTilted(pose: Pose): boolean {
  return pose.rotationX !== 0 || pose.rotationY !== 0;
}

/** The pose within the XY plane, with no tilt. The result is overwritten by the next call. */
function poseMatrix(pose: Pose): mat2d {
  matrix[0] = matrix[3] = cos(pose.rotation);
  matrix[1] = sin(pose.rotation);
  matrix[2] = -matrix[1];
  mat2d.scale(matrix, matrix, vec2.set(point, pose.scaleX, pose.scaleY));
  matrix[4] = pose.x;
  matrix[5] = pose.y;
  return matrix;
}

/** Without `out`, the result is overwritten by the next call. */
export function poseMatrix3d(pose: Pose, out: mat4 = matrix3d): mat4 {
  mat4.fromQuat(out, orientationOf(pose, turn));
  mat4.scale(out, out, vec3.set(vector, pose.scaleX, pose.scaleY, pose.scaleZ));
  out[12] = pose.x;
  out[13] = pose.y;
  out[14] = pose.z;
  return out;
}

export function orientationOf({ rotation, rotationX, rotationY }: Pose, out: quat = [0, 0, 0, 1]): quat {
  quat.identity(out);
  turnAbout(out, 2, rotation);
  turnAbout(out, 0, rotationX);
  turnAbout(out, 1, rotationY);
  return out;
}

/** Turns an orientation about its own x, y or z axis. gl-matrix's functions for this use `Math.sin`. */
function turnAbout(orientation: quat, axis: number, angle: number): void {
  if (angle === 0) return;
  axisTurn.fill(0)[axis] = sin(angle / 2);
  axisTurn[3] = cos(angle / 2);
  quat.multiply(orientation, orientation, axisTurn);
}

/** The inverse of `orientationOf`. */
export function setOrientation(pose: Pose, orientation: quat): void {
  const [m00, m10, m20, m01, m11, m21, , , m22] = mat3.fromQuat(axes, orientation);
  // Standing straight up, the first and last turns share an axis, and the last takes all.
  const isUpright = Math.abs(m21) > 1 - 1e-12;
  pose.rotationX = atan2(clamp(m21, -1, 1), hypot(m01, m11));
  pose.rotation = isUpright ? atan2(m10, m00) : atan2(-m01, m11);
  pose.rotationY = isUpright ? 0 : atan2(-m20, m22);
}

/** A direction of a pose's own, in the world. Scale plays no part. */
export function turnedBy(pose: Pose, direction: Vec3): Vec3 {
  const [x, y, z] = vec3.transformQuat(vector, direction, orientationOf(pose, turn));
  return [x, y, z];
}

/** A mirrored parent turns its children the other way. */
function mirror(pose: Pose, { scaleX, scaleY, scaleZ }: Pose): void {
  if (scaleX * scaleY < 0) pose.rotation = 0 - pose.rotation;
  if (scaleY * scaleZ < 0) pose.rotationX = 0 - pose.rotationX;
  if (scaleX * scaleZ < 0) pose.rotationY = 0 - pose.rotationY;
}

function moveBy(pose: Pose, transform: mat4): void {
  vec3.transformMat4(vector, vec3.set(vector, pose.x, pose.y, pose.z), transform);
  pose.x = vector[0];
  pose.y = vector[1];
  pose.z = vector[2];
}

/** Takes `pose` from its parent's space to the world's, in place. Position is exact; shear is dropped. */
export function applyParent(pose: Pose, parent: Pose): void {
  const tilted = isTilted(parent);
  if (!tilted && parent.rotation === 0 && parent.scaleX === 1 && parent.scaleY === 1 && parent.scaleZ === 1) {
    pose.x += parent.x;
    pose.y += parent.y;
    pose.z += parent.z;
    return;
  }
  mirror(pose, parent);
  if (tilted) {
    moveBy(pose, poseMatrix3d(parent));
    setOrientation(pose, quat.multiply(turn, orientationOf(parent, parentTurn), orientationOf(pose, turn)));
  } else {
    const parentMatrix = poseMatrix(parent);
    vec2.transformMat2d(point, vec2.set(point, pose.x, pose.y), parentMatrix);
    pose.x = point[0];
    pose.y = point[1];
    pose.z = pose.z * parent.scaleZ + parent.z;
    pose.rotation += parent.rotation;
  }
  pose.scaleX *= parent.scaleX;
  pose.scaleY *= parent.scaleY;
  pose.scaleZ *= parent.scaleZ;
}

/** The inverse of `applyParent`. The parent's scale must not be zero. */
export function removeParent(pose: Pose, parent: Pose): void {
  if (isTilted(parent)) {
    moveBy(pose, mat4.invert(matrix3d, poseMatrix3d(parent)) ?? matrix3d.fill(NaN));
    quat.conjugate(parentTurn, orientationOf(parent, parentTurn));
    setOrientation(pose, quat.multiply(turn, parentTurn, orientationOf(pose, turn)));
  } else {
    [pose.x, pose.y] = toLocalPoint(parent, [pose.x, pose.y]);
    pose.z = (pose.z - parent.z) / parent.scaleZ;
    pose.rotation -= parent.rotation;
  }
  mirror(pose, parent);
  pose.scaleX /= parent.scaleX;
  pose.scaleY /= parent.scaleY;
  pose.scaleZ /= parent.scaleZ;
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

/** The pose of a point that is `[x, y]` from the origin of `parent`. */
export function offsetPose(parent: Pose, [x, y]: Vec2, z = 0): Pose {
  const pose = createPose();
  pose.x = x;
  pose.y = y;
  pose.z = z;
  applyParent(pose, parent);
  return pose;
}
