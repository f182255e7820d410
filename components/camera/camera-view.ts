import { fitArea } from '../../src/camera/resize.ts';
import { blendShots, viewOf, type Shot } from '../../src/camera/shot.ts';
import { View } from '../../src/camera/view.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp, lerp, toPixels, type Rectangle, type Vec2 } from '../../src/math/geometry.ts';
import { createPose, isTilted, orientationOf } from '../../src/math/pose.ts';
import { tan } from '../../src/math/trigonometry.ts';
import { scaledSide, type CameraSetup } from '../../src/pass/pass.ts';
import { canvasSize, FrameDrawing, Screen } from '../draw/screen.ts';
import { drawnPose } from '../transform/transform.ts';
import { focusPose } from './camera-focus.ts';
import { CameraShake } from './camera-shake.ts';
import { automaticFar, automaticNear, Camera, cameraValues, mainCamera } from './camera.ts';

export { cameraValues };

/** On a camera while its view eases in from another's. The viewport is in fractions. */
export const CameraBlend = defineComponent('CameraBlend', {
  from: field.optional<{ shot: Shot; viewport: Rectangle }>('a view', (input) => input),
  duration: 1,
  age: 0,
});

/** For each camera that snaps: where it was, and the pixel that was chosen for it, in pixels of its picture. */
export const CameraSnaps = defineLocal('CameraSnaps', () => new Map<Entity, { exact: Vec2; whole: Vec2 }>());

/** What a camera shows, and where. */
export interface Framing {
  readonly shot: Shot;
  /** In device pixels. */
  readonly viewport: Rectangle;
  /** The size of its target, or of the canvas. */
  readonly size: Vec2;
  /** The share of the viewport's pixels, each way, with which the world is drawn. */
  readonly resolution: number;
  /** If it snaps, the world pixels that each pixel of its picture spans each way. */
  readonly snapUnit: number | undefined;
}

const scratchView = new View();

/** A camera's framing before snapping, shakes and blends. With no camera, the view is at the origin. */
export function steadyFramingOf(world: World, row: Row | undefined, camera = cameraValues(world, row)): Framing {
  const screen = world.resource(Screen);
  const { target, zoom, distance, fieldOfView } = camera;
  target?.followCanvas(...canvasSize(screen), world.resource(FrameDrawing).capabilities.maxTextureSize);
  const size: Vec2 = target ? [target.width, target.height] : canvasSize(screen);
  const area: Vec2 = [camera.viewWidth || screen.designWidth, camera.viewHeight || screen.designHeight];
  const { x, y, width, height } = toPixels(camera.viewport, ...size);
  const room = { x: Math.min(x, size[0] - 1), y: Math.min(y, size[1] - 1), width: width || 1, height: height || 1 };
  const fitting = fitArea(camera.resize, area, room, camera.aspect, target ? 1 : screen.pixelRatio);

  const pose = focusPose(world, row, camera);
  const isPerspective = camera.projection === 'perspective';
  const halfHeight = fitting.height / 2 / zoom;
  const areaDistance = fieldOfView > 0 ? area[1] / 2 / tan(fieldOfView / 2) : distance || 1;
  const near = camera.near || automaticNear(camera);
  const shot: Shot = {
    x: pose.x,
    y: pose.y,
    z: pose.z,
    orientation: orientationOf(pose),
    distance: pose.distance,
    base: isPerspective ? 0 : halfHeight,
    spread: isPerspective ? halfHeight / areaDistance : 0,
    aspect: fitting.width / fitting.height,
    near,
    far: Math.max(camera.far || automaticFar(camera), near + 1e-3),
  };
  const snaps = camera.snap && !isPerspective && pose.rotation === 0 && !isTilted(pose);
  const { viewport } = fitting;
  const resolution = Math.min(camera.resolution, camera.capResolution ? fitting.height / viewport.height : Infinity);
  // Sprites are rounded by the view's own height, and a last bit's difference would settle their ties the other way.
  const snapUnit = snaps
    ? viewOf(shot, scratchView).heightAt(0, 0, 0) / scaledSide(viewport.height, resolution)
    : undefined;
  return { shot, viewport, size, resolution, snapUnit };
}

