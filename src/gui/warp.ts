import type { Rectangle, Vec2 } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';

/**
 * Takes the points of a layout to the screen: it scales them, turns them, and then moves them. Like a pose, it has no
 * shear, so a node that is turned inside an unevenly scaled one stays a rectangle.
 */
export interface Warp {
  readonly x: number;
  readonly y: number;
  /** Radians, counter-clockwise as it is seen. */
  readonly rotation: number;
  readonly cos: number;
  readonly sin: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

export const NO_WARP: Warp = { x: 0, y: 0, rotation: 0, cos: 1, sin: 0, scaleX: 1, scaleY: 1 };

/** A rectangle of a layout, and how that is put on the screen. */
export interface WarpedArea {
  readonly area: Rectangle;
  readonly warp: Warp;
}

export function warpPoint({ x, y, cos, sin, scaleX, scaleY }: Warp, point: Vec2): Vec2 {
  const [across, down] = [point[0] * scaleX, point[1] * scaleY];
  return [x + across * cos + down * sin, y - across * sin + down * cos];
}

/** The inverse of `warpPoint`. With a scale of 0, it gives a point that no rectangle contains. */
export function unwarpPoint(warp: Warp, point: Vec2): Vec2 {
  if (warp === NO_WARP) return point;
  const { x, y, cos, sin, scaleX, scaleY } = warp;
  const [across, down] = [point[0] - x, point[1] - y];
  return [(across * cos - down * sin) / scaleX, (across * sin + down * cos) / scaleY];
}

/** Scales and turns about a pivot, within another warp. */
export function warpAbout(outer: Warp, pivot: Vec2, scale: Vec2, turn: number): Warp {
  // A mirror reverses what turns within it.
  const rotation = outer.rotation + (outer.scaleX * outer.scaleY < 0 ? -turn : turn);
  const [scaleX, scaleY] = [outer.scaleX * scale[0], outer.scaleY * scale[1]];
  const unmoved = { x: 0, y: 0, rotation, cos: cos(rotation), sin: sin(rotation), scaleX, scaleY };
  const [from, to] = [warpPoint(unmoved, pivot), warpPoint(outer, pivot)];
  return { ...unmoved, x: to[0] - from[0], y: to[1] - from[1] };
}

/** The upright rectangle around a warped one. */
export function warpedBounds(warp: Warp, area: Rectangle): Rectangle {
  if (warp === NO_WARP) return area;
  const [x, y] = warpPoint(warp, [area.x + area.width / 2, area.y + area.height / 2]);
  const [across, down] = [area.width * warp.scaleX, area.height * warp.scaleY];
  const width = Math.abs(across * warp.cos) + Math.abs(down * warp.sin);
  const height = Math.abs(across * warp.sin) + Math.abs(down * warp.cos);
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** Whether it keeps the sides of rectangles along the screen's. */
export function isUpright({ cos, sin }: Warp): boolean {
  return Math.abs(cos * sin) < 1e-6;
}

export function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}
