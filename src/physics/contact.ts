import type { Body, Link, Part } from './body.ts';
import { Point } from './convex.ts';

/** How deep resting bodies are left in each other, so that they stay in contact. */
export const SLOP = 0.05;

/** Two bodies that touch, through however many contacts. Events are about these. */
export class Touch {
  readonly a: Body;
  readonly b: Body;
  /** Then `a` is a trigger. */
  readonly isTrigger: boolean;
  contactCount = 0;
  /** Whether its beginning has been announced. */
  isReported = false;

  constructor(a: Body, b: Body, isTrigger: boolean) {
    [this.a, this.b] = isTrigger && a.type !== 'trigger' ? [b, a] : [a, b];
    this.isTrigger = isTrigger;
  }
}

/**
 * One point of a contact. To matter-js's velocity solver it is a whole pair with one point, which makes the solver
 * settle the points in turn. Given both at once it halves each, and a flat box keeps part of its speed in an impact.
 */
export class ContactPoint {
  readonly collision: Contact;
  readonly contacts: readonly ContactPoint[] = [this];
  readonly vertex = new Point();
  isActive = false;
  inverseMass = 0;
  /** Negative, in kilogram pixels per tick. */
  normalImpulse = 0;
  frictionImpulse = 0;
  tangentMass = 0;
  /** The speed along the normal before solving, negative when closing. */
  normalSpeed = 0;
  bounced = false;
  depth = 0;
  // matter-js's own friction and restitution are switched off: see contact-solver.ts.
  readonly contactCount = 1;
  readonly isSensor = false;
  readonly friction = 0;
  readonly frictionStatic = 0;
  readonly restitution = 0;
  readonly separation = 0;
  tangentImpulse = 0;

  constructor(contact: Contact) {
    this.collision = contact;
  }
}

/** Two parts that overlap. To matter-js's position solver it is both a pair and that pair's collision. */
export class Contact implements Link {
  readonly partA: Part;
  readonly partB: Part;
  readonly parentA: Body;
  readonly parentB: Body;
  readonly isTrigger: boolean;
  /** From B toward A. */
  readonly normal = new Point();
  readonly tangent = new Point();
  depth = 0;
  readonly points = [new ContactPoint(this), new ContactPoint(this)] as const;
  /** The last step that found it. */
  step = -1;
  /** Whether it is crossing a one-way body, which lasts until the two come apart. */
  isPassing = false;
  /** Whether it is against the seam between two static shapes, and so not real. */
  isGhost = false;
  isSolid = false;
  isEnded = false;
  touch: Touch | undefined = undefined;
  /** A's velocity relative to B before solving, in pixels per tick. */
  approachX = 0;
  approachY = 0;
  grip = 0;

  readonly collision = this;
  isActive = true;
  readonly isSensor = false;
  separation = 0;
  readonly slop: number;
  /** With 1, matter-js overshoots against a static body. */
  readonly contactCount = 2;

  constructor(partA: Part, partB: Part) {
    this.partA = partA;
    this.partB = partB;
    this.parentA = partA.parent;
    this.parentB = partB.parent;
    this.isTrigger = this.parentA.type === 'trigger' || this.parentB.type === 'trigger';
    this.slop = this.parentA.isCharacter || this.parentB.isCharacter ? 0 : SLOP;
  }
}
