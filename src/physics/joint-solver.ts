import { TICK } from '../ecs/time.ts';
import { shortestTurn, type Vec2 } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import type { Body, Coupling } from './body.ts';
import { ORIGIN, Point } from './convex.ts';
import { Freedom } from './freedom.ts';
import { JOINT_KINDS, type JointKind, type JointSettings } from './joint-settings.ts';
import type { SolverBodies } from './solver-bodies.ts';
import type { SubStep } from './sub-step.ts';

/** A joint that has been pulled apart closes no faster than this, in pixels and in radians per second. */
const MAX_CLOSING_SPEED = 2000;
const MAX_CLOSING_SPIN = 50;
/** A joint that is this many pixels further apart than its load explains has been pulled apart by the game. */
const TORN = 4;
/** A mouse joint with no `maxForce` can give its body this acceleration, in pixels per second squared. */
const MOUSE_ACCELERATION = 50_000;

const [abs, sqrt] = [Math.abs, Math.sqrt];

/**
 * One joint, solved by impulses. With p for an anchor in the world, r for its arm from the centre of mass, and θ for a body's
 * angle, it acts on up to three things:
 *
 *     the tie       pA - pB, or for a rail the part of that which is across the axis
 *     the turn      θA - θB - angle
 *     the travel    (pA - pB) · axis. Without a rail, the axis runs from pB to pA
 *
 * An impulse P acts on A, and -P on B.
 */
export class JointSolver implements Coupling {
  readonly parentA: Body;
  readonly parentB: Body;
  readonly isSolid = true;
  settings: JointSettings;
  /** What it applied to A in the last step that it was awake, as a mean over that step. */
  forceX = 0;
  forceY = 0;
  torque = 0;
  /** The tie's impulse in this sub-step. Between steps it is kept as a force, which is the next one's first guess. */
  tieX = 0;
  tieY = 0;
  readonly turn = new Freedom(MAX_CLOSING_SPIN);
  readonly travel = new Freedom(MAX_CLOSING_SPEED);

  private tie: JointKind['tie'] = undefined;
  private slotA = 0;
  private slotB = 0;
  /** The arms, the axis, pA - pB and the turn when the step began. */
  private readonly startA = new Point();
  private readonly startB = new Point();
  private readonly startAxis = new Point();
  private readonly startGap = new Point();
  private startTurn = 0;
  /** The same in this sub-step. */
  private armAX = 0;
  private armAY = 0;
  private armBX = 0;
  private armBY = 0;
  private axisX = 0;
  private axisY = 0;
  private gapX = 0;
  private gapY = 0;
  /** K⁻¹, the tie's effective mass, which turns an unwanted velocity into the impulse that removes it. */
  private massXX = 0;
  private massXY = 0;
  private massYY = 0;

  constructor(a: Body, b: Body, settings: JointSettings) {
    this.parentA = a;
    this.parentB = b;
    this.settings = settings;
    this.configure(settings);
  }

  /** Takes new settings of the same type, and keeps the forces that it carries. */
  configure(settings: JointSettings): void {
    const { tie, turn = {}, travel = {} } = JOINT_KINDS[settings.type];
    this.settings = settings;
    this.tie = tie;
    this.turn.configure(turn, settings, 0);
    this.travel.configure(travel, settings, tie ? 0 : settings.length);
  }

  /** The two anchors in the world. */
  ends(): [Vec2, Vec2] {
    return [this.parentA.toWorld(this.settings.anchorA), this.parentB.toWorld(this.settings.anchorB)];
  }

  /** Its axis in the world. */
  worldAxis(): Vec2 {
    const [x, y] = this.settings.axis;
    const [cosine, sine] = [cos(this.parentB.angle), sin(this.parentB.angle)];
    return [x * cosine - y * sine, x * sine + y * cosine];
  }

