import { toLocalDirection, toWorldPoint, type Pose } from '../math/pose.ts';

/** The plane of a pose as plain sums, since a crowd converts thousands of points in a tick. */
export class Space {
  /** The world's pixels in one of its own, along the axis that is stretched least. */
  readonly scale: number;
  private readonly x: number;
  private readonly y: number;
  /** Where a step along x and a step along y lead, into the world and out of it. */
  private readonly outward: Float64Array;
  private readonly inward: Float64Array;

  constructor(pose: Pose) {
    const turned = { ...pose, x: 0, y: 0 };
    this.scale = Math.min(Math.abs(pose.scaleX), Math.abs(pose.scaleY));
    this.x = pose.x;
    this.y = pose.y;
    this.outward = Float64Array.of(...toWorldPoint(turned, [1, 0]), ...toWorldPoint(turned, [0, 1]));
    this.inward = Float64Array.of(...toLocalDirection(pose, [1, 0]), ...toLocalDirection(pose, [0, 1]));
  }

  toLocalX(x: number, y: number): number {
    return this.toLocalDx(x - this.x, y - this.y);
  }

  toLocalY(x: number, y: number): number {
    return this.toLocalDy(x - this.x, y - this.y);
  }

  toLocalDx(dx: number, dy: number): number {
    return this.inward[0] * dx + this.inward[2] * dy;
  }

  toLocalDy(dx: number, dy: number): number {
    return this.inward[1] * dx + this.inward[3] * dy;
  }

  toWorldX(x: number, y: number): number {
    return this.x + this.toWorldDx(x, y);
  }

  toWorldY(x: number, y: number): number {
    return this.y + this.toWorldDy(x, y);
  }

  toWorldDx(dx: number, dy: number): number {
    return this.outward[0] * dx + this.outward[2] * dy;
  }

  toWorldDy(dx: number, dy: number): number {
    return this.outward[1] * dx + this.outward[3] * dy;
  }
}
