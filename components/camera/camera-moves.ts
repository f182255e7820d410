import { mat3, mat4, quat, vec3 } from 'gl-matrix';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked, checkOptions, GloamError } from '../../src/errors.ts';
import { checkVec2, checkVec3, parseDirection, type Vec2, type Vec3 } from '../../src/math/geometry.ts';
import { removeParent, setOrientation, turnedBy, type Pose } from '../../src/math/pose.ts';
import { moveDrawn, recompose, Transform, worldPose } from '../transform/transform.ts';
import { screenToWorld } from './camera-points.ts';
import { Camera } from './camera.ts';

/** What `lookAt` takes. */
export interface LookAtOptions {
  /** Where to put the eye. By default it stays where it is. */
  readonly from?: Vec3;
  /** The direction that is to be up in the picture. The default is [0, 0, 1], since the ground is the XY plane. */
  readonly up?: Vec3;
}

/** Turns a camera about its eye, so that a world point is in the middle of its picture. */
export function lookAt(world: World, camera: Entity | Row, point: Vec2 | Vec3, options: LookAtOptions = {}): void {
  checkWorld('lookAt', world);
  checkOptions('lookAt', options, ['from', 'up']);
  const row = world.rowWith(camera, Camera);
  const pose = worldPose(world, row);
  const { distance } = world.get(row, Camera);
  const behind = vec3.add([0, 0, 0], [pose.x, pose.y, pose.z], turnedBy(pose, [0, 0, distance]));
  const eye = options.from ? checkVec3("lookAt's from", options.from) : behind;
  const back = vec3.subtract([0, 0, 0], eye, checkVec3('The point to look at', point));
  if (vec3.length(back) === 0) throw new GloamError('invalid-argument', 'A camera cannot look at its own eye.');
  vec3.normalize(back, back);

  // Looking along `up` leaves the roll open, and the camera then keeps what it can of its own.
  const wanted = checked("lookAt's up", options.up ?? [0, 0, 1], 'a direction, [x, y, z]', parseDirection);
  const up = [wanted, turnedBy(pose, [0, 1, 0]), turnedBy(pose, [0, 0, 1])].find(
    (axis) => Math.abs(vec3.dot(axis, back)) < 1 - 1e-12,
  ) as Vec3;
  setOrientation(pose, quat.fromMat3([], mat3.fromMat4([], mat4.targetTo([], back, [0, 0, 0], up))));
  [pose.x, pose.y, pose.z] = vec3.scaleAndAdd([0, 0, 0], eye, back, -distance);
  setWorldPose(world, row, pose);
}

function setWorldPose(world: World, row: Row, pose: Pose): void {
  const parent = world.hierarchy.parentOf(row);
  if (parent !== undefined) removeParent(pose, worldPose(world, parent));
  world.set(row, Transform, pose);
  recompose(world, row);
}

/** Moves a camera along its own axes, by world pixels: right, up, and back from what it looks at. */
export function panCamera(world: World, camera: Entity | Row, move: Vec2 | Vec3): void {
  checkWorld('panCamera', world);
  const row = world.rowWith(camera, Camera);
  moveDrawn(world, row, ...turnedBy(worldPose(world, row), checkVec3("A pan's move", move)));
}

/** Sets a camera's zoom, and moves it so that what lies under a screen point at the camera's own z stays there. */
export function zoomAt(world: World, camera: Entity | Row, point: Vec2, zoom: number): void {
  checkWorld('zoomAt', world);
  const row = world.rowWith(camera, Camera);
  const choice = { camera: row, z: world.get(row, Camera).distance > 0 ? worldPose(world, row).z : 0 };
  const before = screenToWorld(world, checkVec2('A screen point', point), choice);
  world.set(row, Camera, { zoom });
  const after = screenToWorld(world, point, choice);
  moveDrawn(world, row, before[0] - after[0], before[1] - after[1]);
}
