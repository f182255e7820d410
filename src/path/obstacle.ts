import { boundsOf, clamp, type Vec2 } from '../math/geometry.ts';

/** A polygon or an open line, in its map's space. */
export interface Obstacle {
  /** The box around it. */
  readonly middleX: number;
  readonly middleY: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** The x and y of each corner in turn. A polygon repeats its first at the end. */
  readonly corners: readonly number[];
  readonly isSolid: boolean;
}

export function createObstacle(points: readonly Vec2[], isSolid: boolean, x: number, y: number): Obstacle {
  const { left, bottom, right, top } = boundsOf(points);
  const corners: number[] = [];
  for (const point of isSolid ? [...points, points[0]] : points) corners.push(point[0] + x, point[1] + y);
  const [halfWidth, halfHeight] = [(right - left) / 2, (top - bottom) / 2];
  return { middleX: x + left + halfWidth, middleY: y + bottom + halfHeight, halfWidth, halfHeight, corners, isSolid };
}

/** The square of the distance from a point to the line from a to b. */
export function squareToLine(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return (ax + dx * share - x) ** 2 + (ay + dy * share - y) ** 2;
}

/** The square of the distance from a point to an obstacle, or 0 inside it. It writes the nearest point of its outline. */
export function squareToPoint({ corners, isSolid }: Obstacle, x: number, y: number, nearest: Float64Array): number {
  let isInside = false;
  let least = Infinity;
  for (let i = 2; i < corners.length; i += 2) {
    const px = corners[i - 2];
    const py = corners[i - 1];
    const dx = corners[i] - px;
    const dy = corners[i + 1] - py;
    if (py > y !== corners[i + 1] > y && x < px + (dx * (y - py)) / dy) isInside = !isInside;
    const share = clamp(((x - px) * dx + (y - py) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const square = (px + dx * share - x) ** 2 + (py + dy * share - y) ** 2;
    if (square >= least) continue;
    least = square;
    nearest[0] = px + dx * share;
    nearest[1] = py + dy * share;
  }
  return isSolid && isInside ? 0 : least;
}

/** The square of the distance from the line between a and b to an obstacle. It is 0 if the line enters it. */
export function squareToObstacle(
  { corners, isSolid }: Obstacle,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): number {
  let isInside = false;
  for (let i = 2; i < corners.length; i += 2) {
    const px = corners[i - 2];
    const py = corners[i - 1];
    const qx = corners[i];
    const qy = corners[i + 1];
    // Two lines cross if each has the other's ends on its two sides.
    const straddles = ((bx - ax) * (py - ay) - (by - ay) * (px - ax)) * ((bx - ax) * (qy - ay) - (by - ay) * (qx - ax));
    const isStraddled =
      ((qx - px) * (ay - py) - (qy - py) * (ax - px)) * ((qx - px) * (by - py) - (qy - py) * (bx - px));
    if (straddles < 0 && isStraddled < 0) return 0;
    if (py > ay !== qy > ay && ax < px + ((qx - px) * (ay - py)) / (qy - py)) isInside = !isInside;
  }
  if (isSolid && isInside) return 0;
  let least = squareToLine(corners[0], corners[1], ax, ay, bx, by);
  for (let i = 2; i < corners.length; i += 2) {
    least = Math.min(
      least,
      squareToLine(ax, ay, corners[i - 2], corners[i - 1], corners[i], corners[i + 1]),
      squareToLine(bx, by, corners[i - 2], corners[i - 1], corners[i], corners[i + 1]),
      squareToLine(corners[i], corners[i + 1], ax, ay, bx, by),
    );
  }
  return least;
}
