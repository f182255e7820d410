import { TICK } from '../ecs/time.ts';
import { exp } from '../math/powers.ts';
import type { Body } from './body.ts';
import { aboveZero } from './branchless.ts';
import { KEEP_MARGIN, type PartContact } from './contact.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Contact from './fields/contact.ts';
import * as Motion from './fields/motion.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import { forecast, isStillGood, mayMeet, placeAtTime } from './forecast.ts';
import { IndexList } from './index-list.ts';
import { checkOneWay } from './one-way.ts';
import { smoothSeam } from './seams.ts';
import type { Simulation } from './simulation.ts';
import type { Tables } from './tables.ts';

/** Fewer contacts than this stay in the processor's cache, however they lie. */
const FEWEST_TO_TIDY = 256;
/** A record that is further on than this from the last one has not been fetched with it. */
const NEAR_RECORDS = 16;

/** Finds the contacts that dynamic bodies may have in the coming step. */
export class ContactFinder {
  /** Those that have a stretch, in an order that depends only on what snapshots store. */
  readonly found = new IndexList();
  /** Whether any of them has a body with a filter. */
  hasFilters = false;
  /** One body's contacts with fixed shapes that were found afresh, and the sleepers that it hits. */
  private readonly fresh: PartContact[] = [];
  private readonly hit: Body[] = [];
  /** How often a step has jumped between records that lie far apart, since they were last tidied. */
  private jumpCount = 0;

  /** The sleepers that it wakes are added to `bodies`. */
  find(simulation: Simulation, bodies: IndexList, moved: readonly Body[]): void {
    const { integers: links } = simulation.tables.bodies;
    this.tidy(simulation.tables);
    this.found.count = 0;
    this.hasFilters = false;
    const movers = moved.filter(({ motion }) => motion.moveX !== 0 || motion.moveY !== 0 || motion.turn !== 0);
    for (const body of movers) for (const part of body.parts) placeAtTime(part, 0);
    for (let i = 0; i < bodies.count; i++) plan(bodies.items[i], simulation);
    let next = 0;
    for (let i = 0; i <= moved.length; i++) {
      while (next < bodies.count)
        this.visit(links[bodies.items[next++] * BodyLink.STRIDE + BodyLink.pairList], simulation, bodies);
      if (i < moved.length) this.visit(moved[i].pairList, simulation, bodies);
    }
    for (const body of movers) for (const part of body.parts) part.fit();
  }

  /** Lays contacts out in the order that they were last found, once their disorder has cost as much as that will. */
  private tidy(tables: Tables): void {
    const { items, count } = this.found;
    if (count < FEWEST_TO_TIDY) return;
    for (let i = 1; i < count; i++) if (items[i] - items[i - 1] > NEAR_RECORDS) this.jumpCount++;
    if (this.jumpCount < tables.pairs.owners.length) return;
    tables.arrangePairs(this.found);
    this.jumpCount = 0;
  }

  private visit(pairList: number, simulation: Simulation, bodies: IndexList): void {
    const { tables } = simulation;
    const { step } = simulation.broadPhase;
    const { integers: links, owners } = tables.pairs;
    const { integers: bodyLinks } = tables.bodies;
    const { pairLists } = tables;
    const { items } = pairLists;
    for (let i = pairLists.startOf(pairList), end = pairLists.endOf(pairList); i < end; i++) {
      const pair = items[i];
      const link = pair * Pair.STRIDE;
      if (links[link + Pair.step] === step || (links[link + Pair.flags] & PairFlag.isDynamic) === 0) continue;
      links[link + Pair.step] = step;
      const hadStretch = (links[link + Pair.flags] & PairFlag.hasStretch) !== 0;
      if (!(hadStretch && isStillGood(tables, pair)) && !(mayMeet(tables, pair) && this.findAfresh(tables, pair))) {
        if (hadStretch) this.lose(owners[pair], simulation);
        continue;
      }
      if ((links[link + Pair.flags] & PairFlag.hasFilter) !== 0) this.hasFilters = true;
      this.found.push(pair);
      describe(tables, pair);
      const flagsA = bodyLinks[links[link + Pair.bodyA] * BodyLink.STRIDE + BodyLink.flags];
      const flagsB = bodyLinks[links[link + Pair.bodyB] * BodyLink.STRIDE + BodyLink.flags];
      if (((flagsA | flagsB) & BodyFlag.isSleeping) !== 0) this.meetSleeper(owners[pair]);
    }
    if (this.fresh.length > 0) this.smoothSeams(simulation);
    if (this.hit.length > 0) this.wakeHit(simulation, bodies);
  }

