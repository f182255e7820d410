import { mat3, mat4, quat, vec3 } from 'gl-matrix';
import { GRAZING } from '../../src/camera/focus.ts';
import type { Plane } from '../../src/camera/view.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked, checkOptions, GloamError } from '../../src/errors.ts';
import {
  checkVec2,
  checkVec3,
  parseDirection,
  type Vec2Input,
  type Vec3,
  type Vec3Input,
} from '../../src/math/geometry.ts';
import { removeParent, setOrientation, turnedBy, type Pose } from '../../src/math/pose.ts';
import { moveDrawn, recompose, Transform, worldPose } from '../transform/transform.ts';
import { focusOf, following } from './camera-focus.ts';
import { Sight } from './camera-points.ts';
import { Camera, cameraValues } from './camera.ts';

/** What `lookAt` takes. */
export interface LookAtOptions {
  /** Where to put the eye. By default it stays where it is. */
  readonly from?: Vec3Input;
  /** The direction that is to be up in the picture. The default is [0, 0, 1], since the ground is the XY plane. */
  readonly up?: Vec3Input;
}

/** Turns a camera about its eye, so that a world point is in the middle of its picture, and makes that its `focus`. */
export function lookAt(
  world: World,
  camera: Entity | Row,
  point: Vec2Input | Vec3Input,
  options: LookAtOptions = {},
): void {
  checkWorld('lookAt', world);
  checkOptions('lookAt', options, ['from', 'up']);
  const row = world.rowWith(camera, Camera);
  const pose = worldPose(world, row);
  const { distance } = world.get(row, Camera);
  const behind = vec3.add([0, 0, 0], [pose.x, pose.y, pose.z], turnedBy(pose, [0, 0, distance]));
  const eye = options.from ? checkVec3("lookAt's from", options.from) : behind;
  const target = checkVec3('The point to look at', point);
  const back = vec3.subtract([0, 0, 0], eye, target);
  const reach = vec3.length(back);
  if (reach === 0) throw new GloamError('invalid-argument', 'A camera cannot look at its own eye.');
  vec3.normalize(back, back);

  // Looking along `up` leaves the roll open, and the camera then keeps what it can of its own.
  const wanted = checked("lookAt's up", options.up ?? [0, 0, 1], 'a direction, [x, y, z]', parseDirection);
  const up = [wanted, turnedBy(pose, [0, 1, 0]), turnedBy(pose, [0, 0, 1])].find(
    (axis) => Math.abs(vec3.dot(axis, back)) < 1 - 1e-12,
  ) as Vec3;
  setOrientation(pose, quat.fromMat3([], mat3.fromMat4([], mat4.targetTo([], back, [0, 0, 0], up))));
  [pose.x, pose.y, pose.z] = vec3.scaleAndAdd([0, 0, 0], eye, back, -distance);
  setWorldPose(world, row, pose);
  // Otherwise following and looking would each undo the other, and push the eye further off on every frame.
  if (distance === 0 && !options.from) following.onTurn?.(world, row, target);
  // The ground stays in focus however the camera is moved afterwards, unless a parent carries it to other heights.
  const isGround = target[2] === 0 && Math.abs(back[2]) >= GRAZING && world.hierarchy.parentOf(row) === undefined;
  world.set(row, Camera, { focus: isGround ? 'ground' : reach - distance });
}

function setWorldPose(world: World, row: Row, pose: Pose): void {
  const parent = world.hierarchy.parentOf(row);
  if (parent !== undefined) removeParent(pose, worldPose(world, parent));
  world.set(row, Transform, pose);
  recompose(world, row);
}

/** Moves a camera along its own axes, by world pixels: right, up, and back from what it looks at. */
export function panCamera(world: World, camera: Entity | Row, move: Vec2Input | Vec3Input): void {
  checkWorld('panCamera', world);
  const row = world.rowWith(camera, Camera);
  moveDrawn(world, row, ...turnedBy(worldPose(world, row), checkVec3("A pan's move", move)));
}

/** Sets a camera's zoom, and moves it so that what lies under a screen point, level with what it looks at, stays there. */
export function zoomAt(world: World, camera: Entity | Row, point: Vec2Input, zoom: number): void {
  checkWorld('zoomAt', world);
  const row = world.rowWith(camera, Camera);
  checkVec2('A screen point', point);
  const before = new Sight(world, row);
  world.set(row, Camera, { zoom });
  slideView(world, row, before, point, new Sight(world, row), point);
}

/**
 * Moves a camera so that what one sight has under a screen point comes under another's. It slides level, as over a map.
 * Where the level is not in view, as in the sky or from the side, it slides across its line of sight.
 */
export function slideView(world: World, row: Row, before: Sight, from: Vec2Input, after: Sight, to: Vec2Input): void {
  const { focus, view, shot } = before;
  const level: Vec3 = [0, 0, focusOf(cameraValues(world, row)) === 'ground' ? 0 : focus[2]];
  const isSeen = (hit: Vec3Input | undefined): hit is Vec3 => {
    const depth = hit ? view.depthOf(hit[0] - view.x, hit[1] - view.y, hit[2]) : NaN;
    return view.isFlat || (depth >= shot.near && depth <= shot.far);
  };
  const hitsOn = (plane: Plane): (Vec3 | undefined)[] => [
    before.hit(before.rayThrough(from), plane),
    after.hit(after.rayThrough(to), plane),
  ];
  const onLevel = hitsOn({ point: level, normal: [0, 0, 1] });
  const isLevel = onLevel.every(isSeen);
  const [start, end] = isLevel
    ? onLevel
    : hitsOn({ point: focus, normal: [view.fromEye[8], view.fromEye[9], view.fromEye[10]] });
  if (start && end) moveDrawn(world, row, start[0] - end[0], start[1] - end[1], isLevel ? 0 : start[2] - end[2]);
}
