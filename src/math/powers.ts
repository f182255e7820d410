// Engines differ in the last bit of Math.exp, Math.pow and their kin, but agree on + - * / and square roots. These use
// only those. A "high" and a "low" part stand for their sum, which has more bits than one number can hold.

// The high part of ln 2 has 40 bits, so its product with any binary exponent is exact.
const LN2_HIGH = 0.6931471805592082;
const LN2_LOW = 7.371002565167799e-13;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
/** Carries numbers in and out of `raise`, which is too long to be inlined, so that none is boxed on the heap. */
const operands = /* @__PURE__ */ new Float64Array(2);

/** x · 2ⁿ, for a whole n from -2,044 to 2,046. It takes two steps, since 2ⁿ alone may be out of range. */
function timesPowerOfTwo(x: number, n: number): number {
  bits.setUint32(4, 0);
  bits.setUint32(0, ((n >> 1) + 1023) << 20);
  const half = bits.getFloat64(0);
  return x * (n & 1 ? 2 * half : half) * half;
}

/** The n for which x / 2ⁿ is between √½ and √2, for a finite x above 0. */
function binaryExponent(x: number): number {
  // A subnormal number does not show its exponent in its bits until it is scaled up.
  const isTiny = x < 1e-300;
  bits.setFloat64(0, x * (isTiny ? Math.SQRT2 * 2 ** 100 : Math.SQRT2));
  return (bits.getUint32(0) >>> 20) - (isTiny ? 1123 : 1023);
}

/** 1/first + z/(first + 2) + z²/(first + 4) + ..., which is the tail of the series of atanh s, with z = s². */
function atanhTail(z: number, first: number): number {
  let sum = 0;
  for (let n = first + 18; n >= first; n -= 2) sum = 1 / n + z * sum;
  return sum;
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
  // eʳ = 1 + r + r²/2 (1 + r/3 (1 + r/4 (...))), taken two terms at a time
  let sum = 1;
  for (let k = 13; k > 2; k -= 2) sum = 1 + r / k + sum * ((r * r) / (k * (k + 1)));
  // Adding the small parts together first leaves one rounding, so a result that a number can hold comes out exact.
  const head = 1 + rHigh;
  return timesPowerOfTwo(head + (1 - head + rHigh + rLow + 0.5 * r * r * sum), n);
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
  return n * perDoubling + (f - s * (f - 2 * s * s * atanhTail(s * s, 3))) * perUnit;
}

/** Like `Math.log`, with the same bits on every engine: the natural logarithm. */
export function log(x: number): number {
  return logarithm(x, Math.LN2, 1);
}

/** Like `Math.log2`, with the same bits on every engine. */
export function log2(x: number): number {
  return logarithm(x, 1, Math.LOG2E);
}

/** Raises the first operand, which is finite and above 0, to the second, and leaves the result in its place. */
function raise(): void {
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
  const seriesLow = s - series + third + thirdLow + sLow / (1 - z) + z * z * s * atanhTail(z, 5);
  const head = n * LN2_HIGH + 2 * series;
  const tail = n * LN2_HIGH - head + 2 * series + 2 * seriesLow + n * LN2_LOW;
  const high = head + tail;
  operands[0] = expOfSum(y * high, productError(y, high) + y * (head - high + tail));
}

/** Like `Math.pow` and `**`, with the same bits on every engine. A result that a number can hold is exact. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (!(base > 0 && base < Infinity && Math.abs(exponent) < 1e30)) return unusualPower(base, exponent);
  if (exponent === 0.5) return Math.sqrt(base);
  operands[0] = base;
  operands[1] = exponent;
  raise();
  return operands[0];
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
  // 1/3 is not exact, and one step of Newton's method takes out the error that this makes.
  const root = Math.sign(x) * pow(Math.abs(x), 1 / 3);
  return root - (root - x / (root * root)) / 3;
}
