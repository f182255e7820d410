import type { Entity, Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { boundsOf, cornersOf, type Bounds } from '../../../src/math/geometry.ts';
import { toWorldPoint } from '../../../src/math/pose.ts';
import type { LiveMap } from '../../../src/tilemap/live-map.ts';
import { worldPose } from '../../transform/transform.ts';

/** Kept apart from `Tilemap`, so that cameras and lights can ask after maps without bringing their code to a bundle. */
export const LiveMaps = defineLocal(
  'LiveMaps',
  () => new Map<Entity, LiveMap>(),
  (maps) => Array.from(maps.values(), ({ sources }) => sources),
);

export function boundsInWorld(world: World, tilemap: Entity | Row, { area }: LiveMap): Bounds {
  const pose = worldPose(world, tilemap);
  return boundsOf(cornersOf(area).map((corner) => toWorldPoint(pose, corner)));
}
