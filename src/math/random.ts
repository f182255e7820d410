import { checkList, checkNumber, GloamError, refuse } from '../errors.ts';

/** Scrambles a 32-bit integer into a number from 0 up to 1. The same input always gives the same result. */
export function hashToUnit(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** A seeded generator (SplitMix32). One seed gives one sequence on every JavaScript engine. */
export class Random {
  /** @internal */
  state: number;

  /** Starts a sequence from a whole number. */
  constructor(seed: number) {
    this.state = hashToUnit(seed) * 2 ** 32;
  }

  /** A number from 0 up to, but not including, 1. */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return hashToUnit(this.state);
  }

  /** A number from `min` up to, but not including, `max`. */
  range(min: number, max: number): number {
    return min + this.next() * (max - min);
  }

  /** A whole number from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return Math.floor(this.range(min, max + 1));
  }

  /** One of the items. */
  pick<T>(items: readonly T[]): T {
    if (items?.length === undefined) refuse('What is picked from', 'a list', items);
    if (items.length === 0) throw new GloamError('invalid-argument', 'Cannot pick from an empty list.');
    return items[this.integer(0, items.length - 1)];
  }

  /** One of the items, each as likely as its share of the weights. */
  weighted<T>(items: readonly T[], weights: readonly number[]): T {
    if (checkList('The weights', weights).length !== checkList('What is picked from', items).length)
      refuse('The weights', `a list of ${items.length}`, weights);
    const total = weights.reduce((sum, weight) => sum + checkNumber('A weight', weight, 0), 0);
    if (total === 0) refuse('The sum of the weights', 'above 0', total);
    const drawn = this.next() * total;
    let sum = 0;
    return items[weights.findIndex((weight) => drawn < (sum += weight))];
  }
}
