import { CollisionObject } from '../../components/physics/collision-object.ts';
import { Physics, type LinkedBody, type PhysicsLink } from '../../components/physics/internal/physics-link.ts';
import { Transform, worldPose } from '../../components/transform/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { toLocalDirection } from '../../src/math/pose.ts';
import * as BodyFlag from '../../src/physics/fields/body-flag.ts';
import * as BodyLink from '../../src/physics/fields/body-link.ts';
import * as Motion from '../../src/physics/fields/motion.ts';

/** Brings bodies up to date with what the game has written to columns, and moves kinematic objects by their velocity. */
export const physicsSync = defineSystem({
  name: 'physics-sync',
  phase: 'fixed',
  run(world, dt) {
    const link = world.resource(Physics).flush();
    link.pullMotions();
    const { items, count } = link.movable.indices;
    const { integers: links, owners } = link.simulation.tables.bodies;
    for (let i = 0; i < count; i++)
      if ((links[items[i] * BodyLink.STRIDE + BodyLink.flags] & BodyFlag.isDynamic) === 0)
        coast(world, owners[items[i]] as LinkedBody, dt);
    // A pass of its own, so that a child sees where its parent has just moved.
    pullPoses(world, link);
  },
});

function pullPoses(world: World, link: PhysicsLink): void {
  const { x, y, rotation, scaleX, scaleY, parent } = world.ownColumns(Transform);
  const { items, count } = link.movable.indices;
  const { numbers: motions, integers: links, owners } = link.simulation.tables.bodies;
  for (let i = 0; i < count; i++) {
    const at = items[i] * Motion.STRIDE;
    const row = links[items[i] * BodyLink.STRIDE + BodyLink.row] as Row;
    const isAsSeen =
      x[row] === motions[at + Motion.seenX] &&
      y[row] === motions[at + Motion.seenY] &&
      rotation[row] === motions[at + Motion.seenRotation] &&
      scaleX[row] === motions[at + Motion.scaleX] &&
      scaleY[row] === motions[at + Motion.scaleY] &&
      parent[row] === undefined;
    if (!isAsSeen) link.pullPose(owners[items[i]] as LinkedBody);
  }
}

/** Velocities are in world space, and a `Transform` is in its parent's. */
function coast(world: World, { row, isCharacter }: LinkedBody, dt: number): void {
  if (isCharacter) return;
  const { vx, vy, spin } = world.columns(CollisionObject);
  if (vx[row] === 0 && vy[row] === 0 && spin[row] === 0) return;
  const { x, y, rotation, parent } = world.columns(Transform);
  const above = parent[row];
  const move = [vx[row] * dt, vy[row] * dt] as const;
  const [dx, dy] = above === undefined ? move : toLocalDirection(worldPose(world, above), move);
  x[row] += dx || 0;
  y[row] += dy || 0;
  rotation[row] += spin[row] * dt;
}
