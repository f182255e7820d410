import Matter from 'matter-js';
import type { Part } from './body.ts';
import type { Contact, ContactPoint } from './contact.ts';
import type { Convex, Point } from './convex.ts';
import { Gap, measure } from './distance.ts';

/** A second point this near to touching is kept, or a resting box would rock from corner to corner. */
const POINT_MARGIN = 0.1;

const gap = new Gap();

/**
 * How two parts overlap, or `undefined` if they are more than `margin` apart. The result is reused by the next call.
 * Polygons go to matter-js. It knows round shapes only as polygons, so those are measured exactly instead.
 */
export function findOverlap(a: Part, b: Part, margin: number): Gap | undefined {
  if (a.radius === 0 && b.radius === 0) {
    const collision = Matter.Collision.collides(a as unknown as Matter.Body, b as unknown as Matter.Body);
    if (collision) {
      // Its normal points from the higher id to the lower, and `a` has the lower.
      gap.distance = -collision.depth;
      gap.normalX = collision.normal.x;
      gap.normalY = collision.normal.y;
      gap.x = collision.supports[0].x;
      gap.y = collision.supports[0].y;
      return gap;
    }
    if (margin === 0) return undefined;
  }
  return measure(gap, a, b).distance < margin ? gap : undefined;
}

/** An edge's two ends, measured along the tangent and the normal. */
class Edge {
  low = 0;
  high = 0;
  heightAtLow = 0;
  heightAtHigh = 0;

  /** The edge of `shape` that faces most along `side` times the normal. */
  find(shape: Convex, normal: Point, side: number): void {
    const { normals, vertices } = shape;
    let best = -Infinity;
    let index = 0;
    for (let i = 0; i < vertices.length; i++) {
      const facing = side * (normals[i].x * normal.x + normals[i].y * normal.y);
      if (facing > best) {
        best = facing;
        index = i;
      }
    }
    // Counter-clockwise winding puts the ends in this order along the tangent.
    const next = index + 1 === vertices.length ? 0 : index + 1;
    const low = vertices[side === 1 ? index : next];
    const high = vertices[side === 1 ? next : index];
    this.low = normal.x * low.y - normal.y * low.x;
    this.high = normal.x * high.y - normal.y * high.x;
    this.heightAtLow = normal.x * low.x + normal.y * low.y + side * shape.radius;
    this.heightAtHigh = normal.x * high.x + normal.y * high.y + side * shape.radius;
  }

  heightAt(along: number): number {
    return this.heightAtLow + ((this.heightAtHigh - this.heightAtLow) * (along - this.low)) / (this.high - this.low);
  }
}

const edgeA = new Edge();
const edgeB = new Edge();

/**
 * Gives a contact its normal and its one or two points, which lie on B's surface. The points are the ends of the
 * stretch that the two facing edges share. matter-js's own are corners that lie inside the other shape, and against
 * a thin wall or an equal box there are none.
 */
export function updateManifold(contact: Contact, overlap: Gap): void {
  const { partA, partB, normal, tangent, points } = contact;
  normal.x = tangent.y = overlap.normalX;
  normal.y = overlap.normalY;
  tangent.x = -overlap.normalY;
  contact.depth = -overlap.distance;

  if (partA.vertices.length > 1 && partB.vertices.length > 1) {
    edgeA.find(partA, normal, -1);
    edgeB.find(partB, normal, 1);
    const low = Math.max(edgeA.low, edgeB.low);
    const high = Math.min(edgeA.high, edgeB.high);
    if (high - low > 1e-6) {
      const heightAtLow = edgeB.heightAt(low);
      const heightAtHigh = edgeB.heightAt(high);
      points[0].depth = heightAtLow - edgeA.heightAt(low);
      points[1].depth = heightAtHigh - edgeA.heightAt(high);
      const deepest = Math.max(points[0].depth, points[1].depth);
      if (deepest > Math.min(contact.depth, 0) - POINT_MARGIN) {
        const threshold = Math.min(deepest, 0) - POINT_MARGIN;
        points[0].vertex.x = tangent.x * low + normal.x * heightAtLow;
        points[0].vertex.y = tangent.y * low + normal.y * heightAtLow;
        points[1].vertex.x = tangent.x * high + normal.x * heightAtHigh;
        points[1].vertex.y = tangent.y * high + normal.y * heightAtHigh;
        activate(points[0], points[0].depth > threshold);
        activate(points[1], points[1].depth > threshold);
        return;
      }
    }
  }
  points[0].vertex.x = overlap.x;
  points[0].vertex.y = overlap.y;
  points[0].depth = contact.depth;
  activate(points[0], true);
  activate(points[1], false);
}

function activate(point: ContactPoint, isActive: boolean): void {
  point.isActive = isActive;
  if (!isActive) point.normalImpulse = point.frictionImpulse = 0;
}
