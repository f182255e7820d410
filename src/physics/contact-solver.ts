// The symbols in this file's equations:
//
//     n, t    the contact's normal, from B toward A, and its tangent
//     m, I    a body's mass and moment of inertia
//     v, ω    its velocity and spin
//     s, z    a point's place from the body's centre of mass, along t and up n
//     h       the seconds of one sub-step
import { TICK } from '../ecs/time.ts';
import type { Body } from './body.ts';
import { KEEP_MARGIN, SLOP, type PartContact } from './contact.ts';
import type { SolverBodies } from './solver-bodies.ts';
import type { SubStep } from './sub-step.ts';

/** Slower impacts do not bounce, or a ball would never come to rest. In pixels per second, as are the next two. */
const BOUNCE_THRESHOLD = 30;
/** Overlapping bodies are moved apart no faster than this. */
const MAX_PUSH_SPEED = 240;
/** A change of velocity that is too small to need another pass. */
const SETTLED = 1e-4;

// The numbers of one contact's record. "Low" and "high" are the two ends of its stretch.
const NORMAL_X = 0;
const NORMAL_Y = 1;
/** s, for each end and body. */
const LOW_ALONG_A = 2;
const LOW_ALONG_B = 3;
const HIGH_ALONG_A = 4;
const HIGH_ALONG_B = 5;
/** z, for each body. */
const HEIGHT_A = 6;
const HEIGHT_B = 7;
/** The gaps when the step began. */
const LOW_GAP = 8;
const HIGH_GAP = 9;
/** The impulses of this sub-step. */
const LOW_IMPULSE = 10;
const HIGH_IMPULSE = 11;
const FRICTION_IMPULSE = 12;
const ROLLING_IMPULSE = 13;
/** K: how much a unit impulse at one end parts that end, and the other. `HIGH_K` is 0 if only the low end is used. */
const LOW_K = 14;
const HIGH_K = 15;
const CROSS_K = 16;
const TANGENT_MASS = 17;
const FRICTION = 18;
const SURFACE_SPEED = 19;
const ROLLING_ARM = 20;
const BIAS_RATE = 21;
const GIVE = 22;
/** The normal impulses of all the sub-steps so far. */
const TOTAL_IMPULSE = 23;
/** The speed at which each end must part in a bounce, or 0. */
const LOW_BOUNCE = 24;
const HIGH_BOUNCE = 25;
const STRIDE = 26;

/** Before bodies move, a pass also pushes them out of overlaps. After, it takes that push out of their velocities. */
export const PUSH = 0;
export const RELAX = 1;
export const RELAX_AGAIN = 2;
const BOUNCE = 3;
type Pass = typeof PUSH | typeof RELAX | typeof RELAX_AGAIN | typeof BOUNCE;

const [abs, max, min, sqrt] = [Math.abs, Math.max, Math.min, Math.sqrt];

/** Solves the contacts of one island, each as if it were alone. Repeated over the sub-steps, they come to agree. */
export class ContactSolver {
  readonly capacity: number;
  private readonly bodies: SolverBodies;
  private readonly contacts: PartContact[] = [];
  private count = 0;
  private readonly records: Float64Array;
  private readonly slotsA: Int32Array;
  private readonly slotsB: Int32Array;

