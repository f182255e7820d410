import { ContactPoint, type Contact, type ContactSide } from '../../components/physics-events.ts';
import { Physics, type LinkedBody } from '../../components/physics-link.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { Contact as SolverContact } from '../../src/physics/contact.ts';

/** Sends the last step's contacts. A pile has thousands, so they are not built in a game that never asks for them. */
export const contactPoints = defineSystem({
  name: 'contact-points',
  phase: 'fixed',
  run(world) {
    const { simulation } = world.resource(Physics);
    const { touching } = simulation;
    if (touching.length === 0) return;
    world.events.emitLazily(ContactPoint, () => (simulation.touching === touching ? touching.map(toEvent) : []));
  },
});

// Adding 0 turns -0 into 0.
function toEvent({
  middle,
  normal,
  normalImpulse,
  approachX,
  approachY,
  depth,
  parentA,
  parentB,
}: SolverContact): Contact {
  const sideOf = ({ entity, group, seen, isStatic, mass }: LinkedBody, sign: number): ContactSide => ({
    entity,
    group,
    position: [seen.x, seen.y],
    mass: isStatic ? 0 : mass,
    normal: [sign * normal.x + 0, sign * normal.y + 0],
    relativeVelocity: [(sign * approachX) / TICK + 0, (sign * approachY) / TICK + 0],
  });
  return {
    position: [middle.x, middle.y],
    impulse: -normalImpulse / TICK + 0,
    penetration: Math.max(0, depth),
    a: sideOf(parentA as LinkedBody, 1),
    b: sideOf(parentB as LinkedBody, -1),
  };
}
