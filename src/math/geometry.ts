/** A point or direction: `[x, y]`. */
export type Vec2 = readonly [x: number, y: number];

/** An axis-aligned area of the world, where y is up. */
export interface Bounds {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export function isVec2(value: unknown): value is Vec2 {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** The same turn, between -π and π. */
export function shortestTurn(angle: number): number {
  return angle > Math.PI || angle < -Math.PI ? angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI)) : angle;
}
