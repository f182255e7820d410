import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import type { World } from '../../src/ecs/world.ts';
import { refuse } from '../../src/errors.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import type { Touch, TouchSide } from '../../src/physics/touches.ts';

/** One of the two objects in an event. It may have been despawned since. */
export interface Side {
  /** The object. */
  readonly entity: Entity;
  /** Its collision group, or that of the shape that touches if it has its own. */
  readonly group: string;
  /** The entity's world position. */
  readonly position: Vec2;
}

/** Two solid objects. */
export interface Collision<S extends Side = Side> {
  /** One of the two objects. */
  readonly a: S;
  /** The other. */
  readonly b: S;
}

/** A trigger and what overlaps it. */
export interface TriggerOverlap {
  /** The trigger. */
  readonly trigger: Side;
  /** What overlaps it. */
  readonly other: Side;
}

/** One of the two objects at a contact point. */
export interface ContactSide extends Side {
  /** Its velocity less the other's, before the contact was resolved. */
  readonly relativeVelocity: Vec2;
  /** 0 unless it is dynamic. */
  readonly mass: number;
  /** Points away from the other. */
  readonly normal: Vec2;
}

/** Where two solid objects press on each other. */
export interface Contact extends Collision<ContactSide> {
  /** The middle of where they meet. */
  readonly position: Vec2;
  /** The impulse applied along the normal in this tick, in kilogram pixels per second. */
  readonly impulse: number;
  /** How deep they were in each other, or would have been had the contact not stopped them, in pixels. */
  readonly penetration: number;
}

/** A contact that is about to be solved, as a `filter` sees it. */
export interface PendingContact {
  /** The object whose filter is asked. */
  readonly own: ContactSide;
  /** The object that it meets. */
  readonly other: ContactSide;
  /** The middle of where they will meet. */
  readonly position: Vec2;
}

/** A joint that has carried more than it could. */
export interface JointBreak {
  /** The entity that had the `Joint`, and has now lost it. */
  readonly joint: Entity;
  /** One of the objects that it joined. */
  readonly a: Entity;
  /** The other, unless it was fixed to the world. */
  readonly b: Entity | undefined;
  /** The force that it applied to `a` as it broke, in kilogram pixels per second squared. */
  readonly force: Vec2;
  /** The torque that it applied to `a`, counter-clockwise. */
  readonly torque: number;
}

/** Where a cast met something. */
export interface CastHit {
  /** What was hit. */
  readonly entity: Entity;
  /** Its collision group. */
  readonly group: string;
  /** The point of the object's surface that was met. */
  readonly position: Vec2;
  /** Points out of that surface. */
  readonly normal: Vec2;
  /** How far along the cast, from 0 to 1. */
  readonly fraction: number;
}

const aboutBoth = { about: ({ a, b }: Collision): Entity[] => [a.entity, b.entity] };
const aboutOverlap = { about: ({ trigger, other }: TriggerOverlap): Entity[] => [trigger.entity, other.entity] };

/** Two solid objects have come into contact. */
export const CollisionBegan = defineEvent<Collision>('CollisionBegan', aboutBoth);
/** They have parted, or one was disabled or despawned. It follows each `CollisionBegan` exactly once. */
export const CollisionEnded = defineEvent<Collision>('CollisionEnded', aboutBoth);
/** Sent on every tick for each pair of convex shapes in contact, unless both are at rest or asleep. */
export const ContactPoint = defineEvent<Contact>('ContactPoint', aboutBoth);
/** Something has begun to overlap a trigger. */
export const TriggerEntered = defineEvent<TriggerOverlap>('TriggerEntered', aboutOverlap);
/** It has left, or one was disabled or despawned. It follows each `TriggerEntered` exactly once. */
export const TriggerExited = defineEvent<TriggerOverlap>('TriggerExited', aboutOverlap);
/** A joint has carried more than its `breakForce` or its `breakTorque`. */
export const JointBroke = defineEvent<JointBreak>('JointBroke', {
  about: ({ joint, a, b }) => [...new Set([joint, a, b ?? a])],
});
/** The answer to a `requestRayCast` that met something. */
export const RayHit = defineEvent<CastHit & { readonly request: number }>('RayHit', {
  about: ({ entity }) => [entity],
});
/** The answer to a `requestRayCast` that met nothing. */
export const RayMissed = defineEvent<{ readonly request: number }>('RayMissed');

/** The two sides of a collision or contact, with the given entity's first. */
export function sidesOf<S extends Side>(collision: Collision<S>, entity: Entity): [own: S, other: S] {
  if (!collision?.b) refuse('What sidesOf takes', 'a collision or a contact', collision);
  const { a, b } = collision;
  return b.entity === entity ? [b, a] : [a, b];
}

export function announceTouches(world: World, touches: readonly Touch[]): void {
  const sideOf = ({ body: { entity, form, origin }, group = form.settings.group }: TouchSide): Side => ({
    entity,
    group,
    position: origin,
  });
  for (const { a, b, isTrigger, isReported: hasBegun } of touches) {
    if (isTrigger) world.emit(hasBegun ? TriggerEntered : TriggerExited, { trigger: sideOf(a), other: sideOf(b) });
    else world.emit(hasBegun ? CollisionBegan : CollisionEnded, { a: sideOf(a), b: sideOf(b) });
  }
}
