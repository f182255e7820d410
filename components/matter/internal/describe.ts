// What matter-js's bodies and constraints are in Gloam's terms.
import Matter from 'matter-js';
import { GloamError, show } from '../../../src/errors.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { shapeOf } from '../../../src/matter/outlines.ts';
import { FRICTION_SCALE, fromFrictionAir, fromMatter, TICKS_PER_SECOND } from '../../../src/matter/units.ts';
import type { JointValues } from '../../physics/joint.ts';
import type { ObjectValues } from './limits.ts';

/** matter-js solves a constraint 4 times in a tick, and each half of those starts with 0.4 of what the last half did. */
const PASSES = 4;
const WARMING = 0.4;
/** A constraint that would swing faster than a `Joint` can, in hertz, is taken as rigid. */
const FASTEST_SPRING = 10;
/** matter-js gives static bodies a friction of 1, to leave the matter to the other body. No real surface is so rough. */
const ROUGHEST = 1;

export const nameOf = ({ type, label, id }: Matter.Body | Matter.Constraint): string =>
  `matter-js's ${type} ${show(label)} (id ${id})`;

/** The fields that follow from a body's shape, mass and type. */
export function formOf(real: Matter.Body, scale?: Vec2): Partial<ObjectValues> & Pick<ObjectValues, 'shape'> {
  const isTrigger = real.isStatic && real.isSensor && real.parts.length === 1;
  const shape = shapeOf(real, !isTrigger, scale);
  if (!shape) throw new GloamError('invalid-argument', `${nameOf(real)} has no area, or a corner that is not finite.`);
  const type = isTrigger ? 'trigger' : real.isStatic ? 'static' : 'dynamic';
  if (real.isStatic) return { type, shape, centreOfMass: [0, 0] };
  if (!(real.mass > 0 && real.mass < Infinity))
    throw new GloamError('invalid-argument', `${nameOf(real)} is not static, but its mass is ${show(real.mass)}.`);
  const damping = fromFrictionAir(real.frictionAir);
  const lockRotation = real.inverseInertia === 0;
  return {
    type,
    shape,
    centreOfMass: [0, 0],
    mass: real.mass,
    lockRotation,
    linearDamping: damping,
    angularDamping: damping,
  };
}

export function velocityOf(real: Matter.Body): Partial<ObjectValues> {
  if (real.isStatic) return { vx: 0, vy: 0, spin: 0 };
  const [vx, vy] = fromMatter(Matter.Vector.mult(Matter.Body.getVelocity(real), TICKS_PER_SECOND));
  return { vx, vy, spin: 0 - Matter.Body.getAngularVelocity(real) * TICKS_PER_SECOND };
}

export function objectOf(real: Matter.Body): Partial<ObjectValues> {
  return {
    ...formOf(real),
    ...velocityOf(real),
    friction: Math.min(Math.max(0, real.friction / FRICTION_SCALE), ROUGHEST),
    restitution: Math.min(Math.max(0, real.restitution), 1),
  };
}

/**
 * A constraint as a `Joint`, less its `a` and `b`. It corrects a share s of its stretch, and d of its speed, on each pass:
 *
 *     (ω Δt)² = passes × s / (1 - warming)        2 ζ ω Δt = passes × d
 */
export function jointOf(constraint: Matter.Constraint): Partial<JointValues> {
  const { bodyA, length, stiffness, damping } = constraint;
  const [anchorA, anchorB] = (bodyA ? (['A', 'B'] as const) : (['B', 'A'] as const)).map((end) =>
    anchorOf(constraint, end),
  );
  const turn = Math.sqrt((PASSES * stiffness) / (1 - WARMING));
  const frequency = (turn * TICKS_PER_SECOND) / (2 * Math.PI);
  const ends = { anchorA, anchorB, collide: true };
  if (frequency > FASTEST_SPRING)
    return length === 0 ? { type: 'hinge', ...ends } : { type: 'distance', length, ...ends };
  return { type: 'spring', length, frequency, damping: (PASSES * damping) / (2 * turn), ...ends };
}

/** A constraint keeps its point in the world's axes, as it was when its body had the angle that is noted with it. */
function anchorOf(constraint: Matter.Constraint, end: 'A' | 'B'): Vec2 {
  const body = constraint[`body${end}`];
  const noted = Reflect.get(constraint, `angle${end}`) as number;
  return fromMatter(Matter.Vector.rotate(constraint[`point${end}`], !body ? 0 : body.isStatic ? -body.angle : -noted));
}
