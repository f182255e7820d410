// Small things that most games would otherwise write for themselves.
import { checkNumber } from '../errors.ts';
import { shortestTurn } from './geometry.ts';
import { pow } from './powers.ts';

/** Moves a value toward a target by at most `step`, and stops exactly on it. */
export function approach(value: number, target: number, step: number): number {
  const gap = checkNumber('The target', target) - checkNumber('The value', value);
  return Math.abs(gap) <= checkNumber('The step', step, 0) ? target : value + Math.sign(gap) * step;
}

/** Eases a value toward a target over `dt` seconds. The gap halves every `halfLife` seconds, at any frame rate. */
export function damp(value: number, target: number, halfLife: number, dt: number): number {
  const gap = checkNumber('The value', value) - checkNumber('The target', target);
  const halvings = checkNumber('The time', dt, 0) / checkNumber('The half-life', halfLife, 0);
  return dt === 0 ? value : target + gap * pow(0.5, halvings);
}

/** The shortest turn from one angle to another, from -π to π. It is positive if that is counter-clockwise. */
export function angleDifference(from: number, to: number): number {
  return shortestTurn(checkNumber('An angle', to) - checkNumber('An angle', from));
}
