import type { EventType } from '../src/ecs/events.ts';
import { runTicks } from '../src/ecs/loop.ts';
import { buildSchedule } from '../src/ecs/schedule.ts';
import type { System } from '../src/ecs/system.ts';
import type { World } from '../src/ecs/world.ts';
import { GloamError, show, suggest } from '../src/errors.ts';
import { createBareGame, type GameOptions } from './game.ts';
import { defaultPlugins } from './plugins.ts';

export { readDrawList, type DrawnFrame, type DrawnLight, type DrawnQuad } from './read-draw-list.ts';

/** A world in which nothing runs until `runSystem` is called. */
export function createTestWorld(options: Omit<GameOptions, 'systems' | 'plugins' | 'omit'> = {}): World {
  return createBareGame(options).world;
}

/** Runs one system alone, or a few, for some frames of one tick each. A built-in system is given by its name. */
export function runSystem(world: World, systems: System | string | readonly (System | string)[], ticks = 1): void {
  const chosen = [systems].flat().map(toSystem);
  runTicks(world, buildSchedule(chosen, chosen), ticks);
}

function toSystem(system: System | string): System {
  if (typeof system !== 'string') return system;
  const builtIn = defaultPlugins.flatMap(({ systems = [] }) => systems);
  const found = builtIn.find(({ name }) => name === system);
  if (found) return found;
  throw new GloamError(
    'unknown-name',
    `There is no built-in system ${show(system)}.${suggest(
      system,
      builtIn.map(({ name }) => name),
    )}`,
  );
}

/** A list that gains every event of a kind from now on. */
export function recordEvents<T>(world: World, type: EventType<T>): T[] {
  const events: T[] = [];
  world.on(type, (event) => events.push(event));
  return events;
}
