import { CollisionObject } from '../../components/collision-object.ts';
import { Gravity } from '../../components/gravity.ts';
import { announceTouches } from '../../components/physics-events.ts';
import { Physics, type LinkedBody } from '../../components/physics-link.ts';
import { Transform } from '../../components/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber } from '../../src/errors.ts';

/** Advances the simulation by a tick, writes the results to components, and sends collision and trigger events. */
export const physics = defineSystem({
  name: 'physics',
  phase: 'fixed',
  run(world) {
    const link = world.resource(Physics).flush();
    if (link.bodies.size === 0) return;
    const gravity = world.resource(Gravity);
    const stepped = link.simulation.step(
      checkNumber('Gravity.x', gravity.x),
      checkNumber('Gravity.y', gravity.y),
    ) as LinkedBody[];

    const { vx, vy, spin } = world.columns(CollisionObject);
    const { parent } = world.columns(Transform);
    const children: LinkedBody[] = [];
    for (const body of stepped) {
      vx[body.row] = body.vx;
      vy[body.row] = body.vy;
      spin[body.row] = body.spin;
      if (parent[body.row] === undefined) link.pushPose(body);
      else children.push(body);
    }
    // A child's place is written relative to its parent's, so that must be written first.
    for (const body of children.sort((a, b) => depthOf(world, a.row) - depthOf(world, b.row))) link.pushPose(body);
    announceTouches(world, link.simulation.tracker.takeChanges());
  },
});

function depthOf(world: World, row: Row): number {
  let depth = 0;
  for (let at = world.hierarchy.parentOf(row); at !== undefined; at = world.hierarchy.parentOf(at)) depth++;
  return depth;
}
