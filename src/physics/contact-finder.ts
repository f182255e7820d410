import { TICK } from '../ecs/time.ts';
import { exp } from '../math/powers.ts';
import type { Body } from './body.ts';
import { KEEP_MARGIN, type PartContact } from './contact.ts';
import { closingAt, forecast, isStillGood, placeAtTime } from './forecast.ts';
import { checkOneWay } from './one-way.ts';
import { smoothSeam } from './seams.ts';
import type { Simulation } from './simulation.ts';

const max = Math.max;

/** Finds the contacts that dynamic bodies may have in the coming step. */
export class ContactFinder {
  /** Those that have a stretch, in an order that depends only on what snapshots store. */
  readonly found: PartContact[] = [];
  /** Whether any of them has a body with a filter. */
  hasFilters = false;
  /** One body's contacts with fixed shapes that were found afresh, and the sleepers that it hits. */
  private readonly fresh: PartContact[] = [];
  private readonly hit: Body[] = [];

  /** The sleepers that it wakes are added to `bodies`. */
  find(simulation: Simulation, bodies: Body[], moved: readonly Body[]): void {
    this.found.length = 0;
    this.hasFilters = false;
    const movers = moved.filter(({ motion }) => motion.moveX !== 0 || motion.moveY !== 0 || motion.turn !== 0);
    for (const body of movers) for (const part of body.parts) placeAtTime(part, 0);
    for (const body of bodies) plan(body, simulation);
    let next = 0;
    for (let i = 0; i <= moved.length; i++) {
      while (next < bodies.length) this.visit(bodies[next++], simulation, bodies);
      if (i < moved.length) this.visit(moved[i], simulation, bodies);
    }
    for (const body of movers) for (const part of body.parts) part.fit();
  }

  private visit(body: Body, simulation: Simulation, bodies: Body[]): void {
    const { stepCount, touches } = simulation;
    const { contacts } = body;
    for (let i = 0; i < contacts.length; i++) {
      const contact = contacts[i];
      if (contact.step === stepCount || !contact.isDynamic) continue;
      contact.step = stepCount;
      const hadStretch = contact.hasStretch;
      const isKept = isStillGood(contact);
      if (isKept || forecast(contact)) {
        const { parentA: a, parentB: b } = contact;
        if (!isKept) checkOneWay(contact, !hadStretch, 0);
        if (!isKept && contact.isFixed && !contact.isPassing) this.fresh.push(contact);
        this.hasFilters ||= contact.hasFilter;
        this.found.push(contact);
        describe(contact);
        if ((a.isSleeping || b.isSleeping) && wakes(contact)) this.hit.push(a.isSleeping ? a : b);
        continue;
      }
      if (!hadStretch && !contact.hasStretch) continue;
      contact.clear();
      // What leant on a body that has left must fall.
      if (contact.isSolid) this.hit.push(contact.parentA, contact.parentB);
      touches.set(contact, false);
    }
    if (this.fresh.length > 0) this.smoothSeams(simulation);
    if (this.hit.length > 0) this.wakeHit(simulation, bodies);
  }

  private smoothSeams({ grid }: Simulation): void {
    for (const contact of this.fresh)
      smoothSeam(contact, contact.parentA.isStatic ? contact.partB : contact.partA, grid);
    this.fresh.length = 0;
  }

  private wakeHit(simulation: Simulation, bodies: Body[]): void {
    for (const sleeper of this.hit) {
      for (const body of sleeper.isSleeping ? simulation.islands.wake(sleeper) : []) {
        plan(body, simulation);
        bodies.push(body);
      }
    }
    this.hit.length = 0;
  }
}

/** Forecasts the move that a body would make if it met nothing, and has the broad phase look along it. */
function plan({ motion, parts }: Body, { gravityX, gravityY, broadPhase }: Simulation): void {
  const { gravityScale, inverseMass, inverseInertia, linearDamping } = motion;
  const seconds = linearDamping === 0 ? TICK : TICK * exp(-linearDamping * TICK);
  motion.moveX = (motion.vx + (gravityX * gravityScale + motion.forceX * inverseMass) * TICK) * seconds;
  motion.moveY = (motion.vy + (gravityY * gravityScale + motion.forceY * inverseMass) * TICK) * seconds;
  motion.turn = inverseInertia === 0 ? 0 : (motion.spin + motion.torque * inverseInertia * TICK) * TICK;
  for (let i = 0; i < parts.length; i++) broadPhase.cover(parts[i], 1);
}

/** Notes what events will say of a contact. */
function describe(contact: PartContact): void {
  const { halfLength } = contact;
  const { motionA: a, motionB: b } = contact;
  contact.approachX = (a.moveX - b.moveX) / TICK;
  contact.approachY = (a.moveY - b.moveY) / TICK;
  contact.depth = max(
    -contact.gap,
    closingAt(contact, -halfLength) - contact.lowGap,
    closingAt(contact, halfLength) - contact.highGap,
  );
  contact.impulse = 0;
}

/**
 * Whether a sleeper is about to be touched. A body that rests just above it is forecast to fall a little in every step,
 * which must not count, or two heaps could wake each other for ever.
 */
function wakes(contact: PartContact): boolean {
  if (contact.isPassing) return false;
  if (contact.isSolid || contact.gap < (contact.hasCharacter ? KEEP_MARGIN : -1e-9)) return true;
  const { isStatic, motion } = contact.parentA.isSleeping ? contact.parentB : contact.parentA;
  return contact.depth > 0 && (isStatic || motion.restTime === 0);
}