  private findAfresh(tables: Tables, pair: number): boolean {
    const { integers: links, owners } = tables.pairs;
    const isNew = (links[pair * Pair.STRIDE + Pair.flags] & PairFlag.hasStretch) === 0;
    if (!forecast(tables, pair)) return false;
    if ((links[pair * Pair.STRIDE + Pair.flags] & (PairFlag.isFixed | PairFlag.hasOneWay | PairFlag.isPassing)) === 0)
      return true;
    const contact = owners[pair];
    checkOneWay(contact, isNew, 0);
    if (contact.isFixed && !contact.isPassing) this.fresh.push(contact);
    return true;
  }

  private lose(contact: PartContact, { touches }: Simulation): void {
    contact.clear();
    // What leant on a body that has left must fall.
    if (contact.isSolid) this.hit.push(contact.parentA, contact.parentB);
    touches.set(contact, false);
  }

  private meetSleeper(contact: PartContact): void {
    if (wakes(contact)) this.hit.push(contact.parentA.isSleeping ? contact.parentA : contact.parentB);
  }

  private smoothSeams({ grid }: Simulation): void {
    for (const contact of this.fresh)
      smoothSeam(contact, contact.parentA.isStatic ? contact.partB : contact.partA, grid);
    this.fresh.length = 0;
  }

  private wakeHit(simulation: Simulation, bodies: IndexList): void {
    for (const sleeper of this.hit) {
      for (const body of sleeper.isSleeping ? simulation.islands.wake(sleeper) : []) {
        plan(body.motion.index, simulation);
        bodies.push(body.motion.index);
      }
    }
    this.hit.length = 0;
  }
}

/** Forecasts the move that a body would make if it met nothing, and has the broad phase look along it. */
function plan(body: number, { gravityX, gravityY, broadPhase, tables }: Simulation): void {
  const { numbers: motions } = tables.bodies;
  const at = body * Motion.STRIDE;
  const gravityScale = motions[at + Motion.gravityScale];
  const inverseMass = motions[at + Motion.inverseMass];
  const inverseInertia = motions[at + Motion.inverseInertia];
  const damping = motions[at + Motion.linearDamping];
  const seconds = damping === 0 ? TICK : TICK * exp(-damping * TICK);
  const gainX = (gravityX * gravityScale + motions[at + Motion.forceX] * inverseMass) * TICK;
  const gainY = (gravityY * gravityScale + motions[at + Motion.forceY] * inverseMass) * TICK;
  const gainSpin = motions[at + Motion.torque] * inverseInertia * TICK;
  motions[at + Motion.moveX] = (motions[at + Motion.vx] + gainX) * seconds;
  motions[at + Motion.moveY] = (motions[at + Motion.vy] + gainY) * seconds;
  motions[at + Motion.turn] = inverseInertia === 0 ? 0 : (motions[at + Motion.spin] + gainSpin) * TICK;
  broadPhase.cover(body, 1);
}

/** Notes what events will say of a contact. Each end closes as `closingAt` explains. */
function describe({ pairs, bodies }: Tables, pair: number): void {
  const { numbers: contacts, integers: links } = pairs;
  const { numbers: motions } = bodies;
  const at = pair * Contact.STRIDE;
  const a = links[pair * Pair.STRIDE + Pair.bodyA] * Motion.STRIDE;
  const b = links[pair * Pair.STRIDE + Pair.bodyB] * Motion.STRIDE;
  const x = motions[a + Motion.moveX] - motions[b + Motion.moveX];
  const y = motions[a + Motion.moveY] - motions[b + Motion.moveY];
  const turnA = motions[a + Motion.turn];
  const turnB = motions[b + Motion.turn];
  const alongA = contacts[at + Contact.alongA];
  const alongB = contacts[at + Contact.alongB];
  const halfLength = contacts[at + Contact.halfLength];
  const opening = x * contacts[at + Contact.normalX] + y * contacts[at + Contact.normalY];
  const lowClosing = turnA * (alongA - halfLength) - opening - turnB * (alongB - halfLength);
  const highClosing = turnA * (alongA + halfLength) - opening - turnB * (alongB + halfLength);
  contacts[at + Contact.approachX] = x / TICK;
  contacts[at + Contact.approachY] = y / TICK;
  contacts[at + Contact.lowDepth] = aboveZero(lowClosing) - contacts[at + Contact.lowGap];
  contacts[at + Contact.highDepth] = aboveZero(highClosing) - contacts[at + Contact.highGap];
  contacts[at + Contact.impulse] = 0;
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
