import { Space } from '../../../src/crowd/space.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { isTilted } from '../../../src/math/pose.ts';
import { Transform, worldPose } from '../../transform/transform.ts';

/** Writes where some entities are in the world, and gives the space of each parent among them. */
export function readPlaces(world: World, rows: readonly Row[], xs: Float64Array, ys: Float64Array): Map<Entity, Space> {
  const { x, y, parent } = world.ownColumns(Transform);
  const spaces = new Map<Entity, Space>();
  const tilted = new Set<Entity>();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const above = parent[row];
    xs[i] = x[row];
    ys[i] = y[row];
    if (above === undefined) continue;
    let space = spaces.get(above);
    if (!space) {
      const pose = worldPose(world, above);
      spaces.set(above, (space = new Space(pose)));
      if (isTilted(pose)) tilted.add(above);
    }
    const pose = tilted.has(above) ? worldPose(world, row) : undefined;
    xs[i] = pose ? pose.x : space.toWorldX(x[row], y[row]);
    ys[i] = pose ? pose.y : space.toWorldY(x[row], y[row]);
  }
  return spaces;
}
