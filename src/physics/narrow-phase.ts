import Collision from 'matter-js/src/collision/Collision.js';
import type { BodyPart } from './body.ts';
import { KEEP_MARGIN, setPoint, turnTo, type PartContact } from './contact.ts';
import { Point, type Normal, type Outline } from './convex.ts';
import { findBestFace, Gap, measure, measureOutlines } from './distance.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Contact from './fields/contact.ts';
import * as PairFlag from './fields/pair-flag.ts';
import * as Pair from './fields/pair.ts';
import type { Tables } from './tables.ts';

/** The cosine of about 1.8°. */
const ALMOST_PARALLEL = 0.9995;

const [abs, max, min] = [Math.abs, Math.max, Math.min];

interface AxisOverlap {
  overlap: number;
  axis: Point;
}

// matter-js's separating axis test. Its `Collision.collides` wraps this, and adds points that are not wanted here and
// a dozen objects of garbage for each pair.
const overlapAlongAxes = (
  Collision as { _overlapAxes(out: AxisOverlap, own: Point[], other: Point[], axes: Point[]): void }
)._overlapAxes;

const gap = new Gap();
const alongA: AxisOverlap = { overlap: 0.5, axis: new Point() };
const alongB: AxisOverlap = { overlap: 0.5, axis: new Point() };

/**
 * How two parts lie. The result is reused by the next call, and its x is NaN if no point was needed to find it.
 *
 * Polygons go to matter-js. If it finds them apart, their distance is that from a face, which near two corners is less
 * than the true one. It knows round shapes only as polygons, so those are measured exactly instead.
 */
export function separate(a: Outline, b: Outline): Gap {
  if (a.radius > 0 || b.radius > 0) return measureOutlines(gap, a, b);
  if (!findLeastOverlap(a, b)) findBestFace(gap, a, b);
  gap.x = NaN;
  return gap;
}

/** Whether two parts are nearer than a margin. If so, it gives how they lie, as `separate` does. */
export function findOverlap(a: BodyPart, b: BodyPart, margin: number): Gap | undefined {
  if (separate(a.outline, b.outline).distance >= margin) return undefined;
  return gap.distance < 0 || measure(gap, a, b).distance < margin ? gap : undefined;
}

/** Two polygons overlap if their shadows do on every face's normal. This leaves the least such overlap in `gap`. */
function findLeastOverlap(a: Outline, b: Outline): boolean {
  overlapAlongAxes(alongA, a.vertices, b.vertices, a.axes);
  if (alongA.overlap <= 0) return false;
  overlapAlongAxes(alongB, b.vertices, a.vertices, b.axes);
  if (alongB.overlap <= 0) return false;
  const { overlap, axis } = alongA.overlap < alongB.overlap ? alongA : alongB;
  const side = middleAlong(a, axis) > middleAlong(b, axis) ? 1 : -1;
  gap.distance = -overlap;
  gap.normalX = side * axis.x;
  gap.normalY = side * axis.y;
  return true;
}

/** The middle of a shape's shadow on an axis. matter-js takes its centre, and so pulls a triangle through a thin wall. */
function middleAlong({ vertices, axes, position }: Outline, { x, y }: Point): number {
  const isSymmetric = axes.length === 2;
  if (isSymmetric) return position.x * x + position.y * y;
  let low = Infinity;
  let high = -Infinity;
  for (const vertex of vertices) {
    low = min(low, vertex.x * x + vertex.y * y);
    high = max(high, vertex.x * x + vertex.y * y);
  }
  return (low + high) / 2;
}

/** The side of a shape that faces most along a gap's normal, or against it for a `sign` of -1. */
function faceToward({ normals, vertices }: Outline, { normalX, normalY }: Gap, sign: number): Normal {
  let best = normals[0];
  let bestFacing = sign * (best.x * normalX + best.y * normalY);
  for (let i = 1; i < vertices.length; i++) {
    const facing = sign * (normals[i].x * normalX + normals[i].y * normalY);
    if (facing <= bestFacing) continue;
    bestFacing = facing;
    best = normals[i];
  }
  return best;
}

/**
 * Gives a contact its normal and its stretch, and returns whether it has one. Polygons that are apart and only corner to
 * corner have none, so that a box slides past another that it is exactly level with.
 */
export function findStretch(tables: Tables, pair: number, a: Outline, b: Outline, between: Gap): boolean {
  const fewestCorners = min(a.vertices.length, b.vertices.length);
  if (fewestCorners > 1 && shareSides(tables, pair, a, b, between)) return true;
  if (fewestCorners > 2 && between.distance > -1e-6) return false;
  setPoint(tables, pair, a.origin, b.origin, Number.isNaN(between.x) ? measureOutlines(gap, a, b) : between);
  return true;
}

