// A joint is solved by impulses. With p for an anchor in the world, r for its arm from the centre of mass, and θ for a body's
// angle, it acts on up to three things:
//
//     the tie       pA - pB, or for a rail the part of that which is across the axis
//     the turn      θA - θB - angle
//     the travel    (pA - pB) · axis. Without a rail, the axis runs from pB to pA
//
// An impulse P acts on A, and -P on B.
import { TICK } from '../ecs/time.ts';
import { shortestTurn } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import type { Body } from './body.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Drive from './fields/drive.ts';
import * as Freedom from './fields/freedom.ts';
import * as JointFlag from './fields/joint-flag.ts';
import * as JointLink from './fields/joint-link.ts';
import * as Joint from './fields/joint.ts';
import * as Motion from './fields/motion.ts';
import * as Part from './fields/part.ts';
import * as Slot from './fields/slot.ts';
import { excessOf, scaleImpulses, solveFreedom, totalOf } from './freedom.ts';
import { IndexList } from './index-list.ts';
import { MAX_CLOSING_SPEED } from './joint.ts';
import type { SolverBodies } from './solver-bodies.ts';
import type { SubStep } from './sub-step.ts';
import type { Tables } from './tables.ts';

/** A joint that is this many pixels further apart than its load explains has been pulled apart by the game. */
const TORN = 4;
const MENDING_PASSES = 200;
/** A mouse joint with no `maxForce` can give its body this acceleration, in pixels per second squared. */
const MOUSE_ACCELERATION = 50_000;

/** Where a body was when the step began, and how it was turned. */
class Start {
  x = 0.5;
  y = 0.5;
  angle = 0.5;
  cosine = 0.5;
  sine = 0.5;

  /** A dynamic body has yet to move, and its parts know how it is turned. */
  readDynamic({ bodies, parts }: Tables, body: number): void {
    const part = bodies.integers[body * BodyLink.STRIDE + BodyLink.firstPart] * Part.STRIDE;
    this.x = bodies.numbers[body * Motion.STRIDE + Motion.x];
    this.y = bodies.numbers[body * Motion.STRIDE + Motion.y];
    this.angle = bodies.numbers[body * Motion.STRIDE + Motion.angle];
    this.cosine = parts.numbers[part + Part.cosine];
    this.sine = parts.numbers[part + Part.sine];
  }

  /** Any other has made its move already. */
  readFixed({ position, motion }: Body): void {
    this.x = position.x - motion.moveX;
    this.y = position.y - motion.moveY;
    this.angle = position.angle - motion.turn;
    this.cosine = cos(this.angle);
    this.sine = sin(this.angle);
  }
}

/** Solves the joints of one island, each as if it were alone. */
export class JointSolver {
  private readonly list = new IndexList();
  private readonly bodies: SolverBodies;
  private readonly tables: Tables;
  private readonly startA = new Start();
  private readonly startB = new Start();

  constructor(bodies: SolverBodies, tables: Tables) {
    this.bodies = bodies;
    this.tables = tables;
  }

  get isEmpty(): boolean {
    return this.list.count === 0;
  }

  clear(): void {
    this.list.count = 0;
  }

