import { checkNumber, GloamError } from '../errors.ts';
import { checkVec2, clamp, lerp, shortestTurn, type Vec2, type Vec2Input } from '../math/geometry.ts';

/** A line through the plane, on which places are named by their distance from its start. Get one from `createCurve`. */
export class Curve {
  /** In pixels. */
  readonly length: number;
  /** Whether it ends where it starts. Distances then wrap around, and otherwise they stop at its ends. */
  readonly closed: boolean;
  /** Points on it, so close together that lines between them draw it. */
  readonly points: readonly Vec2[];
  /** How far along it each point is. */
  private readonly distances: readonly number[];
  /** For each piece between two points, its direction at its start and at its end. */
  private readonly angles: readonly number[];

  /** @internal */
  constructor(points: readonly Vec2[] = [], angles: readonly number[] = [], closed = false) {
    let length = 0;
    this.distances = points.map(([x, y], i) => {
      const [lastX, lastY] = points[Math.max(0, i - 1)];
      return (length += Math.sqrt((x - lastX) ** 2 + (y - lastY) ** 2));
    });
    this.length = length;
    this.closed = closed;
    this.points = points;
    this.angles = angles;
  }

  /** The point at a distance along it. */
  pointAt(distance: number): Vec2 {
    const [piece, share] = this.locate(distance);
    const [from, to = from] = this.points.slice(piece, piece + 2);
    return share === 1 ? to : [lerp(from[0], to[0], share), lerp(from[1], to[1], share)];
  }

  /** The direction in which it runs at a distance along it, in radians from -π to π. */
  angleAt(distance: number): number {
    const [piece, share] = this.locate(distance);
    const [from = 0, to = 0] = this.angles.slice(2 * piece, 2 * piece + 2);
    return shortestTurn(from + shortestTurn(to - from) * share);
  }

  /** The distance along it at which it comes nearest to a point. */
  nearest(point: Vec2Input): number {
    const [x, y] = checkVec2('A point', point);
    const { points, distances } = this;
    let [best, leastSquare] = [0, Infinity];
    for (let i = 1; i < points.length; i++) {
      const [fromX, fromY] = points[i - 1];
      const [dx, dy] = [points[i][0] - fromX, points[i][1] - fromY];
      const share = clamp(((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy), 0, 1);
      const square = (fromX + dx * share - x) ** 2 + (fromY + dy * share - y) ** 2;
      if (square < leastSquare) [best, leastSquare] = [lerp(distances[i - 1], distances[i], share), square];
    }
    return best;
  }

  private locate(distance: number): [piece: number, share: number] {
    const { distances, length } = this;
    checkNumber('A distance along a curve', distance);
    if (length === 0) return [0, 0];
    const along = this.closed ? wrap(distance, length) : clamp(distance, 0, length);
    let [low, high] = [0, distances.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (distances[middle] <= along) low = middle;
      else high = middle;
    }
    return [low, (along - distances[low]) / (distances[high] - distances[low])];
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** From 0 up to `period`. */
export function wrap(value: number, period: number): number {
  return value - period * Math.floor(value / period);
}