  /** Takes it into the island that is being solved. */
  begin(bodies: SolverBodies, { seconds }: SubStep): void {
    const { parentA: a, parentB: b, settings, startA, startB, startGap } = this;
    this.slotA = bodies.slotOf(a);
    this.slotB = bodies.slotOf(b);
    // A body that is not dynamic has made its move already.
    const backA = a.isStatic ? 1 : 0;
    const backB = b.isStatic ? 1 : 0;
    const angleA = a.angle - backA * a.motion.turn;
    const angleB = b.angle - backB * b.motion.turn;
    const { anchorA, anchorB, axis } = settings;
    rotate(startA, anchorA, a.form.centre, turnOf(a));
    const turnB = turnOf(b);
    rotate(startB, anchorB, b.form.centre, turnB);
    if (this.tie === 'rail') rotate(this.startAxis, axis, ORIGIN, turnB);
    startGap.x = a.position.x - backA * a.motion.moveX - (b.position.x - backB * b.motion.moveX);
    startGap.y = a.position.y - backA * a.motion.moveY - (b.position.y - backB * b.motion.moveY);
    this.startTurn = angleA - angleB - settings.angle;
    if (this.turn.isLocked) this.startTurn = shortestTurn(this.startTurn);
    this.scale(seconds);
    this.forceX = this.forceY = this.torque = 0;
    this.measure(bodies);
  }

  /**
   * Works out the arms, the errors and the effective masses from where the bodies are now. Summed over the two bodies, an
   * impulse P at the anchors parts them at K P, where
   *
   *         ⎡ 1/m + ry²/I    -rx ry/I    ⎤
   *     K = ⎣ -rx ry/I       1/m + rx²/I ⎦
   */
  measure({ moveX, moveY, turn, cosine, sine, inverseMass, inverseInertia }: SolverBodies): void {
    const { slotA: a, slotB: b, startA, startB, startGap, startAxis, tie } = this;
    const ax = (this.armAX = startA.x * cosine[a] - startA.y * sine[a]);
    const ay = (this.armAY = startA.x * sine[a] + startA.y * cosine[a]);
    let bx = startB.x * cosine[b] - startB.y * sine[b];
    let by = startB.x * sine[b] + startB.y * cosine[b];
    const gapX = (this.gapX = startGap.x + moveX[a] - moveX[b] + ax - bx);
    const gapY = (this.gapY = startGap.y + moveY[a] - moveY[b] + ay - by);
    if (tie === 'rail') {
      // A rail is pushed where A's anchor is on it.
      bx += gapX;
      by += gapY;
      this.axisX = startAxis.x * cosine[b] - startAxis.y * sine[b];
      this.axisY = startAxis.x * sine[b] + startAxis.y * cosine[b];
    } else if (!tie) {
      const distance = sqrt(gapX * gapX + gapY * gapY);
      this.axisX = distance > 1e-9 ? gapX / distance : 0;
      this.axisY = distance > 1e-9 ? gapY / distance : 1;
    }
    this.armBX = bx;
    this.armBY = by;
    const linear = inverseMass[a] + inverseMass[b];
    const xx = linear + inverseInertia[a] * ay * ay + inverseInertia[b] * by * by;
    const yy = linear + inverseInertia[a] * ax * ax + inverseInertia[b] * bx * bx;
    const xy = -inverseInertia[a] * ax * ay - inverseInertia[b] * bx * by;
    const { axisX: x, axisY: y } = this;
    if (tie === 'rail') {
      // It acts only along the unit vector p that is across the axis, so its K⁻¹ is p pᵀ / (pᵀ K p).
      const mass = 1 / (y * y * xx - 2 * x * y * xy + x * x * yy);
      const across = x * this.tieY - y * this.tieX;
      this.massXX = y * y * mass;
      this.massXY = -x * y * mass;
      this.massYY = x * x * mass;
      this.tieX = -y * across;
      this.tieY = x * across;
    } else if (tie) {
      const scale = 1 / (xx * yy - xy * xy);
      this.massXX = yy * scale;
      this.massXY = -xy * scale;
      this.massYY = xx * scale;
    }
    if (this.turn.isUsed) this.turn.value = this.startTurn + turn[a] - turn[b];
    if (!this.travel.isUsed) return;
    this.travel.value = gapX * x + gapY * y;
    this.travel.inverseMass = x * x * xx + 2 * x * y * xy + y * y * yy;
  }