  /** Takes a joint into the island. */
  add(joint: number, { seconds }: SubStep): void {
    const { tables, bodies, startA, startB } = this;
    const { slots } = bodies;
    const { numbers: joints, integers: links, owners } = tables.joints;
    const at = joint * Joint.STRIDE;
    const link = joint * JointLink.STRIDE;
    const flags = links[link + JointLink.flags];
    const a = (links[link + JointLink.slotA] = bodies.slotOf(links[link + JointLink.bodyA]));
    const b = (links[link + JointLink.slotB] = bodies.slotOf(links[link + JointLink.bodyB]));
    this.list.push(joint);
    if (slots[a + Slot.inverseMass] > 0) startA.readDynamic(tables, links[link + JointLink.bodyA]);
    else startA.readFixed(owners[joint].parentA);
    if (slots[b + Slot.inverseMass] > 0) startB.readDynamic(tables, links[link + JointLink.bodyB]);
    else startB.readFixed(owners[joint].parentB);
    joints[at + Joint.startAX] =
      joints[at + Joint.anchorAX] * startA.cosine - joints[at + Joint.anchorAY] * startA.sine;
    joints[at + Joint.startAY] =
      joints[at + Joint.anchorAX] * startA.sine + joints[at + Joint.anchorAY] * startA.cosine;
    joints[at + Joint.startBX] =
      joints[at + Joint.anchorBX] * startB.cosine - joints[at + Joint.anchorBY] * startB.sine;
    joints[at + Joint.startBY] =
      joints[at + Joint.anchorBX] * startB.sine + joints[at + Joint.anchorBY] * startB.cosine;
    joints[at + Joint.startGapX] = startA.x - startB.x;
    joints[at + Joint.startGapY] = startA.y - startB.y;
    if ((flags & JointFlag.isRail) !== 0) {
      const { axis } = owners[joint].settings;
      joints[at + Joint.startAxisX] = axis[0] * startB.cosine - axis[1] * startB.sine;
      joints[at + Joint.startAxisY] = axis[0] * startB.sine + axis[1] * startB.cosine;
    }
    if ((flags & JointFlag.usesTurn) !== 0) {
      const turn = startA.angle - startB.angle - owners[joint].settings.angle;
      joints[at + Joint.startTurn] = joints[at + Joint.turn + Freedom.isLocked] === 1 ? shortestTurn(turn) : turn;
    }
    scale(joints, at, flags, seconds);
    joints[at + Joint.forceX] = joints[at + Joint.forceY] = joints[at + Joint.torque] = 0;
  }

  /** Closes the joints that the game has pulled apart, as by teleporting one end. */
  mend(step: SubStep): void {
    const { count } = this.list;
    if (this.arePinsShut()) return;
    let isTorn = false;
    for (let pass = 0, hasMended = true; hasMended && pass < MENDING_PASSES; pass++) {
      hasMended = false;
      for (let i = 0; i < count; i++) if (this.close(i, step, isTorn)) isTorn = hasMended = true;
    }
    if (isTorn) this.measure();
  }

  /** Applies the last sub-step's impulses again, as a first guess. */
  warmStart(): void {
    const { items, count } = this.list;
    const { numbers: joints, integers: links } = this.tables.joints;
    const { slots } = this.bodies;
    for (let i = 0; i < count; i++) {
      const at = items[i] * Joint.STRIDE;
      const link = items[i] * JointLink.STRIDE;
      const flags = links[link + JointLink.flags];
      const turn = (flags & JointFlag.usesTurn) !== 0 ? totalOf(joints, at + Joint.turn) : 0;
      let x = joints[at + Joint.tieX];
      let y = joints[at + Joint.tieY];
      if ((flags & JointFlag.usesTravel) !== 0) {
        const along = totalOf(joints, at + Joint.travel);
        x += along * joints[at + Joint.axisX];
        y += along * joints[at + Joint.axisY];
      }
      apply(joints, at, slots, links[link + JointLink.slotA], links[link + JointLink.slotB], x, y, turn);
    }
  }

  /** Turns the last sub-step's impulses into forces, and the sum of all into their mean. */
  finish({ seconds }: SubStep): void {
    const { items, count } = this.list;
    const { numbers: joints, integers: links } = this.tables.joints;
    for (let i = 0; i < count; i++) {
      const at = items[i] * Joint.STRIDE;
      scale(joints, at, links[items[i] * JointLink.STRIDE + JointLink.flags], 1 / seconds);
      joints[at + Joint.forceX] /= TICK;
      joints[at + Joint.forceY] /= TICK;
      joints[at + Joint.torque] /= TICK;
    }
  }

