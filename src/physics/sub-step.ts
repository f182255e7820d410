import { TICK } from '../ecs/time.ts';

/** A constraint's frequency, in swings per sub-step. Much above a quarter, it would feed energy in. */
const CONTACT_STIFFNESS = 1 / 6;
const FIXED_STIFFNESS = 1 / 4;
const JOINT_STIFFNESS = 1 / 4;
const CONTACT_DAMPING = 10;
const JOINT_DAMPING = 2;

/**
 * A constraint acts as a stiff, damped spring, with the frequency ω and the damping ratio ζ. Over a sub-step of h
 * seconds, an implicit step of that spring comes to this, for an error C, its rate Ċ, the inverse mass K that an impulse
 * meets, and the total impulse λ so far:
 *
 *     Δλ = -(K⁻¹ (Ċ + biasRate C) + give λ) / (1 + give)
 *
 *     biasRate = ω / (2ζ + hω)        give = 1 / (hω (2ζ + hω))
 *
 * With both at 0, the constraint is rigid, and only keeps its error from growing.
 */
export class Softness {
  biasRate = 0;
  give = 0;

  set(hertz: number, damping: number, seconds: number): void {
    const omega = 2 * Math.PI * hertz;
    this.biasRate = omega / (2 * damping + seconds * omega);
    this.give = 1 / (seconds * omega * (2 * damping + seconds * omega));
  }
}

/** How finely one island's tick is cut up, and how stiff that lets its constraints be. */
export class SubStep {
  count = 1;
  seconds = TICK;
  /** For contacts between dynamic bodies, for those with a fixed body, and for joints. */
  readonly contact = new Softness();
  readonly fixed = new Softness();
  readonly joint = new Softness();

  /** `effort` is a number of sub-steps. It need not be whole, so that stiffness changes smoothly as an island grows. */
  constructor(effort: number, count?: number) {
    this.set(effort, count);
  }

  set(effort: number, count = Math.ceil(effort)): this {
    const rate = effort / TICK;
    this.count = count;
    this.seconds = TICK / count;
    this.contact.set(CONTACT_STIFFNESS * rate, CONTACT_DAMPING, this.seconds);
    this.fixed.set(FIXED_STIFFNESS * rate, CONTACT_DAMPING, this.seconds);
    this.joint.set(JOINT_STIFFNESS * rate, JOINT_DAMPING, this.seconds);
    return this;
  }
}