  /**
   * Closes a joint that the game has pulled apart, as by teleporting one end, and returns whether it did. Its spring would
   * leave the bodies spinning, so they are moved straight together, each by its share of the inverse mass. A load F
   * explains an error of about F / (m ω²). While its island `isTorn`, a smaller excess counts.
   */
  mend(bodies: SolverBodies, { joint }: SubStep, isTorn: boolean): boolean {
    const { tie, travel, slotA: a, slotB: b } = this;
    if (tie === 'pull') return false;
    if (isTorn) this.measure(bodies);
    const along = tie === 'pin' ? 0 : travel.excess - (this.gapX * this.axisX + this.gapY * this.axisY);
    const x = this.gapX + along * this.axisX;
    const y = this.gapY + along * this.axisY;
    const { moveX, moveY, inverseMass } = bodies;
    const linear = inverseMass[a] + inverseMass[b];
    const load = abs(this.tieX) + abs(this.tieY) + abs(travel.total);
    if (abs(x) + abs(y) <= (isTorn ? TORN / 40 : TORN) + (8 * load * linear * joint.give) / joint.biasRate)
      return false;
    moveX[a] -= (x * inverseMass[a]) / linear;
    moveY[a] -= (y * inverseMass[a]) / linear;
    moveX[b] += (x * inverseMass[b]) / linear;
    moveY[b] += (y * inverseMass[b]) / linear;
    return true;
  }

  /** Applies the last sub-step's impulses again, as a first guess. */
  warmStart(bodies: SolverBodies): void {
    const along = this.travel.isUsed ? this.travel.total : 0;
    const turn = this.turn.isUsed ? this.turn.total : 0;
    this.apply(bodies, this.tieX + along * this.axisX, this.tieY + along * this.axisY, turn);
  }

  /** Solves it once. While it `pushes`, it also closes its errors, and its springs pull. */
  solve(bodies: SolverBodies, step: SubStep, pushes: boolean): void {
    if (this.travel.isUsed) this.solveTravel(bodies, step, pushes);
    if (this.tie === 'pull') {
      if (pushes) this.solvePull(bodies, step);
    } else if (this.tie) this.solveTie(bodies, step, pushes);
  }

  /** Counts this sub-step's impulses toward the force that it carries. */
  endSubStep(): void {
    const along = this.travel.isUsed ? this.travel.total : 0;
    this.forceX += (this.tieX + along * this.axisX) / TICK;
    this.forceY += (this.tieY + along * this.axisY) / TICK;
    if (this.turn.isUsed) this.torque += this.turn.total / TICK;
  }

  finish({ seconds }: SubStep): void {
    this.scale(1 / seconds);
  }

  private scale(factor: number): void {
    this.tieX *= factor;
    this.tieY *= factor;
    if (this.turn.isUsed) this.turn.scale(factor);
    if (this.travel.isUsed) this.travel.scale(factor);
  }

  private solveTravel(bodies: SolverBodies, step: SubStep, pushes: boolean): void {
    const { travel, axisX, axisY } = this;
    travel.rate = this.partingX(bodies) * axisX + this.partingY(bodies) * axisY;
    const impulse = travel.solve(step, pushes);
    this.apply(bodies, impulse * axisX, impulse * axisY, 0);
  }

  /**
   * The tie's impulse P is found as in `Softness`. An angular impulse L would part the anchors again at u L, where u is the
   * sum of (-ry, rx) / I. So the turn is solved as it is with the tie holding, and the tie then takes up its share:
   *
   *     Ċ = ωA - ωB + u · P        K = 1/IA + 1/IB - uᵀ K⁻¹ u        P ← P - K⁻¹ u L
   */
  private solveTie(bodies: SolverBodies, step: SubStep, pushes: boolean): void {
    const { massXX, massXY, massYY, turn, slotA: a, slotB: b } = this;
    let speedX = this.partingX(bodies);
    let speedY = this.partingY(bodies);
    const give = pushes ? step.joint.give : 0;
    if (pushes) {
      const { gapX, gapY, axisX, axisY } = this;
      const along = this.tie === 'rail' ? gapX * axisX + gapY * axisY : 0;
      const squared = gapX * gapX + gapY * gapY - along * along;
      const { biasRate } = step.joint;
      const isFar = squared * biasRate * biasRate > MAX_CLOSING_SPEED * MAX_CLOSING_SPEED;
      const rate = isFar ? MAX_CLOSING_SPEED / sqrt(squared) : biasRate;
      speedX += gapX * rate;
      speedY += gapY * rate;
    }
    const scale = -1 / (1 + give);
    let x = (massXX * speedX + massXY * speedY + give * this.tieX) * scale;
    let y = (massXY * speedX + massYY * speedY + give * this.tieY) * scale;
    let angular = 0;
    const { inverseInertia, spin } = bodies;
    if (turn.isUsed && inverseInertia[a] + inverseInertia[b] > 0) {
      const ux = -this.armAY * inverseInertia[a] - this.armBY * inverseInertia[b];
      const uy = this.armAX * inverseInertia[a] + this.armBX * inverseInertia[b];
      const shareX = massXX * ux + massXY * uy;
      const shareY = massXY * ux + massYY * uy;
      turn.rate = spin[a] - spin[b] + ux * x + uy * y;
      turn.inverseMass = inverseInertia[a] + inverseInertia[b] - ux * shareX - uy * shareY;
      angular = turn.solve(step, pushes);
      x -= shareX * angular;
      y -= shareY * angular;
    }
    this.tieX += x;
    this.tieY += y;
    this.apply(bodies, x, y, angular);
  }

