import { viewOf, type Shot } from '../../src/camera/shot.ts';
import { distanceToPlane, pointAlong, type Plane, type Ray, type View } from '../../src/camera/view.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked, checkNumber, checkOptions } from '../../src/errors.ts';
import {
  checkVec2,
  checkVec3,
  parseDirection,
  type Bounds,
  type Rectangle,
  type Vec2,
  type Vec2Input,
  type Vec3,
  type Vec3Input,
} from '../../src/math/geometry.ts';
import { createPose } from '../../src/math/pose.ts';
import { chosenCamera, framingOf, screenViewport, viewportOf } from './camera-view.ts';
import { activeCameras, Camera } from './camera.ts';

/** Which camera a conversion goes through. */
export interface CameraChoice {
  /** By default, the topmost camera under the screen point, or else the first on the canvas. */
  readonly camera?: Entity | Row;
}

/** A camera, and a plane of the world that faces up. */
export interface CameraPlaneChoice extends CameraChoice {
  /** The plane's height. The default is 0. */
  readonly z?: number;
}

/** A camera's view, and its place among screen points. */
export class Sight {
  readonly row: Row | undefined;
  readonly view: View;
  readonly viewport: Rectangle;
  readonly shot: Shot;

  constructor(world: World, camera: Entity | Row | undefined, under?: Vec2Input) {
    const isAmbiguous = camera === undefined && under && world.query(Camera).length > 1;
    this.row = chosenCamera(world, isAmbiguous ? camerasAt(world, under)[0] : camera);
    const framing = framingOf(world, this.row);
    this.view = viewOf(framing.shot);
    this.viewport = screenViewport(world, this.row, framing);
    this.shot = framing.shot;
  }

  toViewport([x, y]: Vec2Input): Vec2 {
    const { viewport } = this;
    return [(x - viewport.x) / viewport.width, (y - viewport.y) / viewport.height];
  }

  rayThrough(point: Vec2Input): Ray {
    const [x, y] = this.toViewport(point);
    return this.view.rayThrough([x * 2 - 1, 1 - y * 2]);
  }

  /** An orthographic camera also sees what is behind its eye. */
  hit(ray: Ray, plane: Plane): Vec3 | undefined {
    const distance = distanceToPlane(ray, plane);
    return distance === undefined || (distance < 0 && this.view.isPerspective) ? undefined : pointAlong(ray, distance);
  }

  toWorld(point: Vec2Input, z = 0): Vec2 {
    const ray = this.rayThrough(point);
    const [x, y] =
      this.hit(ray, { point: [0, 0, checkNumber('z', z)], normal: [0, 0, 1] }) ?? pointAlong(ray, this.shot.far);
    return [x, y];
  }

  /** The point in the middle of the picture that the camera looks at. For an eye with nothing to look at, one just ahead. */
  get focus(): Vec3 {
    const { x, y, z, distance, spread } = this.shot;
    return spread > 0 && distance < 1 ? pointAlong(this.view.rayThrough([0, 0]), 1) : [x, y, z];
  }

  toScreen(point: Vec2 | Vec3): Vec2 {
    const { viewport } = this;
    const [x, y] = this.view.project(point) ?? [NaN, NaN];
    return [viewport.x + ((x + 1) / 2) * viewport.width, viewport.y + ((1 - y) / 2) * viewport.height];
  }
}

/** The sight for a conversion from a screen point. */
export function sightAt(world: World, point: Vec2Input, options: CameraChoice, known: readonly string[] = []): Sight {
  checkOptions('A conversion', options, ['camera', ...known]);
  return new Sight(world, options.camera, checkVec2('A screen point', point));
}

function sightOf(world: World, options: CameraChoice, known: readonly string[] = []): Sight {
  checkOptions('A conversion', options, ['camera', ...known]);
  return new Sight(world, options.camera);
}