  constructor(capacity: number, bodies: SolverBodies) {
    this.capacity = capacity;
    this.bodies = bodies;
    this.records = new Float64Array(capacity * STRIDE);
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
  add(contact: PartContact, step: SubStep): void {
    const { records, bodies } = this;
    const { motionA, motionB, isFixed, alongA, alongB, heightA, heightB, halfLength } = contact;
    const index = this.count++;
    const at = index * STRIDE;
    this.contacts[index] = contact;
    this.slotsA[index] = isFixed ? bodies.slotOf(contact.parentA) : motionA.slot;
    this.slotsB[index] = isFixed ? bodies.slotOf(contact.parentB) : motionB.slot;
    const linear = motionA.inverseMass + motionB.inverseMass;
    const turnA = motionA.inverseInertia;
    const turnB = motionB.inverseInertia;
    const middleK = linear + turnA * alongA * alongA + turnB * alongB * alongB;
    const spread = (turnA + turnB) * halfLength * halfLength;
    const skew = 2 * halfLength * (turnA * alongA + turnB * alongB);
    // Where the two ends can only move as one, the nearer stands for both.
    const hasTwoEnds = spread > 1e-8 * middleK;
    const side = hasTwoEnds || contact.lowGap <= contact.highGap ? -1 : 1;
    const slop = isFixed && !contact.hasCharacter ? SLOP : 0;
    const { biasRate, give } = isFixed ? step.fixed : step.contact;

    records[at + NORMAL_X] = contact.normalX;
    records[at + NORMAL_Y] = contact.normalY;
    records[at + LOW_ALONG_A] = alongA + side * halfLength;
    records[at + LOW_ALONG_B] = alongB + side * halfLength;
    records[at + HIGH_ALONG_A] = alongA + halfLength;
    records[at + HIGH_ALONG_B] = alongB + halfLength;
    records[at + HEIGHT_A] = heightA;
    records[at + HEIGHT_B] = heightB;
    records[at + LOW_GAP] = (hasTwoEnds ? contact.lowGap : contact.gap) + slop;
    records[at + HIGH_GAP] = contact.highGap + slop;
    records[at + LOW_IMPULSE] = (contact.lowForce + (hasTwoEnds ? 0 : contact.highForce)) * step.seconds;
    records[at + HIGH_IMPULSE] = hasTwoEnds ? contact.highForce * step.seconds : 0;
    records[at + FRICTION_IMPULSE] = contact.frictionForce * step.seconds;
    records[at + ROLLING_IMPULSE] = contact.rollingTorque * step.seconds;
    records[at + LOW_K] = middleK + spread + side * skew;
    records[at + HIGH_K] = hasTwoEnds ? middleK + spread + skew : 0;
    records[at + CROSS_K] = middleK - spread;
    records[at + TANGENT_MASS] = 1 / (linear + turnA * heightA * heightA + turnB * heightB * heightB);
    records[at + FRICTION] = contact.friction;
    records[at + SURFACE_SPEED] = contact.surfaceSpeed;
    records[at + ROLLING_ARM] = contact.rollingArm;
    records[at + BIAS_RATE] = biasRate;
    records[at + GIVE] = give;
    records[at + TOTAL_IMPULSE] = records[at + LOW_BOUNCE] = records[at + HIGH_BOUNCE] = 0;
  }

  /** Applies the last sub-step's impulses again, as a first guess. Those of a resting pile are then right already. */
  warmStart(): void {
    const { records, count, slotsA, slotsB } = this;
    const { vx, vy, spin, inverseMass, inverseInertia } = this.bodies;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      const low = records[at + LOW_IMPULSE];
      const high = records[at + HIGH_IMPULSE];
      const rub = records[at + FRICTION_IMPULSE];
      const roll = records[at + ROLLING_IMPULSE];
      const a = slotsA[i];
      const b = slotsB[i];
      const x = (low + high) * records[at + NORMAL_X] - rub * records[at + NORMAL_Y];
      const y = (low + high) * records[at + NORMAL_Y] + rub * records[at + NORMAL_X];
      const torqueA =
        rub * records[at + HEIGHT_A] - low * records[at + LOW_ALONG_A] - high * records[at + HIGH_ALONG_A];
      const torqueB =
        rub * records[at + HEIGHT_B] - low * records[at + LOW_ALONG_B] - high * records[at + HIGH_ALONG_B];
      vx[a] += x * inverseMass[a];
      vy[a] += y * inverseMass[a];
      spin[a] += (torqueA + roll) * inverseInertia[a];
      vx[b] -= x * inverseMass[b];
      vy[b] -= y * inverseMass[b];
      spin[b] -= (torqueB + roll) * inverseInertia[b];
    }
  }

