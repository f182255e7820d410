import { clamp, type Bounds } from '../math/geometry.ts';
import { canMeet, type Body, type BodyPart } from './body.ts';
import { NEAR_MARGIN, PartContact } from './contact.ts';
import { isNear, SpatialGrid } from './spatial-grid.ts';
import type { Touches } from './touches.ts';

/** How far a part can stray before it is filed again, in pixels. */
const SPARE_ROOM = 1;
/** It also gets room for this many more moves like its last, up to a number of pixels. */
const TICKS_AHEAD = 4;
const MOST_AHEAD = 20;
/** A box that has this much more room than its part needs is left from when the part was fast, and is made anew. */
const WASTED_ROOM = 48;

const [abs, max, min] = [Math.abs, Math.max, Math.min];

class Box implements Bounds {
  left = 0.5;
  bottom = 0.5;
  right = 0.5;
  top = 0.5;
}

/**
 * Files each part under a box that holds it and its coming move, and keeps a contact for each two boxes that overlap.
 *
 * Boxes are only a cache, which snapshots leave out. So a contact whose parts are not near must change no result, and each
 * body's contacts are kept in the order of their parts' ids.
 */
export class BroadPhase {
  readonly grid = new SpatialGrid<BodyPart>();
  private readonly touches: Touches;
  private readonly found: BodyPart[] = [];
  private readonly needed = new Box();
  /** Until there has been a body that can move, a level's static ones have nothing to look for. */
  private hasHadMovable = false;

  constructor(touches: Touches) {
    this.touches = touches;
  }

  /** Files the parts of a body that has just been given them. */
  add(body: Body): void {
    this.hasHadMovable ||= body.type !== 'static';
    for (const part of body.parts) {
      part.fit();
      if (body.type === 'static') this.file(part);
      else {
        part.box = new Box();
        this.measureSweep(part, 0);
        this.fileWithRoom(part);
      }
    }
  }

  /** Takes out a body's parts, and ends its contacts. */
  remove(body: Body): void {
    for (const contact of [...body.contacts]) this.end(contact);
    for (const part of body.parts) this.grid.remove(part);
  }

  /** Brings a body's parts to where it now is. */
  refit(body: Body): void {
    const { parts } = body;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (body.type === 'static') this.grid.remove(part);
      part.fit();
      if (body.type === 'static') this.file(part);
      else this.cover(part, 0);
    }
  }

  /** Has a part's box hold it as it makes its body's move: forward for a `direction` of 1, back for -1, or not at all. */
  cover(part: BodyPart, direction: number): void {
    const { box } = part;
    const { needed } = this;
    this.measureSweep(part, direction);
    const isHeld =
      box.left <= needed.left && box.right >= needed.right && box.bottom <= needed.bottom && box.top >= needed.top;
    if (isHeld && (direction === 0 || !isWasteful(box, needed))) return;
    this.grid.remove(part);
    this.fileWithRoom(part);
  }

  /** Takes up a change in what a body may meet. */
  rematch(body: Body): void {
    for (const contact of body.contacts.filter(({ partA, partB }) => !canMeet(partA, partB))) this.end(contact);
    for (const contact of body.contacts) if (contact.hasStretch) contact.mix();
    for (const part of body.parts) this.match(part);
  }

  /** The contact of two parts, which is made if there is none. */
  contactOf(one: BodyPart, other: BodyPart): PartContact {
    const a = one.id < other.id ? one : other;
    const b = a === one ? other : one;
    const known = findContact(a, b);
    if (known) return known;
    const contact = new PartContact(a, b);
    for (const { contacts } of [a.parent, b.parent]) contacts.splice(indexIn(contacts, a, b), 0, contact);
    count(contact, 1);
    return contact;
  }

  private end(contact: PartContact): void {
    const { partA, partB } = contact;
    contact.isEnded = true;
    count(contact, -1);
    this.touches.set(contact, false);
    for (const { contacts } of [partA.parent, partB.parent]) contacts.splice(indexIn(contacts, partA, partB), 1);
  }

  private measureSweep(part: BodyPart, direction: number): void {
    const { motion } = part.parent;
    const { needed } = this;
    const [x, y] = [motion.moveX * direction, motion.moveY * direction];
    // The extra half keeps rounding from losing a contact that is just within the margin.
    const margin = 1.5 * NEAR_MARGIN + min(abs(motion.turn * direction), 2) * motion.swing;
    needed.left = part.left + min(x, 0) - margin;
    needed.bottom = part.bottom + min(y, 0) - margin;
    needed.right = part.right + max(x, 0) + margin;
    needed.top = part.top + max(y, 0) + margin;
  }

  private fileWithRoom(part: BodyPart): void {
    const box = part.box as Box;
    const { needed } = this;
    const { moveX, moveY } = part.parent.motion;
    const x = clamp(moveX * TICKS_AHEAD, -MOST_AHEAD, MOST_AHEAD);
    const y = clamp(moveY * TICKS_AHEAD, -MOST_AHEAD, MOST_AHEAD);
    box.left = needed.left - SPARE_ROOM + min(x, 0);
    box.bottom = needed.bottom - SPARE_ROOM + min(y, 0);
    box.right = needed.right + SPARE_ROOM + max(x, 0);
    box.top = needed.top + SPARE_ROOM + max(y, 0);
    this.file(part);
  }

  /** Also ends the contacts that its box has left behind, and makes those that it has come to. */
  private file(part: BodyPart): void {
    const { contacts } = part.parent;
    for (let i = contacts.length - 1; i >= 0; i--) {
      const contact = contacts[i];
      const { partA, partB } = contact;
      if ((partA !== part && partB !== part) || contact.hasStretch || contact.touch) continue;
      if (!isNear(partA.box, partB.box, 0)) this.end(contact);
    }
    this.grid.insert(part);
    if (this.hasHadMovable) this.match(part);
  }

  private match(part: BodyPart): void {
    const { found } = this;
    const size = this.grid.search(part.box, 0, found);
    for (let i = 0; i < size; i++) if (canMeet(part, found[i])) this.contactOf(part, found[i]);
  }
}

/** Keeps count of the kinds of contact that few dynamic bodies have, so that a step can skip the others. */
function count({ parentA, parentB, isDynamic, isFixed }: PartContact, change: number): void {
  if (isDynamic && !isFixed) return;
  for (const { isStatic, motion } of [parentA, parentB]) {
    if (isStatic) continue;
    if (!isDynamic) motion.overlapCount += change;
    else motion.fixedCount += change;
  }
}

function isWasteful(box: Bounds, needed: Bounds): boolean {
  return (
    box.right - box.left + box.top - box.bottom > needed.right - needed.left + needed.top - needed.bottom + WASTED_ROOM
  );
}

/** The contact of two parts, of which `a` has the lower id. */
export function findContact(a: BodyPart, b: BodyPart): PartContact | undefined {
  const { contacts } = (a.parent.contacts.length < b.parent.contacts.length ? a : b).parent;
  const index = indexIn(contacts, a, b);
  return index < contacts.length && contacts[index].partA === a && contacts[index].partB === b
    ? contacts[index]
    : undefined;
}

/** Where the contact of two parts is, or belongs, in a body's list. */
function indexIn(contacts: readonly PartContact[], a: BodyPart, b: BodyPart): number {
  let low = 0;
  let high = contacts.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const { partA, partB } = contacts[middle];
    if ((partA.id - a.id || partB.id - b.id) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
