import type { Body, BodyPart, Coupling } from './body.ts';
import type { Point } from './convex.ts';
import type { Gap } from './distance.ts';
import * as Contact from './fields/contact.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import { packed } from './table.ts';
import type { Tables } from './tables.ts';
import type { Touch } from './touches.ts';

/** How deep a body rests in a fixed one. Without it, a box that just fits a shaft would jam there. */
export const SLOP = 0.05;
/** Parts stay in touch until they are this far apart, so that resting bodies do not flicker in and out of it. */
export const KEEP_MARGIN = 0.1;
/** The solver is given parts that may come this near, so that it can stop them just as they meet. */
export const NEAR_MARGIN = 0.5;

const [max, sqrt] = [Math.max, Math.sqrt];

/**
 * Two parts that are near each other, and where they face each other if they may meet in this step.
 *
 * Flat faces meet along a stretch. It runs along the tangent, which is the normal turned a quarter counter-clockwise,
 * from its low end to its high end. A round shape or a corner has a stretch of no length.
 */
export class PartContact extends packed(Contact, Pair, PairFlag) implements Coupling {
  /** The part with the lower id. */
  readonly partA: BodyPart;
  readonly partB: BodyPart;
  readonly parentA: Body;
  readonly parentB: Body;
  touch: Touch | undefined = undefined;

  constructor({ pairs, parts }: Tables, pair: number) {
    super(pairs);
    this.index = pair;
    this.partA = parts.owners[pairs.integers[pair * Pair.STRIDE + Pair.partA]];
    this.partB = parts.owners[pairs.integers[pair * Pair.STRIDE + Pair.partB]];
    this.parentA = this.partA.parent;
    this.parentB = this.partB.parent;
  }

  /** The last step that looked at it. */
  get step(): number {
    return this.table.integers[this.index * Pair.STRIDE + Pair.step];
  }

  set step(step: number) {
    this.table.integers[this.index * Pair.STRIDE + Pair.step] = step;
  }

  /** How far apart the surfaces are at the nearer end. */
  get gap(): number {
    return Math.min(this.lowGap, this.highGap);
  }

  /** For events: how deep the parts would have been in each other, had nothing stopped them. */
  get depth(): number {
    return max(this.lowDepth, this.highDepth);
  }

  set depth(depth: number) {
    this.lowDepth = this.highDepth = depth;
  }

  /** Takes up the two bodies' settings. Most contacts never come near enough to need them. */
  mix(): void {
    const { partA, partB, parentA: a, parentB: b } = this;
    const [ofA, ofB] = [a.form.settings, b.form.settings];
    const [surfaceA, surfaceB] = [partA.surface, partB.surface];
    const radius = max(a.isStatic ? 0 : partA.radius, b.isStatic ? 0 : partB.radius);
    const canTurn = a.motion.inverseInertia + b.motion.inverseInertia > 0;
    this.hasOneWay = ofA.oneWay || ofB.oneWay;
    this.hasFilter = ofA.filter !== undefined || ofB.filter !== undefined;
    this.isRefused &&= this.hasFilter;
    this.friction = this.hasCharacter ? 0 : sqrt(surfaceA.friction * surfaceB.friction);
    this.restitution = max(surfaceA.restitution, surfaceB.restitution);
    this.surfaceSpeed = surfaceA.surfaceSpeed + surfaceB.surfaceSpeed;
    this.rollingArm = canTurn ? radius * max(surfaceA.rollingResistance, surfaceB.rollingResistance) : 0;
    if (this.rollingArm === 0) this.rollingTorque = 0;
  }

  /** Makes it a single point, on B's surface. */
  setPoint(gap: Gap): void {
    setPoint(this.parentA.tables, this.index, this.partA.outline.origin, this.partB.outline.origin, gap);
  }

  dropForces(): void {
    this.lowForce = this.highForce = this.frictionForce = this.rollingTorque = 0;
  }

  /** Notes that the parts are not about to meet. */
  clear(): void {
    if (!this.hasStretch) return;
    this.hasStretch = this.isPassing = this.isRefused = false;
    this.dropForces();
  }

  /** The places along the stretch, from its middle, where the parts touch or are nearest. */
  get nearEnds(): number[] {
    const { halfLength, lowGap, highGap } = this;
    const limit = max(this.gap, 0) + KEEP_MARGIN;
    if (halfLength === 0) return [0];
    return lowGap > limit ? [halfLength] : highGap > limit ? [-halfLength] : [-halfLength, halfLength];
  }

  /** The point of the stretch at a distance from its middle. It goes with a body that the solver moves, if there is one. */
  pointAt(offset: number, out: Point): Point {
    const isOnA = this.parentB.isStatic;
    const { position } = isOnA ? this.parentA : this.parentB;
    const along = (isOnA ? this.alongA : this.alongB) + offset;
    const height = isOnA ? this.heightA : this.heightB;
    out.x = position.x + this.normalX * height - this.normalY * along;
    out.y = position.y + this.normalY * height + this.normalX * along;
    return out;
  }
}

/** Makes a contact a single point, on B's surface. `a` and `b` are where the two parts are placed. */
export function setPoint(tables: Tables, pair: number, a: Point, b: Point, gap: Gap): void {
  const { x, y, normalX, normalY, distance } = gap;
  const { numbers: contacts } = tables.pairs;
  const at = pair * Contact.STRIDE;
  turnTo(tables, pair, normalX, normalY);
  contacts[at + Contact.alongA] = normalX * (y - a.y) - normalY * (x - a.x);
  contacts[at + Contact.alongB] = normalX * (y - b.y) - normalY * (x - b.x);
  contacts[at + Contact.heightA] = normalX * (x - a.x) + normalY * (y - a.y) + distance;
  contacts[at + Contact.heightB] = normalX * (x - b.x) + normalY * (y - b.y);
  contacts[at + Contact.halfLength] = 0;
  contacts[at + Contact.lowGap] = contacts[at + Contact.highGap] = distance;
}

/** Gives a contact a new normal. Its forces are no guide if that is far from the last. */
export function turnTo(tables: Tables, pair: number, x: number, y: number): void {
  const { numbers: contacts, integers: links, owners } = tables.pairs;
  const at = pair * Contact.STRIDE;
  if ((links[pair * Pair.STRIDE + Pair.flags] & PairFlag.hasStretch) === 0) tables.contactAt(pair).mix();
  else if (contacts[at + Contact.normalX] * x + contacts[at + Contact.normalY] * y < 0.7) owners[pair].dropForces();
  links[pair * Pair.STRIDE + Pair.flags] |= PairFlag.hasStretch;
  contacts[at + Contact.normalX] = x;
  contacts[at + Contact.normalY] = y;
  contacts[at + Contact.drift] = 0;
}
