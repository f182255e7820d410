import type { BodyPart } from './body.ts';
import { aboveZero, belowZero } from './branchless.ts';
import { KEEP_MARGIN, NEAR_MARGIN, type PartContact } from './contact.ts';
import { StandIn } from './convex.ts';
import type { Gap } from './distance.ts';
import * as Contact from './fields/contact.ts';
import * as Motion from './fields/motion.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import * as PartFlag from './fields/part-flag.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import { findOwnStretch, findStretch, separate } from './narrow-phase.ts';
import type { Tables } from './tables.ts';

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
/** More than two ways of working out one distance can differ by, in pixels. */
const ROUNDING = 1e-4;

const [abs, max] = [Math.abs, Math.max];
const [standInA, standInB] = [new StandIn(), new StandIn()];

/** The most that turning moves two outlines in this step. `a` and `b` are where their bodies' records start. */
function swingOf(motions: Float64Array, a: number, b: number): number {
  const turnA = Math.abs(motions[a + Motion.turn]);
  const turnB = Math.abs(motions[b + Motion.turn]);
  return (turnA > 2 ? 2 : turnA) * motions[a + Motion.swing] + (turnB > 2 ? 2 : turnB) * motions[b + Motion.swing];
}

/** The most that two bodies move against each other in this step. */
function travelOf(motions: Float64Array, a: number, b: number): number {
  const x = Math.abs(motions[a + Motion.moveX] - motions[b + Motion.moveX]);
  const y = Math.abs(motions[a + Motion.moveY] - motions[b + Motion.moveY]);
  return x + y + swingOf(motions, a, b);
}

/** Whether a contact's stretch from an earlier step still serves. */
export function isStillGood({ pairs, bodies }: Tables, pair: number): boolean {
  const { integers: links } = pairs;
  const link = pair * Pair.STRIDE;
  const limit = (links[link + Pair.flags] & PairFlag.isFixed) !== 0 ? MAX_FIXED_DRIFT : MAX_DRIFT;
  if (pairs.numbers[pair * Contact.STRIDE + Contact.drift] >= limit) return false;
  const a = links[link + Pair.bodyA] * Motion.STRIDE;
  const b = links[link + Pair.bodyB] * Motion.STRIDE;
  return travelOf(bodies.numbers, a, b) < SHORT_TRAVEL;
}

/**
 * Rules out most of the pairs that will not meet in this step, with no need of their corners. Their bounds must come near
 * along their moves. If both are rectangles, round or not, they must also be near on each one's two axes. With d between
 * their middles, half sizes w and h, and c and s the cosine and sine between them, they are apart on A's x axis by
 *
 *     |d · xA| - wA - wB |c| - hB |s|
 */
export function mayMeet({ pairs, bodies, parts }: Tables, pair: number): boolean {
  const { integers: links } = pairs;
  const { numbers: motions } = bodies;
  const { numbers, integers } = parts;
  const link = pair * Pair.STRIDE;
  const motionA = links[link + Pair.bodyA] * Motion.STRIDE;
  const motionB = links[link + Pair.bodyB] * Motion.STRIDE;
  const partA = links[link + Pair.partA];
  const partB = links[link + Pair.partB];
  const a = partA * Part.STRIDE;
  const b = partB * Part.STRIDE;
  const ax = motions[motionA + Motion.moveX];
  const ay = motions[motionA + Motion.moveY];
  const bx = motions[motionB + Motion.moveX];
  const by = motions[motionB + Motion.moveY];
  const margin = NEAR_MARGIN + swingOf(motions, motionA, motionB);
  const rightOfB = numbers[a + Part.left] + belowZero(ax) - margin - (numbers[b + Part.right] + aboveZero(bx));
  const leftOfB = numbers[b + Part.left] + belowZero(bx) - margin - (numbers[a + Part.right] + aboveZero(ax));
  const aboveB = numbers[a + Part.bottom] + belowZero(ay) - margin - (numbers[b + Part.top] + aboveZero(by));
  const belowB = numbers[b + Part.bottom] + belowZero(by) - margin - (numbers[a + Part.top] + aboveZero(ay));
  // A body whose place is not finite is ruled out too, or it would spoil all others.
  if (aboveZero(rightOfB) + aboveZero(leftOfB) + aboveZero(aboveB) + aboveZero(belowB) !== 0) return false;
  const shared =
    integers[partA * PartLink.STRIDE + PartLink.flags] & integers[partB * PartLink.STRIDE + PartLink.flags];
  if ((shared & PartFlag.isRectangle) === 0) return true;

  const cosA = numbers[a + Part.cosine];
  const sinA = numbers[a + Part.sine];
  const cosB = numbers[b + Part.cosine];
  const sinB = numbers[b + Part.sine];
  const widthA = (numbers[a + Part.coreRight] - numbers[a + Part.coreLeft]) / 2;
  const heightA = (numbers[a + Part.coreTop] - numbers[a + Part.coreBottom]) / 2;
  const widthB = (numbers[b + Part.coreRight] - numbers[b + Part.coreLeft]) / 2;
  const heightB = (numbers[b + Part.coreTop] - numbers[b + Part.coreBottom]) / 2;
  const middleAX = numbers[a + Part.coreLeft] + widthA;
  const middleAY = numbers[a + Part.coreBottom] + heightA;
  const middleBX = numbers[b + Part.coreLeft] + widthB;
  const middleBY = numbers[b + Part.coreBottom] + heightB;
  const x =
    numbers[b + Part.x] - numbers[a + Part.x] + middleBX * cosB - middleBY * sinB - middleAX * cosA + middleAY * sinA;
  const y =
    numbers[b + Part.y] - numbers[a + Part.y] + middleBX * sinB + middleBY * cosB - middleAX * sinA - middleAY * cosA;
  const c = Math.abs(cosA * cosB + sinA * sinB);
  const s = Math.abs(cosA * sinB - sinA * cosB);
  const acrossA = Math.abs(x * cosA + y * sinA) - widthA - widthB * c - heightB * s;
  const upA = Math.abs(y * cosA - x * sinA) - heightA - widthB * s - heightB * c;
  const acrossB = Math.abs(x * cosB + y * sinB) - widthB - widthA * c - heightA * s;
  const upB = Math.abs(y * cosB - x * sinB) - heightB - widthA * s - heightA * c;

  // Whatever the normal, `forecast` allows for no more than the longest of the two moves and their difference.
  const lengthA = ax * ax + ay * ay;
  const longer = lengthA + aboveZero(bx * bx + by * by - lengthA);
  const longest = longer + aboveZero((ax - bx) * (ax - bx) + (ay - by) * (ay - by) - longer);
  const radii = numbers[a + Part.radius] + numbers[b + Part.radius];
  const reach = margin + Math.sqrt(longest) + radii + ROUNDING;
  if (aboveZero(acrossA - reach) + aboveZero(upA - reach) + aboveZero(acrossB - reach) + aboveZero(upB - reach) > 0)
    return false;
  // Round shapes are measured truly, so for them two gaps at right angles add up.
  if (radii === 0) return true;
  if (acrossA > 0 && upA > 0 && acrossA * acrossA + upA * upA > reach * reach) return false;
  return !(acrossB > 0 && upB > 0 && acrossB * acrossB + upB * upB > reach * reach);
}

