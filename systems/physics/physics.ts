import { CollisionObject } from '../../components/physics/collision-object.ts';
import { Gravity } from '../../components/physics/gravity.ts';
import { Physics, type LinkedBody } from '../../components/physics/internal/physics-link.ts';
import {
  announceTouches,
  ContactPoint,
  type Contact,
  type ContactSide,
} from '../../components/physics/physics-events.ts';
import { Transform } from '../../components/transform/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber } from '../../src/errors.ts';
import type { PartContact } from '../../src/physics/contact.ts';
import type { Simulation } from '../../src/physics/simulation.ts';

/** Advances the simulation by a tick, writes the results to components, and sends its events. */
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
    const { simulation } = link;
    announceTouches(world, simulation.tracker.takeChanges());
    // A pile has thousands of contacts, so they are not built in a game that never asks for them.
    if (simulation.touching.length > 0) world.events.emitLazily(ContactPoint, lastContactsOf(simulation));
  },
});

/** Builds the events of the last step when it is called, or none once there has been another step. */
export function lastContactsOf(simulation: Simulation): () => Contact[] {
  const { touching } = simulation;
  return () => (simulation.touching === touching ? touching.map(toContactEvent) : []);
}

function depthOf(world: World, row: Row): number {
  let depth = 0;
  for (let at = world.hierarchy.parentOf(row); at !== undefined; at = world.hierarchy.parentOf(at)) depth++;
  return depth;
}

// Adding 0 turns -0 into 0.
function toContactEvent({ middle, normal, normalImpulse, depth, parentA, parentB }: PartContact): Contact {
  const sideOf = ({ entity, group, seen, isStatic, mass }: LinkedBody, sign: number): ContactSide => ({
    entity,
    group,
    position: [seen.x, seen.y],
    mass: isStatic ? 0 : mass,
    normal: [sign * normal.x + 0, sign * normal.y + 0],
    relativeVelocity: [
      (sign * (parentA.approachX - parentB.approachX)) / TICK + 0,
      (sign * (parentA.approachY - parentB.approachY)) / TICK + 0,
    ],
  });
  return {
    position: [middle.x, middle.y],
    impulse: -normalImpulse / TICK + 0,
    penetration: Math.max(0, depth),
    a: sideOf(parentA as LinkedBody, 1),
    b: sideOf(parentB as LinkedBody, -1),
  };
}
