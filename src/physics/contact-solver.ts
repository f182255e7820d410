// The symbols in this file's equations:
//
//     n, t    the contact's normal, from B toward A, and its tangent
//     m, I    a body's mass and moment of inertia
//     v, ω    its velocity and spin
//     s, z    a point's place from the body's centre of mass, along t and up n
//     h       the seconds of one sub-step
import { TICK } from '../ecs/time.ts';
import type { Body } from './body.ts';
import { aboveZero, belowZero, within } from './branchless.ts';
import { KEEP_MARGIN, SLOP, type PartContact } from './contact.ts';
import * as Constraint from './fields/constraint.ts';
import * as Contact from './fields/contact.ts';
import * as Motion from './fields/motion.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import * as Slot from './fields/slot.ts';
import type { Gravity, SolverBodies } from './solver-bodies.ts';
import type { SubStep } from './sub-step.ts';
import type { Tables } from './tables.ts';

/** Slower impacts do not bounce, or a ball would never come to rest. In pixels per second, as are the next two. */
const BOUNCE_THRESHOLD = 30;
/** Overlapping bodies are moved apart no faster than this. */
const MAX_PUSH_SPEED = 240;
/** A change of velocity that is too small to need another pass. */
const SETTLED = 1e-4;

/** Before bodies move, a pass also pushes them out of overlaps. After, it takes that push out of their velocities. */
export const PUSH = 0;
export const RELAX = 1;
const RELAX_AGAIN = 2;
/** The push of a sub-step that will not be relaxed. */
export const PUSH_ALONE = 3;
const BOUNCE = 4;
type Pass = typeof PUSH | typeof RELAX | typeof RELAX_AGAIN | typeof PUSH_ALONE | typeof BOUNCE;

/** Solves the contacts of one island, each as if it were alone. Repeated over the sub-steps, they come to agree. */
export class ContactSolver {
  private readonly bodies: SolverBodies;
  private readonly tables: Tables;
  private count = 0;
  private readonly records: Float64Array;
  private readonly pairs: Int32Array;
  private readonly slotsA: Int32Array;
  private readonly slotsB: Int32Array;

  constructor(capacity: number, bodies: SolverBodies, tables: Tables) {
    this.tables = tables;
    this.bodies = bodies;
    this.records = new Float64Array(capacity * Constraint.STRIDE);
    this.pairs = new Int32Array(capacity);
    this.slotsA = new Int32Array(capacity);
    this.slotsB = new Int32Array(capacity);
  }

  clear(): void {
    this.count = 0;
  }

