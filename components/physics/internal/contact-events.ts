import type { World } from '../../../src/ecs/world.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import type { BodyPart } from '../../../src/physics/body.ts';
import type { PartContact } from '../../../src/physics/contact.ts';
import { Point } from '../../../src/physics/convex.ts';
import type { Simulation } from '../../../src/physics/simulation.ts';
import type { ContactFilter } from '../collision-object.ts';
import type { Contact, ContactSide } from '../physics-events.ts';

/** Builds the events of the last step when it is called, or none once there has been another step. */
export function lastContactsOf(simulation: Simulation): () => Contact[] {
  const { touching, broadPhase, tables } = simulation;
  const { step } = broadPhase;
  return () => (broadPhase.step === step ? touching.toOwners(tables.pairs).map(toContactEvent) : []);
}

/** Whether the filters of a contact's two objects both let them collide. */
export function passesFilters(world: World, contact: PartContact): boolean {
  const { a, b, position } = toContactEvent(contact);
  const [ofA, ofB] = [contact.parentA, contact.parentB].map(({ form }) => form.settings.filter as ContactFilter);
  return (
    ofA?.({ own: a, other: b, position }, world) !== false && ofB?.({ own: b, other: a, position }, world) !== false
  );
}

// Adding 0 turns -0 into 0.
function toContactEvent(contact: PartContact): Contact {
  const { normalX, normalY, approachX, approachY, nearEnds } = contact;
  const sideOf = ({ parent, surface }: BodyPart, sign: number): ContactSide => {
    const { entity, position, isStatic, mass } = parent;
    return {
      entity,
      group: surface.group,
      position: [position.seenX, position.seenY],
      mass: isStatic ? 0 : mass,
      normal: [sign * normalX + 0, sign * normalY + 0],
      relativeVelocity: [sign * approachX + 0, sign * approachY + 0],
    };
  };
  const { x, y } = contact.pointAt(nearEnds.length === 1 ? nearEnds[0] : 0, new Point());
  const position: Vec2 = [x + 0, y + 0];
  return {
    position,
    impulse: contact.impulse + 0,
    penetration: Math.max(0, contact.depth),
    a: sideOf(contact.partA, 1),
    b: sideOf(contact.partB, -1),
  };
}
