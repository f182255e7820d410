import type { Vec2 } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import type { Body, Coupling } from './body.ts';
import * as Freedom from './fields/freedom.ts';
import * as JointFlag from './fields/joint-flag.ts';
import * as JointLink from './fields/joint-link.ts';
import * as Joint from './fields/joint.ts';
import { configureFreedom } from './freedom.ts';
import { JOINT_KINDS, type JointSettings } from './joint-settings.ts';
import { packed, type Table } from './table.ts';

/** A joint that has been pulled apart closes no faster than this, in pixels and in radians per second. */
export const MAX_CLOSING_SPEED = 2000;
const MAX_CLOSING_SPIN = 50;

/** The forces of a freedom between steps. */
export type FreedomForces = readonly [hold: number, motor: number, lowerStop: number, upperStop: number];

/** A joint between two bodies. `joint-solver.ts` explains what it does. */
export class BodyJoint extends packed(Joint, JointLink, JointFlag) implements Coupling {
  declare readonly table: Table<BodyJoint>;
  readonly parentA: Body;
  readonly parentB: Body;
  readonly isSolid = true;
  settings: JointSettings;

  constructor(table: Table<BodyJoint>, a: Body, b: Body, settings: JointSettings) {
    super(table);
    this.parentA = a;
    this.parentB = b;
    this.settings = settings;
    this.index = table.add(this);
    this.configure(settings);
  }

  /** False once it has been taken out of its simulation. Its numbers then mean nothing. */
  get holds(): boolean {
    return this.index !== 0;
  }

  /** Takes new settings of the same type, and keeps the forces that it carries. */
  configure(settings: JointSettings): void {
    const { tie, turn = {}, travel = {} } = JOINT_KINDS[settings.type];
    const { numbers } = this.table;
    const at = this.index * Joint.STRIDE;
    this.settings = settings;
    this.isPin = tie === 'pin';
    this.isRail = tie === 'rail';
    this.isPull = tie === 'pull';
    numbers[at + Joint.turn + Freedom.maxBias] = MAX_CLOSING_SPIN;
    numbers[at + Joint.travel + Freedom.maxBias] = MAX_CLOSING_SPEED;
    numbers[at + Joint.travel + Freedom.rest] = tie ? 0 : settings.length;
    this.usesTurn = configureFreedom(numbers, at + Joint.turn, turn, settings);
    this.usesTravel = configureFreedom(numbers, at + Joint.travel, travel, settings);
    this.bind();
  }

  /** Takes up a new form of either body. */
  bind(): void {
    const { parentA: a, parentB: b } = this;
    const { anchorA, anchorB } = this.settings;
    this.table.integers[this.index * JointLink.STRIDE + JointLink.bodyA] = a.motion.index;
    this.table.integers[this.index * JointLink.STRIDE + JointLink.bodyB] = b.motion.index;
    this.anchorAX = anchorA[0] - a.form.centre[0];
    this.anchorAY = anchorA[1] - a.form.centre[1];
    this.anchorBX = anchorB[0] - b.form.centre[0];
    this.anchorBY = anchorB[1] - b.form.centre[1];
  }

  release(): void {
    this.table.release(this.index);
    this.index = 0;
  }

  forcesOf(freedom: 'turn' | 'travel'): FreedomForces {
    const at = this.startOf(freedom);
    return [...this.table.numbers.subarray(at + Freedom.hold, at + Freedom.upperStop + 1)] as unknown as FreedomForces;
  }

  setForces(freedom: 'turn' | 'travel', forces: FreedomForces): void {
    this.table.numbers.set(forces, this.startOf(freedom) + Freedom.hold);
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

  private startOf(freedom: 'turn' | 'travel'): number {
    return this.index * Joint.STRIDE + (freedom === 'turn' ? Joint.turn : Joint.travel);
  }
}