  /**
   * Works out the arms, the errors and the effective masses from where the bodies are now. Summed over the two bodies, an
   * impulse P at the anchors parts them at K P, where
   *
   *         ⎡ 1/m + ry²/I    -rx ry/I    ⎤
   *     K = ⎣ -rx ry/I       1/m + rx²/I ⎦
   */
  measure(first = 0, end = this.list.count): void {
    const { items } = this.list;
    const { numbers: joints, integers: links } = this.tables.joints;
    const { slots, drives } = this.bodies;
    for (let i = first; i < end; i++) {
      const joint = items[i];
      const at = joint * Joint.STRIDE;
      const link = joint * JointLink.STRIDE;
      const a = links[link + JointLink.slotA];
      const b = links[link + JointLink.slotB];
      const flags = links[link + JointLink.flags];
      const cosA = drives[a + Drive.cosine];
      const sinA = drives[a + Drive.sine];
      const cosB = drives[b + Drive.cosine];
      const sinB = drives[b + Drive.sine];
      const ax = (joints[at + Joint.armAX] = joints[at + Joint.startAX] * cosA - joints[at + Joint.startAY] * sinA);
      const ay = (joints[at + Joint.armAY] = joints[at + Joint.startAX] * sinA + joints[at + Joint.startAY] * cosA);
      let bx = joints[at + Joint.startBX] * cosB - joints[at + Joint.startBY] * sinB;
      let by = joints[at + Joint.startBX] * sinB + joints[at + Joint.startBY] * cosB;
      const gapX = joints[at + Joint.startGapX] + slots[a + Slot.moveX] - slots[b + Slot.moveX] + ax - bx;
      const gapY = joints[at + Joint.startGapY] + slots[a + Slot.moveY] - slots[b + Slot.moveY] + ay - by;
      const isTied = (flags & (JointFlag.isPin | JointFlag.isPull)) !== 0;
      let x = 0;
      let y = 0;
      if ((flags & JointFlag.isRail) !== 0) {
        // A rail is pushed where A's anchor is on it.
        bx += gapX;
        by += gapY;
        x = joints[at + Joint.axisX] = joints[at + Joint.startAxisX] * cosB - joints[at + Joint.startAxisY] * sinB;
        y = joints[at + Joint.axisY] = joints[at + Joint.startAxisX] * sinB + joints[at + Joint.startAxisY] * cosB;
      } else if (!isTied) {
        const distance = Math.sqrt(gapX * gapX + gapY * gapY);
        x = joints[at + Joint.axisX] = distance > 1e-9 ? gapX / distance : 0;
        y = joints[at + Joint.axisY] = distance > 1e-9 ? gapY / distance : 1;
      }
      joints[at + Joint.armBX] = bx;
      joints[at + Joint.armBY] = by;
      joints[at + Joint.gapX] = gapX;
      joints[at + Joint.gapY] = gapY;
      const linear = slots[a + Slot.inverseMass] + slots[b + Slot.inverseMass];
      const turnA = slots[a + Slot.inverseInertia];
      const turnB = slots[b + Slot.inverseInertia];
      const xx = linear + turnA * ay * ay + turnB * by * by;
      const yy = linear + turnA * ax * ax + turnB * bx * bx;
      const xy = -turnA * ax * ay - turnB * bx * by;
      if (isTied) {
        const share = 1 / (xx * yy - xy * xy);
        joints[at + Joint.massXX] = yy * share;
        joints[at + Joint.massXY] = -xy * share;
        joints[at + Joint.massYY] = xx * share;
      } else if ((flags & JointFlag.isRail) !== 0) {
        // It acts only along the unit vector p that is across the axis, so its K⁻¹ is p pᵀ / (pᵀ K p).
        const mass = 1 / (y * y * xx - 2 * x * y * xy + x * x * yy);
        const across = x * joints[at + Joint.tieY] - y * joints[at + Joint.tieX];
        joints[at + Joint.massXX] = y * y * mass;
        joints[at + Joint.massXY] = -x * y * mass;
        joints[at + Joint.massYY] = x * x * mass;
        joints[at + Joint.tieX] = -y * across;
        joints[at + Joint.tieY] = x * across;
      }
      if ((flags & JointFlag.usesTurn) !== 0)
        joints[at + Joint.turn + Freedom.value] =
          joints[at + Joint.startTurn] + slots[a + Slot.turn] - slots[b + Slot.turn];
      if ((flags & JointFlag.usesTravel) === 0) continue;
      joints[at + Joint.travel + Freedom.value] = gapX * x + gapY * y;
      joints[at + Joint.travel + Freedom.inverseMass] = x * x * xx + 2 * x * y * xy + y * y * yy;
    }
  }

