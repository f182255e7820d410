import Collision from 'matter-js/src/collision/Collision.js';
import type { BodyPart } from './body.ts';
import type { PartContact } from './contact.ts';
import { Point, type Convex } from './convex.ts';
import { Gap, measure } from './distance.ts';

/** An end of a stretch that is this near to touching is kept, or a resting box would rock from corner to corner. */
const POINT_MARGIN = 0.1;
/** The cosine of about 1.8°. */
const ALMOST_PARALLEL = 0.9995;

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
 * How two parts overlap, or `undefined` if they are more than `margin` apart. The result is reused by the next call,
 * and its x is NaN if no point was needed to find it.
 *
 * Polygons go to matter-js. It knows round shapes only as polygons, so those are measured exactly instead.
 */
export function findOverlap(a: BodyPart, b: BodyPart, margin: number): Gap | undefined {
  if (a.radius === 0 && b.radius === 0) {
    if (findLeastOverlap(a, b)) return gap;
    if (margin === 0) return undefined;
  }
  return measure(gap, a, b).distance < margin ? gap : undefined;
}

/** Two polygons overlap if their shadows do on every face's normal. This leaves the least such overlap in `gap`. */
function findLeastOverlap(a: BodyPart, b: BodyPart): boolean {
  overlapAlongAxes(alongA, a.vertices, b.vertices, a.axes);
  if (alongA.overlap <= 0) return false;
  overlapAlongAxes(alongB, b.vertices, a.vertices, b.axes);
  if (alongB.overlap <= 0) return false;
  const { overlap, axis } = alongA.overlap < alongB.overlap ? alongA : alongB;
  const side = middleAlong(a, axis) > middleAlong(b, axis) ? 1 : -1;
  gap.distance = -overlap;
  gap.normalX = side * axis.x;
  gap.normalY = side * axis.y;
  gap.x = NaN;
  return true;
}

/** The middle of a shape's shadow on an axis. matter-js takes its centre, and so pulls a triangle through a thin wall. */
function middleAlong({ vertices, axes, position }: Convex, { x, y }: Point): number {
  const isSymmetric = axes.length === 2;
  if (isSymmetric) return position.x * x + position.y * y;
  let min = Infinity;
  let max = -Infinity;
  for (const vertex of vertices) {
    min = Math.min(min, vertex.x * x + vertex.y * y);
    max = Math.max(max, vertex.x * x + vertex.y * y);
  }
  return (min + max) / 2;
}

/** The side of a shape that faces most along a direction. */
function faceToward({ normals, vertices }: Convex, x: number, y: number): Point {
  let best = normals[0];
  let bestFacing = best.x * x + best.y * y;
  for (let i = 1; i < vertices.length; i++) {
    const facing = normals[i].x * x + normals[i].y * y;
    if (facing <= bestFacing) continue;
    bestFacing = facing;
    best = normals[i];
  }
  return best;
}

/**
 * Gives a contact its normal, and the stretch that the two facing sides share. matter-js's own contact points are
 * corners that lie inside the other shape, and against a thin wall or an equal box there are none.
 */
export function updateManifold(contact: PartContact, overlap: Gap): void {
  const { partA, partB, normal, middle } = contact;
  normal.x = overlap.normalX;
  normal.y = overlap.normalY;
  contact.depth = -overlap.distance;
  const hasSides = partA.vertices.length > 1 && partB.vertices.length > 1;
  if (
    !hasSides ||
    !shareSides(contact, faceToward(partA, -normal.x, -normal.y), faceToward(partB, normal.x, normal.y))
  ) {
    const { x, y } = Number.isNaN(overlap.x) ? measure(gap, partA, partB) : overlap;
    middle.x = x;
    middle.y = y;
    contact.halfLength = 0;
  }
  contact.reach = contact.depth + contact.spacing;
}

/**
 * Finds the stretch that two facing sides share, and returns whether they have one. With s for a distance along the
 * tangent, each side is a straight line of heights along the normal, and the depth is their difference:
 *
 *     h(s) = h(s₀) + slope (s - s₀)        depth(s) = hB(s) - hA(s)
 *
 * The stretch is the range of s that both sides cover. If one of its ends is clear of the other shape, it shrinks to the
 * other end, and the bodies meet at a corner.
 */
function shareSides(contact: PartContact, faceA: Point, faceB: Point): boolean {
  const { partA, partB, normal, middle } = contact;
  // A box that is a hair off level must still be held straight up by the floor, or it would gain or lose speed.
  const fixed = contact.parentB.isStatic ? faceB : contact.parentA.isStatic ? faceA : undefined;
  const facing = fixed ? fixed.x * normal.x + fixed.y * normal.y : 0;
  const isLevel = fixed !== undefined && Math.abs(facing) > ALMOST_PARALLEL;
  const x = isLevel ? Math.sign(facing) * fixed.x : normal.x;
  const y = isLevel ? Math.sign(facing) * fixed.y : normal.y;

  // Counter-clockwise winding puts each side's ends in this order along the tangent.
  const highA = partA.vertices[faceA.index];
  const lowA = partA.vertices[faceA.index + 1 === partA.vertices.length ? 0 : faceA.index + 1];
  const lowB = partB.vertices[faceB.index];
  const highB = partB.vertices[faceB.index + 1 === partB.vertices.length ? 0 : faceB.index + 1];
  const startA = x * lowA.y - y * lowA.x;
  const endA = x * highA.y - y * highA.x;
  const startB = x * lowB.y - y * lowB.x;
  const endB = x * highB.y - y * highB.x;
  let start = startA > startB ? startA : startB;
  let end = endA < endB ? endA : endB;
  if (!(end - start > 1e-6)) return false;

  const slopeA = (x * (highA.x - lowA.x) + y * (highA.y - lowA.y)) / (endA - startA);
  const slopeB = (x * (highB.x - lowB.x) + y * (highB.y - lowB.y)) / (endB - startB);
  const heightB = x * lowB.x + y * lowB.y + partB.radius;
  const depthAtStart =
    heightB + slopeB * (start - startB) - (x * lowA.x + y * lowA.y - partA.radius + slopeA * (start - startA));
  const depthAtEnd = depthAtStart + (slopeB - slopeA) * (end - start);
  const deepest = depthAtStart > depthAtEnd ? depthAtStart : depthAtEnd;
  if (deepest <= Math.min(contact.depth, 0) - POINT_MARGIN) return false;
  const threshold = Math.min(deepest, 0) - POINT_MARGIN;
  if (depthAtStart <= threshold) start = end;
  else if (depthAtEnd <= threshold) end = start;

  const along = (start + end) / 2;
  const height = heightB + slopeB * (along - startB);
  middle.x = x * height - y * along;
  middle.y = y * height + x * along;
  contact.halfLength = (end - start) / 2;
  normal.x = x;
  normal.y = y;
  return true;
}
