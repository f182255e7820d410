// The native functions are the reference: Node's are within one unit in the last place (ulp) of the truth.
import { quat } from 'gl-matrix';
import * as G from 'gloam';
import { slerp } from '../../src/math/quaternion.ts';

const ONE_ARGUMENT = ['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'exp', 'log', 'log2', 'cbrt'];
const TWO_ARGUMENTS = ['atan2', 'hypot', 'pow'];
const SIZES = [
  0,
  5e-324,
  1e-310,
  1e-160,
  1e-9,
  0.5,
  1,
  2,
  3,
  709.7,
  710,
  745,
  746,
  1e6,
  2 ** 53 - 1,
  1e160,
  Number.MAX_VALUE,
  Infinity,
];
const EDGES = [NaN, ...SIZES, ...SIZES.map((size) => -size)];

const bitsOf = (number) => new BigInt64Array(Float64Array.of(number).buffer)[0];

/** Zeros, infinities and NaN must be matched exactly, in sign too. */
function ulpsApart(actual, expected) {
  if (Object.is(actual, expected)) return 0;
  if (!Number.isFinite(actual) || !Number.isFinite(expected) || expected === 0) return Infinity;
  return Math.abs(Number(bitsOf(actual) - bitsOf(expected)));
}

function strays(name, calls) {
  const allowed = name === 'tan' ? 4 : 3;
  return calls.filter((args) => ulpsApart(G[name](...args), Math[name](...args)) > allowed).slice(0, 5);
}

function sampler() {
  const random = new G.Random(3);
  return () => random.range(-1, 1) * random.pick([1, 1, 8, 750, 2e6, 10 ** random.range(-300, 300)]);
}

test.each(ONE_ARGUMENT)('%s is within a few ulps, at the edges and for arguments of all sizes', (name) => {
  const calls = [...EDGES, ...Array.from({ length: 10_000 }, sampler())].map((x) => [x]);
  expect(strays(name, calls)).toEqual([]);
});

test.each(TWO_ARGUMENTS)('%s is within a few ulps, at the edges and for arguments of all sizes', (name) => {
  const next = sampler();
  const calls = [
    ...EDGES.flatMap((a) => EDGES.map((b) => [a, b])),
    ...Array.from({ length: 10_000 }, () => [next(), next()]),
  ];
  expect(strays(name, calls)).toEqual([]);
});

test('hypot takes a third part', () => {
  expect(
    strays(
      'hypot',
      EDGES.flatMap((a) =>
        EDGES.flatMap((b) => [
          [a, 0, b],
          [1, a, b],
        ]),
      ),
    ),
  ).toEqual([]);
});

test.each(['sin', 'cos', 'tan'])('%s keeps its digits next to whole quarter turns', (name) => {
  const calls = Array.from({ length: 3000 }, (_, i) => [(Math.round(1.01 ** i) * Math.PI) / 2]);
  expect(strays(name, calls)).toEqual([]);
});

test('pow keeps its digits when a base near 1 meets a large exponent', () => {
  const random = new G.Random(4);
  const calls = Array.from({ length: 5000 }, () => random.range(0.7, 1.42)).map((x) => [
    x,
    random.range(-700, 700) / Math.log(x),
  ]);
  expect(strays('pow', calls)).toEqual([]);
});

test.each([
  ['sin', [0], 0],
  ['sin', [Math.PI / 2], 1],
  ['cos', [0], 1],
  ['cos', [Math.PI], -1],
  ['asin', [1], Math.PI / 2],
  ['acos', [1], 0],
  ['acos', [-1], Math.PI],
  ['atan', [1], Math.PI / 4],
  ['atan2', [0, 5], 0],
  ['atan2', [5, 0], Math.PI / 2],
  ['atan2', [0, -5], Math.PI],
  ['atan2', [-5, 0], -Math.PI / 2],
  ['atan2', [5, -5], (3 * Math.PI) / 4],
  ['hypot', [3, 4], 5],
  ['hypot', [2, -3, 6], 7],
  ['exp', [0], 1],
  ['exp', [1], Math.E],
  ['log', [1], 0],
  ['log', [Math.E], 1],
  ['pow', [7, 0.5], Math.sqrt(7)],
  ['pow', [0.1, 1], 0.1],
  ['pow', [10, -3], 0.001],
  ['pow', [16, 0.75], 8],
])('%s of %j is exactly %d', (name, args, expected) => {
  expect(G[name](...args)).toBe(expected);
});

test('whole powers and their roots are exact, against integer arithmetic', () => {
  const wrong = [];
  for (let base = -300n; base <= 300n; base++) {
    for (let n = 0n; n < 54n && (base ** n) ** 2n < 2n ** 106n; n++)
      if (G.pow(Number(base), Number(n)) !== Number(base ** n)) wrong.push(`${base} ** ${n}`);
    if (G.cbrt(Number(base ** 3n)) !== Number(base)) wrong.push(`cbrt of ${base} ** 3`);
  }
  for (let n = -1074, power = Number.MIN_VALUE; n < 1024; n++, power *= 2)
    if (G.pow(2, n) !== power || G.log2(power) !== n) wrong.push(`2 ** ${n}`);
  expect(wrong).toEqual([]);
});

test("slerp agrees with gl-matrix's, the short way round, and between equal orientations", () => {
  const random = new G.Random(5);
  const any = () =>
    quat.normalize(
      [],
      Array.from({ length: 4 }, () => random.range(-1, 1)),
    );
  for (let i = 0; i < 200; i++) {
    const from = any();
    const [to, share] = [i % 10 ? any() : from, random.next()];
    expect(slerp(from, to, share)).toEqual(quat.slerp([], from, to, share).map((part) => expect.closeTo(part, 9)));
  }
});