/** What a camera shows on this frame. */
export function framingOf(world: World, row: Row | undefined, camera = cameraValues(world, row)): Framing {
  const framing = steadyFramingOf(world, row, camera);
  if (row === undefined) return framing;
  const { shot, viewport, size, resolution, snapUnit } = framing;
  const shake = world.has(row, CameraShake) ? world.get(row, CameraShake) : { x: 0, y: 0, z: 0 };
  shot.z += shake.z;
  if (snapUnit === undefined) {
    shot.x += shake.x;
    shot.y += shake.y;
  } else {
    const chosen = world.resource(CameraSnaps).get(world.entity(row));
    (['x', 'y'] as const).forEach((axis, i) => {
      const exact = shot[axis] / snapUnit;
      // The middle of an odd number of pixels is half-way across one.
      const middle = (scaledSide(i === 0 ? viewport.width : viewport.height, resolution) % 2) / 2;
      const whole = chosen?.exact[i] === exact ? chosen.whole[i] : Math.round(exact);
      shot[axis] = (whole + Math.round(shake[axis] / snapUnit) + middle) * snapUnit;
    });
  }

  const { from, age = 0, duration = 1 } = world.has(row, CameraBlend) ? world.get(row, CameraBlend) : {};
  if (!from) return framing;
  const time = clamp(age / duration, 0, 1);
  const share = time * time * (3 - 2 * time);
  const between = (key: keyof Rectangle, side: number): number => lerp(from.viewport[key] * side, viewport[key], share);
  const [x, y] = [between('x', size[0]), between('y', size[1])];
  const [width, height] = [Math.max(1, between('width', size[0])), Math.max(1, between('height', size[1]))];
  const moved = toPixels({ x, y, width, height }, 1, 1);
  // Each end may stretch its picture. That stretch is what blends, or a changing viewport would distort.
  const stretch = lerp(
    (from.shot.aspect * from.viewport.height * size[1]) / (from.viewport.width * size[0]),
    (shot.aspect * viewport.height) / viewport.width,
    share,
  );
  const blended = { ...blendShots(from.shot, shot, share), aspect: (stretch * moved.width) / moved.height };
  return { shot: blended, viewport: moved, size, resolution, snapUnit: undefined };
}

/** The last setup, and all that it was made from. Most games have one camera, which rests on many frames. */
const LastSetup = defineLocal('LastSetup', () => ({
  setup: undefined as CameraSetup | undefined,
  camera: undefined as object | undefined,
  numbers: new Float64Array(9),
  pose: createPose(),
}));

export function setupOf(world: World, row: Row | undefined): CameraSetup {
  const camera = cameraValues(world, row);
  const entity = row === undefined ? row : world.entity(row);
  const last = world.resource(LastSetup);
  const { target, layers } = camera;
  const isSteady =
    row !== undefined && !target && !camera.snap && !world.has(row, CameraShake) && !world.has(row, CameraBlend);
  if (isSteady && !hasMoved(world, row) && last.camera === camera && last.setup?.entity === entity)
    return last.setup as CameraSetup;
  const { shot, viewport, resolution, snapUnit } = framingOf(world, row, camera);
  last.camera = isSteady ? camera : undefined;
  return (last.setup = {
    entity,
    view: viewOf(shot),
    target,
    viewport,
    layers,
    resolution,
    snaps: snapUnit !== undefined,
  });
}

/** Whether a camera's pose or the screen differs from the last call's. */
function hasMoved(world: World, row: Row): boolean {
  const { numbers, pose } = world.resource(LastSetup);
  const { x, y, z, rotation, rotationX, rotationY } = drawnPose(world, row, pose);
  const { width, height, pixelRatio } = world.resource(Screen);
  const now = [x, y, z, rotation, rotationX, rotationY, width, height, pixelRatio];
  let differs = false;
  for (let i = 0; i < now.length; i++) differs ||= numbers[i] !== now[i];
  numbers.set(now);
  return differs;
}

/** A camera that was asked for, or else the first on the canvas. */
export function chosenCamera(world: World, camera: Entity | Row | undefined): Row | undefined {
  return camera === undefined ? mainCamera(world) : world.rowWith(camera, Camera);
}

/** A framing's viewport in the units of screen points. */
export function screenViewport(world: World, row: Row | undefined, { viewport, size }: Framing): Rectangle {
  if (row !== undefined && world.columns(Camera).target[row]) return viewport;
  const { width, height } = world.resource(Screen);
  const [scaleX, scaleY] = [width / size[0], height / size[1]];
  return {
    x: viewport.x * scaleX,
    y: viewport.y * scaleY,
    width: viewport.width * scaleX,
    height: viewport.height * scaleY,
  };
}

/** Where a camera draws, less any bars: in CSS pixels from the canvas's top left, or in the pixels of its target. */
export function viewportOf(world: World, camera?: Entity | Row): Rectangle {
  checkWorld('viewportOf', world);
  const row = chosenCamera(world, camera);
  return screenViewport(world, row, framingOf(world, row));
}