  /**
   * Takes a contact into the island. A unit impulse along n at the end i parts the end j at the speed
   *
   *     Kij = 1/mA + 1/mB + sAi sAj / IA + sBi sBj / IB
   */
  add(pair: number, step: SubStep): void {
    const { records, bodies } = this;
    const { slots } = bodies;
    const { numbers: contacts, integers: links } = this.tables.pairs;
    const contact = pair * Contact.STRIDE;
    const flags = links[pair * Pair.STRIDE + Pair.flags];
    const index = this.count++;
    const at = index * Constraint.STRIDE;
    this.pairs[index] = pair;
    const a = (this.slotsA[index] = bodies.slotOf(links[pair * Pair.STRIDE + Pair.bodyA]));
    const b = (this.slotsB[index] = bodies.slotOf(links[pair * Pair.STRIDE + Pair.bodyB]));
    const alongA = contacts[contact + Contact.alongA];
    const alongB = contacts[contact + Contact.alongB];
    const heightA = contacts[contact + Contact.heightA];
    const heightB = contacts[contact + Contact.heightB];
    const halfLength = contacts[contact + Contact.halfLength];
    const lowGap = contacts[contact + Contact.lowGap];
    const highGap = contacts[contact + Contact.highGap];
    const highForce = contacts[contact + Contact.highForce];
    const linear = slots[a + Slot.inverseMass] + slots[b + Slot.inverseMass];
    const turnA = slots[a + Slot.inverseInertia];
    const turnB = slots[b + Slot.inverseInertia];
    const middleK = linear + turnA * alongA * alongA + turnB * alongB * alongB;
    const spread = (turnA + turnB) * halfLength * halfLength;
    const skew = 2 * halfLength * (turnA * alongA + turnB * alongB);
    // Where the two ends can only move as one, the nearer stands for both.
    const hasTwoEnds = spread > 1e-8 * middleK;
    const side = hasTwoEnds || lowGap <= highGap ? -1 : 1;
    const isFixed = (flags & PairFlag.isFixed) !== 0;
    const slop = isFixed && (flags & PairFlag.hasCharacter) === 0 ? SLOP : 0;
    const { biasRate, give } = isFixed ? step.fixed : step.contact;

    records[at + Constraint.normalX] = contacts[contact + Contact.normalX];
    records[at + Constraint.normalY] = contacts[contact + Contact.normalY];
    records[at + Constraint.lowAlongA] = alongA + side * halfLength;
    records[at + Constraint.lowAlongB] = alongB + side * halfLength;
    records[at + Constraint.highAlongA] = alongA + halfLength;
    records[at + Constraint.highAlongB] = alongB + halfLength;
    records[at + Constraint.heightA] = heightA;
    records[at + Constraint.heightB] = heightB;
    records[at + Constraint.lowGap] = (side < 0 ? lowGap : highGap) + slop;
    records[at + Constraint.highGap] = highGap + slop;
    records[at + Constraint.lowImpulse] =
      (contacts[contact + Contact.lowForce] + (hasTwoEnds ? 0 : highForce)) * step.seconds;
    records[at + Constraint.highImpulse] = hasTwoEnds ? highForce * step.seconds : 0;
    records[at + Constraint.frictionImpulse] = contacts[contact + Contact.frictionForce] * step.seconds;
    records[at + Constraint.rollingImpulse] = contacts[contact + Contact.rollingTorque] * step.seconds;
    records[at + Constraint.lowK] = middleK + spread + side * skew;
    records[at + Constraint.highK] = hasTwoEnds ? middleK + spread + skew : 0;
    records[at + Constraint.crossK] = middleK - spread;
    records[at + Constraint.tangentMass] = 1 / (linear + turnA * heightA * heightA + turnB * heightB * heightB);
    records[at + Constraint.friction] = contacts[contact + Contact.friction];
    records[at + Constraint.surfaceSpeed] = contacts[contact + Contact.surfaceSpeed];
    records[at + Constraint.rollingArm] = contacts[contact + Contact.rollingArm];
    records[at + Constraint.biasRate] = biasRate;
    records[at + Constraint.give] = give;
    records[at + Constraint.totalImpulse] =
      records[at + Constraint.lowBounce] =
      records[at + Constraint.highBounce] =
        0;
  }

  /** Applies the last sub-step's impulses again, as a first guess. Those of a resting pile are then right already. */
  warmStart(): void {
    const { records, count, slotsA, slotsB } = this;
    const { slots } = this.bodies;
    for (let i = 0, at = 0; i < count; i++, at += Constraint.STRIDE) {
      const low = records[at + Constraint.lowImpulse];
      const high = records[at + Constraint.highImpulse];
      const rub = records[at + Constraint.frictionImpulse];
      const roll = records[at + Constraint.rollingImpulse];
      const a = slotsA[i];
      const b = slotsB[i];
      const x = (low + high) * records[at + Constraint.normalX] - rub * records[at + Constraint.normalY];
      const y = (low + high) * records[at + Constraint.normalY] + rub * records[at + Constraint.normalX];
      const torqueA =
        rub * records[at + Constraint.heightA] -
        low * records[at + Constraint.lowAlongA] -
        high * records[at + Constraint.highAlongA];
      const torqueB =
        rub * records[at + Constraint.heightB] -
        low * records[at + Constraint.lowAlongB] -
        high * records[at + Constraint.highAlongB];
      slots[a + Slot.vx] += x * slots[a + Slot.inverseMass];
      slots[a + Slot.vy] += y * slots[a + Slot.inverseMass];
      slots[a + Slot.spin] += (torqueA + roll) * slots[a + Slot.inverseInertia];
      slots[b + Slot.vx] -= x * slots[b + Slot.inverseMass];
      slots[b + Slot.vy] -= y * slots[b + Slot.inverseMass];
      slots[b + Slot.spin] -= (torqueB + roll) * slots[b + Slot.inverseInertia];
    }
  }

  /** Solves each contact once, or up to a number of times until they have settled. */
  solve(pass: Pass, step: SubStep, mostPasses: number): void {
    const again = pass === RELAX ? RELAX_AGAIN : pass;
    for (let i = 1; this.solveOnce(i === 1 ? pass : again, step, i < mostPasses);) i++;
  }

