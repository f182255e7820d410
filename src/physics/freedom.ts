// One way in which two joined bodies can move, which is their angle or their distance, with whatever acts on it: a lock or
// a spring, a motor, and limits. C is its value, Ċ its rate, and K the change in Ċ that a unit impulse gives. Each function
// takes the numbers of all joints, and the place where those of one freedom start.
import * as Freedom from './fields/freedom.ts';
import type { FreedomKind, JointSettings } from './joint-settings.ts';
import type { SubStep } from './sub-step.ts';

/** How quickly a mouse joint stills the swinging of what it holds, per second. */
const GRIP_DRAG = 4;

/** The sum of its impulses. */
export function totalOf(joints: Float64Array, at: number): number {
  return (
    joints[at + Freedom.hold] +
    joints[at + Freedom.motor] +
    joints[at + Freedom.lowerStop] -
    joints[at + Freedom.upperStop]
  );
}

/** How far it is beyond where a lock or the limits allow. */
export function excessOf(joints: Float64Array, at: number): number {
  const value = joints[at + Freedom.value];
  if (joints[at + Freedom.isLocked] === 1) return value - joints[at + Freedom.rest];
  return value - Math.min(joints[at + Freedom.upper], Math.max(joints[at + Freedom.lower], value));
}

/** Takes up a joint's settings, and returns whether anything then acts on it. Its `rest` must be set. */
export function configureFreedom(
  joints: Float64Array,
  at: number,
  kind: FreedomKind,
  settings: JointSettings,
): boolean {
  const { hold, hasLimits, hasMotor } = kind;
  const omega = hold === 'sprung' ? 2 * Math.PI * settings.frequency : 0;
  const motorForce = hasMotor ? settings.motorForce : 0;
  const lower = (hasLimits && settings.lower) ?? -Infinity;
  const upper = hold === 'rope' ? joints[at + Freedom.rest] : ((hasLimits && settings.upper) ?? Infinity);
  joints[at + Freedom.isLocked] = hold === 'locked' ? 1 : 0;
  joints[at + Freedom.stiffness] = omega * omega;
  joints[at + Freedom.drag] = hold === 'damped' ? GRIP_DRAG : 2 * settings.damping * omega;
  joints[at + Freedom.motorSpeed] = settings.motorSpeed;
  joints[at + Freedom.motorForce] = motorForce;
  joints[at + Freedom.lower] = lower;
  joints[at + Freedom.upper] = upper;
  if (motorForce === 0) joints[at + Freedom.motor] = 0;
  if (lower === -Infinity) joints[at + Freedom.lowerStop] = 0;
  if (upper === Infinity) joints[at + Freedom.upperStop] = 0;
  return hold !== undefined || motorForce > 0 || lower > -Infinity || upper < Infinity;
}

export function scaleImpulses(joints: Float64Array, at: number, factor: number): void {
  joints[at + Freedom.hold] *= factor;
  joints[at + Freedom.motor] *= factor;
  joints[at + Freedom.lowerStop] *= factor;
  joints[at + Freedom.upperStop] *= factor;
}

/** Solves all that acts on it, from its `value`, `rate` and `inverseMass`, and returns the impulse that this adds. */
export function solveFreedom(joints: Float64Array, at: number, step: SubStep, pushes: boolean): number {
  const before = totalOf(joints, at);
  const value = joints[at + Freedom.value];
  const inverseMass = joints[at + Freedom.inverseMass];
  let rate = joints[at + Freedom.rate];
  if (joints[at + Freedom.isLocked] === 1) {
    const impulse = stop(joints, at, value - joints[at + Freedom.rest], rate, joints[at + Freedom.hold], step, pushes);
    joints[at + Freedom.hold] += impulse;
    rate += impulse * inverseMass;
  } else if (pushes && joints[at + Freedom.stiffness] + joints[at + Freedom.drag] > 0) {
    const impulse = pull(joints, at, step);
    joints[at + Freedom.hold] += impulse;
    rate += impulse * inverseMass;
  }
  if (joints[at + Freedom.motorForce] > 0) {
    // The motor gives the impulse that reaches its speed, or as much of it as its force allows.
    const most = joints[at + Freedom.motorForce] * step.seconds;
    const wanted = joints[at + Freedom.motor] + (joints[at + Freedom.motorSpeed] - rate) / inverseMass;
    const impulse = Math.min(most, Math.max(-most, wanted)) - joints[at + Freedom.motor];
    joints[at + Freedom.motor] += impulse;
    rate += impulse * inverseMass;
  }
  if (joints[at + Freedom.lower] > -Infinity) {
    const impulse = limit(
      joints,
      at,
      value - joints[at + Freedom.lower],
      rate,
      joints[at + Freedom.lowerStop],
      step,
      pushes,
    );
    joints[at + Freedom.lowerStop] += impulse;
    rate += impulse * inverseMass;
  }
  if (joints[at + Freedom.upper] < Infinity) {
    const impulse = limit(
      joints,
      at,
      joints[at + Freedom.upper] - value,
      -rate,
      joints[at + Freedom.upperStop],
      step,
      pushes,
    );
    joints[at + Freedom.upperStop] += impulse;
  }
  return totalOf(joints, at) - before;
}

/**
 * A damped oscillator. Its stiffness is explicit, which loses no energy, and its damping is implicit, which is stable at
 * any strength. With Ċ' for the rate that results, the sub-step's whole impulse is
 *
 *     λ = -K⁻¹ (ω² C + 2ζω Ċ') h
 */
function pull(joints: Float64Array, at: number, { seconds }: SubStep): number {
  const drag = joints[at + Freedom.drag];
  const stretch = joints[at + Freedom.value] - joints[at + Freedom.rest];
  const acceleration = joints[at + Freedom.stiffness] * stretch + drag * joints[at + Freedom.rate];
  const impulse = (acceleration * seconds) / joints[at + Freedom.inverseMass];
  return -(joints[at + Freedom.hold] + impulse) / (1 + drag * seconds);
}

/** The impulse that keeps an error from growing, and while it `pushes` also closes it. See `Softness`. */
function stop(
  joints: Float64Array,
  at: number,
  error: number,
  rate: number,
  total: number,
  { joint }: SubStep,
  pushes: boolean,
): number {
  const inverseMass = joints[at + Freedom.inverseMass];
  if (!pushes) return -rate / inverseMass;
  const maxBias = joints[at + Freedom.maxBias];
  const bias = Math.min(maxBias, Math.max(-maxBias, error * joint.biasRate));
  return -((rate + bias) / inverseMass + joint.give * total) / (1 + joint.give);
}

/** A limit lets the room that is left be used up, and no more. Its total never pulls. */
function limit(
  joints: Float64Array,
  at: number,
  room: number,
  rate: number,
  total: number,
  step: SubStep,
  pushes: boolean,
): number {
  if (room <= 0) return Math.max(stop(joints, at, room, rate, total, step, pushes), -total);
  return pushes || total > 0 ? Math.max(-(rate + room / step.seconds) / joints[at + Freedom.inverseMass], -total) : 0;
}