/** The active cameras whose pictures lie under a screen point, the topmost first. */
export function camerasAt(world: World, point: Vec2Input): Entity[] {
  checkWorld('camerasAt', world);
  const [x, y] = checkVec2('A screen point', point);
  const { target } = world.columns(Camera);
  const isUnder = (row: Row): boolean => {
    const { x: left, y: top, width, height } = viewportOf(world, row);
    return x >= left && x < left + width && y >= top && y < top + height;
  };
  return activeCameras(world)
    .filter((row) => !target[row] && isUnder(row))
    .map((row) => world.entity(row))
    .reverse();
}

/** Where a screen point is in a camera's picture, from [0, 0] at the top left to [1, 1]. */
export function screenToViewport(world: World, point: Vec2Input, options: CameraChoice = {}): Vec2 {
  checkWorld('screenToViewport', world);
  return sightAt(world, point, options).toViewport(point);
}

/** The world point under a screen point, which is in CSS pixels from the canvas's top left. The sky gives a far-off point. */
export function screenToWorld(world: World, point: Vec2Input, options: CameraPlaneChoice = {}): Vec2 {
  checkWorld('screenToWorld', world);
  return sightAt(world, point, options, ['z']).toWorld(point, options.z);
}

/** The ray from a camera's eye through a screen point. */
export function screenToRay(world: World, point: Vec2Input, options: CameraChoice = {}): Ray {
  checkWorld('screenToRay', world);
  return sightAt(world, point, options).rayThrough(point);
}

/** The point of any plane under a screen point, or `undefined` if the plane is seen edge-on or lies behind the eye. */
export function screenToPlane(
  world: World,
  point: Vec2Input,
  plane: Plane,
  options: CameraChoice = {},
): Vec3 | undefined {
  checkWorld('screenToPlane', world);
  const sight = sightAt(world, point, options);
  return sight.hit(sight.rayThrough(point), {
    point: checkVec3("A plane's point", plane?.point),
    normal: checked("A plane's normal", plane.normal, 'a direction, [x, y, z]', parseDirection),
  });
}

/** Where a world point is on the screen, in CSS pixels from the canvas's top left. Behind a perspective eye, it is NaN. */
export function worldToScreen(world: World, point: Vec2Input | Vec3Input, options: CameraChoice = {}): Vec2 {
  checkWorld('worldToScreen', world);
  return sightOf(world, options).toScreen(checkVec3('A world point', point));
}

/** How far a move on the screen goes in the world. It starts at the screen point `from`, or else the picture's middle. */
export function screenDeltaToWorld(
  world: World,
  delta: Vec2Input,
  options: CameraPlaneChoice & { readonly from?: Vec2Input } = {},
): Vec2 {
  checkWorld('screenDeltaToWorld', world);
  const [dx, dy] = checkVec2('A move', delta);
  const known = ['z', 'from'];
  const sight = options?.from ? sightAt(world, options.from, options, known) : sightOf(world, options, known);
  const { x, y, width, height } = sight.viewport;
  const from = options.from ?? [x + width / 2, y + height / 2];
  const [start, end] = [sight.toWorld(from, options.z), sight.toWorld([from[0] + dx, from[1] + dy], options.z)];
  return [end[0] - start[0], end[1] - start[1]];
}

/** How far a move in the world goes on the screen. It starts at the world point `from`, or else the one looked at. */
export function worldDeltaToScreen(
  world: World,
  delta: Vec2Input | Vec3Input,
  options: CameraChoice & { readonly from?: Vec2Input | Vec3Input } = {},
): Vec2 {
  checkWorld('worldDeltaToScreen', world);
  const [dx, dy, dz] = checkVec3('A move', delta);
  const sight = sightOf(world, options, ['from']);
  const [x, y, z] = checkVec3('A world point', options.from ?? sight.focus);
  const [start, end] = [sight.toScreen([x, y, z]), sight.toScreen([x + dx, y + dy, z + dz])];
  return [end[0] - start[0], end[1] - start[1]];
}

/** The upright box around what a camera sees of a plane, or `undefined` if it sees none of it. */
export function visibleArea(world: World, options: CameraPlaneChoice = {}): Bounds | undefined {
  checkWorld('visibleArea', world);
  const { view } = sightOf(world, options, ['z']);
  return view.areaOn({ ...createPose(), x: -view.x, y: -view.y, z: checkNumber('z', options.z ?? 0) });
}
