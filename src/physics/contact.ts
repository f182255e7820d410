import type { Body, Coupling, BodyPart } from './body.ts';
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
 * Two parts that overlap. To matter-js's position solver it is a pair, and that pair's collision.
 *
 * Flat faces meet along a stretch, and the point moves along it to the centre of pressure. Given the stretch's two
 * ends instead, matter-js halves the impulse at each, so a box keeps part of its speed in an impact.
 */
export class PartContact implements Coupling {
  readonly partA: BodyPart;
  readonly partB: BodyPart;
  readonly idA: number;
  readonly idB: number;
  readonly parentA: Body;
  readonly parentB: Body;
  readonly isTrigger: boolean;
  /** From B toward A. */
  readonly normal = new Point();
  depth = 0;
  /** The `spacing` at which the parts would just touch. While the bodies barely move, depth = reach - spacing. */
  reach = 0;
  /** The middle of the stretch, on B's surface, and how far it runs each way along the tangent. */
  readonly middle = new Point();
  halfLength = 0;
  /** Where the impulses act: this far along the tangent from the middle. */
  offset = 0;
  /** This tick's total impulse along the normal, in kilogram pixels per tick. As in matter-js, a push is negative. */
  normalImpulse = 0;
  /** This tick's total impulse on A along the tangent, which is the normal turned a quarter counter-clockwise. */
  frictionImpulse = 0;
  /** Whether the impulses include a bounce, which makes them no guide to the next tick's. */
  bounced = false;

  /** The last step that found it. */
  step = -1;
  /** Whether it is crossing a one-way body, which lasts until the two come apart. */
  isPassing = false;
  /** Whether it is against the seam between two fixed shapes, and so not real. */
  isGhost = false;
  /** Whether it passes forces: it is no trigger's, and is neither passing nor a ghost. */
  isSolid = false;
  isEnded = false;
  touch: Touch | undefined = undefined;

  // The rest is for matter-js alone.
  readonly collision = this;
  isActive = true;
  readonly isSensor = false;
  readonly slop: number;
  separation = 0;

  constructor(partA: BodyPart, partB: BodyPart) {
    this.partA = partA;
    this.partB = partB;
    this.idA = partA.id;
    this.idB = partB.id;
    this.parentA = partA.parent;
    this.parentB = partB.parent;
    this.isTrigger = this.parentA.type === 'trigger' || this.parentB.type === 'trigger';
    this.slop = this.parentA.isCharacter || this.parentB.isCharacter ? 0 : SLOP;
  }

  /** How far A's centre is from B's, along the normal. */
  get spacing(): number {
    const { parentA: a, parentB: b, normal } = this;
    return (a.position.x - b.position.x) * normal.x + (a.position.y - b.position.y) * normal.y;
  }

  /** The point of the stretch at a distance from its middle. */
  pointAt(offset: number, out: Point): Point {
    out.x = this.middle.x - this.normal.y * offset;
    out.y = this.middle.y + this.normal.x * offset;
    return out;
  }
}
