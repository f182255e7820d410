import type { InputState } from '../../components/input/input.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, GloamError } from '../../src/errors.ts';
import type { Game } from '../game.ts';
import { ticksUntil } from '../testing/run-until.ts';

/** What a story's `play` function gets. While it runs, time passes only through `tick` and `until`. */
export interface StoryPlay {
  /** The story's game. */
  readonly game: Game;
  /** That game's world. */
  readonly world: World;
  /** Its input, to press and release controls with. */
  readonly input: InputState;
  /** Runs some ticks: one by default. Storybook shows each. */
  tick(count?: number): Promise<void>;
  /** Ticks until a condition holds, and gives how many it took. It fails after `limit` ticks: 600 by default. */
  until(condition: () => unknown, limit?: number): Promise<number>;
  /** Fails with the message unless the condition holds. */
  assert(condition: unknown, message: string): void;
}

/** `afterTick` is awaited after each tick, so that a page can draw and a scene can load. */
export function createPlay(game: Game, afterTick: () => Promise<unknown>): StoryPlay {
  const tick = async (count = 1): Promise<void> => {
    for (let left = checkNumber('The number of ticks', count, 0); left > 0; left--) {
      game.tick();
      await afterTick();
    }
  };
  return {
    game,
    world: game.world,
    input: game.input,
    tick,
    async until(condition, limit) {
      let count = 0;
      for (count of ticksUntil(condition, limit)) await tick();
      return count;
    },
    assert(condition, message) {
      if (!condition) throw new GloamError('check-failed', `At tick ${game.world.time.tick}: ${message}`);
    },
  };
}
