import { clamp } from '../math/geometry.ts';
import { bearsWeight, isAwake, type Body } from './body.ts';
import { ContactFinder } from './contact-finder.ts';
import { ContactSolver, PUSH, RELAX, RELAX_AGAIN } from './contact-solver.ts';
import { KEEP_MARGIN, type PartContact } from './contact.ts';
import { holdAgainstStatic, keepOutOfWalls, mayHaveCrossed } from './continuous.ts';
import { END, IslandLists } from './island-lists.ts';
import type { JointSolver } from './joint-solver.ts';
import type { Simulation } from './simulation.ts';
import { SolverBodies } from './solver-bodies.ts';
import type { Stepper } from './stepper.ts';
import { SubStep } from './sub-step.ts';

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
/** A body with no joint that meets only fixed things needs no sub-steps: a few passes solve it exactly. */
const LONE_STEP = new SubStep(8, 1);
const LONE_PASSES = 16;
const BOUNCE_PASSES = 4;
const MENDING_PASSES = 200;

/**
 * Gloam's own stepper. Contacts are found once, a little before they touch. The tick is then cut into sub-steps, each of
 * which adds gravity, solves every contact and joint once as a stiff spring, moves the bodies, and solves them again rigidly
 * to take the springs' push back out of the velocities. Bounces come last. This is the soft step of Erin Catto's Box2D 3.
 */
export class SoftStepper implements Stepper {
  readonly tracksContacts = true;
  private readonly finder = new ContactFinder();
  private readonly lists = new IslandLists();
  private readonly step = new SubStep(MIN_SUB_STEPS);
  private slots = new SolverBodies(0);
  private solver = new ContactSolver(0, this.slots);
  /** This step's contacts and joints that have something to solve, and the gap that each contact began with. */
  private readonly contacts: PartContact[] = [];
  private readonly joints: JointSolver[] = [];
  private gapsBefore = new Float64Array(0);
  /** The bodies that may have gone through something. */
  private readonly suspects: Body[] = [];
  private readonly islandJoints: JointSolver[] = [];

  advance(simulation: Simulation, bodies: Body[], moved: readonly Body[]): void {
    this.finder.find(simulation, bodies, moved);
    if (this.finder.hasFilters) this.askFilters(simulation, bodies);
    this.gather(simulation, bodies);
    const { lists, contacts, joints } = this;
    lists.sort(bodies, contacts, joints);

    let wanted = 0;
    for (let island = 0; island < bodies.length; island++)
      if (!this.isLone(island)) wanted += this.spareSubSteps(island) * lists.linkCounts[island];
    const share = wanted > SPARE_WORK ? SPARE_WORK / wanted : 1;
    for (let island = 0; island < bodies.length; island++) {
      if (lists.bodies.first[island] === END) continue;
      const isLone = this.isLone(island);
      const step = isLone ? LONE_STEP : this.step.set(MIN_SUB_STEPS + share * this.spareSubSteps(island));
      this.solveIsland(island, step, simulation, bodies);
    }

    // Bullets are traced against where the others have ended up, so this comes last.
    for (const body of this.suspects) keepOutOfWalls(body, simulation.grid);
    this.suspects.length = 0;
    simulation.islands.rest(bodies);
  }

  private askFilters(simulation: Simulation, bodies: Body[]): void {
    for (const contact of this.finder.found) {
      const { hasFilter, hasStretch, isPassing, isEnded } = contact;
      if (hasFilter && hasStretch && !isPassing && !isEnded) contact.isRefused = !simulation.admits(contact);
    }
    // A filter should change nothing. One that has despawned a body, or woken one, must still do no harm.
    bodies.length = 0;
    for (const body of simulation.islands.awake) bodies.push(body);
  }

  /** Lists what there is to solve, and makes room for it. */
  private gather({ touches, touching, joints: all }: Simulation, bodies: readonly Body[]): void {
    const { contacts, joints } = this;
    contacts.length = joints.length = 0;
    for (const contact of this.finder.found) {
      const { parentA: a, parentB: b } = contact;
      const isOpen = !contact.hasStretch || contact.isPassing || contact.isRefused || contact.isEnded;
      const isBorne = contact.hasCharacter && bearsWeight(contact);
      if (!isOpen && !a.isSleeping && !b.isSleeping && !isBorne) contacts.push(contact);
      else {
        // The solver will not keep its gaps true.
        contact.drift = Infinity;
        contact.dropForces();
        touches.set(contact, !isOpen && contact.hasCharacter && contact.gap < KEEP_MARGIN);
        if (contact.isSolid) touching.push(contact);
      }
    }
    for (const body of all.size > 0 ? bodies : []) {
      for (const joint of body.joints) if (joint.parentA === body || !isAwake(joint.parentA)) joints.push(joint);
    }
    const slotCount = 1 + bodies.length + contacts.length + joints.length;
    if (slotCount <= this.slots.capacity) return;
    this.slots = new SolverBodies(2 * slotCount);
    this.solver = new ContactSolver(2 * slotCount, this.slots);
    this.gapsBefore = new Float64Array(2 * slotCount);
  }