/**
 * Finds where two parts that `mayMeet` will do so if their bodies make their moves, and returns whether they may. The parts
 * must be placed at the start of the step. The solver then takes away just the part of each move that the other blocks.
 */
export function forecast(tables: Tables, pair: number): boolean {
  const { integers: links } = tables.pairs;
  const { numbers: motions } = tables.bodies;
  const link = pair * Pair.STRIDE;
  const a = links[link + Pair.bodyA] * Motion.STRIDE;
  const b = links[link + Pair.bodyB] * Motion.STRIDE;
  const outlineA = standInA.outlineOf(tables.parts, links[link + Pair.partA]);
  const outlineB = standInB.outlineOf(tables.parts, links[link + Pair.partB]);
  const gap = separate(outlineA, outlineB);
  const { distance, normalX, normalY } = gap;
  const swing = swingOf(motions, a, b);
  const towardB = -(motions[a + Motion.moveX] * normalX + motions[a + Motion.moveY] * normalY);
  const towardA = motions[b + Motion.moveX] * normalX + motions[b + Motion.moveY] * normalY;
  // Either body may be stopped by a third, so the other's move counts even where the two move together.
  if (distance > NEAR_MARGIN + swing + aboveZero(towardA) + aboveZero(towardB)) return false;
  if (distance > DYNAMIC_SIGHT && !needsFarSight(tables.contactAt(pair))) return false;
  const isPlain =
    distance <= KEEP_MARGIN || distance > towardA + towardB + swing || travelOf(motions, a, b) <= SHORT_TRAVEL;
  return isPlain ? findStretch(tables, pair, outlineA, outlineB, gap) : sweep(tables.contactAt(pair), gap);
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
  const { motion: a, tables } = contact.parentA;
  const { motion: b } = contact.parentB;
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
    gap = separate(partA.outline, partB.outline);
    isHit = (gap.distance <= KEEP_MARGIN || i === MAX_ADVANCES) && findOwnStretch(contact, gap);
  }
  placeAtTime(partA, 0);
  placeAtTime(partB, 0);
  if (!isHit) return false;
  // The solver measures from the start of the step, so the gaps are given back what the moves so far have closed.
  contact.lowGap += time * max(0, closingAt(tables, contact.index, -1));
  contact.highGap += time * max(0, closingAt(tables, contact.index, 1));
  contact.drift = Infinity;
  return true;
}

/**
 * How far the bodies' moves close the gap at the low end of a stretch, its middle or its high end, for -1, 0 or 1. With s
 * for that point's place along the tangent, from each centre of mass:
 *
 *     closing = -(moveA - moveB) · n + turnA sA - turnB sB
 */
export function closingAt({ pairs, bodies }: Tables, pair: number, end: number): number {
  const { numbers: contacts, integers: links } = pairs;
  const { numbers: motions } = bodies;
  const at = pair * Contact.STRIDE;
  const a = links[pair * Pair.STRIDE + Pair.bodyA] * Motion.STRIDE;
  const b = links[pair * Pair.STRIDE + Pair.bodyB] * Motion.STRIDE;
  const offset = end * contacts[at + Contact.halfLength];
  return (
    (motions[b + Motion.moveX] - motions[a + Motion.moveX]) * contacts[at + Contact.normalX] +
    (motions[b + Motion.moveY] - motions[a + Motion.moveY]) * contacts[at + Contact.normalY] +
    motions[a + Motion.turn] * (contacts[at + Contact.alongA] + offset) -
    motions[b + Motion.turn] * (contacts[at + Contact.alongB] + offset)
  );
}
