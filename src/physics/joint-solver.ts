import { mat3, vec3 } from 'gl-matrix';
import { TICK } from '../ecs/time.ts';
import type { Vec2 } from '../math/geometry.ts';
import { hypot } from '../math/trigonometry.ts';
import type { Body, Coupling } from './body.ts';

export const JOINT_TYPES = ['hinge', 'weld', 'rope', 'spring'] as const;

export interface JointSettings {
  readonly type: (typeof JOINT_TYPES)[number];
  /** From each body's entity, in that body's space. */
  readonly anchorA: Vec2;
  readonly anchorB: Vec2;
  readonly length: number;
  /** A's angle less B's, which a weld keeps. */
  readonly angle: number;
  readonly frequency: number;
  readonly damping: number;
  readonly collide: boolean;
}

/** The rows of a hinge's or weld's error, velocity and impulse. */
const X = 0;
const Y = 1;
const TURN = 2;
/** A rope or spring has one row, which lies along its axis. */
const STRETCH = 0;
/** The entries of the 3 x 3 mass matrix that join one row to itself. */
const STRETCH_MASS = 0;
const TURN_MASS = 8;

/**
 * One joint, solved by impulses. matter-js's constraints move positions with a made-up share of torque, so a
 * spring has no physical rate, and it has no weld or rope.
 *
 * A joint holds when its error C is 0. With p for an anchor in the world, r for its arm from the centre of mass, and θ
 * for a body's angle:
 *
 *     hinge           C = pA - pB
 *     weld            C = (pA - pB, θA - θB - angle)
 *     rope, spring    C = |pA - pB| - length
 *
 * An impulse P on A, with -P on B, changes the error's rate Ċ by K P. So the effective mass K⁻¹ turns an unwanted rate
 * or error into the impulse that removes it. Rates are per tick.
 */
export class JointSolver implements Coupling {
  readonly parentA: Body;
  readonly parentB: Body;
  readonly isSolid = true;
  readonly collide: boolean;
  private readonly settings: JointSettings;
  /** From each centre of mass to its anchor, in the world. */
  private armA: Vec2 = [0, 0];
  private armB: Vec2 = [0, 0];
  /** For a rope or spring: from B's anchor toward A's. */
  private axis: Vec2 = [0, 1];
  /** C, which says how far it is from holding. */
  private readonly error = new Float64Array(3);
  /** K⁻¹, the effective mass. */
  private readonly mass = new Float64Array(9);
  /** The sum of this tick's impulses, which is the next tick's first guess. */
  private readonly total = new Float64Array(3);
  /** Room for the vector that is being worked on. */
  private readonly impulse = new Float64Array(3);

  constructor(a: Body, b: Body, settings: JointSettings) {
    this.parentA = a;
    this.parentB = b;
    this.settings = settings;
    this.collide = settings.collide;
  }

  /** Before bodies move: a spring pulls, and any other joint repeats its last impulse as a first guess. */
  begin(): void {
    this.measure();
    if (this.settings.type === 'spring') this.pullSpring();
    else this.apply(this.total);
  }

  /**
   * A damped oscillator, with ω in radians per tick and the damping ratio ζ. Its stiffness is explicit, which loses no
   * energy, and its damping is implicit, which is stable at any strength:
   *
   *     Ċ' = (Ċ - ω² C) / (1 + 2 ζ ω)        P = K⁻¹ (Ċ' - Ċ)
   */
  private pullSpring(): void {
    const { frequency, damping } = this.settings;
    const rate = 2 * Math.PI * frequency * TICK;
    const speed = this.relativeVelocity()[STRETCH];
    const change = (speed - rate * rate * this.error[STRETCH]) / (1 + 2 * damping * rate) - speed;
    this.apply(vec3.set(this.impulse, change * this.mass[STRETCH_MASS], 0, 0));
  }

  /**
   * Stops the error from changing. A slack rope lets its ends part by as much as the slack, and its total never pushes:
   *
   *     hinge, weld    P = -K⁻¹ Ċ
   *     rope           P = min(-K⁻¹ (Ċ + min(C, 0)), -total)
   */
  solveVelocity(): void {
    const { type } = this.settings;
    if (type === 'spring') return;
    const impulse = this.relativeVelocity();
    if (type === 'rope') impulse[STRETCH] += Math.min(this.error[STRETCH], 0);
    vec3.negate(impulse, vec3.transformMat3(impulse, impulse, this.mass));
    if (type === 'rope') impulse[STRETCH] = Math.min(impulse[STRETCH], -this.total[STRETCH]);
    vec3.add(this.total, this.total, impulse);
    this.apply(impulse);
  }

  /**
   * After bodies move: takes out the drift that following a straight line for one tick leaves. It moves them, and keeps
   * their velocities:
   *
   *     P = -K⁻¹ C        Δx = ±P / m        Δθ = ±(r × P + P.turn) / I
   */
  solvePosition(): void {
    const { type } = this.settings;
    if (type === 'spring') return;
    this.measure();
    if (type === 'rope' && this.error[STRETCH] <= 0) return;
    const [x, y, turn] = this.inWorld(
      vec3.negate(this.impulse, vec3.transformMat3(this.impulse, this.error, this.mass)),
    );
    for (const [body, arm, sign] of [
      [this.parentA, this.armA, 1],
      [this.parentB, this.armB, -1],
    ] as const) {
      body.shift(
        sign * x * body.inverseMass,
        sign * y * body.inverseMass,
        sign * (arm[X] * y - arm[Y] * x + turn) * body.inverseInertia,
      );
    }
  }

