import { clamp } from '../math/geometry.ts';
import { bearsWeight, type Body } from './body.ts';
import { ContactFinder } from './contact-finder.ts';
import { ContactSolver, PUSH, PUSH_ALONE, RELAX } from './contact-solver.ts';
import { KEEP_MARGIN, type PartContact } from './contact.ts';
import { holdAgainstStatic, keepOutOfWalls, mayHaveCrossed } from './continuous.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Contact from './fields/contact.ts';
import * as JointLink from './fields/joint-link.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import { IndexList } from './index-list.ts';
import { END, IslandLists } from './island-lists.ts';
import { JointSolver } from './joint-solver.ts';
import type { Simulation } from './simulation.ts';
import { SolverBodies } from './solver-bodies.ts';
import type { Stepper } from './stepper.ts';
import { SubStep } from './sub-step.ts';
import type { Tables } from './tables.ts';

/**
 * An island gets ISLAND_WORK / (its contacts and joints) sub-steps, within these limits. So a stack or a chain gets many,
 * which makes it stiff, and a great pile stays affordable.
 */
const MIN_SUB_STEPS = 4;
const MAX_SUB_STEPS = 16;
const ISLAND_WORK = 4000;
/**
 * What all islands together may spend beyond their least, as sub-steps times contacts and joints. With more, the columns of a
 * heap that is bound to collapse would only totter for longer.
 */
const SPARE_WORK = 1000;
/** Less than this much of a sub-step adds too little stiffness to be worth a whole one. */
const LEAST_FRACTION = 0.25;
/** A heap with more contacts than this is relaxed only in every second sub-step, which saves a quarter of the solving. */
const GREAT_ISLAND = 3000;
/** A body with no joint that meets only fixed things needs no sub-steps: a few passes solve it exactly. */
const LONE_STEP = new SubStep(8, 1);
const LONE_PASSES = 16;
const BOUNCE_PASSES = 4;

/**
 * Gloam's own stepper. Contacts are found once, a little before they touch. The tick is then cut into sub-steps, each of
 * which adds gravity, solves every contact and joint once as a stiff spring, moves the bodies, and solves them again rigidly
 * to take the springs' push back out of the velocities. Bounces come last. This is the soft step of Erin Catto's Box2D 3.
 */
export class SoftStepper implements Stepper {
  private readonly finder = new ContactFinder();
  private readonly lists = new IslandLists();
  private readonly step = new SubStep(MIN_SUB_STEPS);
  /** The first step makes these three, and any that needs more room makes them anew. */
  private slots!: SolverBodies;
  private contactSolver!: ContactSolver;
  private jointSolver!: JointSolver;
  /** This step's contacts and joints that have something to solve, and the two gaps that each contact began with. */
  private readonly contacts = new IndexList();
  private readonly joints = new IndexList();
  private listedEdition = -1;
  private gapsBefore = new Float64Array(0);
  /** The bodies that may have gone through something. */
  private readonly suspects = new IndexList();

  advance(simulation: Simulation, bodies: IndexList, moved: readonly Body[]): void {
    const { lists, contacts, joints, suspects } = this;
    const { tables } = simulation;
    this.finder.find(simulation, bodies, moved);
    if (this.finder.hasFilters) this.askFilters(simulation, bodies);
    this.gatherContacts(simulation);
    this.gatherJoints(simulation);
    this.makeRoom(simulation, 1 + bodies.count + contacts.count + joints.count);
    lists.sort(tables, bodies, contacts, joints);

    this.solveIslands(simulation, bodies, this.shareOfSpare(bodies.count));

    // Bullets are traced against where the others have ended up, so this comes last.
    for (let i = 0; i < suspects.count; i++) keepOutOfWalls(tables.bodies.owners[suspects.items[i]], simulation.grid);
    suspects.count = 0;
    simulation.islands.rest(bodies);
  }

  private askFilters(simulation: Simulation, bodies: IndexList): void {
    for (const contact of this.finder.found.toOwners(simulation.tables.pairs)) {
      const { hasFilter, hasStretch, isPassing, isEnded } = contact;
      if (hasFilter && hasStretch && !isPassing && !isEnded) contact.isRefused = !simulation.admits(contact);
    }
    // A filter should change nothing. One that has despawned a body, or woken one, must still do no harm.
    bodies.copy(simulation.islands.awake.indices);
  }