  /** If it `mayRepeat`, it returns whether any contact changed enough to be worth another pass. */
  private solveOnce(pass: Pass, { seconds }: SubStep, mayRepeat: boolean): boolean {
    const { records, count, slotsA, slotsB } = this;
    const { slots } = this.bodies;
    const perSecond = 1 / seconds;
    const pushes = pass === PUSH || pass === PUSH_ALONE;
    const bounces = pass === BOUNCE;
    const counts = pass !== PUSH;
    const countsWhole = pass === RELAX || pass === PUSH_ALONE;
    const leastBias = -MAX_PUSH_SPEED;
    let change = 0;
    for (let i = 0, at = 0; i < count; i++, at += Constraint.STRIDE) {
      const a = slotsA[i];
      const b = slotsB[i];
      const x = records[at + Constraint.normalX];
      const y = records[at + Constraint.normalY];
      const lowA = records[at + Constraint.lowAlongA];
      const lowB = records[at + Constraint.lowAlongB];
      const highA = records[at + Constraint.highAlongA];
      const highB = records[at + Constraint.highAlongB];
      const lowBefore = records[at + Constraint.lowImpulse];
      const highBefore = records[at + Constraint.highImpulse];

      // The parts are not tested again within a step. Each gap follows from how the bodies have moved:
      //     gap = gap₀ + (ΔxA - ΔxB) · n - ΔθA sA + ΔθB sB
      const opened =
        (slots[a + Slot.moveX] - slots[b + Slot.moveX]) * x + (slots[a + Slot.moveY] - slots[b + Slot.moveY]) * y;
      const lowGap =
        records[at + Constraint.lowGap] + opened - slots[a + Slot.turn] * lowA + slots[b + Slot.turn] * lowB;
      const highGap =
        records[at + Constraint.highGap] + opened - slots[a + Slot.turn] * highA + slots[b + Slot.turn] * highB;
      // Parts that have not met yet must keep their speed until they do.
      if (!pushes && lowBefore + highBefore === 0 && lowGap > 0 && highGap > 0) {
        if (!bounces || records[at + Constraint.lowBounce] + records[at + Constraint.highBounce] === 0) continue;
      }

      // An end with a gap may close it, and no more. One that overlaps is pushed out as by a spring: see `Softness`.
      let lowBias = aboveZero(lowGap) * perSecond;
      let highBias = aboveZero(highGap) * perSecond;
      if (pushes) {
        const biasRate = records[at + Constraint.biasRate];
        lowBias += belowZero(lowGap) * biasRate;
        highBias += belowZero(highGap) * biasRate;
        if (lowBias < leastBias) lowBias = leastBias;
        if (highBias < leastBias) highBias = leastBias;
      }
      if (bounces && records[at + Constraint.lowBounce] > 0) lowBias = -records[at + Constraint.lowBounce];
      if (bounces && records[at + Constraint.highBounce] > 0) highBias = -records[at + Constraint.highBounce];

      // Both ends are solved at once, or a tall stack would rock. Each has an impulse N and a speed of parting u:
      //     u = (vA - vB) · n - ωA sA + ωB sB + bias        N ≥ 0, u ≥ 0, and one of the two is 0
      // Without the impulses so far, the ends would part at u₀ = u - K N. So either both push, with N = -K⁻¹ u₀, or one
      // does, or neither.
      let spinA = slots[a + Slot.spin];
      let spinB = slots[b + Slot.spin];
      const speedX = slots[a + Slot.vx] - slots[b + Slot.vx];
      const speedY = slots[a + Slot.vy] - slots[b + Slot.vy];
      const parting = speedX * x + speedY * y;
      const crossK = records[at + Constraint.crossK];
      let lowK = records[at + Constraint.lowK];
      let highK = records[at + Constraint.highK];
      const lowFree = parting - spinA * lowA + spinB * lowB + lowBias - lowK * lowBefore - crossK * highBefore;
      const highFree = parting - spinA * highA + spinB * highB + highBias - crossK * lowBefore - highK * highBefore;
      if (pushes) {
        const give = records[at + Constraint.give];
        if (lowGap <= 0) lowK += lowK * give;
        if (highGap <= 0) highK += highK * give;
      }
      let low = crossK * highFree - highK * lowFree;
      let high = crossK * lowFree - lowK * highFree;
      if (highK > 0 && low > 0 && high > 0) {
        const scale = 1 / (lowK * highK - crossK * crossK);
        low *= scale;
        high *= scale;
      } else if (highK === 0 || (lowFree < 0 && high <= 0)) {
        low = aboveZero(-lowFree) / lowK;
        high = 0;
      } else {
        low = 0;
        high = aboveZero(-highFree) / highK;
        // It has not pressed and does not, so it has no friction either.
        if (high + lowBefore + highBefore === 0) continue;
      }
      records[at + Constraint.lowImpulse] = low;
      records[at + Constraint.highImpulse] = high;
      const push = low - lowBefore + high - highBefore;
      // A sub-step's impulses count once it is relaxed, and any later pass adds what it changes.
      if (counts) records[at + Constraint.totalImpulse] += countsWhole ? low + high : push;
      const turnA = slots[a + Slot.inverseInertia];
      const turnB = slots[b + Slot.inverseInertia];
      spinA -= ((low - lowBefore) * lowA + (high - highBefore) * highA) * turnA;
      spinB += ((low - lowBefore) * lowB + (high - highBefore) * highB) * turnB;

      // By Coulomb's law, friction F stops the sliding u, up to a limit that grows with the pressure:
      //     u = (vA - vB) · t + ωA zA - ωB zB + surface speeds
      //     F ← clamp(F - u / (1/mA + 1/mB + zA²/IA + zB²/IB), -μ N, μ N)        μ = √(μA μB)
      let rub = 0;
      if (!bounces) {
        const heightA = records[at + Constraint.heightA];
        const heightB = records[at + Constraint.heightB];
        const sliding =
          speedY * x - speedX * y + spinA * heightA - spinB * heightB + records[at + Constraint.surfaceSpeed];
        const limit = records[at + Constraint.friction] * (low + high);
        const before = records[at + Constraint.frictionImpulse];
        const wanted = before - sliding * records[at + Constraint.tangentMass];
        rub = (records[at + Constraint.frictionImpulse] = within(wanted, limit)) - before;
        spinA += rub * heightA * turnA;
        spinB -= rub * heightB * turnB;
      }

      // Rolling resistance is the same for spin, with the coefficient c and the radius r:
      //     L ← clamp(L - (ωA - ωB) / (1/IA + 1/IB), -c r N, c r N)
      if (records[at + Constraint.rollingArm] > 0 && !bounces) {
        const limit = records[at + Constraint.rollingArm] * (low + high);
        const before = records[at + Constraint.rollingImpulse];
        const after = within(before - (spinA - spinB) / (turnA + turnB), limit);
        records[at + Constraint.rollingImpulse] = after;
        spinA += (after - before) * turnA;
        spinB -= (after - before) * turnB;
      }

      const impulseX = push * x - rub * y;
      const impulseY = push * y + rub * x;
      slots[a + Slot.vx] += impulseX * slots[a + Slot.inverseMass];
      slots[a + Slot.vy] += impulseY * slots[a + Slot.inverseMass];
      slots[a + Slot.spin] = spinA;
      slots[b + Slot.vx] -= impulseX * slots[b + Slot.inverseMass];
      slots[b + Slot.vy] -= impulseY * slots[b + Slot.inverseMass];
      slots[b + Slot.spin] = spinB;
      if (mayRepeat)
        change = Math.max(change, (Math.abs(low - lowBefore) + Math.abs(high - highBefore) + Math.abs(rub)) * lowK);
    }
    return change > SETTLED;
  }

