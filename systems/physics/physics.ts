import { CollisionObject } from '../../components/physics/collision-object.ts';
import { Gravity } from '../../components/physics/gravity.ts';
import { lastContactsOf, passesFilters } from '../../components/physics/internal/contact-events.ts';
import { Physics, type LinkedBody, type PhysicsLink } from '../../components/physics/internal/physics-link.ts';
import { Joint, LinkedJoints } from '../../components/physics/joint.ts';
import { announceTouches, ContactPoint, JointBroke } from '../../components/physics/physics-events.ts';
import { Transform } from '../../components/transform/transform.ts';
import { attempt } from '../../src/attempt.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber } from '../../src/errors.ts';
import { hypot } from '../../src/math/trigonometry.ts';
import * as BodyFlag from '../../src/physics/fields/body-flag.ts';
import * as BodyLink from '../../src/physics/fields/body-link.ts';
import * as Motion from '../../src/physics/fields/motion.ts';
import type { IndexList } from '../../src/physics/index-list.ts';
import { canBreak } from '../../src/physics/joint-settings.ts';

/** Advances the simulation by a tick, writes the results to components, and sends its events. */
export const physics = defineSystem({
  name: 'physics',
  phase: 'fixed',
  run(world) {
    const link = world.resource(Physics).flush();
    const { simulation } = link;
    if (link.bodies.size === 0 && !simulation.stepper.hasOwnBodies) return;
    const gravity = world.resource(Gravity);
    const [gravityX, gravityY] = [checkNumber('Gravity.x', gravity.x), checkNumber('Gravity.y', gravity.y)];
    link.pullMotions();
    // A filter that throws must not leave the step half done.
    const failures: unknown[] = [];
    simulation.admits = (contact) => {
      let passes = true;
      attempt(failures, () => (passes = passesFilters(world, contact)));
      return passes;
    };

    writeBack(world, link, simulation.step(gravityX, gravityY, link.movable));
    announceTouches(world, simulation.touches.takeChanges());
    // A pile has thousands of contacts, so they are not built in a game that never asks for them.
    if (simulation.touching.count > 0) world.events.emitLazily(ContactPoint, lastContactsOf(simulation));
    breakJoints(world, link);
    failures.push(...(simulation.stepper.failures?.splice(0) ?? []));
    if (failures.length > 0) throw failures[0];
  },
});

function writeBack(world: World, link: PhysicsLink, { items, count }: IndexList): void {
  const { vx, vy, spin } = world.columns(CollisionObject);
  const { x, y, rotation, parent } = world.columns(Transform);
  const { numbers: motions, integers: links, owners } = link.simulation.tables.bodies;
  const children: LinkedBody[] = [];
  for (let i = 0; i < count; i++) {
    const body = items[i];
    const at = body * Motion.STRIDE;
    const row = links[body * BodyLink.STRIDE + BodyLink.row] as Row;
    vx[row] = motions[at + Motion.vx];
    vy[row] = motions[at + Motion.vy];
    spin[row] = motions[at + Motion.spin];
    if (parent[row] !== undefined) children.push(owners[body] as LinkedBody);
    else if ((links[body * BodyLink.STRIDE + BodyLink.flags] & BodyFlag.isOffCentre) !== 0)
      link.pushPose(owners[body] as LinkedBody);
    else {
      x[row] = motions[at + Motion.seenX] = motions[at + Motion.x];
      y[row] = motions[at + Motion.seenY] = motions[at + Motion.y];
      rotation[row] = motions[at + Motion.seenRotation] = motions[at + Motion.angle];
    }
  }
  // A child's place is written relative to its parent's, so that must be written first.
  for (const body of children.sort((a, b) => depthOf(world, a.row) - depthOf(world, b.row))) link.pushPose(body);
}

function depthOf(world: World, row: Row): number {
  let depth = 0;
  for (let at = world.hierarchy.parentOf(row); at !== undefined; at = world.hierarchy.parentOf(at)) depth++;
  return depth;
}

function breakJoints(world: World, { simulation }: PhysicsLink): void {
  if (simulation.breakableCount === 0) return;
  world.resource(LinkedJoints).byEntity.forEach(({ solver, settings, placing, change }, joint) => {
    const { breakForce, breakTorque } = settings;
    if (!canBreak(settings) || change === 'removed') return;
    if (!solver?.holds) return;
    const { forceX, forceY, torque } = solver;
    if (hypot(forceX, forceY) <= (breakForce ?? Infinity) && Math.abs(torque) <= (breakTorque ?? Infinity)) return;
    simulation.removeJoint(solver);
    world.remove(joint, Joint);
    world.emit(JointBroke, { joint, a: solver.parentA.entity, b: placing.b, force: [forceX + 0, forceY + 0], torque });
  });
}
