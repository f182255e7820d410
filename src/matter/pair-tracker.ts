import Matter from 'matter-js';
import { bearsWeight, canMeet, facesUp, type Body, type BodyPart } from '../physics/body.ts';
import { KEEP_MARGIN, type PartContact } from '../physics/contact.ts';
import { Gap, measure } from '../physics/distance.ts';
import type { Simulation } from '../physics/simulation.ts';
import { isNear } from '../physics/spatial-grid.ts';
import { isBehindSlab, pieceIndexOf, type RealPart } from './outlines.ts';
import { TICKS_PER_SECOND } from './units.ts';

/** How much deeper than its last move a body may be in a one-way platform, and still be landing on it. */
const LANDING_TOLERANCE = 1;
/** matter-js keeps no record of the impulse when bodies meet faster than this, in pixels per tick. */
const IMPACT_SPEED = 2;

/** A pair that Gloam has made a sensor says why. Snapshots store this with the pair. */
type Pair = Matter.Pair & { gloamMuted?: 'refused' | 'passing' | 'behind'; contactCount: number };

/** A real body's velocity in pixels and radians per tick. */
interface Velocity {
  readonly x: number;
  readonly y: number;
  readonly spin: number;
}

const gap = new Gap();
const velocityOf = ({ velocity: { x, y }, angularVelocity: spin }: Matter.Body): Velocity => ({ x, y, spin });

/** For one step, applies Gloam's rules to matter-js's pairs, and turns those that collide into Gloam's contacts. */
export class PairTracker {
  private readonly simulation: Simulation;
  private readonly bodyOf: (real: Matter.Body) => Body | undefined;
  /** The velocities before contacts changed them. */
  private readonly approaches = new Map<Matter.Body, Velocity>();

  constructor(simulation: Simulation, bodyOf: (real: Matter.Body) => Body | undefined) {
    this.simulation = simulation;
    this.bodyOf = bodyOf;
  }

  /**
   * Makes a sensor of each pair that must not collide, for any reason that matter-js does not know. Call it before the
   * pairs are solved.
   */
  judge(pairs: readonly Matter.Pair[], areNew: boolean): void {
    for (const pair of pairs as Pair[]) {
      const { parentA, parentB } = pair.collision;
      for (const real of [parentA, parentB])
        if (!this.approaches.has(real)) this.approaches.set(real, velocityOf(real));
      const muted = this.verdictOn(pair, areNew);
      if (muted === pair.gloamMuted) continue;
      pair.gloamMuted = muted;
      pair.isSensor = muted !== undefined || pair.bodyA.isSensor || pair.bodyB.isSensor;
    }
  }

  /** Reports the pairs that were solved, and ends the other contacts of some bodies, whose parts must be in place. */
  report(pairs: readonly Matter.Pair[], bodies: readonly Body[]): void {
    const { touches, touching } = this.simulation;
    const { step } = this.simulation.broadPhase;
    for (const pair of pairs as Pair[]) {
      const contact = pair.isActive && pair.gloamMuted !== 'behind' ? this.contactOf(pair) : undefined;
      if (!contact) continue;
      contact.step = step;
      this.describe(contact, pair);
      const isSolid = !pair.isSensor || (pair.gloamMuted === 'refused' && bearsWeight(contact));
      touches.set(contact, isSolid);
      if (!isSolid) continue;
      contact.impulse = pair.isSensor ? 0 : this.impulseOf(pair);
      touching.push(contact.index);
    }
    for (const { contacts } of bodies) {
      for (let i = 0; i < contacts.length; i++) {
        const contact = contacts[i];
        if (!contact.isDynamic || contact.step === step) continue;
        contact.step = step;
        const lingers = isStillNear(contact);
        touches.set(contact, lingers);
        if (lingers) contact.setPoint(gap);
        else contact.clear();
      }
    }
  }

  private verdictOn(pair: Pair, isNew: boolean): Pair['gloamMuted'] {
    const { parentA, parentB, bodyA, bodyB } = pair.collision;
    if (this.cameFromBehind(bodyA, bodyB) || this.cameFromBehind(bodyB, bodyA)) return 'behind';
    const [a, b] = [this.bodyOf(parentA), this.bodyOf(parentB)];
    if (!a || !b) return undefined;
    const contact = this.contactOf(pair);
    if (!contact) return 'refused';
    if (!isChoosy(a) && !isChoosy(b)) return undefined;
    this.describe(contact, pair);
    if (pair.gloamMuted === 'passing' || passesOneWay(contact, isNew)) return 'passing';
    const hasFilter = (a.form.settings.filter ?? b.form.settings.filter) !== undefined;
    return bearsWeight(contact) || (hasFilter && !this.simulation.admits(contact)) ? 'refused' : undefined;
  }

