import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber } from '../../src/errors.ts';
import { gapBetween } from '../../src/lighting/shadow-map.ts';
import { checkVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { Blockers } from './internal/blockers.ts';

const Outlines = defineLocal('OccluderOutlines', (world) => new Blockers(world));

/**
 * The outlines of the occluders that may be within some distance of a point, where they are drawn in the world. Each is
 * convex, or has two points and is a thin wall. It is for light, or sight, of your own.
 */
export function occluderOutlines(world: World, point: Vec2Input, radius: number): (readonly Vec2[])[] {
  checkWorld('occluderOutlines', world);
  const [x, y] = checkVec2("occluderOutlines's point", point);
  checkNumber("occluderOutlines's radius", radius, 0);
  const outlines = world.resource(Outlines);
  outlines.refresh({ left: x - radius, bottom: y - radius, right: x + radius, top: y + radius });
  return outlines
    .near(x, y, radius)
    .flatMap(({ blockers }) => blockers.filter(({ bounds }) => gapBetween(x, y, bounds) < radius))
    .map(({ points }) => points);
}