  /** Lists the contacts that have something to solve. */
  private gatherContacts(simulation: Simulation): void {
    const { items, count } = this.finder.found;
    const { integers: links, owners } = simulation.tables.pairs;
    const { integers: bodyLinks } = simulation.tables.bodies;
    const openers = PairFlag.isPassing | PairFlag.isRefused | PairFlag.isEnded;
    this.contacts.count = 0;
    for (let i = 0; i < count; i++) {
      const pair = items[i];
      const link = pair * Pair.STRIDE;
      const flags = links[link + Pair.flags];
      const flagsA = bodyLinks[links[link + Pair.bodyA] * BodyLink.STRIDE + BodyLink.flags];
      const flagsB = bodyLinks[links[link + Pair.bodyB] * BodyLink.STRIDE + BodyLink.flags];
      const isOpen = (flags & (PairFlag.hasStretch | openers)) !== PairFlag.hasStretch;
      const isAsleep = ((flagsA | flagsB) & BodyFlag.isSleeping) !== 0;
      const isBorne = (flags & PairFlag.hasCharacter) !== 0 && bearsWeight(owners[pair]);
      if (isOpen || isAsleep || isBorne) leaveUnsolved(owners[pair], isOpen, simulation);
      else this.contacts.push(pair);
    }
  }

  /** Lists each joint of the awake bodies once: with A if that is among them, and otherwise with B. */
  private gatherJoints({ tables, joints: all, islands, jointEdition }: Simulation): void {
    if (all.size === 0) return void (this.joints.count = 0);
    const { items, count } = islands.awake.indices;
    // Both only ever grow.
    const edition = islands.awake.edition + jointEdition;
    if (edition === this.listedEdition) return;
    this.listedEdition = edition;
    this.joints.count = 0;
    const { integers: links } = tables.joints;
    const { integers: bodyLinks, owners } = tables.bodies;
    for (let i = 0; i < count; i++) {
      const { joints } = owners[items[i]];
      for (let k = 0; k < joints.length; k++) {
        const { index } = joints[k];
        const a = links[index * JointLink.STRIDE + JointLink.bodyA];
        const state = bodyLinks[a * BodyLink.STRIDE + BodyLink.flags] & (BodyFlag.isDynamic | BodyFlag.isSleeping);
        if (a === items[i] || state !== BodyFlag.isDynamic) this.joints.push(index);
      }
    }
  }

  private makeRoom({ tables }: Simulation, slotCount: number): void {
    if (2 * slotCount <= this.gapsBefore.length) return;
    this.slots = new SolverBodies(2 * slotCount, tables);
    this.contactSolver = new ContactSolver(2 * slotCount, this.slots, tables);
    this.jointSolver = new JointSolver(this.slots, tables);
    this.gapsBefore = new Float64Array(4 * slotCount);
  }

  /** The share of the spare sub-steps that islands want which they can have. */
  private shareOfSpare(bodyCount: number): number {
    const { linkCounts } = this.lists;
    let wanted = 0;
    for (let island = 0; island < bodyCount; island++)
      if (linkCounts[island] > 0 && !this.isLone(island)) wanted += this.spareSubSteps(island) * linkCounts[island];
    return wanted > SPARE_WORK ? SPARE_WORK / wanted : 1;
  }

  private solveIslands(simulation: Simulation, bodies: IndexList, share: number): void {
    const { first } = this.lists.bodies;
    for (let island = 0; island < bodies.count; island++) {
      if (first[island] === END) continue;
      const effort = MIN_SUB_STEPS + share * this.spareSubSteps(island);
      const step = this.isLone(island)
        ? LONE_STEP
        : this.step.set(effort % 1 < LEAST_FRACTION ? Math.floor(effort) : effort);
      this.solveIsland(island, step, simulation, bodies);
    }
  }

  private isLone(island: number): boolean {
    const { bodies, joints } = this.lists;
    return bodies.next[island] === END && joints.first[island] === END;
  }

  private spareSubSteps(island: number): number {
    return clamp(ISLAND_WORK / this.lists.linkCounts[island], MIN_SUB_STEPS, MAX_SUB_STEPS) - MIN_SUB_STEPS;
  }

  private solveIsland(island: number, step: SubStep, simulation: Simulation, { items: bodies }: IndexList): void {
    const { lists, slots, contactSolver, jointSolver } = this;
    const { next } = lists.bodies;
    slots.clear();
    for (let i = island; i !== END; i = next[i]) slots.addDynamic(bodies[i], simulation, step);
    this.addContacts(island, step, simulation);
    this.addJoints(island, step);
    const isGreat = lists.linkCounts[island] > GREAT_ISLAND && jointSolver.isEmpty;
    for (let i = 0; i < step.count; i++) this.takeSubStep(step, i === 0, !isGreat || (step.count - i) % 2 === 1);
    if (!jointSolver.isEmpty) jointSolver.finish(step);
    else if (step !== LONE_STEP) for (let i = island; i !== END; i = next[i]) slots.keepFreeFall(bodies[i], step);
    contactSolver.finish(step, simulation, step === LONE_STEP ? LONE_PASSES : BOUNCE_PASSES);
    for (let i = island; i !== END; i = next[i]) slots.store(bodies[i]);
    this.review(island, simulation);
    // A body that met nothing has made the move that was forecast.
    if (lists.linkCounts[island] === 0) return;
    for (let i = island; i !== END; i = next[i])
      if (mayHaveCrossed(simulation.tables, bodies[i])) this.suspects.push(bodies[i]);
  }