  /** Solves each contact once, and returns whether any changed enough to be worth another pass. */
  solve(pass: Pass, { seconds }: SubStep): boolean {
    const { records, count, slotsA, slotsB } = this;
    const { vx, vy, spin, moveX, moveY, turn, inverseMass, inverseInertia } = this.bodies;
    const perSecond = 1 / seconds;
    let greatestChange = 0;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      const a = slotsA[i];
      const b = slotsB[i];
      const x = records[at + NORMAL_X];
      const y = records[at + NORMAL_Y];
      const lowA = records[at + LOW_ALONG_A];
      const lowB = records[at + LOW_ALONG_B];
      const highA = records[at + HIGH_ALONG_A];
      const highB = records[at + HIGH_ALONG_B];
      const lowBefore = records[at + LOW_IMPULSE];
      const highBefore = records[at + HIGH_IMPULSE];

      // The parts are not tested again within a step. Each gap follows from how the bodies have moved:
      //     gap = gap₀ + (ΔxA - ΔxB) · n - ΔθA sA + ΔθB sB
      const opened = (moveX[a] - moveX[b]) * x + (moveY[a] - moveY[b]) * y;
      const lowGap = records[at + LOW_GAP] + opened - turn[a] * lowA + turn[b] * lowB;
      const highGap = records[at + HIGH_GAP] + opened - turn[a] * highA + turn[b] * highB;
      // Parts that have not met yet must keep their speed until they do.
      if (pass !== PUSH && lowBefore + highBefore === 0 && lowGap > 0 && highGap > 0) {
        if (pass !== BOUNCE || records[at + LOW_BOUNCE] + records[at + HIGH_BOUNCE] === 0) continue;
      }

      // An end with a gap may close it, and no more. One that overlaps is pushed out as by a spring: see `Softness`.
      const biasRate = pass === PUSH ? records[at + BIAS_RATE] : 0;
      const give = pass === PUSH ? records[at + GIVE] : 0;
      let lowBias = lowGap > 0 ? lowGap * perSecond : max(lowGap * biasRate, -MAX_PUSH_SPEED);
      let highBias = highGap > 0 ? highGap * perSecond : max(highGap * biasRate, -MAX_PUSH_SPEED);
      if (pass === BOUNCE && records[at + LOW_BOUNCE] > 0) lowBias = -records[at + LOW_BOUNCE];
      if (pass === BOUNCE && records[at + HIGH_BOUNCE] > 0) highBias = -records[at + HIGH_BOUNCE];

      // Both ends are solved at once, or a tall stack would rock. Each has an impulse N and a speed of parting u:
      //     u = (vA - vB) · n - ωA sA + ωB sB + bias        N ≥ 0, u ≥ 0, and one of the two is 0
      // Without the impulses so far, the ends would part at u₀ = u - K N. So either both push, with N = -K⁻¹ u₀, or one
      // does, or neither.
      let spinA = spin[a];
      let spinB = spin[b];
      const speedX = vx[a] - vx[b];
      const speedY = vy[a] - vy[b];
      const parting = speedX * x + speedY * y;
      const crossK = records[at + CROSS_K];
      let lowK = records[at + LOW_K];
      let highK = records[at + HIGH_K];
      const lowFree = parting - spinA * lowA + spinB * lowB + lowBias - lowK * lowBefore - crossK * highBefore;
      const highFree = parting - spinA * highA + spinB * highB + highBias - crossK * lowBefore - highK * highBefore;
      if (lowGap <= 0) lowK += lowK * give;
      if (highGap <= 0) highK += highK * give;
      let low = crossK * highFree - highK * lowFree;
      let high = crossK * lowFree - lowK * highFree;
      if (highK > 0 && low > 0 && high > 0) {
        const scale = 1 / (lowK * highK - crossK * crossK);
        low *= scale;
        high *= scale;
      } else if (highK === 0 || (lowFree < 0 && high <= 0)) {
        low = lowFree < 0 ? -lowFree / lowK : 0;
        high = 0;
      } else {
        low = 0;
        high = highFree < 0 ? -highFree / highK : 0;
      }
      records[at + LOW_IMPULSE] = low;
      records[at + HIGH_IMPULSE] = high;
      const push = low - lowBefore + high - highBefore;
      // A sub-step's impulses count once it is relaxed, and any later pass adds what it changes.
      if (pass !== PUSH) records[at + TOTAL_IMPULSE] += pass === RELAX ? low + high : push;
      const turnA = inverseInertia[a];
      const turnB = inverseInertia[b];
      spinA -= ((low - lowBefore) * lowA + (high - highBefore) * highA) * turnA;
      spinB += ((low - lowBefore) * lowB + (high - highBefore) * highB) * turnB;

      // By Coulomb's law, friction F stops the sliding u, up to a limit that grows with the pressure:
      //     u = (vA - vB) · t + ωA zA - ωB zB + surface speeds
      //     F ← clamp(F - u / (1/mA + 1/mB + zA²/IA + zB²/IB), -μ N, μ N)        μ = √(μA μB)
      let rub = 0;
      if (pass !== BOUNCE) {
        const heightA = records[at + HEIGHT_A];
        const heightB = records[at + HEIGHT_B];
        const sliding = speedY * x - speedX * y + spinA * heightA - spinB * heightB + records[at + SURFACE_SPEED];
        const limit = records[at + FRICTION] * (low + high);
        const before = records[at + FRICTION_IMPULSE];
        const wanted = before - sliding * records[at + TANGENT_MASS];
        rub = (records[at + FRICTION_IMPULSE] = wanted > limit ? limit : wanted < -limit ? -limit : wanted) - before;
        spinA += rub * heightA * turnA;
        spinB -= rub * heightB * turnB;
      }

      // Rolling resistance is the same for spin, with the coefficient c and the radius r:
      //     L ← clamp(L - (ωA - ωB) / (1/IA + 1/IB), -c r N, c r N)
      if (records[at + ROLLING_ARM] > 0 && pass !== BOUNCE) {
        const limit = records[at + ROLLING_ARM] * (low + high);
        const before = records[at + ROLLING_IMPULSE];
        const after = min(limit, max(-limit, before - (spinA - spinB) / (turnA + turnB)));
        records[at + ROLLING_IMPULSE] = after;
        spinA += (after - before) * turnA;
        spinB -= (after - before) * turnB;
      }

      const impulseX = push * x - rub * y;
      const impulseY = push * y + rub * x;
      vx[a] += impulseX * inverseMass[a];
      vy[a] += impulseY * inverseMass[a];
      spin[a] = spinA;
      vx[b] -= impulseX * inverseMass[b];
      vy[b] -= impulseY * inverseMass[b];
      spin[b] = spinB;
      const change = (abs(low - lowBefore) + abs(high - highBefore) + abs(rub)) * lowK;
      if (change > greatestChange) greatestChange = change;
    }
    return greatestChange > SETTLED;
  }

  /** Gives each contact its gaps and forces, and then lets those that were hit hard enough bounce. */
  finish(step: SubStep, gravity: { gravityX: number; gravityY: number }, passes: number): void {
    const { records, contacts, count, slotsA, slotsB } = this;
    const { moveX, moveY, turn } = this.bodies;
    const perSecond = 1 / step.seconds;
    let bounces = false;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      const contact = contacts[i];
      const { normalX, normalY, alongA, alongB, halfLength, lowGap, highGap } = contact;
      const a = slotsA[i];
      const b = slotsB[i];
      const x = moveX[a] - moveX[b];
      const y = moveY[a] - moveY[b];
      const opened = x * normalX + y * normalY - turn[a] * alongA + turn[b] * alongB;
      const tilt = (turn[a] - turn[b]) * halfLength;
      contact.lowGap = lowGap + opened + tilt;
      contact.highGap = highGap + opened - tilt;
      contact.drift += abs(x) + abs(y) + abs(turn[a]) * contact.motionA.swing + abs(turn[b]) * contact.motionB.swing;
      contact.lowForce = records[at + LOW_IMPULSE] * perSecond;
      contact.highForce = records[at + HIGH_IMPULSE] * perSecond;
      contact.frictionForce = records[at + FRICTION_IMPULSE] * perSecond;
      contact.rollingTorque = records[at + ROLLING_IMPULSE] * perSecond;
      contact.impulse = records[at + TOTAL_IMPULSE];
      if (contact.restitution === 0 || contact.impulse === 0) continue;

      const hasTwoEnds = records[at + HIGH_K] > 0;
      const limit = contact.gap + KEEP_MARGIN;
      const lowOffset = records[at + LOW_ALONG_A] - alongA;
      if (!hasTwoEnds || contact.lowGap < limit)
        records[at + LOW_BOUNCE] = bounceSpeed(contact, lowOffset, lowGap - contact.lowGap, gravity);
      if (hasTwoEnds && contact.highGap < limit)
        records[at + HIGH_BOUNCE] = bounceSpeed(contact, halfLength, highGap - contact.highGap, gravity);
      if (records[at + LOW_BOUNCE] + records[at + HIGH_BOUNCE] === 0) continue;
      bounces = true;
      contact.dropForces();
    }
    if (!bounces) return;
    for (let i = 0; i < passes && this.solve(BOUNCE, step);) i++;
    for (let i = 0; i < count; i++) contacts[i].impulse = records[i * STRIDE + TOTAL_IMPULSE];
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
function bounceSpeed(
  contact: PartContact,
  offset: number,
  fallen: number,
  { gravityX, gravityY }: { gravityX: number; gravityY: number },
): number {
  const { parentA: a, parentB: b, normalX, normalY, restitution } = contact;
  const partingOf = ({ isStatic, motion }: Body, along: number): number =>
    isStatic
      ? (motion.moveX * normalX + motion.moveY * normalY - motion.turn * along) / TICK
      : motion.vx * normalX + motion.vy * normalY - (motion.inverseInertia && motion.spin * along);
  const fallOf = ({ isStatic, motion, contacts, joints }: Body): number =>
    isStatic || joints.length > 0 || contacts.some((other) => other.isSolid && other !== contact)
      ? 0
      : motion.gravityScale;
  const gravity = (fallOf(b) - fallOf(a)) * (gravityX * normalX + gravityY * normalY);
  const lag = (gravity * TICK) / 2;
  const closing = partingOf(b, contact.alongB + offset) - partingOf(a, contact.alongA + offset) + lag;
  const speed = sqrt(max(0, closing * closing + 2 * gravity * fallen));
  return closing > 0 && speed >= BOUNCE_THRESHOLD ? max(0, restitution * speed + lag) : 0;
}
