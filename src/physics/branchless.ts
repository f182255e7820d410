// `Math.max` and `Math.min` branch, and where the sign is a toss-up the processor guesses wrong half the time. These do not.
// They take finite numbers.

/** `Math.max(x, 0)` */
export function aboveZero(x: number): number {
  return (x + Math.abs(x)) / 2;
}

/** `Math.min(x, 0)` */
export function belowZero(x: number): number {
  return (x - Math.abs(x)) / 2;
}

/** Keeps x between -limit and limit. Unlike the two above, it may round. */
export function within(x: number, limit: number): number {
  return (Math.abs(x + limit) - Math.abs(x - limit)) / 2;
}
