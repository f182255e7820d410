import { defineLocal } from '../src/ecs/resource.ts';
import type { SceneGraph } from '../src/render/scene-graph.ts';

/** How `mount` gets pixi's scene graph, in a game with a plugin that provides it. */
export const SceneGraphSource = defineLocal<{ create?(): SceneGraph }>('SceneGraphSource', () => ({}));
