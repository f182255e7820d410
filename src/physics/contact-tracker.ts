import { canMeet, facesUp, type Body, type BodyPart } from './body.ts';
import { PartContact, SLOP, Touch } from './contact.ts';
import type { Gap } from './distance.ts';
import { findOverlap, updateManifold } from './narrow-phase.ts';
import { markGhosts } from './seams.ts';
import { removeFrom, type SpatialGrid } from './spatial-grid.ts';

/** A contact lasts until its parts are this far apart, so that resting bodies do not flicker in and out of touch. */
const KEEP_MARGIN = 0.1;
/** How much deeper than its last move a body may be in a one-way platform, and still be landing on it. */
const LANDING_TOLERANCE = 1;

/** Keeps the list of contacts, and notes which pairs of bodies began or ceased to touch. */
export class ContactTracker {
  contacts: PartContact[] = [];
  private readonly grid: SpatialGrid<BodyPart>;
  private readonly touches = new Map<Body, Map<Body, Touch[]>>();
  private readonly changed = new Set<Touch>();
  private readonly nearby: BodyPart[] = [];

  constructor(grid: SpatialGrid<BodyPart>) {
    this.grid = grid;
  }

  /**
   * Finds the contacts of the bodies that are active in this step, and returns the sleeping bodies that they hit. Contacts
   * between other bodies stay as they are.
   */
  detect(active: readonly Body[], step: number): Body[] {
    const countBefore = this.contacts.length;
    for (const body of active) for (const part of body.parts) this.testNeighbours(part, step);
    for (const body of active) {
      if (body.fixedStep === step && (body.type === 'dynamic' || body.isCharacter)) markGhosts(body, step);
    }

    // In the order of their parts, contacts walk through memory in one direction, and do not depend on the grid's history.
    if (this.contacts.length > countBefore) this.contacts.sort((a, b) => a.idA - b.idA || a.idB - b.idB);
    return this.reviewContacts(step);
  }

  /** Tests a part against each that is near it. Of two active parts, the one with the lower id makes the test. */
  private testNeighbours(part: BodyPart, step: number): void {
    const { nearby } = this;
    const count = this.grid.search(part, KEEP_MARGIN, nearby);
    for (let i = 0; i < count; i++) {
      const other = nearby[i];
      if (other.id > part.id) this.test(part, other, step);
      else if (other.parent.activeStep !== step) this.test(other, part, step);
    }
  }

  /** Decides which of this step's contacts are solid, and ends those not found again. Returns the sleepers that were hit. */
  private reviewContacts(step: number): Body[] {
    const hitSleepers: Body[] = [];
    let kept = 0;
    for (const contact of this.contacts) {
      const { parentA: a, parentB: b } = contact;
      if (contact.step === step) {
        const isTouching = !contact.isPassing && !contact.isGhost;
        contact.isSolid = isTouching && !contact.isTrigger;
        this.setTouching(contact, isTouching);
        if (contact.isSolid && (a.isSleeping || b.isSleeping)) hitSleepers.push(a.isSleeping ? a : b);
      } else if (a.activeStep === step || b.activeStep === step) this.end(contact);
      if (!contact.isEnded) this.contacts[kept++] = contact;
    }
    this.contacts.length = kept;
    return hitSleepers;
  }

  /** Records that a fast body crossed a trigger during this step, although it is no longer inside. */
  cross(part: BodyPart, trigger: BodyPart, step: number): void {
    const [a, b] = part.id < trigger.id ? [part, trigger] : [trigger, part];
    (findContact(a, b) ?? this.begin(a, b)).step = step;
  }

  endContactsOf(body: Body): void {
    for (const contact of [...body.contacts]) this.end(contact as PartContact);
  }

  /** The touches that have begun or ended since they were last taken, optionally those of one body alone. */
  takeChanges(body?: Body): Touch[] {
    const changes: Touch[] = [];
    for (const touch of this.changed) {
      if (body && touch.a !== body && touch.b !== body) continue;
      this.changed.delete(touch);
      const isTouching = touch.contactCount > 0;
      if (isTouching !== touch.isReported) changes.push(touch);
      touch.isReported = isTouching;
      if (!isTouching) this.forget(touch);
    }
    return changes;
  }

