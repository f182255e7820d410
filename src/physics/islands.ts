import { TICK } from '../ecs/time.ts';
import { hypot } from '../math/trigonometry.ts';
import { otherBody, type Body } from './body.ts';
import type { PartContact } from './contact.ts';

/** A body that a contact or joint holds is at rest below this speed, in pixels per second. */
const RESTING_SPEED = 2;
/** One that touches nothing must be all but still, or sleep would stop a slow drift. */
const DRIFTING_SPEED = 0.01;
const SECONDS_TO_SLEEP = 0.5;
/** How closely a body must move with a platform to count as riding it, in pixels per second. */
const RIDING_TOLERANCE = 10;

/** Bodies that lean on each other or are joined form an island, which sleeps and wakes as one. */
export class Islands {
  /** The dynamic bodies that are awake. */
  readonly awake = new Set<Body>();
  private visit = 0;

  /** Wakes a body's island, or those of all that touch it if it is not dynamic. Returns the bodies that slept. */
  wake(body: Body): Body[] {
    body.restTime = 0;
    if (body.type === 'dynamic' && !body.isSleeping) return [];
    const woken = this.connectedTo(body, (other) => other.isSleeping).filter((member) => member.isSleeping);
    for (const member of woken) {
      member.isSleeping = false;
      member.restTime = 0;
      this.awake.add(member);
    }
    return woken;
  }

  /** Puts to sleep each island whose members have all been still for a while. Call it before bodies `settle`. */
  rest(bodies: readonly Body[], step: number): void {
    for (const body of bodies) {
      const moved = Math.abs(body.position.x - body.settled.x) + Math.abs(body.position.y - body.settled.y);
      const speed = Math.max(moved / TICK, Math.abs(body.vx) + Math.abs(body.vy)) + Math.abs(body.spin) * body.reach;
      const limit = body.solvedStep === step ? RESTING_SPEED : DRIFTING_SPEED;
      body.restTime = body.canSleep && speed < limit ? body.restTime + TICK : 0;
    }
    const firstVisit = this.visit + 1;
    for (const body of bodies) {
      if (body.restTime < SECONDS_TO_SLEEP || body.visit >= firstVisit) continue;
      const island = this.connectedTo(body, (other) => other.type === 'dynamic');
      if (island.some((member) => member.restTime < SECONDS_TO_SLEEP)) continue;
      for (const member of island) {
        member.isSleeping = true;
        member.vx = member.vy = member.spin = 0;
        member.setMove(0, 0, 0);
        this.awake.delete(member);
      }
    }
  }

  /**
   * Gives a platform's change of velocity to everything that rides on it, however high it is stacked. Friction
   * alone would let a load slide when the platform starts, and fly on when it stops.
   */
  carry(platform: Body, changeX: number, changeY: number, gravityX: number, gravityY: number): void {
    const gravity = hypot(gravityX, gravityY);
    const carriers = [platform];
    platform.visit = ++this.visit;
    for (const carrier of carriers) {
      for (const contact of carrier.contacts as PartContact[]) {
        const rider = otherBody(contact, carrier);
        if (!contact.isSolid || rider.type !== 'dynamic' || rider.visit === this.visit) continue;
        const { x, y } = contact.normal;
        // The part of gravity that presses the rider on its carrier. Over half of it means a slope of under 60°.
        const support =
          (rider === contact.parentA ? -1 : 1) * (x * gravityX + y * gravityY) * Math.sign(rider.gravityScale);
        if (support <= 0.5 * gravity || hypot(rider.vx - platform.vx, rider.vy - platform.vy) > RIDING_TOLERANCE)
          continue;
        const alongNormal = changeX * x + changeY * y;
        const grips = rider.friction * carrier.friction > 0;
        rider.vx += grips ? changeX : alongNormal * x;
        rider.vy += grips ? changeY : alongNormal * y;
        rider.visit = this.visit;
        if (grips) carriers.push(rider);
      }
    }
  }

  /** A body, and all that solid contacts and joints lead to from it, by way of bodies that are admitted. */
  private connectedTo(start: Body, admits: (body: Body) => boolean): Body[] {
    const members = [start];
    start.visit = ++this.visit;
    for (const member of members) {
      for (const links of [member.contacts, member.joints]) {
        for (const link of links) {
          const other = otherBody(link, member);
          if (!link.isSolid || other.visit === this.visit || !admits(other)) continue;
          other.visit = this.visit;
          members.push(other);
        }
      }
    }
    return members;
  }
}
