import type { Vec2 } from '../math/geometry.ts';

export const JOINT_TYPES = [
  'hinge',
  'weld',
  'rope',
  'spring',
  'distance',
  'slider',
  'wheel',
  'mouse',
  'soft-weld',
] as const;
export type JointType = (typeof JOINT_TYPES)[number];

/** A `Joint`'s fields, with all that it left out filled in. Snapshots store these by name. */
export interface JointSettings {
  readonly type: JointType;
  /** From each body's entity, in that body's space. */
  readonly anchorA: Vec2;
  readonly anchorB: Vec2;
  /** The line that a slider or a wheel travels along, in B's space, with a length of 1. */
  readonly axis: Vec2;
  readonly length: number;
  /** A's angle less B's when they were joined. */
  readonly angle: number;
  readonly frequency: number;
  readonly damping: number;
  readonly collide: boolean;
  readonly lower: number | undefined;
  readonly upper: number | undefined;
  readonly motorSpeed: number;
  readonly motorForce: number;
  readonly maxForce: number | undefined;
  readonly breakForce: number | undefined;
  readonly breakTorque: number | undefined;
}

export function canBreak({ breakForce, breakTorque }: JointSettings): boolean {
  return (breakForce ?? breakTorque) !== undefined;
}

/** What a joint does with one way in which its bodies could move. */
export interface FreedomKind {
  readonly hold?: 'locked' | 'sprung' | 'rope' | 'damped';
  readonly hasLimits?: true;
  readonly hasMotor?: true;
}

/** A joint is made of three things: what ties its anchors, and what it does with its angle and its distance. */
export interface JointKind {
  /** A pin holds the anchors together, a rail holds A's on a line through B's, and a pull draws A's toward B's. */
  readonly tie?: 'pin' | 'rail' | 'pull';
  readonly turn?: FreedomKind;
  readonly travel?: FreedomKind;
}

export const JOINT_KINDS: Readonly<Record<JointType, JointKind>> = {
  hinge: { tie: 'pin', turn: { hasLimits: true, hasMotor: true } },
  weld: { tie: 'pin', turn: { hold: 'locked' } },
  'soft-weld': { tie: 'pin', turn: { hold: 'sprung', hasLimits: true } },
  slider: { tie: 'rail', turn: { hold: 'locked' }, travel: { hasLimits: true, hasMotor: true } },
  wheel: { tie: 'rail', turn: { hasMotor: true }, travel: { hold: 'sprung', hasLimits: true } },
  mouse: { tie: 'pull', turn: { hold: 'damped' } },
  rope: { travel: { hold: 'rope' } },
  spring: { travel: { hold: 'sprung', hasLimits: true } },
  distance: { travel: { hold: 'locked' } },
};
