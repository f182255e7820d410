import type { Body, BodyPart, Coupling, Motion } from './body.ts';
import type { Point } from './convex.ts';
import type { Gap } from './distance.ts';
import { NO_NUMBERS, pack, type Packed } from './packed.ts';
import type { Touch } from './touches.ts';

/** How deep a body rests in a fixed one. Without it, a box that just fits a shaft would jam there. */
export const SLOP = 0.05;
/** Parts stay in touch until they are this far apart, so that resting bodies do not flicker in and out of it. */
export const KEEP_MARGIN = 0.1;
/** The solver is given parts that may come this near, so that it can stop them just as they meet. */
export const NEAR_MARGIN = 0.5;

const [max, min, sqrt] = [Math.max, Math.min, Math.sqrt];

/**
 * Two parts that are near each other, and where they face each other if they may meet in this step.
 *
 * Flat faces meet along a stretch. It runs along the tangent, which is the normal turned a quarter counter-clockwise,
 * from its low end to its high end. A round shape or a corner has a stretch of no length.
 */
export class PartContact implements Coupling, Packed {
  /** The last step that looked at it. */
  step = -1;
  /** Whether it is for the solver, since neither part is a trigger and one of the bodies is dynamic. */
  readonly isDynamic: boolean;
  /** Whether the normal and the stretch mean anything. */
  hasStretch = false;
  /** Whether the parts touch and pass forces. */
  isSolid = false;
  /** The part with the lower id. */
  readonly partA: BodyPart;
  readonly partB: BodyPart;
  readonly parentA: Body;
  readonly parentB: Body;
  readonly motionA: Motion;
  readonly motionB: Motion;
  numbers = NO_NUMBERS;
  at = 0;
  readonly isTrigger: boolean;
  /** Whether one of its bodies is not dynamic. */
  readonly isFixed: boolean;
  /** A character stops just short of what it touches, and what touches it must not sink in. */
  readonly hasCharacter: boolean;
  hasOneWay = false;
  hasFilter = false;
  /** Whether it is crossing a one-way body, which lasts until the two come apart. */
  isPassing = false;
  /** Whether a game's filter has turned it down in this step. */
  isRefused = false;
  isEnded = false;
  touch: Touch | undefined = undefined;

  /** From B toward A. */
  declare normalX: number;
  declare normalY: number;
  /** The middle of the stretch on each surface, from that body's centre of mass: along the tangent, and up the normal. */
  declare alongA: number;
  declare alongB: number;
  declare heightA: number;
  declare heightB: number;
  declare halfLength: number;
  /** How far apart the surfaces are at each end. It is negative where they overlap. */
  declare lowGap: number;
  declare highGap: number;
  /** The most that the parts can have slid or turned against each other since the stretch was found, in pixels. */
  declare drift: number;

  /** What it carried at the end of the last step, which is the next one's first guess. Each acts on A. */
  declare lowForce: number;
  declare highForce: number;
  declare frictionForce: number;
  declare rollingTorque: number;

  /** What the two surfaces come to together. */
  declare friction: number;
  declare restitution: number;
  declare surfaceSpeed: number;
  /** The greatest torque against rolling, for each unit of pressure. */
  declare rollingArm: number;

  /** For events: the last step's whole impulse along the normal, in kilogram pixels per second. */
  declare impulse: number;
  /** For events: how deep the parts would have been in each other, had nothing stopped them. */
  declare depth: number;
  /** For events: A's velocity less B's, before the contact changed them. */
  declare approachX: number;
  declare approachY: number;

  constructor(partA: BodyPart, partB: BodyPart) {
    const [a, b] = [partA.parent, partB.parent];
    this.isTrigger = partA.surface.isTrigger || partB.surface.isTrigger;
    this.isDynamic = !this.isTrigger && !(a.isStatic && b.isStatic);
    this.partA = partA;
    this.partB = partB;
    this.parentA = a;
    this.parentB = b;
    this.motionA = a.motion;
    this.motionB = b.motion;
    this.isFixed = a.isStatic || b.isStatic;
    this.hasCharacter = this.isFixed && (a.isCharacter || b.isCharacter);
  }

  /** How far apart the surfaces are at the nearer end. */
  get gap(): number {
    return min(this.lowGap, this.highGap);
  }

  /** Takes up the two bodies' settings. Most contacts never come near enough to need them. */
  mix(): void {
    const { partA, partB, parentA: a, parentB: b } = this;
    const [ofA, ofB] = [a.form.settings, b.form.settings];
    const [surfaceA, surfaceB] = [partA.surface, partB.surface];
    const radius = max(a.isStatic ? 0 : partA.radius, b.isStatic ? 0 : partB.radius);
    const canTurn = this.motionA.inverseInertia + this.motionB.inverseInertia > 0;
    if (this.numbers === NO_NUMBERS) makeRoom(this);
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
    if (!this.hasStretch) this.mix();
    else if (this.normalX * x + this.normalY * y < 0.7) this.dropForces();
    this.normalX = x;
    this.normalY = y;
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

// prettier-ignore
const makeRoom = pack(PartContact.prototype, [
  'drift', 'normalX', 'normalY', 'alongA', 'alongB', 'halfLength', 'lowGap', 'highGap', 'impulse', 'depth', 'approachX',
  'approachY', 'heightA', 'heightB', 'lowForce', 'highForce', 'frictionForce', 'rollingTorque', 'friction', 'restitution',
  'surfaceSpeed', 'rollingArm',
]);
