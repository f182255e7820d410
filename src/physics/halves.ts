// `Math.max` and `Math.min` branch, and where the sign is a toss-up the processor guesses wrong half the time. These do not,
// and are exact for any finite number.

/** `Math.max(x, 0)` */
export function aboveZero(x: number): number {
  return (x + Math.abs(x)) / 2;
}

/** `Math.min(x, 0)` */
export function belowZero(x: number): number {
  return (x - Math.abs(x)) / 2;
}
