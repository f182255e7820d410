import type { System } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkFunction, checkNumber, checkOptions, GloamError } from '../../src/errors.ts';
import type { Game } from '../game.ts';
import { checkSubject } from './subject.ts';
import { runSystem } from './test-world.ts';

/** What `runUntil` takes. */
export interface RunUntilOptions {
  /** The most ticks that it may take. The default is 600, which is ten seconds. */
  readonly limit?: number;
  /** Runs only these, as `runSystem` does. By default, the whole game runs. */
  readonly systems?: System | string | readonly (System | string)[];
}

/** Counts from 1 for as long as a condition does not hold, and throws when the limit is spent. */
export function* ticksUntil(condition: () => unknown, limit = 600): Iterable<number> {
  checkFunction('The condition to wait for', condition);
  checkNumber('The limit of ticks', limit, 0);
  for (let count = 1; ; count++) {
    const result = condition();
    if (typeof Object(result).then === 'function')
      throw new GloamError('invalid-argument', 'The condition to wait for gave a promise. It must answer at once.');
    if (result) return;
    if (count > limit)
      throw new GloamError('check-failed', `After ${limit} ticks, this still does not hold: ${condition}`);
    yield count;
  }
}

/** Runs ticks until a condition holds, and gives how many it took. It throws if the condition outlasts the limit. */
export function runUntil(subject: Game | World, condition: () => unknown, options: RunUntilOptions = {}): number {
  const game = checkSubject('runUntil', subject);
  checkOptions('runUntil', options, ['limit', 'systems']);
  // This refuses a wrong system even if the condition holds already.
  if (options.systems !== undefined) runSystem(game.world, options.systems, 0);
  let count = 0;
  for (count of ticksUntil(condition, options.limit)) {
    if (options.systems === undefined) game.tick();
    else runSystem(game.world, options.systems);
  }
  return count;
}