  /** Gives each contact its gaps and forces, and then lets those that were hit hard enough bounce. */
  finish(step: SubStep, gravity: Gravity, passes: number): void {
    const { records, pairs, count, slotsA, slotsB } = this;
    const { slots } = this.bodies;
    const { numbers: contacts, integers: links } = this.tables.pairs;
    const { numbers: motions } = this.tables.bodies;
    const perSecond = 1 / step.seconds;
    let bounces = false;
    for (let i = 0, at = 0; i < count; i++, at += Constraint.STRIDE) {
      const contact = pairs[i] * Contact.STRIDE;
      const a = slotsA[i];
      const b = slotsB[i];
      const x = slots[a + Slot.moveX] - slots[b + Slot.moveX];
      const y = slots[a + Slot.moveY] - slots[b + Slot.moveY];
      const turnA = slots[a + Slot.turn];
      const turnB = slots[b + Slot.turn];
      const swingA = motions[links[pairs[i] * Pair.STRIDE + Pair.bodyA] * Motion.STRIDE + Motion.swing];
      const swingB = motions[links[pairs[i] * Pair.STRIDE + Pair.bodyB] * Motion.STRIDE + Motion.swing];
      const lowGap = contacts[contact + Contact.lowGap];
      const highGap = contacts[contact + Contact.highGap];
      const opened =
        x * contacts[contact + Contact.normalX] +
        y * contacts[contact + Contact.normalY] -
        turnA * contacts[contact + Contact.alongA] +
        turnB * contacts[contact + Contact.alongB];
      const tilt = (turnA - turnB) * contacts[contact + Contact.halfLength];
      contacts[contact + Contact.lowGap] = lowGap + opened + tilt;
      contacts[contact + Contact.highGap] = highGap + opened - tilt;
      contacts[contact + Contact.drift] +=
        Math.abs(x) + Math.abs(y) + Math.abs(turnA) * swingA + Math.abs(turnB) * swingB;
      contacts[contact + Contact.lowForce] = records[at + Constraint.lowImpulse] * perSecond;
      contacts[contact + Contact.highForce] = records[at + Constraint.highImpulse] * perSecond;
      contacts[contact + Contact.frictionForce] = records[at + Constraint.frictionImpulse] * perSecond;
      contacts[contact + Contact.rollingTorque] = records[at + Constraint.rollingImpulse] * perSecond;
      contacts[contact + Contact.impulse] = records[at + Constraint.totalImpulse];
      if (contacts[contact + Contact.restitution] === 0 || contacts[contact + Contact.impulse] === 0) continue;
      if (this.prepareBounce(i, lowGap, highGap, gravity)) bounces = true;
    }
    if (!bounces) return;
    this.solve(BOUNCE, step, passes);
    for (let i = 0; i < count; i++)
      contacts[pairs[i] * Contact.STRIDE + Contact.impulse] = records[i * Constraint.STRIDE + Constraint.totalImpulse];
  }