  private addContacts(island: number, step: SubStep, { tables }: Simulation): void {
    const { contactSolver, gapsBefore } = this;
    const { first, next } = this.lists.contacts;
    const { items } = this.contacts;
    contactSolver.clear();
    for (let i = first[island]; i !== END; i = next[i]) {
      gapsBefore[2 * i] = tables.pairs.numbers[items[i] * Contact.STRIDE + Contact.lowGap];
      gapsBefore[2 * i + 1] = tables.pairs.numbers[items[i] * Contact.STRIDE + Contact.highGap];
      contactSolver.add(items[i], step);
    }
  }

  private addJoints(island: number, step: SubStep): void {
    const { jointSolver } = this;
    const { first, next } = this.lists.joints;
    jointSolver.clear();
    for (let i = first[island]; i !== END; i = next[i]) jointSolver.add(this.joints.items[i], step);
    if (jointSolver.isEmpty) return;
    jointSolver.measure();
    jointSolver.mend(step);
  }

  private takeSubStep(step: SubStep, isFirst: boolean, relaxes: boolean): void {
    const { slots, contactSolver, jointSolver } = this;
    const hasJoints = !jointSolver.isEmpty;
    const passes = step === LONE_STEP ? LONE_PASSES : 1;
    const repeats = !isFirst && !hasJoints;
    slots.accelerate(repeats);
    if (hasJoints) jointSolver.warmStart();
    if (!repeats) contactSolver.warmStart();
    if (hasJoints) jointSolver.solve(step, true);
    contactSolver.solve(relaxes ? PUSH : PUSH_ALONE, step, passes);
    slots.move(step);
    if (hasJoints) {
      slots.orient();
      jointSolver.measure();
      jointSolver.solve(step, false);
    }
    if (relaxes) contactSolver.solve(RELAX, step, passes);
  }

  /** Decides which of the contacts that have been solved now touch. */
  private review(island: number, { touches, touching, tables }: Simulation): void {
    const { first, next } = this.lists.contacts;
    const { items } = this.contacts;
    const { numbers: contacts, integers: links, owners } = tables.pairs;
    for (let i = first[island]; i !== END; i = next[i]) {
      const pair = items[i];
      const flags = links[pair * Pair.STRIDE + Pair.flags];
      const isSolid = (flags & PairFlag.isSolid) !== 0;
      const isLoaded = contacts[pair * Contact.STRIDE + Contact.impulse] > 0;
      // Most contacts of a pile go on pressing.
      const isTouching = (isLoaded && (flags & PairFlag.isFixed) === 0) || this.judge(i, tables);
      if (isTouching !== isSolid) touches.set(owners[pair], isTouching);
      if (isTouching) touching.push(pair);
    }
  }

  /** Returns whether a contact touches, and keeps a body from being pressed too far into a static one. */
  private judge(place: number, tables: Tables): boolean {
    const { numbers: contacts, integers: links } = tables.pairs;
    const pair = this.contacts.items[place];
    const at = pair * Contact.STRIDE;
    const flags = links[pair * Pair.STRIDE + Pair.flags];
    const gap = Math.min(contacts[at + Contact.lowGap], contacts[at + Contact.highGap]);
    const gapBefore = Math.min(this.gapsBefore[2 * place], this.gapsBefore[2 * place + 1]);
    if ((flags & PairFlag.isFixed) !== 0) holdAgainstStatic(tables, pair, gap, gapBefore);
    return (
      contacts[at + Contact.impulse] > 0 ||
      gap < ((flags & (PairFlag.isSolid | PairFlag.hasCharacter)) !== 0 ? KEEP_MARGIN : -1e-9) ||
      ((flags & PairFlag.isSolid) === 0 && gapBefore < -KEEP_MARGIN)
    );
  }
}

function leaveUnsolved(contact: PartContact, isOpen: boolean, { touches, touching }: Simulation): void {
  // The solver will not keep its gaps true.
  contact.drift = Infinity;
  contact.dropForces();
  touches.set(contact, !isOpen && contact.hasCharacter && contact.gap < KEEP_MARGIN);
  if (contact.isSolid) touching.push(contact.index);
}
