import type { Line } from '../shape/line.ts';

/** About how many pixels long each piece of a curve is. */
const PIECE_PIXELS = 4;
const MOST_PIECES = 24;

/** Fills a line with a curve through the points of another. At each point, it heads from the last toward the next. */
export function bendThrough({ points, count }: Line, into: Line, pixel: number): void {
  for (let i = 0; i + 1 < count; i++) {
    const before = points[Math.max(i - 1, 0)];
    const from = points[i];
    const to = points[i + 1];
    const after = points[Math.min(i + 2, count - 1)];
    // Tangents are as long as the span that they shape, so a short span beside a long one makes no loop.
    const leaving = from.length / (to.distance - before.distance);
    const arriving = from.length / (after.distance - from.distance);
    const pieces = Math.min(Math.ceil(from.length / (PIECE_PIXELS * pixel)), MOST_PIECES);
    for (let piece = i === 0 ? 0 : 1; piece <= pieces; piece++) {
      // The cubic Hermite basis.
      const t = piece / pieces;
      const share = t * t * (3 - 2 * t);
      const out = t * (1 - t) ** 2 * leaving;
      const back = t * t * (t - 1) * arriving;
      const x = from.x + (to.x - from.x) * share + (to.x - before.x) * out + (after.x - from.x) * back;
      const y = from.y + (to.y - from.y) * share + (to.y - before.y) * out + (after.y - from.y) * back;
      const point = into.add(x, y, 0);
      if (point) point.z = from.z + (to.z - from.z) * t;
    }
  }
}