  /** Works out how fast a contact's ends must part, from the gaps that they began with, and returns whether either must. */
  private prepareBounce(index: number, lowGap: number, highGap: number, gravity: Gravity): boolean {
    const { records } = this;
    const at = index * Constraint.STRIDE;
    const contact = this.tables.pairs.owners[this.pairs[index]];
    const hasTwoEnds = records[at + Constraint.highK] > 0;
    const limit = contact.gap + KEEP_MARGIN;
    const lowOffset = records[at + Constraint.lowAlongA] - contact.alongA;
    if (!hasTwoEnds || contact.lowGap < limit)
      records[at + Constraint.lowBounce] = bounceSpeed(contact, lowOffset, lowGap - contact.lowGap, gravity);
    if (hasTwoEnds && contact.highGap < limit)
      records[at + Constraint.highBounce] = bounceSpeed(
        contact,
        contact.halfLength,
        highGap - contact.highGap,
        gravity,
      );
    if (records[at + Constraint.lowBounce] + records[at + Constraint.highBounce] === 0) return false;
    contact.dropForces();
    return true;
  }
}

/**
 * Newton's law of restitution: a point that met at the speed u parts at e u, where e = max(eA, eB). It gives 0 for an impact
 * that is too slow. The bodies must still have the velocities that they began the step with.
 *
 * The point closed at u₀ then, and has since fallen a distance d with the acceleration g. A flying body's velocity runs half
 * a tick behind its path, so a bounce keeps exactly e² of its height if
 *
 *     u² = (u₀ + g Δt / 2)² + 2 g d        parting = e u + g Δt / 2
 */
function bounceSpeed(contact: PartContact, offset: number, fallen: number, { gravityX, gravityY }: Gravity): number {
  const { parentA: a, parentB: b, normalX, normalY, restitution } = contact;
  const partingOf = ({ isStatic, motion }: Body, along: number): number =>
    isStatic
      ? (motion.moveX * normalX + motion.moveY * normalY - motion.turn * along) / TICK
      : motion.vx * normalX + motion.vy * normalY - (motion.inverseInertia && motion.spin * along);
  const fallOf = (body: Body): number =>
    body.isStatic || body.joints.length > 0 || body.contacts.some((other) => other.isSolid && other !== contact)
      ? 0
      : body.motion.gravityScale;
  const gravity = (fallOf(b) - fallOf(a)) * (gravityX * normalX + gravityY * normalY);
  const lag = (gravity * TICK) / 2;
  const closing = partingOf(b, contact.alongB + offset) - partingOf(a, contact.alongA + offset) + lag;
  const speed = Math.sqrt(Math.max(0, closing * closing + 2 * gravity * fallen));
  return closing > 0 && speed >= BOUNCE_THRESHOLD ? Math.max(0, restitution * speed + lag) : 0;
}
