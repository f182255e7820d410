import type { FreedomKind, JointSettings } from './joint-settings.ts';
import type { SubStep } from './sub-step.ts';

/** How quickly a mouse joint stills the swinging of what it holds, per second. */
const GRIP_DRAG = 4;

const [max, min] = [Math.max, Math.min];

/**
 * One way in which two joined bodies can move, which is their angle or their distance, with whatever acts on it: a lock or
 * a spring, a motor, and limits. C is its value, Ċ its rate, and K the change in Ċ that a unit impulse gives.
 */
export class Freedom {
  /** Whether anything acts on it. */
  isUsed = false;
  isLocked = false;
  value = 0;
  rate = 0;
  inverseMass = 0;
  /** The impulses of this sub-step. Between steps they are kept as forces. */
  hold = 0;
  motor = 0;
  lowerStop = 0;
  upperStop = 0;
  /** Where a lock or a spring holds it. */
  private rest = 0;
  /** A spring's ω² and 2ζω. */
  private stiffness = 0;
  private drag = 0;
  private motorSpeed = 0;
  private motorForce = 0;
  private lower = -Infinity;
  private upper = Infinity;
  /** The fastest that an error is closed. */
  private readonly maxBias: number;

  constructor(maxBias: number) {
    this.maxBias = maxBias;
  }

  get total(): number {
    return this.hold + this.motor + this.lowerStop - this.upperStop;
  }

  /** How far it is beyond where a lock or the limits allow. */
  get excess(): number {
    if (!this.isUsed) return 0;
    return this.value - (this.isLocked ? this.rest : min(this.upper, max(this.lower, this.value)));
  }

  configure({ hold, hasLimits, hasMotor }: FreedomKind, settings: JointSettings, rest: number): void {
    const omega = hold === 'sprung' ? 2 * Math.PI * settings.frequency : 0;
    this.rest = rest;
    this.isLocked = hold === 'locked';
    this.stiffness = omega * omega;
    this.drag = hold === 'damped' ? GRIP_DRAG : 2 * settings.damping * omega;
    this.motorSpeed = settings.motorSpeed;
    this.motorForce = hasMotor ? settings.motorForce : 0;
    this.lower = (hasLimits && settings.lower) ?? -Infinity;
    this.upper = hold === 'rope' ? rest : ((hasLimits && settings.upper) ?? Infinity);
    if (this.motorForce === 0) this.motor = 0;
    if (this.lower === -Infinity) this.lowerStop = 0;
    if (this.upper === Infinity) this.upperStop = 0;
    this.isUsed = hold !== undefined || this.motorForce > 0 || this.lower > -Infinity || this.upper < Infinity;
  }

  scale(factor: number): void {
    this.hold *= factor;
    this.motor *= factor;
    this.lowerStop *= factor;
    this.upperStop *= factor;
  }

  /** Solves all that acts on it, from its `value`, `rate` and `inverseMass`, and returns the impulse that this adds. */
  solve(step: SubStep, pushes: boolean): number {
    const before = this.total;
    if (this.isLocked) this.add('hold', this.stop(this.value - this.rest, this.rate, this.hold, step, pushes));
    else if (pushes && this.stiffness + this.drag > 0) this.add('hold', this.pull(step));
    if (this.motorForce > 0) {
      // The motor gives the impulse that reaches its speed, or as much of it as its force allows.
      const limit = this.motorForce * step.seconds;
      const wanted = this.motor + (this.motorSpeed - this.rate) / this.inverseMass;
      this.add('motor', min(limit, max(-limit, wanted)) - this.motor);
    }
    if (this.lower > -Infinity)
      this.add('lowerStop', this.limit(this.value - this.lower, this.rate, this.lowerStop, step, pushes));
    if (this.upper < Infinity) {
      const impulse = this.limit(this.upper - this.value, -this.rate, this.upperStop, step, pushes);
      this.upperStop += impulse;
      this.rate -= impulse * this.inverseMass;
    }
    return this.total - before;
  }

  private add(name: 'hold' | 'motor' | 'lowerStop', impulse: number): void {
    this[name] += impulse;
    this.rate += impulse * this.inverseMass;
  }

  /**
   * A damped oscillator. Its stiffness is explicit, which loses no energy, and its damping is implicit, which is stable at
   * any strength. With Ċ' for the rate that results, the sub-step's whole impulse is
   *
   *     λ = -K⁻¹ (ω² C + 2ζω Ċ') h
   */
  private pull({ seconds }: SubStep): number {
    const pull = ((this.stiffness * (this.value - this.rest) + this.drag * this.rate) * seconds) / this.inverseMass;
    return -(this.hold + pull) / (1 + this.drag * seconds);
  }

  /** The impulse that keeps an error from growing, and while it `pushes` also closes it. See `Softness`. */
  private stop(error: number, rate: number, total: number, { joint }: SubStep, pushes: boolean): number {
    if (!pushes) return -rate / this.inverseMass;
    const bias = min(this.maxBias, max(-this.maxBias, error * joint.biasRate));
    return -((rate + bias) / this.inverseMass + joint.give * total) / (1 + joint.give);
  }

  /** A limit lets the room that is left be used up, and no more. Its total never pulls. */
  private limit(room: number, rate: number, total: number, step: SubStep, pushes: boolean): number {
    if (room <= 0) return max(this.stop(room, rate, total, step, pushes), -total);
    return pushes || total > 0 ? max(-(rate + room / step.seconds) / this.inverseMass, -total) : 0;
  }
}