/** `findStretch`, with the parts' own outlines. */
export function findOwnStretch({ parentA, partA, partB, index }: PartContact, between: Gap): boolean {
  return findStretch(parentA.tables, index, partA.outline, partB.outline, between);
}

/**
 * Finds the stretch that two facing sides share, and returns whether they have one. matter-js's own contact points are
 * corners that lie inside the other shape, and against a thin wall or an equal box there are none.
 *
 * With s for a distance along the tangent, each side is a straight line of heights along the normal. The stretch is the
 * range of s that both cover, and the gap is their difference:
 *
 *     h(s) = h(s₀) + slope (s - s₀)        gap(s) = hA(s) - hB(s)
 */
export function shareSides(tables: Tables, pair: number, a: Outline, b: Outline, between: Gap): boolean {
  const { pairs, bodies } = tables;
  const faceA = faceToward(a, between, -1);
  const faceB = faceToward(b, between, 1);
  // A box that is a hair off level must still be held straight up by the floor, or it would gain or lose speed.
  const link = pair * Pair.STRIDE;
  const flagsB = bodies.integers[pairs.integers[link + Pair.bodyB] * BodyLink.STRIDE + BodyLink.flags];
  const isFixed = (pairs.integers[link + Pair.flags] & PairFlag.isFixed) !== 0;
  const fixed = !isFixed ? undefined : (flagsB & BodyFlag.isDynamic) === 0 ? faceB : faceA;
  const facing = fixed ? fixed.x * between.normalX + fixed.y * between.normalY : 0;
  const isLevel = fixed !== undefined && abs(facing) > ALMOST_PARALLEL;
  const x = isLevel ? (facing > 0 ? fixed.x : -fixed.x) : between.normalX;
  const y = isLevel ? (facing > 0 ? fixed.y : -fixed.y) : between.normalY;

  // Counter-clockwise winding puts each side's ends in this order along the tangent.
  const highA = a.vertices[faceA.index];
  const lowA = a.vertices[faceA.index + 1 === a.vertices.length ? 0 : faceA.index + 1];
  const lowB = b.vertices[faceB.index];
  const highB = b.vertices[faceB.index + 1 === b.vertices.length ? 0 : faceB.index + 1];
  const startA = x * lowA.y - y * lowA.x;
  const endA = x * highA.y - y * highA.x;
  const startB = x * lowB.y - y * lowB.x;
  const endB = x * highB.y - y * highB.x;
  const start = startA > startB ? startA : startB;
  const end = endA < endB ? endA : endB;
  if (!(end - start > 1e-6)) return false;

  const slopeA = (x * (highA.x - lowA.x) + y * (highA.y - lowA.y)) / (endA - startA);
  const slopeB = (x * (highB.x - lowB.x) + y * (highB.y - lowB.y)) / (endB - startB);
  const heightA = x * lowA.x + y * lowA.y - a.radius + slopeA * (start - startA);
  const heightB = x * lowB.x + y * lowB.y + b.radius + slopeB * (start - startB);
  const lowGap = heightA - heightB;
  const highGap = lowGap + (slopeA - slopeB) * (end - start);
  // The parts may be nearest beyond the stretch, at a round end or a corner.
  const isExact = between.distance < 0 || a.vertices.length === 2 || b.vertices.length === 2;
  if (isExact && min(lowGap, highGap) > between.distance + KEEP_MARGIN && min(lowGap, highGap) > 0) return false;

  const middle = (start + end) / 2;
  const toNearerEnd = lowGap < highGap ? 0 : end - start;
  const { numbers: contacts } = pairs;
  const at = pair * Contact.STRIDE;
  turnTo(tables, pair, x, y);
  contacts[at + Contact.alongA] = middle - (x * a.origin.y - y * a.origin.x);
  contacts[at + Contact.alongB] = middle - (x * b.origin.y - y * b.origin.x);
  contacts[at + Contact.heightA] = heightA + slopeA * toNearerEnd - (x * a.origin.x + y * a.origin.y);
  contacts[at + Contact.heightB] = heightB + slopeB * toNearerEnd - (x * b.origin.x + y * b.origin.y);
  contacts[at + Contact.halfLength] = (end - start) / 2;
  contacts[at + Contact.lowGap] = lowGap;
  contacts[at + Contact.highGap] = highGap;
  return true;
}
