// Engines differ in the last bit of Math.exp, Math.pow and their kin, but agree on + - * / and square roots. These use
// only those. A "high" and a "low" part stand for their sum, which has more bits than one number can hold.

// The high part of ln 2 has 40 bits, so its product with any binary exponent is exact.
const LN2_HIGH = 0.6931471805592082;
const LN2_LOW = 7.371002565167799e-13;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
/** Carries numbers in and out of `scaleLogarithm`, which is too long to be inlined, so that none is boxed on the heap. */
const operands = /* @__PURE__ */ new Float64Array(2);

/** From 2⁻⁵⁵⁰ to 2⁵⁵⁰. */
const POWERS_OF_TWO = /* @__PURE__ */ listPowersOfTwo();

function listPowersOfTwo(): Float64Array {
  const powers = new Float64Array(1101).fill(1);
  for (let n = 1; n <= 550; n++) {
    powers[550 + n] = powers[549 + n] * 2;
    powers[550 - n] = powers[551 - n] / 2;
  }
  return powers;
}

/** x · 2ⁿ, for a whole n from -1,100 to 1,100. It takes two steps, since 2ⁿ alone may be out of range. */
function timesPowerOfTwo(x: number, n: number): number {
  return x * POWERS_OF_TWO[550 + (n >> 1)] * POWERS_OF_TWO[550 + ((n + 1) >> 1)];
}

/** The n for which x / 2ⁿ is between √½ and √2, for a finite x above 0. */
function binaryExponent(x: number): number {
  // A subnormal number does not show its exponent in its bits until it is scaled up.
  const isTiny = x < 1e-300;
  bits.setFloat64(0, x * (isTiny ? Math.SQRT2 * 2 ** 100 : Math.SQRT2));
  return (bits.getUint32(0) >>> 20) - (isTiny ? 1123 : 1023);
}

/** (atanh s - s - s³/3) / s⁵ = 1/5 + z/7 + z²/9 + ..., where z = s². Terms go in pairs, which need not wait in turn. */
function atanhTail(z: number): number {
  const zz = z * z;
  const late = 1 / 13 + z * (1 / 15) + zz * (1 / 17 + z * (1 / 19) + zz * (1 / 21 + z * (1 / 23)));
  return 1 / 5 + z * (1 / 7) + zz * (1 / 9 + z * (1 / 11)) + zz * zz * late;
}

