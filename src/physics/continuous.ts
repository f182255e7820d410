import { cos, sin } from '../math/trigonometry.ts';
import { canMeet, facesUp, type Body, type BodyPart } from './body.ts';
import { findContact } from './broad-phase.ts';
import { KEEP_MARGIN } from './contact.ts';
import { Point, pointAt } from './convex.ts';
import { Impact, sweep } from './distance.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Motion from './fields/motion.ts';
import * as Pair from './fields/pair.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import type { SpatialGrid } from './spatial-grid.ts';
import type { Tables } from './tables.ts';

const MAX_CORRECTIONS = 6;
/** Even a part with no thickness is put back this far in front of a wall. */
const LEAST_CLEARANCE = 0.05;

const [max, min] = [Math.max, Math.min];

const probe = pointAt([0, 0]);
const [start, end] = [new Point(), new Point()];
const area = { left: 0.5, bottom: 0.5, right: 0.5, top: 0.5 };
const impact = new Impact();
const nearby: BodyPart[] = [];

/**
 * However hard others press on a body, it must not be pushed far into a static one, or it would come out on the far side.
 * So it is moved back until it is no deeper than a quarter of its thickness, or than it was when the step began.
 */
export function holdAgainstStatic({ pairs, bodies }: Tables, pair: number, gap: number, gapBefore: number): void {
  // A static body's index is 0, so the greater one is the other's. No part of that is thinner than its thinnest.
  const body = max(pairs.integers[pair * Pair.STRIDE + Pair.bodyA], pairs.integers[pair * Pair.STRIDE + Pair.bodyB]);
  if (gap >= -KEEP_MARGIN - bodies.numbers[body * Motion.STRIDE + Motion.innerRadius] / 2) return;
  const contact = pairs.owners[pair];
  const isA = contact.parentB.type === 'static';
  if (!isA && contact.parentA.type !== 'static') return;
  const part = isA ? contact.partA : contact.partB;
  const excess = min(gapBefore, -KEEP_MARGIN - part.innerRadius / 2) - gap;
  if (excess <= 0) return;
  const { normalX: x, normalY: y } = contact;
  correct(part.parent, (isA ? x : -x) * excess, (isA ? y : -y) * excess);
}

/** Whether a body's move in this step is long enough, for its size, to have taken it through something that is near. */
export function mayHaveCrossed({ bodies, parts }: Tables, body: number): boolean {
  const { numbers: motions, integers: links } = bodies;
  const motion = body * Motion.STRIDE;
  const link = body * BodyLink.STRIDE;
  const x = motions[motion + Motion.moveX];
  const y = motions[motion + Motion.moveY];
  const margin = Math.abs(motions[motion + Motion.turn]) * motions[motion + Motion.swing];
  if (Math.abs(x) + Math.abs(y) + margin <= motions[motion + Motion.innerRadius] / 2) return false;
  if (links[link + BodyLink.fixedCount] > 0 || (links[link + BodyLink.flags] & BodyFlag.isBullet) !== 0) return true;
  // It has a contact with any wall that is in its boxes, so there is none unless it has left one.
  const { numbers, integers } = parts;
  for (
    let part = links[link + BodyLink.firstPart];
    part !== 0;
    part = integers[part * PartLink.STRIDE + PartLink.next]
  ) {
    const at = part * Part.STRIDE;
    if (
      numbers[at + Part.left] + x - margin < numbers[at + Part.boxLeft] ||
      numbers[at + Part.right] + x + margin > numbers[at + Part.boxRight] ||
      numbers[at + Part.bottom] + y - margin < numbers[at + Part.boxBottom] ||
      numbers[at + Part.top] + y + margin > numbers[at + Part.boxTop]
    )
      return true;
  }
  return false;
}

/**
 * The forecast follows the move that a body would make by itself. Once the solver has thrown it another way, or if it spins
 * fast, it can still cross something. So the middle of each part is traced along its real move, and put back in front of
 * any wall that it has passed. From there, the next step's contact pushes the right way.
 *
 * The body's parts must still be where the step began.
 */
