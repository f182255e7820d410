import { definePlugin } from '../src/ecs/plugin.ts';
import { createSceneGraph } from '../src/render/pixi-host.ts';
import { SceneGraphSource } from './scene-graph.ts';

/** Draws `PixiContainer`s and runs filters of pixi.js, in a browser. Give it to `createGame` among the `plugins`. */
export const pixiPlugin = definePlugin({
  name: 'pixi',
  setup: (world) => world.setResource(SceneGraphSource, { create: createSceneGraph }),
});