  /** A mouse joint is the spring of `Freedom.pull` in two directions, with a limit to its force. */
  private solvePull(bodies: SolverBodies, step: SubStep): void {
    const { frequency, damping, maxForce = MOUSE_ACCELERATION * this.parentA.mass } = this.settings;
    const { seconds } = step;
    const omega = 2 * Math.PI * frequency;
    const drag = 2 * damping * omega * seconds;
    const pullX = omega * omega * seconds * this.gapX + drag * this.partingX(bodies);
    const pullY = omega * omega * seconds * this.gapY + drag * this.partingY(bodies);
    const x = (drag * this.tieX - this.massXX * pullX - this.massXY * pullY) / (1 + drag);
    const y = (drag * this.tieY - this.massXY * pullX - this.massYY * pullY) / (1 + drag);
    const size = sqrt(x * x + y * y);
    const share = size > maxForce * seconds ? (maxForce * seconds) / size : 1;
    const { turn, slotA: a, slotB: b } = this;
    turn.rate = bodies.spin[a] - bodies.spin[b];
    turn.inverseMass = bodies.inverseInertia[a] + bodies.inverseInertia[b];
    this.apply(bodies, x * share - this.tieX, y * share - this.tieY, turn.inverseMass > 0 ? turn.solve(step, true) : 0);
    this.tieX = x * share;
    this.tieY = y * share;
  }

  /** The anchors part at (vA + ωA × rA) - (vB + ωB × rB). */
  private partingX({ vx, spin }: SolverBodies): number {
    return vx[this.slotA] - spin[this.slotA] * this.armAY - vx[this.slotB] + spin[this.slotB] * this.armBY;
  }

  private partingY({ vy, spin }: SolverBodies): number {
    return vy[this.slotA] + spin[this.slotA] * this.armAX - vy[this.slotB] - spin[this.slotB] * this.armBX;
  }

  /** Δv = ±P / m, and Δω = ±(r × P + L) / I. */
  private apply({ vx, vy, spin, inverseMass, inverseInertia }: SolverBodies, x: number, y: number, turn: number): void {
    const { slotA: a, slotB: b } = this;
    vx[a] += x * inverseMass[a];
    vy[a] += y * inverseMass[a];
    spin[a] += (this.armAX * y - this.armAY * x + turn) * inverseInertia[a];
    vx[b] -= x * inverseMass[b];
    vy[b] -= y * inverseMass[b];
    spin[b] -= (this.armBX * y - this.armBY * x + turn) * inverseInertia[b];
  }
}

interface Turn {
  readonly cosine: number;
  readonly sine: number;
}

/** How a body was turned when the step began. A dynamic body's parts are still there, and so know. */
function turnOf({ isStatic, parts, angle, motion }: Body): Turn {
  return isStatic ? { cosine: cos(angle - motion.turn), sine: sin(angle - motion.turn) } : parts[0].frame;
}

/** out = R (point - centre) */
function rotate(out: Point, point: Vec2, centre: Vec2, { cosine, sine }: Turn): void {
  const x = point[0] - centre[0];
  const y = point[1] - centre[1];
  out.x = x * cosine - y * sine;
  out.y = x * sine + y * cosine;
}
