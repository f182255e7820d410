import { clamp } from '../math/geometry.ts';
import { canMeet, type Body, type BodyPart } from './body.ts';
import { aboveZero, belowZero } from './branchless.ts';
import { NEAR_MARGIN, type PartContact } from './contact.ts';
import { fitBounds, setPlace } from './convex.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Motion from './fields/motion.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import * as PartFlag from './fields/part-flag.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import { Box, SpatialGrid } from './spatial-grid.ts';
import type { Tables } from './tables.ts';
import type { Touches } from './touches.ts';

/** How far a part can stray before it is filed again, in pixels. */
const SPARE_ROOM = 0.4;
/** It also gets room for this many more moves like its last, up to a number of pixels. */
const TICKS_AHEAD = 4;
const MOST_AHEAD = 20;
/** A part with nothing near it gets this share of that room in every direction, which then costs nothing. */
const ROOM_AROUND = 0.5;
/** A box that has this much more room than a new one would is left from when its part was faster, and is made anew. */
const WASTED_ROOM = 2;

/** What a part is about to be filed under. */
const box = new Box();

/**
 * Files each part under a box that holds it and its coming move, and keeps a contact for each two boxes that overlap.
 *
 * Boxes are only a cache, which snapshots leave out. So a contact whose parts are not near must change no result, and each
 * body's contacts are kept in the order of their parts' ids.
 */
export class BroadPhase {
  readonly grid: SpatialGrid;
  /** The number of the present step, or between steps of the last. It wraps around. */
  step = 0;
  private readonly tables: Tables;
  private readonly touches: Touches;
  /** The contacts that have ended since this step looked at them. Its lists and events still need their records. */
  private readonly ended: number[] = [];
  private matchStamp = 0;
  /** Until there has been a body that can move, a level's static ones have nothing to look for. */
  private hasHadMovable = false;

  constructor(tables: Tables, touches: Touches) {
    this.tables = tables;
    this.touches = touches;
    this.grid = new SpatialGrid(tables.parts);
  }

  beginStep(): void {
    this.step = (this.step + 1) & 0x3fffffff;
    while (this.ended.length > 0) this.tables.pairs.release(this.ended.pop() as number);
  }

  /** Files the parts of a body that has just been given them. */
  add(body: Body): void {
    this.hasHadMovable ||= body.type !== 'static';
    for (const part of body.parts) {
      part.fit();
      this.grid.insert(part.index, boundsOf(part));
      if (body.type === 'static' && this.hasHadMovable) this.match(part.index);
    }
    this.cover(body.motion.index, 0);
  }

  /** Takes out a body's parts, and ends its contacts. */
  remove(body: Body): void {
    for (const contact of body.contacts) this.end(contact.index);
    for (const part of body.parts) this.grid.remove(part.index);
  }

  /** Brings a body's parts to where it now is. */
  refit(body: Body): void {
    if (body.type !== 'static') return this.follow(body.motion.index);
    for (const part of body.parts) {
      part.fit();
      this.grid.move(part.index, boundsOf(part));
      if (this.hasHadMovable) this.match(part.index);
    }
  }

  /** `refit`, for the index of a body that can move. */
  follow(body: number): void {
    const { bodies, parts } = this.tables;
    const { numbers: motions } = bodies;
    const at = body * Motion.STRIDE;
    let part = bodies.integers[body * BodyLink.STRIDE + BodyLink.firstPart];
    for (; part !== 0; part = parts.integers[part * PartLink.STRIDE + PartLink.next]) {
      setPlace(
        parts.numbers,
        part * Part.STRIDE,
        motions[at + Motion.x],
        motions[at + Motion.y],
        motions[at + Motion.angle],
      );
      fitBounds(parts, part);
    }
    this.cover(body, 0);
  }

