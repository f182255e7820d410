import { GloamError, show } from '../errors.ts';

/** A point or direction: `[x, y]`. */
export type Vec2 = readonly [x: number, y: number];

/** An axis-aligned area of the world, where y is up. */
export interface Bounds {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** A copy of a pair of finite numbers, or `undefined` for anything else. */
export function parseVec2(value: Vec2): Vec2 | undefined {
  return value?.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1])
    ? [value[0], value[1]]
    : undefined;
}

export function checkVec2(what: string, value: Vec2): Vec2 {
  const checked = parseVec2(value);
  if (checked) return checked;
  throw new GloamError('invalid-argument', `${what} must be [x, y] with finite numbers, but is ${show(value)}.`);
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** The same turn, between -π and π. */
export function shortestTurn(angle: number): number {
  return angle > Math.PI || angle < -Math.PI ? angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI)) : angle;
}

/** Half the width and height of the upright box around a turned rectangle. */
export function turnedReach(width: number, height: number, rotation: number): Vec2 {
  const cos = Math.abs(Math.cos(rotation));
  const sin = Math.abs(Math.sin(rotation));
  return [(cos * width + sin * height) / 2, (sin * width + cos * height) / 2];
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
    return [(Math.cos(angle) * width) / 2, (Math.sin(angle) * height) / 2];
  });
}
