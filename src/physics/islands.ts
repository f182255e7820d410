import { TICK } from '../ecs/time.ts';
import { hypot } from '../math/trigonometry.ts';
import { otherBody, type Body, type Coupling } from './body.ts';

/** A body that a contact or joint holds is at rest below this speed, in pixels per second. */
const RESTING_SPEED = 2;
/** One that touches nothing must be all but still, or sleep would stop a slow drift. */
const DRIFTING_SPEED = 0.01;
const SECONDS_TO_SLEEP = 0.5;
/** How closely a body must move with a platform to count as riding it, in pixels per second. */
const RIDING_TOLERANCE = 10;

const [abs, max] = [Math.abs, Math.max];

const isAsleep = (body: Body): boolean => body.isSleeping;
const isDynamic = (body: Body): boolean => !body.isStatic;
const isRestless = (body: Body): boolean => body.motion.restTime < SECONDS_TO_SLEEP;
const isSolid = (link: Coupling): boolean => link.isSolid;

/** Bodies that lean on each other or are joined form an island, which sleeps and wakes as one. */
export class Islands {
  /** The dynamic bodies that are awake, in the order that they are solved. */
  readonly awake = new Set<Body>();
  private visit = 0;

  /** Wakes a body's island, or those of all that touch it if it is not dynamic. Returns the bodies that slept. */
  wake(body: Body): Body[] {
    if (!body.isStatic) body.motion.restTime = 0;
    if (body.isStatic ? body.contacts.length + body.joints.length === 0 : !body.isSleeping) return [];
    const woken = this.connectedTo(body, isAsleep).filter(isAsleep);
    for (const member of woken) {
      member.isSleeping = false;
      member.motion.restTime = 0;
      this.awake.add(member);
    }
    return woken;
  }

  /** Puts to sleep each island whose members have all been still for a while. Call it before bodies `settle`. */
  rest(bodies: readonly Body[]): void {
    const rested: Body[] = [];
    for (const body of bodies) {
      body.motion.restTime = isStill(body) ? body.motion.restTime + TICK : 0;
      if (!isRestless(body)) rested.push(body);
    }
    const firstVisit = this.visit + 1;
    for (const body of rested) {
      if (body.visit >= firstVisit) continue;
      const island = this.connectedTo(body, isDynamic);
      if (island.some(isRestless)) continue;
      for (const member of island) {
        member.isSleeping = true;
        member.motion.vx = member.motion.vy = member.motion.spin = 0;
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
    const { vx, vy } = platform.motion;
    const carriers = [platform];
    platform.visit = ++this.visit;
    for (const carrier of carriers) {
      for (const contact of carrier.contacts) {
        const rider = otherBody(contact, carrier);
        if (!contact.isSolid || rider.isStatic || rider.visit === this.visit) continue;
        const { motion } = rider;
        const { normalX: x, normalY: y } = contact;
        // The part of gravity that presses the rider on its carrier. Over half of it means a slope of under 60°.
        const support =
          (rider === contact.parentA ? -1 : 1) * (x * gravityX + y * gravityY) * Math.sign(motion.gravityScale);
        if (support <= 0.5 * gravity || hypot(motion.vx - vx, motion.vy - vy) > RIDING_TOLERANCE) continue;
        const alongNormal = changeX * x + changeY * y;
        const grips = contact.friction > 0;
        motion.vx += grips ? changeX : alongNormal * x;
        motion.vy += grips ? changeY : alongNormal * y;
        rider.visit = this.visit;
        if (grips) carriers.push(rider);
      }
    }
  }

  /** A body, and all that solid contacts and joints lead to from it, by way of bodies that are admitted. */
  private connectedTo(start: Body, admits: (body: Body) => boolean): Body[] {
    const members = [start];
    const visit = (start.visit = ++this.visit);
    const follow = (links: readonly Coupling[], member: Body): void => {
      for (let i = 0; i < links.length; i++) {
        if (!links[i].isSolid) continue;
        const other = otherBody(links[i], member);
        if (other.visit === visit || !admits(other)) continue;
        other.visit = visit;
        members.push(other);
      }
    };
    for (const member of members) {
      follow(member.contacts, member);
      follow(member.joints, member);
    }
    return members;
  }
}

function isStill({ canSleep, form, motion, position, contacts, joints }: Body): boolean {
  if (!canSleep) return false;
  const moved = abs(position.x - motion.settledX) + abs(position.y - motion.settledY);
  const speed = max(moved / TICK, abs(motion.vx) + abs(motion.vy)) + abs(motion.spin) * form.reach;
  if (speed >= RESTING_SPEED) return false;
  if (speed < DRIFTING_SPEED) return true;
  // A motor or a conveyor may drive a body more slowly than any other comes to rest.
  const isDriven =
    joints.some(({ settings }) => settings.motorForce > 0 && settings.motorSpeed !== 0) ||
    contacts.some((one) => one.isSolid && one.surfaceSpeed !== 0);
  return !isDriven && (joints.length > 0 || contacts.some(isSolid));
}