  /** Whether a part was behind a line's slab before this tick's move. */
  private cameFromBehind(part: Matter.Body, slab: RealPart): boolean {
    if (!slab.gloamSlab) return false;
    const move = Matter.Vector.sub(this.approachOf(part.parent), this.approachOf(slab.parent));
    return isBehindSlab(slab, Matter.Vector.sub(part.position, move));
  }

  /** A pair has one if both its bodies have entities, and Gloam's groups and joints let them collide. */
  private contactOf({ bodyA, bodyB }: Pair): PartContact | undefined {
    const [a, b] = [this.partOf(bodyA), this.partOf(bodyB)];
    if (!a || !b || a.surface.isTrigger || b.surface.isTrigger || !canMeet(a, b)) return undefined;
    const contact = this.simulation.broadPhase.contactOf(a, b);
    return contact.isDynamic ? contact : undefined;
  }

  private partOf(part: Matter.Body): BodyPart | undefined {
    return this.bodyOf(part.parent)?.parts[pieceIndexOf(part)];
  }

  private describe(contact: PartContact, pair: Pair): void {
    const { parentA, parentB, normal, depth } = pair.collision;
    const sign = this.bodyOf(parentA) === contact.parentA ? 1 : -1;
    const { x, y } = pointOf(pair);
    contact.setPoint({ x, y: -y, normalX: sign * normal.x, normalY: -sign * normal.y, distance: 0 });
    const [a, b] = [this.approachOf(parentA), this.approachOf(parentB)];
    contact.approachX = sign * (a.x - b.x) * TICKS_PER_SECOND;
    contact.approachY = -sign * (a.y - b.y) * TICKS_PER_SECOND;
    contact.depth = depth;
  }

  private approachOf(real: Matter.Body): Velocity {
    return this.approaches.get(real) ?? velocityOf(real);
  }

  /** An impact's impulse is worked out from what it did: P = Δv · n / Σ (1 / m + (r × n)² / I). */
  private impulseOf(pair: Pair): number {
    const { parentA, parentB, normal } = pair.collision;
    const point = pointOf(pair);
    let [before, after, give] = [0, 0, 0];
    for (const [real, sign] of [[parentA, 1] as const, [parentB, -1] as const]) {
      const lever = Matter.Vector.cross(Matter.Vector.sub(point, real.position), normal);
      const along = ({ x, y, spin }: Velocity): number => sign * (x * normal.x + y * normal.y + spin * lever);
      before += along(this.approachOf(real));
      after += along(velocityOf(real));
      give += real.inverseMass + lever * lever * real.inverseInertia;
    }
    const held = pair.contacts.slice(0, pair.contactCount).reduce((sum, { normalImpulse }) => sum - normalImpulse, 0);
    return Math.max(0, before < -IMPACT_SPEED ? (after - before) / give : held) * TICKS_PER_SECOND;
  }
}

function isChoosy({ oneWay, form, motion }: Body): boolean {
  return oneWay || form.settings.filter !== undefined || motion.standing !== undefined;
}

function pointOf({ collision: { supports }, contactCount }: Pair): Matter.Vector {
  const [first, last] = [supports[0], supports[Math.max(0, contactCount - 1)]];
  return { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2 };
}

/** A body is held by a one-way platform only if it came from above, and so is no deeper than its last move explains. */
function passesOneWay(contact: PartContact, isNew: boolean): boolean {
  const { parentA: a, parentB: b, normalX, normalY, approachX, approachY, depth } = contact;
  if (!a.oneWay && !b.oneWay) return false;
  if (b.oneWay ? !facesUp(b, normalX, normalY) : !facesUp(a, -normalX, -normalY)) return true;
  const closed = -(approachX * normalX + approachY * normalY) / TICKS_PER_SECOND;
  return isNew && depth > closed + LANDING_TOLERANCE;
}

/**
 * matter-js drops a pair at the least gap, so resting bodies would flicker in and out of touch, and a character, which
 * stops just short, would touch nothing. This leaves what it measured in `gap`.
 */
function isStillNear({ partA, partB, parentA, parentB, isSolid, hasCharacter }: PartContact): boolean {
  const mayBegin = hasCharacter && !parentA.oneWay && !parentB.oneWay;
  if (!(isSolid || mayBegin) || !isNear(partA, partB, KEEP_MARGIN)) return false;
  return measure(gap, partA, partB).distance < KEEP_MARGIN;
}
