import { TICK } from '../ecs/time.ts';
import { exp } from '../math/powers.ts';
import { cos, sin } from '../math/trigonometry.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Drive from './fields/drive.ts';
import * as Motion from './fields/motion.ts';
import * as Slot from './fields/slot.ts';
import type { SubStep } from './sub-step.ts';
import type { Tables } from './tables.ts';

/** Up to this many radians, a few terms give a sub-step's sine and cosine to within a billionth. */
const SMALL_TURN = 0.5;

export interface Gravity {
  readonly gravityX: number;
  readonly gravityY: number;
}

/**
 * The bodies of the island that is being solved, side by side. Each is known by its slot, which is where its numbers
 * start. All static bodies share the slot 0, which nothing moves, since its inverse mass is 0.
 */
export class SolverBodies {
  readonly slots: Float64Array;
  readonly drives: Float64Array;
  /** The velocities that the slots would have if no contact had acted in this sub-step. */
  private readonly unpushed: Float64Array;
  private readonly tables: Tables;
  /** The first slot that is not in use. */
  private end = Slot.STRIDE;

  constructor(capacity: number, tables: Tables) {
    this.tables = tables;
    this.slots = new Float64Array(capacity * Slot.STRIDE);
    this.drives = new Float64Array(capacity * Slot.STRIDE);
    this.unpushed = new Float64Array(capacity * Slot.STRIDE);
    this.drives[Drive.cosine] = 1;
  }

  clear(): void {
    this.end = Slot.STRIDE;
    // In case a body with no finite velocity has spoilt it.
    this.slots[Slot.vx] = this.slots[Slot.vy] = this.slots[Slot.spin] = 0;
  }

  addDynamic(body: number, { gravityX, gravityY }: Gravity, { seconds }: SubStep): void {
    const { slots, drives } = this;
    const { numbers: motions, integers: links } = this.tables.bodies;
    const slot = (links[body * BodyLink.STRIDE + BodyLink.slot] = this.open());
    const at = body * Motion.STRIDE;
    const inverseMass = (slots[slot + Slot.inverseMass] = motions[at + Motion.inverseMass]);
    const inverseInertia = (slots[slot + Slot.inverseInertia] = motions[at + Motion.inverseInertia]);
    const gravityScale = motions[at + Motion.gravityScale];
    const linearDamping = motions[at + Motion.linearDamping];
    const angularDamping = motions[at + Motion.angularDamping];
    slots[slot + Slot.vx] = motions[at + Motion.vx];
    slots[slot + Slot.vy] = motions[at + Motion.vy];
    slots[slot + Slot.spin] = inverseInertia === 0 ? 0 : motions[at + Motion.spin];
    drives[slot + Drive.gainX] = (gravityX * gravityScale + motions[at + Motion.forceX] * inverseMass) * seconds;
    drives[slot + Drive.gainY] = (gravityY * gravityScale + motions[at + Motion.forceY] * inverseMass) * seconds;
    drives[slot + Drive.gainSpin] = motions[at + Motion.torque] * inverseInertia * seconds;
    drives[slot + Drive.drag] = linearDamping === 0 ? 1 : exp(-linearDamping * seconds);
    drives[slot + Drive.spinDrag] = angularDamping === 0 ? 1 : exp(-angularDamping * seconds);
  }

  /** A dynamic body's slot. Any other body that moves gets a new one, in which it goes steadily along its move. */
  slotOf(body: number): number {
    const { integers: links } = this.tables.bodies;
    const isDynamic = (links[body * BodyLink.STRIDE + BodyLink.flags] & BodyFlag.isDynamic) !== 0;
    return isDynamic ? links[body * BodyLink.STRIDE + BodyLink.slot] : body === 0 ? 0 : this.addFixed(body);
  }

  /**
   * The first half of semi-implicit Euler, over a sub-step of h seconds. Damping c is an exact decay, so it is stable at
   * any strength:
   *
   *     v ← (v + (g + force / m) h) exp(-c h)        ω ← (ω + torque / I h) exp(-c h)
   *
   * If it `repeats`, each body is also given the last sub-step's change of velocity again. Where only contacts have acted,
   * that is what their warm start comes to, and a pile has far fewer bodies than contacts.
   */
  accelerate(repeats: boolean): void {
    const { end, slots, drives, unpushed } = this;
    for (let slot = Slot.STRIDE; slot < end; slot += Slot.STRIDE) {
      const vx = slots[slot + Slot.vx];
      const vy = slots[slot + Slot.vy];
      const spin = slots[slot + Slot.spin];
      const drag = drives[slot + Drive.drag];
      const freeX = (vx + drives[slot + Drive.gainX]) * drag;
      const freeY = (vy + drives[slot + Drive.gainY]) * drag;
      const freeSpin = (spin + drives[slot + Drive.gainSpin]) * drives[slot + Drive.spinDrag];
      slots[slot + Slot.vx] = repeats ? freeX + (vx - unpushed[slot + Slot.vx]) : freeX;
      slots[slot + Slot.vy] = repeats ? freeY + (vy - unpushed[slot + Slot.vy]) : freeY;
      slots[slot + Slot.spin] = repeats ? freeSpin + (spin - unpushed[slot + Slot.spin]) : freeSpin;
      unpushed[slot + Slot.vx] = freeX;
      unpushed[slot + Slot.vy] = freeY;
      unpushed[slot + Slot.spin] = freeSpin;
    }
  }

