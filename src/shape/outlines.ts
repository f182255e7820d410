import type { Bounds, Vec2 } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';

const TURN = 2 * Math.PI;
/** How many pixels a straight piece may stray from the curve that it stands for. */
const TOLERANCE = 0.05;
const MOST_PIECES = 1024;

export type Ring = readonly Vec2[];

/** A shape as straight pieces. */
export interface Outline {
  /** Each has its outside, and then its holes. */
  readonly areas: readonly (readonly Ring[])[];
  readonly lines: readonly Ring[];
}

/** The pieces touch the circle rather than cut it, so the arc starts and ends in just the right direction. */
export function arcPoints([x, y]: Vec2, radius: number, start: number, sweep: number, pixel: number): Vec2[] {
  const widest = Math.min(Math.sqrt((8 * TOLERANCE * pixel) / radius), Math.PI / 4);
  const count = Math.max(Math.min(Math.ceil(Math.abs(sweep) / widest), MOST_PIECES), 1);
  const step = sweep / count;
  const at = (angle: number, reach: number): Vec2 => [x + reach * cos(angle), y + reach * sin(angle)];
  const corners = Array.from({ length: count }, (_, i) => at(start + (i + 0.5) * step, radius / cos(step / 2)));
  return [at(start, radius), ...corners, at(start + sweep, radius)];
}

export function ellipseRing({ left, bottom, right, top }: Bounds, pixel: number): Ring {
  const [halfWidth, halfHeight] = [(right - left) / 2, (top - bottom) / 2];
  return arcPoints([0, 0], 1, 0, TURN, pixel / Math.max(halfWidth, halfHeight)).map(([x, y]) => [
    left + (x + 1) * halfWidth,
    bottom + (y + 1) * halfHeight,
  ]);
}

/** It runs counter-clockwise from the left end of the bottom side. */
export function rectangleRing({ left, bottom, right, top }: Bounds, cornerRadius: number, pixel: number): Ring {
  const radius = Math.min(cornerRadius, (right - left) / 2, (top - bottom) / 2);
  const centres: Vec2[] = [
    [right - radius, bottom + radius],
    [right - radius, top - radius],
    [left + radius, top - radius],
    [left + radius, bottom + radius],
  ];
  const corner = (centre: Vec2, i: number): Vec2[] => arcPoints(centre, radius, ((i - 1) * TURN) / 4, TURN / 4, pixel);
  return [[left + radius, bottom], ...(radius > 0 ? centres.flatMap(corner) : centres.slice(0, 3))];
}

/** An arc, or with `isPie`, the slice between it and the centre. */
export function arcOutline(radius: number, start: number, sweep: number, isPie: boolean, pixel: number): Outline {
  if (sweep === 0 || radius === 0) return { areas: [], lines: [] };
  const isWhole = Math.abs(sweep) >= TURN - 1e-9;
  const points = arcPoints([0, 0], radius, start, isWhole ? Math.sign(sweep) * TURN : sweep, pixel);
  if (!isPie) return { areas: [], lines: [points] };
  return { areas: [[isWhole ? points : [[0, 0], ...points]]], lines: [] };
}

/** Whether a line ends where it starts. */
export function isLoop(points: Ring): boolean {
  return points.length > 3 && isSamePoint(points[0], points[points.length - 1]);
}

export function isSamePoint(a: Vec2, b: Vec2): boolean {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < 1e-6;
}