  private test(a: BodyPart, b: BodyPart, step: number): void {
    if (!canMeet(a.parent, b.parent)) return;
    const known = findContact(a, b);
    const isTrigger = a.parent.type === 'trigger' || b.parent.type === 'trigger';
    // A known contact lasts across a small gap. So does a character's, since it stops just short of what it touches.
    const isGenerous = !isTrigger && (known !== undefined || a.parent.isCharacter || b.parent.isCharacter);
    const overlap = findOverlap(a, b, isGenerous ? KEEP_MARGIN : 0);
    if (!overlap) return;
    const contact = known ?? this.begin(a, b);
    contact.step = step;
    contact.isGhost = false;
    if (isTrigger) return;
    if (a.parent.isStatic) b.parent.fixedStep = step;
    if (b.parent.isStatic) a.parent.fixedStep = step;
    if (a.parent.oneWay || b.parent.oneWay) contact.isPassing = passesThrough(contact, overlap, known === undefined);
    updateManifold(contact, overlap);
  }

  private begin(a: BodyPart, b: BodyPart): PartContact {
    const contact = new PartContact(a, b);
    this.contacts.push(contact);
    a.parent.contacts.push(contact);
    b.parent.contacts.push(contact);
    return contact;
  }

  private end(contact: PartContact): void {
    if (contact.isEnded) return;
    contact.isEnded = true;
    this.setTouching(contact, false);
    removeFrom(contact.parentA.contacts, contact);
    removeFrom(contact.parentB.contacts, contact);
  }

  private setTouching(contact: PartContact, isTouching: boolean): void {
    if (isTouching === (contact.touch !== undefined)) return;
    const touch = contact.touch ?? this.touchOf(contact);
    touch.contactCount += isTouching ? 1 : -1;
    contact.touch = isTouching ? touch : undefined;
    this.changed.add(touch);
  }

  private touchOf({ parentA, parentB, isTrigger }: PartContact): Touch {
    const [first, second] = inEntityOrder(parentA, parentB);
    let others = this.touches.get(first);
    if (!others) this.touches.set(first, (others = new Map()));
    const known = others.get(second) ?? [];
    others.set(second, known);
    let touch = known.find((candidate) => candidate.isTrigger === isTrigger);
    if (!touch) known.push((touch = new Touch(first, second, isTrigger)));
    return touch;
  }

  private forget(touch: Touch): void {
    const [first, second] = inEntityOrder(touch.a, touch.b);
    const others = this.touches.get(first);
    const known = others?.get(second) ?? [];
    removeFrom(known, touch);
    if (known.length === 0) others?.delete(second);
    if (others?.size === 0) this.touches.delete(first);
  }
}

function inEntityOrder(a: Body, b: Body): [Body, Body] {
  return a.entity < b.entity ? [a, b] : [b, a];
}

function findContact(a: BodyPart, b: BodyPart): PartContact | undefined {
  const contacts = (a.parent.contacts.length < b.parent.contacts.length ? a : b).parent.contacts as PartContact[];
  for (let i = 0; i < contacts.length; i++) if (contacts[i].partA === a && contacts[i].partB === b) return contacts[i];
  return undefined;
}

/**
 * Whether a body passes through a one-way platform. It is held only if it came from above, which is so when it is no
 * deeper than its last move toward the platform explains. Once it is passing, it passes until it is clear.
 */
function passesThrough(contact: PartContact, overlap: Gap, isNew: boolean): boolean {
  const { parentA: a, parentB: b } = contact;
  const { normalX, normalY, distance } = overlap;
  if (b.oneWay ? !facesUp(b, normalX, normalY) : !facesUp(a, -normalX, -normalY)) return true;
  if (!isNew && !contact.isPassing) return false;
  const movedX = a.position.x - a.positionPrev.x - (b.position.x - b.positionPrev.x);
  const movedY = a.position.y - a.positionPrev.y - (b.position.y - b.positionPrev.y);
  const closed = -(movedX * normalX + movedY * normalY);
  if (closed < -SLOP) return true;
  const rider = b.oneWay ? a : b;
  const tolerance =
    !isNew || rider.isCharacter ? SLOP : LANDING_TOLERANCE + Math.abs(rider.angle - rider.anglePrev) * rider.reach;
  return -distance > closed + tolerance;
}
