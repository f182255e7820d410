import { hypot } from '../math/trigonometry.ts';
import type { Convex, Outline, Point } from './convex.ts';

/** How two convex pieces lie. */
export class Gap {
  /** Negative when they overlap. */
  distance = 0;
  /** The direction from the second piece toward the first. */
  normalX = 0;
  normalY = 0;
  /** The nearest point on the second piece's surface. */
  x = 0;
  y = 0;
}

/** Where a moving piece first touches another. */
export class Impact extends Gap {
  /** How much of the move was made, from 0 to 1. */
  fraction = 0;
  startedInside = false;
}

const TOUCHING = 1e-7;
const MAX_ADVANCES = 40;

const [max, min, sqrt] = [Math.max, Math.min, Math.sqrt];
const face = new Gap();

export function measure(out: Gap, a: Convex, b: Convex): Gap {
  return measureOutlines(out, a.outline, b.outline);
}

/**
 * Measures between `a`, moved by an offset, and `b`. When they meet corner to corner, the face that is most
 * nearly along the direction (`preferX`, `preferY`) wins.
 */
export function measureOutlines(
  out: Gap,
  a: Outline,
  b: Outline,
  offsetX = 0,
  offsetY = 0,
  preferX = 0,
  preferY = 0,
): Gap {
  findNearest(out, a, b, offsetX, offsetY);
  // The nearest points say nothing of overlap, or of direction once they coincide.
  findBestFace(face, a, b, offsetX, offsetY, preferX, preferY);
  if (min(face.distance, out.distance) <= TOUCHING) {
    out.distance = min(face.distance, out.distance);
    out.normalX = face.normalX;
    out.normalY = face.normalY;
  }
  // A round piece is its core of points, grown by its radius.
  out.distance -= a.radius + b.radius;
  out.x += out.normalX * b.radius;
  out.y += out.normalY * b.radius;
  return out;
}

/**
 * Finds the face, of either core, that the other's corners are furthest in front of, and gives its normal and
 *
 *     distance = max over faces (min over corners n · (corner - face))
 */
export function findBestFace(
  out: Gap,
  a: Outline,
  b: Outline,
  offsetX = 0,
  offsetY = 0,
  preferX = 0,
  preferY = 0,
): void {
  let bestScore = -Infinity;
  out.distance = Infinity;
  out.normalX = 0;
  out.normalY = 1;
  for (let side = 1; side >= -1; side -= 2) {
    const { normals, vertices } = side === 1 ? b : a;
    const corners = (side === 1 ? a : b).vertices;
    for (let i = 0; i < normals.length; i++) {
      const { x, y, index } = normals[i];
      const { x: faceX, y: faceY } = vertices[index];
      let nearest = Infinity;
      for (let k = 0; k < corners.length; k++) {
        const height = x * (corners[k].x - faceX) + y * (corners[k].y - faceY);
        if (height < nearest) nearest = height;
      }
      nearest += side * (x * offsetX + y * offsetY);
      const score = nearest + TOUCHING * side * (x * preferX + y * preferY);
      if (score <= bestScore) continue;
      bestScore = score;
      out.distance = nearest;
      out.normalX = side * x;
      out.normalY = side * y;
    }
  }
}

/**
 * Finds the nearest points of two cores, which are a corner of one and a point on an edge of the other. For a corner at
 * p from the start of an edge e, that point is at clamp(p · e / |e|², 0, 1) e.
 */
function findNearest(out: Gap, a: Outline, b: Outline, offsetX: number, offsetY: number): void {
  let best = Infinity;
  for (let side = 1; side >= -1; side -= 2) {
    const edges = (side === 1 ? b : a).vertices;
    const corners = (side === 1 ? a : b).vertices;
    for (let i = 0; i < (edges.length === 2 ? 1 : edges.length); i++) {
      const from: Point = edges[i];
      const edgeX = edges[(i + 1) % edges.length].x - from.x;
      const edgeY = edges[(i + 1) % edges.length].y - from.y;
      const lengthSquared = edgeX * edgeX + edgeY * edgeY || 1;
      for (const corner of corners) {
        const x = corner.x + side * offsetX - from.x;
        const y = corner.y + side * offsetY - from.y;
        const along = min(1, max(0, (x * edgeX + y * edgeY) / lengthSquared));
        const awayX = x - along * edgeX;
        const awayY = y - along * edgeY;
        const squared = awayX * awayX + awayY * awayY;
        if (squared >= best) continue;
        best = squared;
        out.normalX = side * awayX;
        out.normalY = side * awayY;
        out.x = side === 1 ? from.x + along * edgeX : corner.x;
        out.y = side === 1 ? from.y + along * edgeY : corner.y;
      }
    }
  }
  out.distance = sqrt(best);
  out.normalX /= out.distance;
  out.normalY /= out.distance;
}

/**
 * Slides `a` by (`moveX`, `moveY`) toward `b`, and says whether it hits. This is conservative advancement: each step goes
 * exactly as far as the present gap allows, so it cannot pass through.
 *
 *     fraction ← fraction + distance / (-move · n)
 *
 * A piece that starts inside `b` hits at once. A bare point hits a corner that it grazes, so that a ray cannot slip
 * between two tiles. Anything larger slides past, so that it does not snag on their seam.
 */
export function sweep(
  out: Impact,
  { outline: a }: Convex,
  { outline: b }: Convex,
  moveX: number,
  moveY: number,
): boolean {
  const isRay = a.vertices.length === 1 && a.radius === 0;
  const prefer = (isRay ? -1 : 1) / (hypot(moveX, moveY) || 1);
  out.fraction = 0;
  out.startedInside = false;
  for (let i = 0; i < MAX_ADVANCES; i++) {
    measureOutlines(out, a, b, moveX * out.fraction, moveY * out.fraction, moveX * prefer, moveY * prefer);
    if (i === 0 && out.distance < -TOUCHING) return (out.startedInside = true);
    const approach = -(moveX * out.normalX + moveY * out.normalY);
    if (approach <= 1e-9) return false;
    if (out.distance <= TOUCHING) return true;
    out.fraction += out.distance / approach;
    if (out.fraction > 1 + 1e-12) return false;
  }
  return true;
}
