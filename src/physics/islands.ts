import { TICK } from '../ecs/time.ts';
import { hypot } from '../math/trigonometry.ts';
import { otherBody, type Body } from './body.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Contact from './fields/contact.ts';
import * as Motion from './fields/motion.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import { BodySet, type IndexList } from './index-list.ts';
import type { BodyJoint } from './joint.ts';
import type { Tables } from './tables.ts';

/** A body that a contact or joint holds is at rest below this speed, in pixels per second. */
const RESTING_SPEED = 2;
/** One that touches nothing must be all but still, or sleep would stop a slow drift. */
const DRIFTING_SPEED = 0.01;
const SECONDS_TO_SLEEP = 0.5;
/** How closely a body must move with a platform to count as riding it, in pixels per second. */
const RIDING_TOLERANCE = 10;

const isAsleep = (body: Body): boolean => body.isSleeping;
const isDynamic = (body: Body): boolean => !body.isStatic;
const isRestless = (body: Body): boolean => body.motion.restTime < SECONDS_TO_SLEEP;
const isDriving = ({ settings }: BodyJoint): boolean => settings.motorForce > 0 && settings.motorSpeed !== 0;

/** Bodies that lean on each other or are joined form an island, which sleeps and wakes as one. */
export class Islands {
  /** The dynamic bodies that are awake, in the order that they are solved. */
  readonly awake = new BodySet();
  private readonly tables: Tables;
  private visit = 0;

  constructor(tables: Tables) {
    this.tables = tables;
  }

  /** Wakes a body's island, or those of all that touch it if it is not dynamic. Returns the bodies that slept. */
  wake(body: Body): Body[] {
    if (!body.isStatic) body.motion.restTime = 0;
    if (body.isStatic ? body.contactCount + body.joints.length === 0 : !body.isSleeping) return [];
    const woken = this.connectedTo(body, isAsleep).filter(isAsleep);
    for (const member of woken) {
      member.motion.isSleeping = false;
      member.motion.restTime = 0;
      this.awake.add(member);
    }
    return woken;
  }

  /** Puts to sleep each island whose members have all been still for a while. Call it before bodies `settle`. */
  rest({ items, count }: IndexList): void {
    const { numbers: motions, owners } = this.tables.bodies;
    const rested: Body[] = [];
    for (let i = 0; i < count; i++) {
      const at = items[i] * Motion.STRIDE;
      motions[at + Motion.restTime] = isStill(this.tables, items[i]) ? motions[at + Motion.restTime] + TICK : 0;
      if (motions[at + Motion.restTime] >= SECONDS_TO_SLEEP) rested.push(owners[items[i]]);
    }
    const firstVisit = this.visit + 1;
    for (const body of rested) {
      if (body.visit >= firstVisit) continue;
      const island = this.connectedTo(body, isDynamic);
      if (island.some(isRestless)) continue;
      for (const member of island) {
        member.motion.isSleeping = true;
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
    const { integers: links } = this.tables.pairs;
    const { owners } = this.tables.bodies;
    const { pairLists } = this.tables;
    const members = [start];
    const visit = (start.visit = ++this.visit);
    const reach = (other: Body): void => {
      if (other.visit === visit || !admits(other)) return;
      other.visit = visit;
      members.push(other);
    };
    for (const member of members) {
      const { pairList, joints, motion } = member;
      for (let i = pairLists.startOf(pairList), end = pairLists.endOf(pairList); i < end; i++) {
        const link = pairLists.items[i] * Pair.STRIDE;
        if ((links[link + Pair.flags] & PairFlag.isSolid) === 0) continue;
        const other = links[link + Pair.bodyA] === motion.index ? links[link + Pair.bodyB] : links[link + Pair.bodyA];
        if (other !== 0) reach(owners[other]);
      }
      for (let i = 0; i < joints.length; i++) reach(otherBody(joints[i], member));
    }
    return members;
  }
}

function isStill({ bodies, pairs, pairLists }: Tables, body: number): boolean {
  if ((bodies.integers[body * BodyLink.STRIDE + BodyLink.flags] & BodyFlag.canSleep) === 0) return false;
  const { numbers: motions } = bodies;
  const at = body * Motion.STRIDE;
  const movedX = Math.abs(motions[at + Motion.x] - motions[at + Motion.settledX]);
  const movedY = Math.abs(motions[at + Motion.y] - motions[at + Motion.settledY]);
  const speed =
    Math.max((movedX + movedY) / TICK, Math.abs(motions[at + Motion.vx]) + Math.abs(motions[at + Motion.vy])) +
    Math.abs(motions[at + Motion.spin]) * motions[at + Motion.reach];
  if (speed >= RESTING_SPEED) return false;
  if (speed < DRIFTING_SPEED) return true;
  // A motor or a conveyor may drive a body more slowly than any other comes to rest.
  const { joints, pairList } = bodies.owners[body];
  let isHeld = joints.length > 0;
  for (let i = pairLists.startOf(pairList), end = pairLists.endOf(pairList); i < end; i++) {
    const pair = pairLists.items[i];
    if ((pairs.integers[pair * Pair.STRIDE + Pair.flags] & PairFlag.isSolid) === 0) continue;
    if (pairs.numbers[pair * Contact.STRIDE + Contact.surfaceSpeed] !== 0) return false;
    isHeld = true;
  }
  return isHeld && !joints.some(isDriving);
}
