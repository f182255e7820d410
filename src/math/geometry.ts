import { checked } from '../errors.ts';
import { cos, hypot, sin } from './trigonometry.ts';

/** A point or direction: `[x, y]`. */
export type Vec2 = readonly [x: number, y: number];

/** A point or direction in space: `[x, y, z]`. */
export type Vec3 = readonly [x: number, y: number, z: number];

/** A list of numbers that is not an array, as gl-matrix's types describe its vectors. */
export interface TypedNumbers extends Iterable<number> {
  /** How many it holds. */
  readonly length: number;
  readonly [index: number]: number;
  /** Arrays have this, so one of the wrong length is still a mistake to the compiler. */
  readonly concat?: undefined;
}

/** `[x, y]`, or a `vec2` of gl-matrix. */
export type Vec2Input = Vec2 | TypedNumbers;

/** `[x, y, z]`, or a `vec3` of gl-matrix. */
export type Vec3Input = Vec3 | TypedNumbers;

/** Part of the screen or of a picture, from its top left. */
export interface Rectangle {
  /** Its left edge. */
  readonly x: number;
  /** Its top edge. */
  readonly y: number;
  /** How far it reaches to the right. */
  readonly width: number;
  /** How far it reaches down. */
  readonly height: number;
}

/** An axis-aligned area of the world, where y is up. */
export interface Bounds {
  /** The least x. */
  readonly left: number;
  /** The least y. */
  readonly bottom: number;
  /** The greatest x. */
  readonly right: number;
  /** The greatest y. */
  readonly top: number;
}

/** A copy of a pair of finite numbers, or `undefined` for anything else. */
export function parseVec2(value: Vec2Input): Vec2 | undefined {
  return value?.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1])
    ? [value[0], value[1]]
    : undefined;
}

export function checkVec2(what: string, value: Vec2Input): Vec2 {
  return checked(what, value, '[x, y] with finite numbers', parseVec2);
}

/** A copy of two or three finite numbers, with z 0 if it is missing, or `undefined` for anything else. */
export function parseVec3(value: Vec2Input | Vec3Input): Vec3 | undefined {
  const isValid = (value?.length === 2 || value?.length === 3) && Array.from(value).every(Number.isFinite);
  return isValid ? [value[0], value[1], value[2] ?? 0] : undefined;
}

export function checkVec3(what: string, value: Vec2Input | Vec3Input): Vec3 {
  return checked(what, value, '[x, y] or [x, y, z] with finite numbers', parseVec3);
}

/** Like `parseVec3`, but one pixel long. A vector of no length is refused. */
export function parseDirection(value: Vec2Input | Vec3Input): Vec3 | undefined {
  const [x, y, z] = parseVec3(value) ?? [0, 0, 0];
  const length = hypot(x, y, z);
  // Dividing again would not give quite the same numbers, and a saved direction must load unchanged.
  if (Math.abs(length - 1) < 1e-12) return [x, y, z];
  return length > 0 ? [x / length, y / length, z / length] : undefined;
}

export const RECTANGLE_FORM = '{ x, y, width, height }, with a size above 0';

export function parseRectangle(value: Rectangle): Rectangle | undefined {
  const { x, y, width, height } = value ?? {};
  return [x, y, width, height].every(Number.isFinite) && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The part that two rectangles share. It has no size if they are apart. */
export function intersect(a: Rectangle, b: Rectangle): Rectangle {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
  return { x, y, width, height };
}

/** A rectangle scaled, with its edges on whole pixels, so that neighbours neither part nor overlap. */
export function toPixels({ x, y, width, height }: Rectangle, scaleX: number, scaleY: number): Rectangle {
  const [left, top] = [Math.round(x * scaleX), Math.round(y * scaleY)];
  return {
    x: left,
    y: top,
    width: Math.round((x + width) * scaleX) - left,
    height: Math.round((y + height) * scaleY) - top,
  };
}

export function lerp(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** The same turn, between -π and π. */
export function shortestTurn(angle: number): number {
  return angle > Math.PI || angle < -Math.PI ? angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI)) : angle;
}

export function boundsOf(points: readonly Vec2[]): Bounds {
  const bounds = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.right = Math.max(bounds.right, x);
    bounds.top = Math.max(bounds.top, y);
  }
  return bounds;
}

/** Counter-clockwise from the bottom left. */
export function cornersOf({ left, bottom, right, top }: Bounds): Vec2[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function rectanglePoints(width: number, height: number): Vec2[] {
  return cornersOf({ left: -width / 2, bottom: -height / 2, right: width / 2, top: height / 2 });
}

export function ellipsePoints(width: number, height: number, count = 24): Vec2[] {
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [(cos(angle) * width) / 2, (sin(angle) * height) / 2];
  });
}

/** Distances at the left, top, right and bottom. */
export type Sides = readonly [left: number, top: number, right: number, bottom: number];

export const SIDES_FORM = 'a number or [left, top, right, bottom], none negative';

export function parseSides(input: number | Sides): Sides | undefined {
  const sides = typeof input === 'number' ? [input, input, input, input] : input;
  const isValid =
    Array.isArray(sides) && sides.length === 4 && sides.every((side) => Number.isFinite(side) && side >= 0);
  return isValid ? [sides[0], sides[1], sides[2], sides[3]] : undefined;
}
