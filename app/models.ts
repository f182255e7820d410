import { ModelAnimation } from '../components/model.ts';
import { definePlugin } from '../src/ecs/plugin.ts';
import { modelFormat } from '../src/loading/model-format.ts';
import { drawModels } from '../systems/models/draw-models.ts';
import { modelClips } from '../systems/models/model-clips.ts';

export { ClipDone, Model, ModelAnimation, playClip } from '../components/model.ts';
export { createMesh, ModelAsset, type Clip, type MeshOptions } from '../src/models/model-asset.ts';
export type { TriangleData } from '../src/draw/triangles.ts';

/** Loads, animates and draws models. Give it to `createGame` among the `plugins`. */
export const modelPlugin = definePlugin({
  name: 'model',
  systems: [modelClips, drawModels],
  assetFormats: [modelFormat],
  // A snapshot finds components by name among those that the world knows.
  setup: (world) => world.register(ModelAnimation),
});
