import type { BodyPart } from './body.ts';
import { KEEP_MARGIN, NEAR_MARGIN, type PartContact } from './contact.ts';
import type { Gap } from './distance.ts';
import { findStretch, separate } from './narrow-phase.ts';

/** A contact is found again once its parts may have slid this far, in pixels. Until then the solver keeps its gaps true. */
const MAX_DRIFT = 0.5;
/** Less will do against a fixed shape, whose ledges a player watches. */
const MAX_FIXED_DRIFT = 0.1;
/** Parts that travel less than this against each other meet where they now face each other, so they need no sweep. */
const SHORT_TRAVEL = 2;
/** Two dynamic bodies see each other from no further than this, unless one is a bullet. */
const DYNAMIC_SIGHT = 32;
const MAX_ADVANCES = 20;
/** The least step of a sweep, in pixels, which carries it past two corners that just miss. */
const LEAST_ADVANCE = 0.1;

const [abs, max, min] = [Math.abs, Math.max, Math.min];

/** The most that turning moves the two outlines in this step. */
function swingOf({ motionA: a, motionB: b }: PartContact): number {
  return min(abs(a.turn), 2) * a.swing + min(abs(b.turn), 2) * b.swing;
}

/** The most that two parts move against each other in this step. */
function travelOf(contact: PartContact): number {
  const { motionA: a, motionB: b } = contact;
  return abs(a.moveX - b.moveX) + abs(a.moveY - b.moveY) + swingOf(contact);
}

/** Whether a contact's stretch from an earlier step still serves. */
export function isStillGood(contact: PartContact): boolean {
  if (!contact.hasStretch || contact.drift >= (contact.isFixed ? MAX_FIXED_DRIFT : MAX_DRIFT)) return false;
  return travelOf(contact) < SHORT_TRAVEL;
}

/**
 * Finds where two parts will meet if their bodies make their moves, and returns whether they may. The parts must be placed
 * at the start of the step. The solver then takes away just the part of each move that the other blocks.
 */
export function forecast(contact: PartContact): boolean {
  const { partA, partB } = contact;
  const { motionA: a, motionB: b } = contact;
  const swing = swingOf(contact);
  const margin = NEAR_MARGIN + swing;
  if (
    partA.left + min(a.moveX, 0) - margin > partB.right + max(b.moveX, 0) ||
    partB.left + min(b.moveX, 0) - margin > partA.right + max(a.moveX, 0) ||
    partA.bottom + min(a.moveY, 0) - margin > partB.top + max(b.moveY, 0) ||
    partB.bottom + min(b.moveY, 0) - margin > partA.top + max(a.moveY, 0)
  )
    return false;

  const gap = separate(partA, partB);
  const { distance, normalX, normalY } = gap;
  const towardB = -(a.moveX * normalX + a.moveY * normalY);
  const towardA = b.moveX * normalX + b.moveY * normalY;
  // Either body may be stopped by a third, so the other's move counts even where the two move together.
  if (distance > margin + max(towardA, 0) + max(towardB, 0)) return false;
  if (distance > DYNAMIC_SIGHT && !needsFarSight(contact)) return false;
  const isPlain = distance <= KEEP_MARGIN || distance > towardA + towardB + swing || travelOf(contact) <= SHORT_TRAVEL;
  return isPlain ? findStretch(contact, gap) : sweep(contact, gap);
}

function needsFarSight({ parentA: a, parentB: b }: PartContact): boolean {
  return a.isStatic || b.isStatic || a.isBullet || b.isBullet;
}

/** Puts a part where it is at a time from 0 to 1 within the step. Only dynamic bodies have their move before them. */
export function placeAtTime(part: BodyPart, time: number): void {
  part.placeAhead(part.parent.isStatic ? time - 1 : time);
}

/**
 * Follows two parts through the step to where they first touch, if they do. This is conservative advancement: each step
 * goes only as far as the present gap allows, so it cannot pass through.
 *
 *     time ← time + distance / (-(moveA - moveB) · n + swing)
 */
function sweep(contact: PartContact, atStart: Gap): boolean {
  const { partA, partB } = contact;
  const { motionA: a, motionB: b } = contact;
  const swing = abs(a.turn) * a.swing + abs(b.turn) * b.swing;
  let gap = atStart;
  let time = 0;
  let isHit = false;
  for (let i = 1; i <= MAX_ADVANCES && !isHit; i++) {
    const approach = (b.moveX - a.moveX) * gap.normalX + (b.moveY - a.moveY) * gap.normalY + swing;
    time += max(gap.distance - KEEP_MARGIN / 2, LEAST_ADVANCE) / approach;
    if (!(approach > 0 && time <= 1)) break;
    placeAtTime(partA, time);
    placeAtTime(partB, time);
    gap = separate(partA, partB);
    isHit = (gap.distance <= KEEP_MARGIN || i === MAX_ADVANCES) && findStretch(contact, gap);
  }
  placeAtTime(partA, 0);
  placeAtTime(partB, 0);
  if (!isHit) return false;
  // The solver measures from the start of the step, so the gaps are given back what the moves so far have closed.
  contact.lowGap += time * max(0, closingAt(contact, -contact.halfLength));
  contact.highGap += time * max(0, closingAt(contact, contact.halfLength));
  contact.drift = Infinity;
  return true;
}

/**
 * How far the bodies' moves close the gap at a distance from the middle of the stretch. With s for that point's place
 * along the tangent, from each centre of mass:
 *
 *     closing = -(moveA - moveB) · n + turnA sA - turnB sB
 */
export function closingAt(contact: PartContact, offset: number): number {
  const { normalX, normalY, alongA, alongB } = contact;
  const { motionA: a, motionB: b } = contact;
  const straight = (b.moveX - a.moveX) * normalX + (b.moveY - a.moveY) * normalY;
  return straight + a.turn * (alongA + offset) - b.turn * (alongB + offset);
}
