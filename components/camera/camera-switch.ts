import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkOptions } from '../../src/errors.ts';
import type { Rectangle } from '../../src/math/geometry.ts';
import { CameraBlend, framingOf } from './camera-view.ts';
import { Camera } from './camera.ts';

/** What `ViewChanged` tells. */
export interface ViewChange {
  /** `undefined` for the fallback that draws when no camera is active. */
  readonly camera: Entity | undefined;
  /** The canvas's size, in CSS pixels. */
  readonly window: { readonly width: number; readonly height: number };
  /** Where the camera draws, as `viewportOf` gives it. */
  readonly viewport: Rectangle;
  /** The width of what it sees over the height. */
  readonly aspect: number;
  /** From the bottom of the viewport to its top, in radians. It is 0 for an orthographic camera. */
  readonly fieldOfView: number;
}

/** Sent when a camera becomes active, and when the canvas or its viewport changes size. */
export const ViewChanged = defineEvent<ViewChange>('ViewChanged', {
  about: ({ camera }) => (camera === undefined ? [] : [camera]),
});

/** Makes one camera inactive and another active. Over `duration` seconds, the view eases from the one to the other. */
export function switchCamera(
  world: World,
  from: Entity | Row,
  to: Entity | Row,
  options: { readonly duration?: number } = {},
): void {
  checkWorld('switchCamera', world);
  checkOptions('switchCamera', options, ['duration']);
  const duration = checkNumber("A switch's duration", options.duration ?? 0, 0);
  const [fromRow, toRow] = [world.rowWith(from, Camera), world.rowWith(to, Camera)];
  const { shot, viewport, size } = framingOf(world, fromRow);
  const { x, y, width, height } = viewport;
  const part = { x: x / size[0], y: y / size[1], width: width / size[0], height: height / size[1] };
  world.set(fromRow, Camera, { active: false });
  world.set(toRow, Camera, { active: true });
  for (const row of [fromRow, toRow]) world.remove(row, CameraBlend);
  if (duration > 0) world.add(toRow, CameraBlend({ from: { shot, viewport: part }, duration }));
}

/** The sizes that were last announced for each active camera, and all that those depend on. */
export const AnnouncedViews = defineLocal('AnnouncedViews', () => ({
  sizes: new Map<Entity | undefined, number[]>(),
  inputs: [] as unknown[],
}));
