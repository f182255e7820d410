import { clamp, type Bounds } from '../math/geometry.ts';
import { squareToObstacle, squareToPoint, type Obstacle } from './obstacle.ts';

/** The boxes are apart from their obstacles, four numbers each, since most of them settle the matter. */
interface Bucket {
  readonly boxes: readonly number[];
  readonly obstacles: readonly Obstacle[];
}

const EMPTY: Bucket = { boxes: [], obstacles: [] };
/** To touch an obstacle is to be stopped by it, so nothing slips between two corners. */
const LEAST_RADIUS = 1e-3;
/** What fits exactly, fits. */
const ROUNDING = 1e-6;

/** Obstacles in square buckets, each of which is filled when it is first looked into. */
export class ObstacleGrid {
  /** The point of an obstacle that `roomAt` last found. */
  readonly nearest = new Float64Array(2);
  private readonly candidate = new Float64Array(2);
  private readonly left: number;
  private readonly bottom: number;
  private readonly side: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly buckets: (Bucket | undefined)[];
  private readonly gather: (bounds: Bounds) => Obstacle[];

  constructor({ left, bottom, right, top }: Bounds, side: number, gather: (bounds: Bounds) => Obstacle[]) {
    this.left = left;
    this.bottom = bottom;
    this.side = side;
    this.columns = Math.floor((right - left) / side) + 1;
    this.rows = Math.floor((top - bottom) / side) + 1;
    this.buckets = new Array(this.columns * this.rows);
    this.gather = gather;
  }

  forget({ left, bottom, right, top }: Bounds): void {
    // A bucket also holds what touches it.
    const [first, last] = [this.columnAt(left - 1), this.columnAt(right + 1)];
    for (let row = this.rowAt(bottom - 1); row <= this.rowAt(top + 1); row++)
      this.buckets.fill(undefined, row * this.columns + first, row * this.columns + last + 1);
  }

  /** Whether a circle can slide from a to b. */
  isClear(ax: number, ay: number, bx: number, by: number, radius: number): boolean {
    const reach = Math.max(radius, LEAST_RADIUS) - ROUNDING;
    return this.clearance(ax, ay, bx, by, reach, true) >= reach;
  }

  /** How far the line from a to b keeps from all obstacles, up to `reach`. It may stop at the first that is nearer. */
  clearance(ax: number, ay: number, bx: number, by: number, reach: number, stopsEarly = false): number {
    const { side, buckets, columns } = this;
    const lowest = Math.min(ay, by);
    const highest = Math.max(ay, by);
    const slope = (bx - ax) / (by - ay);
    const span = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2) || 1;
    const normalX = (ay - by) / span;
    const normalY = (bx - ax) / span;
    let least = reach * reach;
    let result = reach;
    for (let row = this.rowAt(lowest - reach), lastRow = this.rowAt(highest + reach); row <= lastRow; row++) {
      // The part of the line that comes near this row of buckets.
      const low = clamp(this.bottom + row * side - reach, lowest, highest);
      const high = clamp(this.bottom + (row + 1) * side + reach, lowest, highest);
      const fromX = ay === by ? ax : ax + (low - ay) * slope;
      const toX = ay === by ? bx : ax + (high - ay) * slope;
      const left = Math.min(fromX, toX) - reach;
      const right = Math.max(fromX, toX) + reach;
      for (let column = this.columnAt(left), last = this.columnAt(right); column <= last; column++) {
        const bucket = buckets[row * columns + column] ?? this.fill(column, row);
        if (bucket === EMPTY) continue;
        for (let at = 0, { boxes } = bucket; at < boxes.length; at += 4) {
          const middleX = boxes[at];
          const middleY = boxes[at + 1];
          const halfWidth = boxes[at + 2];
          const halfHeight = boxes[at + 3];
          if (middleX - halfWidth > right || middleX + halfWidth < left) continue;
          if (middleY - halfHeight > high + reach || middleY + halfHeight < low - reach) continue;
          // Most lie wholly to one side of the line.
          const aside = Math.abs((middleX - ax) * normalX + (middleY - ay) * normalY);
          if (aside - halfWidth * Math.abs(normalX) - halfHeight * Math.abs(normalY) > reach) continue;
          const square = squareToObstacle(bucket.obstacles[at >> 2], ax, ay, bx, by);
          if (square >= least) continue;
          result = Math.sqrt((least = square));
          if (stopsEarly || square === 0) return result;
        }
      }
    }
    return result;
  }

  /** How far a point is from the nearest obstacle, up to `reach`. It is 0 inside one. */
  roomAt(x: number, y: number, reach: number): number {
    const { buckets, columns, nearest, candidate } = this;
    const firstColumn = this.columnAt(x - reach);
    const lastColumn = this.columnAt(x + reach);
    let least = reach * reach;
    let room = reach;
    for (let row = this.rowAt(y - reach), lastRow = this.rowAt(y + reach); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const { boxes, obstacles } = buckets[row * columns + column] ?? this.fill(column, row);
        for (let at = 0; at < boxes.length; at += 4) {
          const beside = Math.max(0, Math.abs(boxes[at] - x) - boxes[at + 2]);
          const above = Math.max(0, Math.abs(boxes[at + 1] - y) - boxes[at + 3]);
          if (beside * beside + above * above >= least) continue;
          const square = squareToPoint(obstacles[at >> 2], x, y, candidate);
          if (square >= least) continue;
          room = Math.sqrt((least = square));
          nearest[0] = candidate[0];
          nearest[1] = candidate[1];
        }
      }
    }
    return room < LEAST_RADIUS && room < reach ? 0 : room;
  }

  private columnAt(x: number): number {
    return clamp(Math.floor((x - this.left) / this.side), 0, this.columns - 1);
  }

  private rowAt(y: number): number {
    return clamp(Math.floor((y - this.bottom) / this.side), 0, this.rows - 1);
  }

  private fill(column: number, row: number): Bucket {
    const [left, bottom] = [this.left + column * this.side, this.bottom + row * this.side];
    const obstacles = this.gather({ left, bottom, right: left + this.side, top: bottom + this.side });
    const boxes: number[] = [];
    for (const one of obstacles) boxes.push(one.middleX, one.middleY, one.halfWidth, one.halfHeight);
    return (this.buckets[row * this.columns + column] = obstacles.length > 0 ? { boxes, obstacles } : EMPTY);
  }
}