  /** The two anchors in the world. */
  ends(): [Vec2, Vec2] {
    return [this.parentA.toWorld(this.settings.anchorA), this.parentB.toWorld(this.settings.anchorB)];
  }

  private get isAxial(): boolean {
    return this.settings.type === 'rope' || this.settings.type === 'spring';
  }

  /** Works out the arms, the error and the effective mass from where the bodies are now. */
  private measure(): void {
    const { parentA: a, parentB: b } = this;
    const [endA, endB] = this.ends();
    this.armA = [endA[X] - a.position.x, endA[Y] - a.position.y];
    this.armB = [endB[X] - b.position.x, endB[Y] - b.position.y];
    if (this.isAxial) this.measureAxial(endA, endB);
    else this.measurePinned(endA, endB);
  }

  /**
   * For a rope or spring, whose axis is n:
   *
   *     K = 1/mA + 1/mB + (rA × n)²/IA + (rB × n)²/IB
   */
  private measureAxial(endA: Vec2, endB: Vec2): void {
    const { parentA: a, parentB: b, armA, armB } = this;
    const [dx, dy] = [endA[X] - endB[X], endA[Y] - endB[Y]];
    const distance = hypot(dx, dy);
    if (distance > 1e-9) this.axis = [dx / distance, dy / distance];
    const [x, y] = this.axis;
    vec3.set(this.error, distance - this.settings.length, 0, 0);
    const leverA = armA[X] * y - armA[Y] * x;
    const leverB = armB[X] * y - armB[Y] * x;
    this.mass.fill(0)[STRETCH_MASS] =
      1 / (a.inverseMass + b.inverseMass + a.inverseInertia * leverA ** 2 + b.inverseInertia * leverB ** 2);
  }

  /**
   * For a hinge or weld. Each term is summed over the two bodies, and a hinge has no third row or column:
   *
   *         ⎡ 1/m + ry²/I    -rx ry/I       -ry/I ⎤
   *     K = ⎢ -rx ry/I       1/m + rx²/I     rx/I ⎥
   *         ⎣ -ry/I          rx/I            1/I  ⎦
   */
  private measurePinned(endA: Vec2, endB: Vec2): void {
    const { parentA: a, parentB: b, settings, mass } = this;
    const [ax, ay] = this.armA;
    const [bx, by] = this.armB;
    const linear = a.inverseMass + b.inverseMass;
    const [ia, ib] = [a.inverseInertia, b.inverseInertia];
    const holdsAngle = settings.type === 'weld' && ia + ib > 0;
    vec3.set(this.error, endA[X] - endB[X], endA[Y] - endB[Y], a.angle - b.angle - settings.angle);
    const xx = linear + ia * ay * ay + ib * by * by;
    const yy = linear + ia * ax * ax + ib * bx * bx;
    const xy = -ia * ax * ay - ib * bx * by;
    // With the angle free, a 1 in the corner keeps the matrix invertible, and is taken out afterwards.
    const [xTurn, yTurn, turn] = holdsAngle ? [-ia * ay - ib * by, ia * ax + ib * bx, ia + ib] : [0, 0, 1];
    mass.set([xx, xy, xTurn, xy, yy, yTurn, xTurn, yTurn, turn]);
    if (!mat3.invert(mass, mass)) mass.fill(0);
    if (!holdsAngle) mass[TURN_MASS] = 0;
  }

  /** Ċ, the rate of the error. The anchors part at (vA + ωA × rA) - (vB + ωB × rB). */
  private relativeVelocity(): vec3 {
    const { parentA: a, parentB: b, armA, armB, axis } = this;
    const [spinA, spinB] = [a.angle - a.anglePrev, b.angle - b.anglePrev];
    const x = a.position.x - a.positionPrev.x - spinA * armA[Y] - (b.position.x - b.positionPrev.x - spinB * armB[Y]);
    const y = a.position.y - a.positionPrev.y + spinA * armA[X] - (b.position.y - b.positionPrev.y + spinB * armB[X]);
    return this.isAxial
      ? vec3.set(this.impulse, x * axis[X] + y * axis[Y], 0, 0)
      : vec3.set(this.impulse, x, y, spinA - spinB);
  }

  /** An impulse on the joint's own rows, as a push and a turn in the world. */
  private inWorld(impulse: vec3): [x: number, y: number, turn: number] {
    return this.isAxial
      ? [impulse[STRETCH] * this.axis[X], impulse[STRETCH] * this.axis[Y], 0]
      : [impulse[X], impulse[Y], impulse[TURN]];
  }

  private apply(impulse: vec3): void {
    const [x, y, turn] = this.inWorld(impulse);
    this.parentA.push(x, y, this.armA[X], this.armA[Y], turn);
    this.parentB.push(-x, -y, this.armB[X], this.armB[Y], -turn);
  }
}