  /** Has the boxes of a body hold it as it makes its move: forward for a `direction` of 1, back for -1, or not at all. */
  cover(body: number, direction: number): void {
    const { bodies, parts } = this.tables;
    const { numbers: motions } = bodies;
    const { numbers, integers } = parts;
    const motion = body * Motion.STRIDE;
    const x = motions[motion + Motion.moveX] * direction;
    const y = motions[motion + Motion.moveY] * direction;
    const turn = Math.abs(motions[motion + Motion.turn] * direction);
    // The extra half keeps rounding from losing a contact that is just within the margin.
    const margin = 1.5 * NEAR_MARGIN + (turn > 2 ? 2 : turn) * motions[motion + Motion.swing];
    const isAlone = bodies.integers[body * BodyLink.STRIDE + BodyLink.pairList] === 0;
    const mayShrink = direction !== 0 && !isAlone;
    const mostRoom = 4 * SPARE_ROOM + WASTED_ROOM + 2 * TICKS_AHEAD * (Math.abs(x) + Math.abs(y));
    let part = bodies.integers[body * BodyLink.STRIDE + BodyLink.firstPart];
    for (; part !== 0; part = integers[part * PartLink.STRIDE + PartLink.next]) {
      const at = part * Part.STRIDE;
      const left = numbers[at + Part.left] + belowZero(x) - margin;
      const bottom = numbers[at + Part.bottom] + belowZero(y) - margin;
      const right = numbers[at + Part.right] + aboveZero(x) + margin;
      const top = numbers[at + Part.top] + aboveZero(y) + margin;
      const roomLeft = left - numbers[at + Part.boxLeft];
      const roomBelow = bottom - numbers[at + Part.boxBottom];
      const roomRight = numbers[at + Part.boxRight] - right;
      const roomAbove = numbers[at + Part.boxTop] - top;
      const isHeld = roomLeft >= 0 && roomBelow >= 0 && roomRight >= 0 && roomAbove >= 0;
      if (isHeld && (!mayShrink || roomLeft + roomBelow + roomRight + roomAbove <= mostRoom)) continue;
      box.left = left;
      box.bottom = bottom;
      box.right = right;
      box.top = top;
      this.fileWithRoom(part, motion, isAlone);
    }
  }

  /** Takes up a change in what a body may meet. */
  rematch(body: Body): void {
    for (const contact of body.contacts) {
      if (!canMeet(contact.partA, contact.partB)) this.end(contact.index);
      else if (contact.hasStretch) contact.mix();
    }
    for (const part of body.parts) this.match(part.index);
  }

  /** The contact of two parts, which is made if there is none. */
  contactOf(one: BodyPart, other: BodyPart): PartContact {
    return findContact(one, other) ?? this.tables.contactAt(this.begin(one.index, other.index));
  }

  private begin(one: number, other: number): number {
    const { tables } = this;
    const { parts, pairs, pairLists } = tables;
    const a = idOf(tables, one) < idOf(tables, other) ? one : other;
    const b = a === one ? other : one;
    const pair = pairs.add();
    const { integers: links } = pairs;
    const link = pair * Pair.STRIDE;
    links[link + Pair.step] = -1;
    links[link + Pair.partA] = a;
    links[link + Pair.partB] = b;
    links[link + Pair.bodyA] = parts.integers[a * PartLink.STRIDE + PartLink.body];
    links[link + Pair.bodyB] = parts.integers[b * PartLink.STRIDE + PartLink.body];
    links[link + Pair.flags] = this.flagsOf(a, b);
    for (let side = 0; side < 2; side++) {
      const part = side === 0 ? a : b;
      if (this.pairListOf(part) === 0) parts.owners[part].parent.setPairList(pairLists.open());
      const list = this.pairListOf(part);
      pairLists.insert(list, placeIn(tables, list, a, b), pair);
    }
    this.count(pair, 1);
    return pair;
  }

