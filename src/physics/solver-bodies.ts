import { TICK } from '../ecs/time.ts';
import { exp } from '../math/powers.ts';
import { cos, sin } from '../math/trigonometry.ts';
import type { Body } from './body.ts';
import type { SubStep } from './sub-step.ts';

/** The slot that all static bodies share. Nothing moves it, since its inverse mass is 0. */
const FIXED = 0;
/** Up to this many radians, a few terms give a sub-step's sine and cosine to within a billionth. */
const SMALL_TURN = 0.1;

const abs = Math.abs;

/** The bodies of the island that is being solved, as one array for each quantity. */
export class SolverBodies {
  readonly capacity: number;
  count = 1;
  readonly vx: Float64Array;
  readonly vy: Float64Array;
  readonly spin: Float64Array;
  /** How far it has moved and turned since the step began. */
  readonly moveX: Float64Array;
  readonly moveY: Float64Array;
  readonly turn: Float64Array;
  /** Of `turn`. Only joints need them. */
  readonly cosine: Float64Array;
  readonly sine: Float64Array;
  readonly inverseMass: Float64Array;
  readonly inverseInertia: Float64Array;
  /** What gravity and the game's forces add to its velocities in one sub-step, and what damping leaves of them. */
  private readonly gainX: Float64Array;
  private readonly gainY: Float64Array;
  private readonly gainSpin: Float64Array;
  private readonly drag: Float64Array;
  private readonly spinDrag: Float64Array;

  constructor(capacity: number) {
    const column = (): Float64Array => new Float64Array(capacity);
    this.capacity = capacity;
    [this.vx, this.vy, this.spin] = [column(), column(), column()];
    [this.moveX, this.moveY, this.turn] = [column(), column(), column()];
    [this.cosine, this.sine] = [column().fill(1), column()];
    [this.inverseMass, this.inverseInertia] = [column(), column()];
    [this.gainX, this.gainY, this.gainSpin] = [column(), column(), column()];
    [this.drag, this.spinDrag] = [column(), column()];
  }

  clear(): void {
    this.count = 1;
    // In case a body with no finite velocity has spoilt it.
    this.vx[FIXED] = this.vy[FIXED] = this.spin[FIXED] = 0;
  }

  addDynamic({ motion }: Body, gravity: { gravityX: number; gravityY: number }, { seconds }: SubStep): void {
    const slot = (motion.slot = this.open());
    const { inverseMass, inverseInertia, gravityScale, linearDamping, angularDamping } = motion;
    this.vx[slot] = motion.vx;
    this.vy[slot] = motion.vy;
    this.spin[slot] = inverseInertia === 0 ? 0 : motion.spin;
    this.inverseMass[slot] = inverseMass;
    this.inverseInertia[slot] = inverseInertia;
    this.gainX[slot] = (gravity.gravityX * gravityScale + motion.forceX * inverseMass) * seconds;
    this.gainY[slot] = (gravity.gravityY * gravityScale + motion.forceY * inverseMass) * seconds;
    this.gainSpin[slot] = motion.torque * inverseInertia * seconds;
    this.drag[slot] = linearDamping === 0 ? 1 : exp(-linearDamping * seconds);
    this.spinDrag[slot] = angularDamping === 0 ? 1 : exp(-angularDamping * seconds);
  }

  /** A dynamic body's slot. Any other body that moves gets a new one, in which it goes steadily along its move. */
  slotOf({ isStatic, motion }: Body): number {
    if (!isStatic) return motion.slot;
    if (motion.moveX === 0 && motion.moveY === 0 && motion.turn === 0) return FIXED;
    const slot = this.open();
    this.vx[slot] = motion.moveX / TICK;
    this.vy[slot] = motion.moveY / TICK;
    this.spin[slot] = motion.turn / TICK;
    this.inverseMass[slot] = this.inverseInertia[slot] = 0;
    this.gainX[slot] = this.gainY[slot] = this.gainSpin[slot] = 0;
    this.drag[slot] = this.spinDrag[slot] = 1;
    return slot;
  }

  /**
   * The first half of semi-implicit Euler, over a sub-step of h seconds. Damping c is an exact decay, so it is stable at
   * any strength:
   *
   *     v ← (v + (g + force / m) h) exp(-c h)        ω ← (ω + torque / I h) exp(-c h)
   */
  accelerate(): void {
    const { count, vx, vy, spin, gainX, gainY, gainSpin, drag, spinDrag } = this;
    for (let slot = 1; slot < count; slot++) {
      vx[slot] = (vx[slot] + gainX[slot]) * drag[slot];
      vy[slot] = (vy[slot] + gainY[slot]) * drag[slot];
      spin[slot] = (spin[slot] + gainSpin[slot]) * spinDrag[slot];
    }
  }

  /** The second half: x ← x + v h, and θ ← θ + ω h. */
  move({ seconds }: SubStep): void {
    const { count, vx, vy, spin, moveX, moveY, turn } = this;
    for (let slot = 1; slot < count; slot++) {
      moveX[slot] += vx[slot] * seconds;
      moveY[slot] += vy[slot] * seconds;
      turn[slot] += spin[slot] * seconds;
    }
  }

  /** Brings `cosine` and `sine` up to date with `turn`. */
  orient(): void {
    const { count, turn, cosine, sine } = this;
    for (let slot = 1; slot < count; slot++) {
      const angle = turn[slot];
      const squared = angle * angle;
      const isSmall = squared < SMALL_TURN * SMALL_TURN;
      cosine[slot] = isSmall ? 1 - squared * (1 / 2 - squared * (1 / 24 - squared / 720)) : cos(angle);
      sine[slot] = isSmall ? angle * (1 - squared * (1 / 6 - squared / 120)) : sin(angle);
    }
  }

  /**
   * Sub-steps fall a little less far than a whole step does. So a body that nothing has pushed is given the move that was
   * forecast for it, and flies the same path whether or not another is near. Over n sub-steps that each add u to its
   * velocity, it has fallen short by u Δt (n - 1) / 2.
   */
  keepFreeFall({ motion: { slot, moveX, moveY } }: Body, { count }: SubStep): void {
    const lag = (TICK * (count - 1)) / 2;
    const offX = this.moveX[slot] + this.gainX[slot] * lag - moveX;
    const offY = this.moveY[slot] + this.gainY[slot] * lag - moveY;
    if (abs(offX) + abs(offY) > 1e-9) return;
    this.moveX[slot] = moveX;
    this.moveY[slot] = moveY;
  }

  /** Gives a dynamic body the place and the velocity that it has come to. */
  store(body: Body): void {
    const { motion, position } = body;
    const { slot } = motion;
    motion.vx = this.vx[slot];
    motion.vy = this.vy[slot];
    motion.spin = this.spin[slot];
    position.x += motion.moveX = this.moveX[slot];
    position.y += motion.moveY = this.moveY[slot];
    body.angle += motion.turn = this.turn[slot];
  }

  private open(): number {
    const slot = this.count++;
    this.moveX[slot] = this.moveY[slot] = this.turn[slot] = this.sine[slot] = 0;
    this.cosine[slot] = 1;
    return slot;
  }
}
