import type { Vec2 } from '../math/geometry.ts';
import { toLocalDirection, toWorldPoint, type Pose } from '../math/pose.ts';

class Steps {
  readonly xx: number;
  readonly xy: number;
  readonly yx: number;
  readonly yy: number;

  constructor(alongX: Vec2, alongY: Vec2) {
    [this.xx, this.xy] = alongX;
    [this.yx, this.yy] = alongY;
  }
}

/** The plane of a pose as plain sums, since a crowd converts thousands of points in a tick. */
export class Space {
  /** The world's pixels in one of its own, along the axis that is stretched least. */
  readonly scale: number;
  private readonly x: number;
  private readonly y: number;
  /** Where a step along x and a step along y lead, into the world and out of it. */
  private readonly outward: Steps;
  private readonly inward: Steps;

  constructor(pose: Pose) {
    const turned = { ...pose, x: 0, y: 0 };
    this.scale = Math.min(Math.abs(pose.scaleX), Math.abs(pose.scaleY));
    this.x = pose.x;
    this.y = pose.y;
    this.outward = new Steps(toWorldPoint(turned, [1, 0]), toWorldPoint(turned, [0, 1]));
    this.inward = new Steps(toLocalDirection(pose, [1, 0]), toLocalDirection(pose, [0, 1]));
  }

  toLocalX(x: number, y: number): number {
    return this.toLocalDx(x - this.x, y - this.y);
  }

  toLocalY(x: number, y: number): number {
    return this.toLocalDy(x - this.x, y - this.y);
  }

  toLocalDx(dx: number, dy: number): number {
    return this.inward.xx * dx + this.inward.yx * dy;
  }

  toLocalDy(dx: number, dy: number): number {
    return this.inward.xy * dx + this.inward.yy * dy;
  }

  toWorldX(x: number, y: number): number {
    return this.x + this.toWorldDx(x, y);
  }

  toWorldY(x: number, y: number): number {
    return this.y + this.toWorldDy(x, y);
  }

  toWorldDx(dx: number, dy: number): number {
    return this.outward.xx * dx + this.outward.yx * dy;
  }

  toWorldDy(dx: number, dy: number): number {
    return this.outward.xy * dx + this.outward.yy * dy;
  }
}
