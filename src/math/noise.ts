// Perlin's gradient noise. Its gradients come from a hash and not from a table, so that a seed is only a number.
import { checkNumber, refuse } from '../errors.ts';
import { lerp } from './geometry.ts';
import { hashToUnit } from './random.ts';

const MOST_OCTAVES = 16;
/** The greatest sum that the twelve gradients can give. */
const PEAK = 1.0364;

const scramble = (hash: number, value: number): number => hashToUnit(hash + Math.imul(value, 0x9e3779b1)) * 2 ** 32;
const fade = (t: number): number => t * t * t * (t * (t * 6 - 15) + 10);

/** The slope at a corner points to the middle of one of a cube's twelve edges. */
function slope(hash: number, x: number, y: number, z: number): number {
  const edge = hash % 12;
  const [first, second] = [edge < 8 ? x : y, edge < 4 ? y : z];
  return (edge & 1 ? -first : first) + (edge & 2 ? -second : second);
}

/** Smooth noise from -1 to 1, with hills about 1 apart. A seed and a place give the same value on every engine. */
export function noise(seed: number, x: number, y = 0, z = 0): number {
  const start = scramble(0, checkNumber("Noise's seed", seed));
  // The noise is 0 at every corner of its lattice, so the lattice is kept away from whole numbers.
  const u = checkNumber("Noise's x", x) + 0.3183;
  const v = checkNumber("Noise's y", y) + 0.4142;
  const w = checkNumber("Noise's z", z) + 0.618;
  const [i, j, k] = [Math.floor(u), Math.floor(v), Math.floor(w)];
  const alongZ = (hash: number, dx: number, dy: number): number =>
    lerp(slope(scramble(hash, k), dx, dy, w - k), slope(scramble(hash, k + 1), dx, dy, w - k - 1), fade(w - k));
  const alongY = (hash: number, dx: number): number =>
    lerp(alongZ(scramble(hash, j), dx, v - j), alongZ(scramble(hash, j + 1), dx, v - j - 1), fade(v - j));
  return lerp(alongY(scramble(start, i), u - i), alongY(scramble(start, i + 1), u - i - 1), fade(u - i)) / PEAK;
}

/** Noise from -1 to 1 with finer detail. Each further octave has hills half as wide and half as high. */
export function fractalNoise(seed: number, octaves: number, x: number, y = 0, z = 0): number {
  if (!Number.isInteger(octaves) || octaves < 1 || octaves > MOST_OCTAVES)
    refuse("Noise's octaves", `a whole number from 1 to ${MOST_OCTAVES}`, octaves);
  let [sum, most] = [noise(seed, x, y, z), 1];
  for (let octave = 1, scale = 2; octave < octaves; octave++, scale *= 2) {
    sum += noise(scramble(seed, octave), x * scale, y * scale, z * scale) / scale;
    most += 1 / scale;
  }
  return sum / most;
}