/** What rounding takes from a · b. Each factor is cut into halves of 26 bits, whose products are exact. */
function productError(a: number, b: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function expOfSum(high: number, low: number): number {
  if (Math.abs(high) > 750) return high > 0 ? Infinity : 0;
  // eˣ = 2ⁿ eʳ, where r = x - n ln 2
  const n = Math.floor(high * Math.LOG2E + 0.5);
  const rHigh = high - n * LN2_HIGH;
  const rLow = low - n * LN2_LOW;
  const r = rHigh + rLow;
  // eʳ = 1 + r + r²/2! + r³/3! + ... + r¹⁴/14!
  const rr = r * r;
  const last = 1 / 3628800 + r / 39916800 + rr * (1 / 479001600 + r / 6227020800 + rr / 87178291200);
  const late = 1 / 720 + r * (1 / 5040) + rr * (1 / 40320 + r * (1 / 362880) + rr * last);
  const rest = rr * (1 / 2 + (r * (1 / 6) + rr * (1 / 24 + r * (1 / 120) + rr * late)));
  // Adding the small parts together first leaves one rounding, so a result that a number can hold comes out exact.
  const head = 1 + rHigh;
  return timesPowerOfTwo(head + (1 - head + rHigh + rLow + rest), n);
}

/** Like `Math.exp`, with the same bits on every engine. */
export function exp(x: number): number {
  return expOfSum(x, 0);
}

/** n · perDoubling + ln m · perUnit, where x = 2ⁿ m. */
function logarithm(x: number, perDoubling: number, perUnit: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : Math.sqrt(x);
  const n = binaryExponent(x);
  // ln(1 + f) = 2 atanh s = 2s + 2s³/3 + ..., where s = f / (2 + f), and so 2s = f - s f
  const f = timesPowerOfTwo(x, -n) - 1;
  const s = f / (2 + f);
  const z = s * s;
  return n * perDoubling + (f - s * (f - 2 * z * (1 / 3 + z * atanhTail(z)))) * perUnit;
}

/** Like `Math.log`, with the same bits on every engine: the natural logarithm. */
export function log(x: number): number {
  return logarithm(x, Math.LN2, 1);
}

/** Like `Math.log2`, with the same bits on every engine. */
export function log2(x: number): number {
  return logarithm(x, 1, Math.LOG2E);
}

/** Replaces the operands x and y with the high and low parts of y ln x, for a finite x above 0. */
function scaleLogarithm(): void {
  // xʸ = exp(y ln x). The exponential magnifies an error in ln x up to 700 times, so each step keeps its low part.
  const y = operands[1];
  const n = binaryExponent(operands[0]);
  // ln x = n ln 2 + 2 (s + s³/3 + s⁵/5 + ...), as in `logarithm`
  const f = timesPowerOfTwo(operands[0], -n) - 1;
  const s = f / (2 + f);
  const z = s * s;
  const sLow = (f - 2 * s - s * f - productError(s, f)) / (2 + f);
  const third = (z * s) / 3;
  const thirdLow = (z * s - 2 * third - third + productError(z, s) + productError(s, s) * s) / 3;
  const series = s + third;
  const seriesLow = s - series + third + thirdLow + sLow / (1 - z) + z * z * s * atanhTail(z);
  const head = n * LN2_HIGH + 2 * series;
  const tail = n * LN2_HIGH - head + 2 * series + 2 * seriesLow + n * LN2_LOW;
  const high = head + tail;
  operands[0] = y * high;
  operands[1] = productError(y, high) + y * (head - high + tail);
}

/** Like `Math.pow` and `**`, with the same bits on every engine. A result that a number can hold is exact. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (!(base > 0 && base < Infinity && Math.abs(exponent) < 1e30)) return unusualPower(base, exponent);
  if (exponent === 0.5) return Math.sqrt(base);
  operands[0] = base;
  operands[1] = exponent;
  scaleLogarithm();
  return expOfSum(operands[0], operands[1]);
}

/** The language's rules for negative bases, zeros, infinities and NaN. */
function unusualPower(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  const size = Math.abs(base);
  if (Number.isNaN(size) || Number.isNaN(+exponent)) return NaN;
  if (size === 1 && Math.abs(exponent) >= 1e30) return Number.isFinite(exponent) ? 1 : NaN;
  const sign = base + 1 / base < 0 && Math.abs(exponent % 2) === 1 ? -1 : 1;
  if (size === 0 || size === Infinity || Math.abs(exponent) >= 1e30)
    return size > 1 === exponent > 0 ? sign * Infinity : sign * 0;
  return Number.isInteger(exponent) ? sign * pow(size, exponent) : NaN;
}

/** Like `Math.cbrt`, with the same bits on every engine: the cube root. */
export function cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return +x;
  // ∛x = 2ⁿ ∛m, where x = 8ⁿ m and m is between 0.35 and 2.83
  const n = Math.floor((binaryExponent(Math.abs(x)) + 1) / 3);
  const m = timesPowerOfTwo(Math.abs(x), -3 * n);
  // Each step of Halley's method triples the right digits of a guess. The last is Newton's, which rounds better.
  let root = (1 + 2 * m) / (2 + m);
  for (let step = 0; step < 2; step++) root *= (root * root * root + 2 * m) / (2 * root * root * root + m);
  return timesPowerOfTwo(Math.sign(x) * (root - (root - m / (root * root)) / 3), n);
}
