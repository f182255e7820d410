import type { Body, BodyPart, Coupling } from './body.ts';
import { Point } from './convex.ts';
import type { Gap } from './distance.ts';
import type { Touch } from './touches.ts';

/** How deep a body rests in a fixed one. Without it, a box that just fits a shaft would jam there. */
export const SLOP = 0.05;
/** Parts stay in touch until they are this far apart, so that resting bodies do not flicker in and out of it. */
export const KEEP_MARGIN = 0.1;
/** The solver is given parts that may come this near, so that it can stop them just as they meet. */
export const NEAR_MARGIN = 0.5;

/**
 * Two parts that are near each other, and where they face each other if they may meet in this step.
 *
 * Flat faces meet along a stretch. It runs along the tangent, which is the normal turned a quarter counter-clockwise,
 * from its low end to its high end. A round shape or a corner has a stretch of no length.
 */
export class PartContact implements Coupling {
  /** The part with the lower id. */
  readonly partA: BodyPart;
  readonly partB: BodyPart;
  readonly parentA: Body;
  readonly parentB: Body;
  readonly isTrigger: boolean;
  /** Whether it is for the solver, since neither part is a trigger and one of the bodies is dynamic. */
  readonly isDynamic: boolean;
  /** The last step that looked at it. */
  step = -1;
  /** Whether the normal and the stretch mean anything. */
  hasStretch = false;
  /** Whether it is crossing a one-way body, which lasts until the two come apart. */
  isPassing = false;
  /** Whether a game's filter has turned it down in this step. */
  isRefused = false;
  /** Whether the parts touch and pass forces. */
  isSolid = false;
  isEnded = false;
  touch: Touch | undefined = undefined;

  /** From B toward A. */
  readonly normal = new Point();
  /** The middle of the stretch on each surface, from that body's centre of mass: along the tangent, and up the normal. */
  alongA = 0;
  alongB = 0;
  heightA = 0;
  heightB = 0;
  halfLength = 0;
  /** How far apart the surfaces are at each end. It is negative where they overlap. */
  lowGap = 0;
  highGap = 0;
  /** The most that the parts can have slid or turned against each other since the stretch was found, in pixels. */
  drift = Infinity;

  /** What it carried at the end of the last step, which is the next one's first guess. Each acts on A. */
  lowForce = 0;
  highForce = 0;
  frictionForce = 0;
  rollingTorque = 0;

  /** For events: the last step's whole impulse along the normal, in kilogram pixels per second. */
  impulse = 0;
  /** For events: how deep the parts would have been in each other, had nothing stopped them. */
  depth = 0;
  /** For events: A's velocity less B's, before the contact changed them. */
  approachX = 0;
  approachY = 0;

  constructor(partA: BodyPart, partB: BodyPart) {
    this.partA = partA;
    this.partB = partB;
    this.parentA = partA.parent;
    this.parentB = partB.parent;
    this.isTrigger = partA.surface.isTrigger || partB.surface.isTrigger;
    this.isDynamic = !this.isTrigger && !(this.parentA.isStatic && this.parentB.isStatic);
  }

  /** How far apart the surfaces are at the nearer end. */
  get gap(): number {
    return this.lowGap < this.highGap ? this.lowGap : this.highGap;
  }

  /** A character stops just short of what it touches, and what touches it must not sink in. */
  get hasCharacter(): boolean {
    return this.parentA.isCharacter || this.parentB.isCharacter;
  }

  /** Makes it a single point, on B's surface. */
  setPoint({ x, y, normalX, normalY, distance }: Gap): void {
    const { origin: a } = this.partA.outline;
    const { origin: b } = this.partB.outline;
    this.turnTo(normalX, normalY);
    this.alongA = normalX * (y - a.y) - normalY * (x - a.x);
    this.alongB = normalX * (y - b.y) - normalY * (x - b.x);
    this.heightA = normalX * (x - a.x) + normalY * (y - a.y) + distance;
    this.heightB = normalX * (x - b.x) + normalY * (y - b.y);
    this.halfLength = 0;
    this.lowGap = this.highGap = distance;
  }

  /** Gives it a new normal. Its forces are no guide if that is far from the last. */
  turnTo(x: number, y: number): void {
    const { normal } = this;
    if (normal.x * x + normal.y * y < 0.7) this.dropForces();
    normal.x = x;
    normal.y = y;
    this.hasStretch = true;
    this.drift = 0;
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
    const limit = Math.max(this.gap, 0) + KEEP_MARGIN;
    if (halfLength === 0) return [0];
    return lowGap > limit ? [halfLength] : highGap > limit ? [-halfLength] : [-halfLength, halfLength];
  }

  /** The point of the stretch at a distance from its middle. It goes with a body that the solver moves, if there is one. */
  pointAt(offset: number, out: Point): Point {
    const isOnA = this.parentB.isStatic;
    const { position } = isOnA ? this.parentA : this.parentB;
    const along = (isOnA ? this.alongA : this.alongB) + offset;
    const height = isOnA ? this.heightA : this.heightB;
    out.x = position.x + this.normal.x * height - this.normal.y * along;
    out.y = position.y + this.normal.y * height + this.normal.x * along;
    return out;
  }
}
