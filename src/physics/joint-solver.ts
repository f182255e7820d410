import { mat3, vec3 } from 'gl-matrix';
import { TICK } from '../ecs/time.ts';
import type { Vec2 } from '../math/geometry.ts';
import { hypot } from '../math/trigonometry.ts';
import type { Body, Link } from './body.ts';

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

/**
 * One joint, solved by impulses. matter-js's constraints move positions with a made-up share of torque, so a
 * spring has no physical rate, and it has no weld or rope.
 */
export class JointSolver implements Link {
  readonly parentA: Body;
  readonly parentB: Body;
  readonly isSolid = true;
  readonly collide: boolean;
  private readonly settings: JointSettings;
  private armA: Vec2 = [0, 0];
  private armB: Vec2 = [0, 0];
  /** For a rope or spring: from B's anchor toward A's. */
  private axis: Vec2 = [0, 1];
  /** How far it is from holding: x, y and angle, or just the stretch. */
  private readonly error = new Float64Array(3);
  /** From an error to the impulse that removes it. */
  private readonly mass = new Float64Array(9);
  private readonly total = new Float64Array(3);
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
    const { type, frequency, damping } = this.settings;
    if (type !== 'spring') return this.apply(this.total);
    const rate = 2 * Math.PI * frequency * TICK;
    // Explicit stiffness loses no energy, and implicit damping is stable at any strength.
    const speed = this.relativeVelocity()[0];
    const change = (speed - rate * rate * this.error[0]) / (1 + 2 * damping * rate) - speed;
    this.apply(vec3.set(this.impulse, change * this.mass[0], 0, 0));
  }

  solveVelocity(): void {
    const { type } = this.settings;
    if (type === 'spring') return;
    const impulse = this.relativeVelocity();
    // A slack rope lets its ends part by as much as the slack.
    if (type === 'rope') impulse[0] += Math.min(this.error[0], 0);
    vec3.negate(impulse, vec3.transformMat3(impulse, impulse, this.mass));
    if (type === 'rope') impulse[0] = Math.min(impulse[0], -this.total[0]);
    vec3.add(this.total, this.total, impulse);
    this.apply(impulse);
  }

  /** After bodies move: takes out the drift that following a straight line for one tick leaves. */
  solvePosition(): void {
    const { type } = this.settings;
    if (type === 'spring') return;
    this.measure();
    if (type === 'rope' && this.error[0] <= 0) return;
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
        sign * (arm[0] * y - arm[1] * x + turn) * body.inverseInertia,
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

  private measure(): void {
    const { parentA: a, parentB: b, settings, mass } = this;
    const [endA, endB] = this.ends();
    const [ax, ay] = (this.armA = [endA[0] - a.position.x, endA[1] - a.position.y]);
    const [bx, by] = (this.armB = [endB[0] - b.position.x, endB[1] - b.position.y]);
    const [dx, dy] = [endA[0] - endB[0], endA[1] - endB[1]];
    const linear = a.inverseMass + b.inverseMass;
    const [ia, ib] = [a.inverseInertia, b.inverseInertia];

    if (this.isAxial) {
      const distance = hypot(dx, dy);
      if (distance > 1e-9) this.axis = [dx / distance, dy / distance];
      const [x, y] = this.axis;
      vec3.set(this.error, distance - settings.length, 0, 0);
      mass.fill(0)[0] = 1 / (linear + ia * (ax * y - ay * x) ** 2 + ib * (bx * y - by * x) ** 2);
      return;
    }
    const holdsAngle = settings.type === 'weld' && ia + ib > 0;
    vec3.set(this.error, dx, dy, a.angle - b.angle - settings.angle);
    const xy = -ia * ax * ay - ib * bx * by;
    const [xTurn, yTurn] = holdsAngle ? [-ia * ay - ib * by, ia * ax + ib * bx] : [0, 0];
    mass.set([
      linear + ia * ay * ay + ib * by * by,
      xy,
      xTurn,
      xy,
      linear + ia * ax * ax + ib * bx * bx,
      yTurn,
      xTurn,
      yTurn,
      holdsAngle ? ia + ib : 1,
    ]);
    if (!mat3.invert(mass, mass)) mass.fill(0);
    if (!holdsAngle) mass[8] = 0;
  }

  /** In the same terms as `error`, per tick. */
  private relativeVelocity(): vec3 {
    const { parentA: a, parentB: b, armA, armB, axis } = this;
    const [spinA, spinB] = [a.angle - a.anglePrev, b.angle - b.anglePrev];
    const x = a.position.x - a.positionPrev.x - spinA * armA[1] - (b.position.x - b.positionPrev.x - spinB * armB[1]);
    const y = a.position.y - a.positionPrev.y + spinA * armA[0] - (b.position.y - b.positionPrev.y + spinB * armB[0]);
    return this.isAxial
      ? vec3.set(this.impulse, x * axis[0] + y * axis[1], 0, 0)
      : vec3.set(this.impulse, x, y, spinA - spinB);
  }

  private inWorld(impulse: vec3): [x: number, y: number, turn: number] {
    return this.isAxial
      ? [impulse[0] * this.axis[0], impulse[0] * this.axis[1], 0]
      : [impulse[0], impulse[1], impulse[2]];
  }

  private apply(impulse: vec3): void {
    const [x, y, turn] = this.inWorld(impulse);
    this.parentA.push(x, y, this.armA[0], this.armA[1], turn);
    this.parentB.push(-x, -y, this.armB[0], this.armB[1], -turn);
  }
}