  /** Whether the island has only pins, of which none can be torn. */
  private arePinsShut(): boolean {
    const { items, count } = this.list;
    const { numbers: joints, integers: links } = this.tables.joints;
    for (let i = 0; i < count; i++) {
      const at = items[i] * Joint.STRIDE;
      if ((links[items[i] * JointLink.STRIDE + JointLink.flags] & JointFlag.isPin) === 0) return false;
      if (Math.abs(joints[at + Joint.gapX]) + Math.abs(joints[at + Joint.gapY]) > TORN) return false;
    }
    return true;
  }

  /**
   * Closes a joint if it has been pulled apart, and returns whether it did. Its spring would leave the bodies spinning, so
   * they are moved straight together, each by its share of the inverse mass. A load F explains an error of about
   * F / (m ω²). While its island `isTorn`, a smaller excess counts.
   */
  private close(place: number, { joint: { give, biasRate } }: SubStep, isTorn: boolean): boolean {
    const joint = this.list.items[place];
    const { numbers: joints, integers: links } = this.tables.joints;
    const at = joint * Joint.STRIDE;
    const link = joint * JointLink.STRIDE;
    const a = links[link + JointLink.slotA];
    const b = links[link + JointLink.slotB];
    const { slots } = this.bodies;
    const flags = links[link + JointLink.flags];
    if ((flags & JointFlag.isPull) !== 0) return false;
    if (isTorn) this.measure(place, place + 1);
    let x = joints[at + Joint.gapX];
    let y = joints[at + Joint.gapY];
    let load = Math.abs(joints[at + Joint.tieX]) + Math.abs(joints[at + Joint.tieY]);
    if ((flags & JointFlag.isPin) === 0) {
      const excess = (flags & JointFlag.usesTravel) !== 0 ? excessOf(joints, at + Joint.travel) : 0;
      const along = excess - (x * joints[at + Joint.axisX] + y * joints[at + Joint.axisY]);
      x += along * joints[at + Joint.axisX];
      y += along * joints[at + Joint.axisY];
      load += Math.abs(totalOf(joints, at + Joint.travel));
    }
    const massA = slots[a + Slot.inverseMass];
    const massB = slots[b + Slot.inverseMass];
    const linear = massA + massB;
    if (Math.abs(x) + Math.abs(y) <= (isTorn ? TORN / 40 : TORN) + (8 * load * linear * give) / biasRate) return false;
    slots[a + Slot.moveX] -= (x * massA) / linear;
    slots[a + Slot.moveY] -= (y * massA) / linear;
    slots[b + Slot.moveX] += (x * massB) / linear;
    slots[b + Slot.moveY] += (y * massB) / linear;
    return true;
  }

  private solveTravel(joint: number, step: SubStep, pushes: boolean): void {
    const { numbers: joints, integers: links } = this.tables.joints;
    const at = joint * Joint.STRIDE;
    const link = joint * JointLink.STRIDE;
    const a = links[link + JointLink.slotA];
    const b = links[link + JointLink.slotB];
    const { slots } = this.bodies;
    const x = joints[at + Joint.axisX];
    const y = joints[at + Joint.axisY];
    const rate = partingX(joints, at, slots, a, b) * x + partingY(joints, at, slots, a, b) * y;
    joints[at + Joint.travel + Freedom.rate] = rate;
    const impulse = solveFreedom(joints, at + Joint.travel, step, pushes);
    apply(joints, at, slots, a, b, impulse * x, impulse * y, 0);
  }

