import { FrameDrawList } from '../components/screen.ts';
import { LIGHT_SIZE } from '../src/draw/light-bins.ts';
import { readQuads, type DrawnQuad } from '../src/draw/read-quads.ts';
import type { EventType } from '../src/ecs/events.ts';
import { runTicks } from '../src/ecs/loop.ts';
import { buildSchedule } from '../src/ecs/schedule.ts';
import type { System } from '../src/ecs/system.ts';
import type { World } from '../src/ecs/world.ts';
import { GloamError, show, suggest } from '../src/errors.ts';
import type { Color } from '../src/math/color.ts';
import type { Bounds } from '../src/math/geometry.ts';
import { createBareGame, type GameOptions } from './game.ts';
import { defaultPlugins } from './plugins.ts';

export type { DrawnQuad };

/** A world in which nothing runs until `runSystem` is called. */
export function createTestWorld(options: Omit<GameOptions, 'systems' | 'plugins' | 'omit'> = {}): World {
  return createBareGame(options).world;
}

/** Runs one system alone, or a few, for some frames of one tick each. A built-in system is given by its name. */
export function runSystem(world: World, systems: System | string | readonly (System | string)[], ticks = 1): void {
  runTicks(world, buildSchedule([systems].flat().map(toSystem), { ignoreAbsent: true }), ticks);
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

/** A light as the stage gets it, with its power already in its colour. */
export interface DrawnLight {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  readonly radius: number;
  readonly color: readonly [r: number, g: number, b: number];
}

/** What a frame would draw, in world coordinates. */
export interface DrawnFrame {
  /** The upright box around what the camera sees. */
  readonly view: Bounds;
  readonly ambient: Color;
  /** Sprites, tiles and lines, from back to front. */
  readonly quads: DrawnQuad[];
  /** Nearest to the middle of the view first. */
  readonly lights: DrawnLight[];
  readonly drawCalls: number;
}

/** The last frame's draw list, as plain data. */
export function readDrawList(world: World): DrawnFrame {
  const list = world.resource(FrameDrawList);
  const lights = Array.from({ length: list.lightCount }, (_, i): DrawnLight => {
    const [x, y, height, radius, r, g, b] = list.lights.subarray(i * LIGHT_SIZE);
    return { x: x + list.x, y: y + list.y, height, radius, color: [r, g, b] };
  });
  return { view: list.bounds, ambient: list.ambient, quads: readQuads(list), lights, drawCalls: list.commands.length };
}