  /** The second half: x ← x + v h, and θ ← θ + ω h. */
  move({ seconds }: SubStep): void {
    const { end, slots } = this;
    for (let slot = Slot.STRIDE; slot < end; slot += Slot.STRIDE) {
      slots[slot + Slot.moveX] += slots[slot + Slot.vx] * seconds;
      slots[slot + Slot.moveY] += slots[slot + Slot.vy] * seconds;
      slots[slot + Slot.turn] += slots[slot + Slot.spin] * seconds;
    }
  }

  /** Brings the cosine and the sine of each turn up to date. Only joints need them. */
  orient(): void {
    const { end, slots, drives } = this;
    const small = SMALL_TURN * SMALL_TURN;
    for (let slot = Slot.STRIDE; slot < end; slot += Slot.STRIDE) {
      const angle = slots[slot + Slot.turn];
      const squared = angle * angle;
      if (squared < small) {
        const cosineTail = 1 / 24 - squared * (1 / 720 - squared * (1 / 40_320));
        const sineTail = 1 / 120 - squared * (1 / 5040 - squared * (1 / 362_880));
        drives[slot + Drive.cosine] = 1 - squared * (1 / 2 - squared * cosineTail);
        drives[slot + Drive.sine] = angle * (1 - squared * (1 / 6 - squared * sineTail));
      } else {
        drives[slot + Drive.cosine] = cos(angle);
        drives[slot + Drive.sine] = sin(angle);
      }
    }
  }

  /**
   * Sub-steps fall a little less far than a whole step does. So a body that nothing has pushed is given the move that was
   * forecast for it, and flies the same path whether or not another is near. Over n sub-steps that each add u to its
   * velocity, it has fallen short by u Δt (n - 1) / 2.
   */
  keepFreeFall(body: number, { count }: SubStep): void {
    const { slots, drives } = this;
    const { numbers: motions, integers: links } = this.tables.bodies;
    const slot = links[body * BodyLink.STRIDE + BodyLink.slot];
    const moveX = motions[body * Motion.STRIDE + Motion.moveX];
    const moveY = motions[body * Motion.STRIDE + Motion.moveY];
    const lag = (TICK * (count - 1)) / 2;
    const offX = slots[slot + Slot.moveX] + drives[slot + Drive.gainX] * lag - moveX;
    const offY = slots[slot + Slot.moveY] + drives[slot + Drive.gainY] * lag - moveY;
    if (Math.abs(offX) + Math.abs(offY) > 1e-9) return;
    slots[slot + Slot.moveX] = moveX;
    slots[slot + Slot.moveY] = moveY;
  }

  /** Gives a dynamic body the place and the velocity that it has come to. */
  store(body: number): void {
    const { slots } = this;
    const { numbers: motions, integers: links } = this.tables.bodies;
    const slot = links[body * BodyLink.STRIDE + BodyLink.slot];
    const at = body * Motion.STRIDE;
    motions[at + Motion.vx] = slots[slot + Slot.vx];
    motions[at + Motion.vy] = slots[slot + Slot.vy];
    motions[at + Motion.spin] = slots[slot + Slot.spin];
    motions[at + Motion.x] += motions[at + Motion.moveX] = slots[slot + Slot.moveX];
    motions[at + Motion.y] += motions[at + Motion.moveY] = slots[slot + Slot.moveY];
    motions[at + Motion.angle] += motions[at + Motion.turn] = slots[slot + Slot.turn];
  }

  private addFixed(body: number): number {
    const { slots, drives } = this;
    const { moveX, moveY, turn } = this.tables.bodies.owners[body].motion;
    if (moveX === 0 && moveY === 0 && turn === 0) return 0;
    const slot = this.open();
    slots[slot + Slot.vx] = moveX / TICK;
    slots[slot + Slot.vy] = moveY / TICK;
    slots[slot + Slot.spin] = turn / TICK;
    slots[slot + Slot.inverseMass] = slots[slot + Slot.inverseInertia] = 0;
    drives[slot + Drive.gainX] = drives[slot + Drive.gainY] = drives[slot + Drive.gainSpin] = 0;
    drives[slot + Drive.drag] = drives[slot + Drive.spinDrag] = 1;
    return slot;
  }

  private open(): number {
    const { end: slot, slots, drives } = this;
    this.end += Slot.STRIDE;
    slots[slot + Slot.moveX] = slots[slot + Slot.moveY] = slots[slot + Slot.turn] = drives[slot + Drive.sine] = 0;
    drives[slot + Drive.cosine] = 1;
    return slot;
  }
}