  /**
   * Solves each joint once. While it `pushes`, it also closes its errors, and its springs pull. Otherwise the sub-step is
   * over, and its impulses count toward the force that it carries.
   *
   * The tie's impulse P is found as in `Softness`. An angular impulse L would part the anchors again at u L, where u is the
   * sum of (-ry, rx) / I. So the turn is solved as it is with the tie holding, and the tie then takes up its share:
   *
   *     Ċ = ωA - ωB + u · P        K = 1/IA + 1/IB - uᵀ K⁻¹ u        P ← P - K⁻¹ u L
   */
  solve(step: SubStep, pushes: boolean): void {
    const { items, count } = this.list;
    const { numbers: joints, integers: links } = this.tables.joints;
    const { slots } = this.bodies;
    const { biasRate } = step.joint;
    const give = pushes ? step.joint.give : 0;
    const share = -1 / (1 + give);
    for (let i = 0; i < count; i++) {
      const joint = items[i];
      const at = joint * Joint.STRIDE;
      const link = joint * JointLink.STRIDE;
      const a = links[link + JointLink.slotA];
      const b = links[link + JointLink.slotB];
      const flags = links[link + JointLink.flags];
      if ((flags & JointFlag.usesTravel) !== 0) this.solveTravel(joint, step, pushes);
      if ((flags & (JointFlag.isPin | JointFlag.isRail)) === 0) {
        if (!pushes) tally(joints, at, flags);
        else if ((flags & JointFlag.isPull) !== 0) this.solvePull(joint, step);
        continue;
      }
      const massXX = joints[at + Joint.massXX];
      const massXY = joints[at + Joint.massXY];
      const massYY = joints[at + Joint.massYY];
      const ax = joints[at + Joint.armAX];
      const ay = joints[at + Joint.armAY];
      const bx = joints[at + Joint.armBX];
      const by = joints[at + Joint.armBY];
      const vxA = slots[a + Slot.vx];
      const vyA = slots[a + Slot.vy];
      const spinA = slots[a + Slot.spin];
      const vxB = slots[b + Slot.vx];
      const vyB = slots[b + Slot.vy];
      const spinB = slots[b + Slot.spin];
      let speedX = vxA - spinA * ay - vxB + spinB * by;
      let speedY = vyA + spinA * ax - vyB - spinB * bx;
      if (pushes) {
        const gapX = joints[at + Joint.gapX];
        const gapY = joints[at + Joint.gapY];
        const along =
          (flags & JointFlag.isRail) !== 0 ? gapX * joints[at + Joint.axisX] + gapY * joints[at + Joint.axisY] : 0;
        const squared = gapX * gapX + gapY * gapY - along * along;
        const isFar = squared * biasRate * biasRate > MAX_CLOSING_SPEED * MAX_CLOSING_SPEED;
        const rate = isFar ? MAX_CLOSING_SPEED / Math.sqrt(squared) : biasRate;
        speedX += gapX * rate;
        speedY += gapY * rate;
      }
      let x = (massXX * speedX + massXY * speedY + give * joints[at + Joint.tieX]) * share;
      let y = (massXY * speedX + massYY * speedY + give * joints[at + Joint.tieY]) * share;
      let angular = 0;
      const turnA = slots[a + Slot.inverseInertia];
      const turnB = slots[b + Slot.inverseInertia];
      if ((flags & JointFlag.usesTurn) !== 0 && turnA + turnB > 0) {
        const ux = -ay * turnA - by * turnB;
        const uy = ax * turnA + bx * turnB;
        const shareX = massXX * ux + massXY * uy;
        const shareY = massXY * ux + massYY * uy;
        joints[at + Joint.turn + Freedom.rate] = spinA - spinB + ux * x + uy * y;
        joints[at + Joint.turn + Freedom.inverseMass] = turnA + turnB - ux * shareX - uy * shareY;
        angular = solveFreedom(joints, at + Joint.turn, step, pushes);
        x -= shareX * angular;
        y -= shareY * angular;
      }
      joints[at + Joint.tieX] += x;
      joints[at + Joint.tieY] += y;
      // This is `apply`, with what has been read already.
      const massA = slots[a + Slot.inverseMass];
      const massB = slots[b + Slot.inverseMass];
      slots[a + Slot.vx] = vxA + x * massA;
      slots[a + Slot.vy] = vyA + y * massA;
      slots[a + Slot.spin] = spinA + (ax * y - ay * x + angular) * turnA;
      slots[b + Slot.vx] = vxB - x * massB;
      slots[b + Slot.vy] = vyB - y * massB;
      slots[b + Slot.spin] = spinB - (bx * y - by * x + angular) * turnB;
      if (!pushes) tally(joints, at, flags);
    }
  }

