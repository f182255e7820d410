import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Bounds } from '../../src/math/geometry.ts';
import { boundsInWorld, LiveMaps } from '../tilemap/internal/live-maps.ts';
import { visibleArea } from './camera-points.ts';
import { Camera } from './camera.ts';

/** A side with no limit closes in from the edge of the view. */
function edge(side: keyof Bounds): (values: unknown, world: World, camera: Entity) => number | undefined {
  return (_, world, camera) => visibleArea(world, { camera })?.[side];
}

/** Keeps what a camera shows of the plane z = 0 inside a rectangle. A view that is larger than it is centred on it. */
export const CameraBounds = defineComponent(
  'CameraBounds',
  {
    /** The least x shown. A side that is not given has no limit. */
    left: -Number.MAX_SAFE_INTEGER,
    /** The least y shown. */
    bottom: -Number.MAX_SAFE_INTEGER,
    /** The greatest x shown. */
    right: Number.MAX_SAFE_INTEGER,
    /** The greatest y shown. */
    top: Number.MAX_SAFE_INTEGER,
    /** A tilemap to stay inside as well, wherever it is and whatever map it has. */
    tilemap: field.entity(),
  },
  {
    requires: [Camera],
    automatic: { left: edge('left'), bottom: edge('bottom'), right: edge('right'), top: edge('top') },
  },
);

export function limitsOf(world: World, row: Row): Bounds {
  const { tilemap, ...own } = world.get(row, CameraBounds);
  const live = tilemap === undefined ? undefined : world.resource(LiveMaps).get(tilemap);
  if (tilemap === undefined || !live) return own;
  const { left, bottom, right, top } = boundsInWorld(world, tilemap, live);
  return {
    left: Math.max(left, own.left),
    bottom: Math.max(bottom, own.bottom),
    right: Math.min(right, own.right),
    top: Math.min(top, own.top),
  };
}
