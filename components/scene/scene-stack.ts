import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import type { Plugin } from '../../src/ecs/plugin.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';

/** A part of a game, such as a level or a menu. */
export type Scene = Plugin;

/** Sent on each frame while a scene's assets load. */
export const SceneLoading = defineEvent<{ readonly scene: Scene; readonly loaded: number; readonly total: number }>(
  'SceneLoading',
);

/** Sent when another scene has come to the top. */
export const SceneChanged = defineEvent<{ readonly scene: Scene | undefined }>('SceneChanged');

/** A scene that has been entered. Its depth is its place in the stack, from 1 at the bottom. */
export interface OpenScene {
  readonly scene: Scene;
  /** Whether it owns all that is spawned while it is on top. */
  readonly ownsEverything: boolean;
  readonly cleanUps: (() => void)[];
  /** The files that it has loaded. */
  readonly paths: readonly string[];
  /** For a pushed scene: whether the clock was paused before it. */
  readonly wasPaused?: boolean;
  /** Whether the systems of the scene under it go on running. */
  readonly isSeeThrough?: boolean;
}

export const SceneStack = defineLocal('SceneStack', () => ({
  open: [] as OpenScene[],
  /** The scenes that are among the game's plugins. */
  plugged: new Set<Scene>(),
}));

/** The scene on top. */
export function currentScene(world: World): Scene | undefined {
  checkWorld('currentScene', world);
  return world.resource(SceneStack).open.at(-1)?.scene;
}

/** Whether a scene is on top, or lies only under scenes that let it run. */
export function isRunning(world: World, scene: Scene): boolean {
  const { open } = world.resource(SceneStack);
  for (let i = open.length - 1; i >= 0; i--) {
    if (open[i].scene === scene) return true;
    if (!open[i].isSeeThrough) break;
  }
  return false;
}
