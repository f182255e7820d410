import { CurveEnded, FollowCurve, placeOnCurve } from '../../components/curve/follow-curve.ts';
import { teleport, Transform } from '../../components/transform/transform.ts';
import { wrap } from '../../src/curve/curve.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp } from '../../src/math/geometry.ts';

/** Adding up steps must not leave a follower a hair short of an end that it has reached. */
const ROUNDING = 1e-9;

/** Moves each entity that has a `FollowCurve`. Parents go first, since a child's place depends on theirs. */
export const followCurves = defineSystem({
  name: 'follow-curves',
  phase: 'fixed',
  run(world, dt) {
    const { rows } = world.query(FollowCurve);
    if (rows.length === 0) return;
    const byDepth: Entity[][] = [];
    for (const row of rows) {
      let depth = 0;
      for (let at = world.hierarchy.parentOf(row); at !== undefined; at = world.hierarchy.parentOf(at)) depth++;
      (byDepth[depth] ??= []).push(world.entity(row));
    }
    for (const entity of byDepth.flat()) if (world.has(entity, FollowCurve)) advance(world, entity, dt);
  },
});

function advance(world: World, entity: Entity, dt: number): void {
  const values = world.get(entity, FollowCurve);
  const { curve, end } = values;
  if (!curve) return;
  const { length, closed } = curve;
  let { distance, speed } = values;
  // Going backward round a loop, its start is its end.
  if (end === 'loop' && speed < 0 && distance === 0) distance = length;
  distance = clamp(distance, 0, length) + speed * dt;
  const beyond = speed > 0 ? distance - length : -distance;
  const hasEnded = speed !== 0 && beyond >= -ROUNDING;
  if (hasEnded) {
    const spare = end === 'stop' || length === 0 ? 0 : wrap(Math.max(0, beyond), length);
    if (end === 'ping-pong') speed = -speed;
    const isAtFarEnd = speed > 0 === (end === 'stop');
    distance = isAtFarEnd ? length - spare : spare;
  }
  const columns = world.ownColumns(FollowCurve);
  columns.distance[rowOf(entity)] = distance;
  columns.speed[rowOf(entity)] = speed;

  const place = placeOnCurve(world, entity, { ...values, distance, speed }, dt);
  if (place && hasEnded && end === 'loop' && !closed) teleport(world, entity, place);
  else if (place) world.set(entity, Transform, place);
  if (!hasEnded || !world.alive(entity)) return;
  if (end === 'stop') world.remove(entity, FollowCurve);
  world.emit(CurveEnded, { entity });
  world.deliverEvents();
}
