import { CollisionObject } from '../../components/physics/collision-object.ts';
import { Physics, type LinkedBody } from '../../components/physics/internal/physics-link.ts';
import { Transform, worldPose } from '../../components/transform/transform.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { toLocalDirection } from '../../src/math/pose.ts';

/** Brings bodies up to date with what the game has written to columns, and moves kinematic objects by their velocity. */
export const physicsSync = defineSystem({
  name: 'physics-sync',
  phase: 'fixed',
  run(world, dt) {
    const link = world.resource(Physics).flush();
    const { x, y, rotation, scaleX, scaleY, parent } = world.ownColumns(Transform);
    const { vx, vy, spin } = world.columns(CollisionObject);
    for (const body of link.movable) {
      const { row } = body;
      link.pullMotion(body);
      const isDriven = body.isStatic && !body.isCharacter;
      if (isDriven && (vx[row] !== 0 || vy[row] !== 0 || spin[row] !== 0)) coast(world, body, dt);
    }
    // A second pass, so that a child sees where its parent has just moved.
    for (const body of link.movable) {
      const { row } = body;
      const { settings } = body.form;
      const isUnmoved = x[row] === body.seenX && y[row] === body.seenY && rotation[row] === body.seenRotation;
      if (!isUnmoved || scaleX[row] !== settings.scaleX || scaleY[row] !== settings.scaleY || parent[row] !== undefined)
        link.pullPose(body);
    }
  },
});

/** Velocities are in world space, and a `Transform` is in its parent's. */
function coast(world: World, { row }: LinkedBody, dt: number): void {
  const { x, y, rotation, parent } = world.columns(Transform);
  const { vx, vy, spin } = world.columns(CollisionObject);
  const above = parent[row];
  const move = [vx[row] * dt, vy[row] * dt] as const;
  const [dx, dy] = above === undefined ? move : toLocalDirection(worldPose(world, above), move);
  x[row] += dx || 0;
  y[row] += dy || 0;
  rotation[row] += spin[row] * dt;
}