  /** A mouse joint is the spring of a freedom in two directions, with a limit to its force. */
  private solvePull(joint: number, step: SubStep): void {
    const { numbers: joints, integers: links } = this.tables.joints;
    const at = joint * Joint.STRIDE;
    const link = joint * JointLink.STRIDE;
    const a = links[link + JointLink.slotA];
    const b = links[link + JointLink.slotB];
    const { slots } = this.bodies;
    const { settings, parentA, massXX, massXY, massYY, gapX, gapY, tieX, tieY } = this.tables.joints.owners[joint];
    const { frequency, damping, maxForce = MOUSE_ACCELERATION * parentA.mass } = settings;
    const { seconds } = step;
    const omega = 2 * Math.PI * frequency;
    const drag = 2 * damping * omega * seconds;
    const pullX = omega * omega * seconds * gapX + drag * partingX(joints, at, slots, a, b);
    const pullY = omega * omega * seconds * gapY + drag * partingY(joints, at, slots, a, b);
    const x = (drag * tieX - massXX * pullX - massXY * pullY) / (1 + drag);
    const y = (drag * tieY - massXY * pullX - massYY * pullY) / (1 + drag);
    const size = Math.sqrt(x * x + y * y);
    const share = size > maxForce * seconds ? (maxForce * seconds) / size : 1;
    const inverseInertia = slots[a + Slot.inverseInertia] + slots[b + Slot.inverseInertia];
    joints[at + Joint.turn + Freedom.rate] = slots[a + Slot.spin] - slots[b + Slot.spin];
    joints[at + Joint.turn + Freedom.inverseMass] = inverseInertia;
    const angular = inverseInertia > 0 ? solveFreedom(joints, at + Joint.turn, step, true) : 0;
    apply(joints, at, slots, a, b, x * share - tieX, y * share - tieY, angular);
    joints[at + Joint.tieX] = x * share;
    joints[at + Joint.tieY] = y * share;
  }
}

function tally(joints: Float64Array, at: number, flags: number): void {
  joints[at + Joint.forceX] += joints[at + Joint.tieX];
  joints[at + Joint.forceY] += joints[at + Joint.tieY];
  if ((flags & JointFlag.usesTurn) !== 0) joints[at + Joint.torque] += totalOf(joints, at + Joint.turn);
  if ((flags & JointFlag.usesTravel) === 0) return;
  const along = totalOf(joints, at + Joint.travel);
  joints[at + Joint.forceX] += along * joints[at + Joint.axisX];
  joints[at + Joint.forceY] += along * joints[at + Joint.axisY];
}

function scale(joints: Float64Array, at: number, flags: number, factor: number): void {
  joints[at + Joint.tieX] *= factor;
  joints[at + Joint.tieY] *= factor;
  if ((flags & JointFlag.usesTurn) !== 0) scaleImpulses(joints, at + Joint.turn, factor);
  if ((flags & JointFlag.usesTravel) !== 0) scaleImpulses(joints, at + Joint.travel, factor);
}

/** The anchors part at (vA + ωA × rA) - (vB + ωB × rB). */
function partingX(joints: Float64Array, at: number, slots: Float64Array, a: number, b: number): number {
  return (
    slots[a + Slot.vx] -
    slots[a + Slot.spin] * joints[at + Joint.armAY] -
    slots[b + Slot.vx] +
    slots[b + Slot.spin] * joints[at + Joint.armBY]
  );
}

function partingY(joints: Float64Array, at: number, slots: Float64Array, a: number, b: number): number {
  return (
    slots[a + Slot.vy] +
    slots[a + Slot.spin] * joints[at + Joint.armAX] -
    slots[b + Slot.vy] -
    slots[b + Slot.spin] * joints[at + Joint.armBX]
  );
}

/** Δv = ±P / m, and Δω = ±(r × P + L) / I. */
function apply(
  joints: Float64Array,
  at: number,
  slots: Float64Array,
  a: number,
  b: number,
  x: number,
  y: number,
  turn: number,
): void {
  const massA = slots[a + Slot.inverseMass];
  const massB = slots[b + Slot.inverseMass];
  slots[a + Slot.vx] += x * massA;
  slots[a + Slot.vy] += y * massA;
  slots[a + Slot.spin] +=
    (joints[at + Joint.armAX] * y - joints[at + Joint.armAY] * x + turn) * slots[a + Slot.inverseInertia];
  slots[b + Slot.vx] -= x * massB;
  slots[b + Slot.vy] -= y * massB;
  slots[b + Slot.spin] -=
    (joints[at + Joint.armBX] * y - joints[at + Joint.armBY] * x + turn) * slots[b + Slot.inverseInertia];
}