  private end(pair: number): void {
    const { tables } = this;
    const { parts, pairs, pairLists } = tables;
    const link = pair * Pair.STRIDE;
    const a = pairs.integers[link + Pair.partA];
    const b = pairs.integers[link + Pair.partB];
    pairs.integers[link + Pair.flags] |= PairFlag.isEnded;
    this.count(pair, -1);
    if (pairs.owners[pair]) this.touches.set(pairs.owners[pair], false);
    for (let side = 0; side < 2; side++) {
      const part = side === 0 ? a : b;
      const list = this.pairListOf(part);
      pairLists.remove(list, placeIn(tables, list, a, b));
      if (pairLists.endOf(list) > pairLists.startOf(list)) continue;
      pairLists.close(list);
      parts.owners[part].parent.setPairList(0);
    }
    if (pairs.integers[link + Pair.step] === this.step) this.ended.push(pair);
    else pairs.release(pair);
  }

  /** What a new contact of two parts is. */
  private flagsOf(a: number, b: number): number {
    const { integers, owners } = this.tables.parts;
    const either = integers[a * PartLink.STRIDE + PartLink.flags] | integers[b * PartLink.STRIDE + PartLink.flags];
    const kind = (either & PartFlag.isTrigger) !== 0 ? PairFlag.isTrigger : PairFlag.isDynamic;
    if (this.isDynamic(a) && this.isDynamic(b)) return kind;
    const [ofA, ofB] = [owners[a].parent, owners[b].parent];
    const flags = PairFlag.isFixed | (ofA.isCharacter || ofB.isCharacter ? PairFlag.hasCharacter : 0);
    return flags | (ofA.isStatic && ofB.isStatic ? kind & PairFlag.isTrigger : kind);
  }

  private isDynamic(part: number): boolean {
    const { parts, bodies } = this.tables;
    const body = parts.integers[part * PartLink.STRIDE + PartLink.body];
    return (bodies.integers[body * BodyLink.STRIDE + BodyLink.flags] & BodyFlag.isDynamic) !== 0;
  }

  /** Keeps count of the kinds of contact that few dynamic bodies have, so that a step can skip the others. */
  private count(pair: number, change: number): void {
    const { integers: links } = this.tables.pairs;
    const { integers } = this.tables.bodies;
    const link = pair * Pair.STRIDE;
    const kind = links[link + Pair.flags] & (PairFlag.isDynamic | PairFlag.isFixed);
    if (kind === PairFlag.isDynamic) return;
    const counter = (kind & PairFlag.isDynamic) !== 0 ? BodyLink.fixedCount : BodyLink.overlapCount;
    if (this.isDynamic(links[link + Pair.partA]))
      integers[links[link + Pair.bodyA] * BodyLink.STRIDE + counter] += change;
    if (this.isDynamic(links[link + Pair.partB]))
      integers[links[link + Pair.bodyB] * BodyLink.STRIDE + counter] += change;
  }

  /** Files a part under `box`, which holds what it needs now, with room for more. */
  private fileWithRoom(part: number, motion: number, isAlone: boolean): void {
    const { numbers: motions } = this.tables.bodies;
    const x = clamp(motions[motion + Motion.moveX] * TICKS_AHEAD, -MOST_AHEAD, MOST_AHEAD);
    const y = clamp(motions[motion + Motion.moveY] * TICKS_AHEAD, -MOST_AHEAD, MOST_AHEAD);
    const room = SPARE_ROOM + (isAlone ? (Math.abs(x) + Math.abs(y)) * ROOM_AROUND : 0);
    box.left = box.left - room + belowZero(x);
    box.bottom = box.bottom - room + belowZero(y);
    box.right = box.right + room + aboveZero(x);
    box.top = box.top + room + aboveZero(y);
    this.grid.move(part, box);
    this.match(part);
  }

  /** Ends the contacts that a part's box has left behind, and makes those that it has come to. */
  private match(part: number): void {
    const { integers, owners } = this.tables.parts;
    const link = part * PartLink.STRIDE;
    const mask = integers[link + PartLink.mask];
    if (mask === 0) return;
    const hasNoJoints = this.tables.joints.isEmpty;
    const stamp = this.reviewPairs(part);
    const { items, count } = this.grid.neighboursOf(part);
    for (let i = 0; i < count; i++) {
      const other = items[i] * PartLink.STRIDE;
      if (integers[other + PartLink.matchStamp] === stamp || (integers[other + PartLink.category] & mask) === 0)
        continue;
      // Static bodies all have the index 0.
      if (integers[other + PartLink.body] === integers[link + PartLink.body]) continue;
      if ((integers[other + PartLink.mask] & integers[link + PartLink.category]) === 0) continue;
      // Only a static body or a joint can keep them apart now.
      const isPlain = hasNoJoints && integers[other + PartLink.body] !== 0 && integers[link + PartLink.body] !== 0;
      if (isPlain || canMeet(owners[part], owners[items[i]])) this.begin(part, items[i]);
    }
  }

