// Engines differ in the last bit of Math.sin and its kin, but agree on + - * / and square roots. These use only those.

// A quarter turn is the sum of these. The first two have 33 bits, so their multiples up to a million are exact.
const QUARTER_HIGH = 1.5707963267341256;
const QUARTER_MIDDLE = 6.077100506303966e-11;
const QUARTER_LOW = 2.0222662487959506e-21;
const LARGEST_PLAIN_ANGLE = 1e6;

/** The arctangents of 0, 1/4, 1/2, 3/4 and 1. */
const KNOWN_ARCTANGENTS = [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483];

/** π/2 in fixed point with 1,200 bits of fraction, which is enough to divide the largest number by. */
let longQuarter = 0n;

/** The sine of `angle` plus a number of quarter turns. */
function shiftedSine(angle: number, shift: number): number {
  if (Math.abs(angle) > LARGEST_PLAIN_ANGLE) return shiftedSineOfHuge(angle, shift);
  const quarters = Math.floor(angle * (2 / Math.PI) + 0.5);
  const r = angle - quarters * QUARTER_HIGH - quarters * QUARTER_MIDDLE - quarters * QUARTER_LOW;
  const quadrant = quarters + shift;
  const isCosine = quadrant & 1;
  // sin r = r (1 - r²/(2·3) (1 - r²/(4·5) (1 - ...)))
  // cos r =    1 - r²/(1·2) (1 - r²/(3·4) (1 - ...))
  let sum = 1;
  for (let n = 16 - isCosine; n > 0; n -= 2) sum = 1 - sum * ((r * r) / (n * (n + 1)));
  if (!isCosine) sum *= r;
  return quadrant & 2 ? -sum : sum;
}

/** Takes the whole quarter turns off an angle in integer arithmetic, where a double has too few bits. */
function shiftedSineOfHuge(angle: number, shift: number): number {
  if (!isFinite(angle)) return NaN;
  // π/2 = 1 + 1/3 + (1·2)/(3·5) + (1·2·3)/(3·5·7) + ...
  if (!longQuarter) for (let term = 1n << 1200n, n = 1n; term; term = (term * n) / (2n * n++ + 1n)) longQuarter += term;
  const fixed = (BigInt(Math.trunc(angle)) << 1200n) + (BigInt((angle % 1) * 2 ** 40) << 1160n);
  const quarters = (2n * fixed) / longQuarter - fixed / longQuarter;
  return shiftedSine(Number((fixed - quarters * longQuarter) >> 1000n) / 2 ** 200, shift + Number(quarters & 3n));
}

/** Like `Math.sin`, with the same bits on every engine. */
export function sin(angle: number): number {
  return shiftedSine(angle, 0);
}

/** Like `Math.cos`, with the same bits on every engine. */
export function cos(angle: number): number {
  return shiftedSine(angle, 1);
}

/** Like `Math.tan`, with the same bits on every engine. */
export function tan(angle: number): number {
  return sin(angle) / cos(angle);
}

/** Like `Math.atan2`, with the same bits on every engine: the direction of the point (x, y), from -π to π. */
export function atan2(y: number, x: number): number {
  const across = Math.abs(x);
  const up = Math.abs(y);
  // The slope in the first eighth of the circle. Two zeros give 0, and two infinities give 1.
  const t = up === across ? Math.sign(up) : up < across ? up / across : across / up;
  // atan t = atan c + atan u, where u = (t - c) / (1 + t c) and c is the nearest quarter.
  const nearest = (4 * t + 0.5) | 0;
  const u = (4 * t - nearest) / (4 + t * nearest);
  // atan u = u - u³ (1/3 - u² (1/5 - ...))
  let sum = 0;
  for (let n = 17; n > 1; n -= 2) sum = 1 / n - u * u * sum;
  let angle = KNOWN_ARCTANGENTS[nearest] + (u - u * u * u * sum);
  if (up > across) angle = Math.PI / 2 - angle;
  // Adding the reciprocal tells -0 from 0.
  if (x + 1 / x < 0) angle = Math.PI - angle;
  return y + 1 / y < 0 ? -angle : angle;
}

/** Like `Math.atan`, with the same bits on every engine. */
export function atan(slope: number): number {
  return atan2(slope, 1);
}

/** Like `Math.asin`, with the same bits on every engine. */
export function asin(sine: number): number {
  return atan2(sine, Math.sqrt((1 - sine) * (1 + sine)));
}

/** Like `Math.acos`, with the same bits on every engine. */
export function acos(cosine: number): number {
  return atan2(Math.sqrt((1 - cosine) * (1 + cosine)), cosine);
}

/** Like `Math.hypot` for two or three numbers, with the same bits on every engine: the length of a vector. */
export function hypot(x: number, y: number, z = 0): number {
  const squared = x * x + y * y + z * z;
  if (squared > 1e-290 && squared < Infinity) return Math.sqrt(squared);
  return x === 0 && y === 0 && z === 0 ? 0 : extremeHypot(x, y, z, squared > 1 ? 1 / 2 ** 600 : 2 ** 600);
}

/** Where the squares would overflow or vanish, it scales the parts first. An infinite part outweighs a NaN. */
function extremeHypot(x: number, y: number, z: number, scale: number): number {
  if (1 / x === 0 || 1 / y === 0 || 1 / z === 0) return Infinity;
  return Math.sqrt((x * scale) ** 2 + (y * scale) ** 2 + (z * scale) ** 2) / scale;
}