export function keepOutOfWalls(body: Body, grid: SpatialGrid): void {
  // Moving walls count only at first, so where one presses the body against a static wall, the static one wins.
  for (let i = 0; i < MAX_CORRECTIONS; i++) if (!body.parts.some((part) => putBack(part, grid, i === 0))) return;
  const { motion } = body;
  correct(body, -motion.moveX, -motion.moveY);
  body.angle -= motion.turn;
  motion.turn = 0;
}

/** Moves a part's body back in front of the first wall that the part's middle has crossed, and returns whether it did. */
function putBack(part: BodyPart, grid: SpatialGrid, heedsMoving: boolean): boolean {
  if (part.surface.isTrigger) return false;
  const { parent: body, position: middle } = part;
  carry(middle, body, end);
  area.left = min(middle.x, end.x);
  area.right = max(middle.x, end.x);
  area.bottom = min(middle.y, end.y);
  area.top = max(middle.y, end.y);
  let first: { wall: BodyPart; fraction: number; x: number; y: number } | undefined;
  for (let i = 0, count = grid.search(area, 0, nearby); i < count; i++) {
    const wall = nearby[i];
    const { parent: other } = wall;
    if (!(other.type === 'static' || (heedsMoving && (other.isStatic || body.isBullet)))) continue;
    if (wall.surface.isTrigger || !canMeet(part, wall) || mayBeLetThrough(part, wall)) continue;
    // The trace is made as the wall sees it. A dynamic wall's parts are still where it began, and any other's have moved on.
    const [from, to] = other.isStatic ? [carry(middle, other, start), end] : [middle, carryBack(end, other, start)];
    const [x, y] = [to.x - from.x, to.y - from.y];
    if (!sweep(impact, probe.place(from, 0), wall, x, y) || impact.startedInside) continue;
    const { fraction, normalX, normalY } = impact;
    if (other.oneWay && !facesUp(other, normalX, normalY)) continue;
    if (first && (fraction - first.fraction || wall.id - first.wall.id) > 0) continue;
    const back = max(part.innerRadius, LEAST_CLEARANCE) - (1 - fraction) * (x * normalX + y * normalY);
    first = { wall, fraction, x: normalX * back, y: normalY * back };
  }
  if (first) correct(body, first.x, first.y);
  return first !== undefined;
}

/** Whether a one-way platform or a filter lets a part through, or has not been asked. */
function mayBeLetThrough(part: BodyPart, wall: BodyPart): boolean {
  const contact = findContact(part, wall);
  if (contact?.hasStretch) return contact.isPassing || contact.isRefused;
  return part.parent.oneWay || (part.parent.form.settings.filter ?? wall.parent.form.settings.filter) !== undefined;
}

/** Where a body's move takes a point that is fixed to it: position + R(turn) (point - position + move). */
function carry(point: Point, { position, motion }: Body, out: Point): Point {
  const { moveX, moveY, turn } = motion;
  const [x, y] = [point.x - position.x + moveX, point.y - position.y + moveY];
  const [cosine, sine] = turn === 0 ? [1, 0] : [cos(turn), sin(turn)];
  out.x = position.x + x * cosine - y * sine;
  out.y = position.y + x * sine + y * cosine;
  return out;
}

/** The reverse of `carry`. */
function carryBack(point: Point, { position, motion }: Body, out: Point): Point {
  const { moveX, moveY, turn } = motion;
  const [x, y] = [point.x - position.x, point.y - position.y];
  const [cosine, sine] = [cos(turn), sin(turn)];
  out.x = position.x - moveX + x * cosine + y * sine;
  out.y = position.y - moveY - x * sine + y * cosine;
  return out;
}

/** Changes a body's move after the solver has run, so its contacts must be found afresh. */
function correct(body: Body, x: number, y: number): void {
  body.shift(x, y);
  body.motion.moveX += x;
  body.motion.moveY += y;
  for (const contact of body.contacts) {
    if (!contact.hasStretch) continue;
    const opened = (contact.parentA === body ? 1 : -1) * (x * contact.normalX + y * contact.normalY);
    contact.lowGap += opened;
    contact.highGap += opened;
    contact.drift = Infinity;
  }
}