  private isLone(island: number): boolean {
    const { bodies, joints } = this.lists;
    return bodies.next[island] === END && joints.first[island] === END;
  }

  private spareSubSteps(island: number): number {
    return clamp(ISLAND_WORK / this.lists.linkCounts[island], MIN_SUB_STEPS, MAX_SUB_STEPS) - MIN_SUB_STEPS;
  }

  private solveIsland(island: number, step: SubStep, simulation: Simulation, bodies: readonly Body[]): void {
    const { lists, slots, solver, contacts, islandJoints: joints } = this;
    slots.clear();
    solver.clear();
    if (joints.length > 0) joints.length = 0;
    for (let i = island; i !== END; i = lists.bodies.next[i]) slots.addDynamic(bodies[i], simulation, step);
    for (let i = lists.joints.first[island]; i !== END; i = lists.joints.next[i]) joints.push(this.joints[i]);
    for (let i = lists.contacts.first[island]; i !== END; i = lists.contacts.next[i]) {
      this.gapsBefore[i] = contacts[i].gap;
      solver.add(contacts[i], step);
    }
    for (const joint of joints) joint.begin(slots, step);
    if (joints.length > 0) this.mendJoints(step);
    for (let i = 0; i < step.count; i++) this.takeSubStep(step);
    if (step !== LONE_STEP && joints.length === 0)
      for (let i = island; i !== END; i = lists.bodies.next[i]) slots.keepFreeFall(bodies[i], step);
    for (const joint of joints) joint.finish(step);
    solver.finish(step, simulation, step === LONE_STEP ? LONE_PASSES : BOUNCE_PASSES);
    for (let i = island; i !== END; i = lists.bodies.next[i]) slots.store(bodies[i]);
    for (let i = lists.contacts.first[island]; i !== END; i = lists.contacts.next[i]) this.review(i, simulation);
    // A body that met nothing has made the move that was forecast.
    if (lists.linkCounts[island] === 0) return;
    for (let i = island; i !== END; i = lists.bodies.next[i])
      if (mayHaveCrossed(bodies[i])) this.suspects.push(bodies[i]);
  }

  private mendJoints(step: SubStep): void {
    const { slots, islandJoints: joints } = this;
    let isTorn = false;
    for (let pass = 0, hasMended = true; hasMended && pass < MENDING_PASSES; pass++) {
      hasMended = false;
      for (const joint of joints) if (joint.mend(slots, step, isTorn)) isTorn = hasMended = true;
    }
    if (isTorn) for (const joint of joints) joint.measure(slots);
  }

  private takeSubStep(step: SubStep): void {
    const { slots, solver, islandJoints: joints } = this;
    const passes = step === LONE_STEP ? LONE_PASSES : 1;
    slots.accelerate();
    for (let i = 0; i < joints.length; i++) joints[i].warmStart(slots);
    solver.warmStart();
    for (let i = 0; i < joints.length; i++) joints[i].solve(slots, step, true);
    for (let pass = 1; solver.solve(PUSH, step) && pass < passes;) pass++;
    slots.move(step);
    if (joints.length > 0) slots.orient();
    for (let i = 0; i < joints.length; i++) {
      joints[i].measure(slots);
      joints[i].solve(slots, step, false);
      joints[i].endSubStep();
    }
    for (let pass = 1; solver.solve(pass === 1 ? RELAX : RELAX_AGAIN, step) && pass < passes;) pass++;
  }

  /** Decides whether a contact that has been solved now touches. */
  private review(index: number, { touches, touching }: Simulation): void {
    const contact = this.contacts[index];
    const { gap, isSolid } = contact;
    const gapBefore = this.gapsBefore[index];
    if (contact.isFixed && gap < -KEEP_MARGIN) holdAgainstStatic(contact, gapBefore);
    const isTouching =
      contact.impulse > 0 ||
      gap < (isSolid || contact.hasCharacter ? KEEP_MARGIN : -1e-9) ||
      (!isSolid && gapBefore < -KEEP_MARGIN);
    if (isTouching !== isSolid) touches.set(contact, isTouching);
    if (isTouching) touching.push(contact);
  }
}