  /** Ends those contacts of a part that are no longer needed. It marks the other part of the rest, and returns the mark. */
  private reviewPairs(part: number): number {
    const { parts, pairs, pairLists } = this.tables;
    const { integers: links } = pairs;
    const stamp = (this.matchStamp = (this.matchStamp % 0x3fffffff) + 1);
    const list = this.pairListOf(part);
    for (let i = pairLists.endOf(list) - 1, start = pairLists.startOf(list); i >= start; i--) {
      const pair = pairLists.items[i];
      const a = links[pair * Pair.STRIDE + Pair.partA];
      const b = links[pair * Pair.STRIDE + Pair.partB];
      if (a !== part && b !== part) continue;
      const hasStretch = (links[pair * Pair.STRIDE + Pair.flags] & PairFlag.hasStretch) !== 0;
      if (hasStretch || boxesTouch(parts.numbers, a * Part.STRIDE, b * Part.STRIDE) || pairs.owners[pair]?.touch)
        parts.integers[(a === part ? b : a) * PartLink.STRIDE + PartLink.matchStamp] = stamp;
      else this.end(pair);
    }
    return stamp;
  }

  private pairListOf(part: number): number {
    const { parts, bodies } = this.tables;
    const body = parts.integers[part * PartLink.STRIDE + PartLink.body];
    return body === 0
      ? parts.owners[part].parent.pairList
      : bodies.integers[body * BodyLink.STRIDE + BodyLink.pairList];
  }
}

function boundsOf({ left, bottom, right, top }: BodyPart): Box {
  box.left = left;
  box.bottom = bottom;
  box.right = right;
  box.top = top;
  return box;
}

function boxesTouch(parts: Float64Array, a: number, b: number): boolean {
  return (
    parts[a + Part.boxLeft] <= parts[b + Part.boxRight] &&
    parts[b + Part.boxLeft] <= parts[a + Part.boxRight] &&
    parts[a + Part.boxBottom] <= parts[b + Part.boxTop] &&
    parts[b + Part.boxBottom] <= parts[a + Part.boxTop]
  );
}

/** The contact of two parts, if they have one. */
export function findContact(one: BodyPart, other: BodyPart): PartContact | undefined {
  const a = one.id < other.id ? one : other;
  const b = a === one ? other : one;
  const body = (a.parent.contactCount < b.parent.contactCount ? a : b).parent;
  const { tables, pairList } = body;
  const place = placeIn(tables, pairList, a.index, b.index);
  if (place === body.contactCount) return undefined;
  const contact = tables.contactAt(tables.pairLists.items[tables.pairLists.startOf(pairList) + place]);
  return contact.partA === a && contact.partB === b ? contact : undefined;
}

/** Where the contact of two parts is, or belongs, in a body's list. `a` has the lower id. */
function placeIn(tables: Tables, pairList: number, a: number, b: number): number {
  const { integers: links } = tables.pairs;
  const { pairLists } = tables;
  const start = pairLists.startOf(pairList);
  let low = start;
  let high = pairLists.endOf(pairList);
  while (low < high) {
    const middle = (low + high) >> 1;
    const link = pairLists.items[middle] * Pair.STRIDE;
    const order =
      idOf(tables, links[link + Pair.partA]) - idOf(tables, a) ||
      idOf(tables, links[link + Pair.partB]) - idOf(tables, b);
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return low - start;
}

function idOf({ parts }: Tables, part: number): number {
  return parts.numbers[part * Part.STRIDE + Part.id];
}
