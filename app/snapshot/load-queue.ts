import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';

const LoadQueue = defineLocal('LoadQueue', () => ({ last: Promise.resolve() as Promise<unknown> }));

/** Runs a world's loads one after another, so that the last to be asked for wins, however slow the others' files are. */
export function inTurn<T>(world: World, load: () => Promise<T>): Promise<T> {
  const queue = world.resource(LoadQueue);
  const result = queue.last.then(load);
  queue.last = result.catch(() => undefined);
  return result;
}
