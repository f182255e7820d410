import { hasText } from '../formats/image.ts';
import type { ModelAsset } from '../model/model-asset.ts';
import { defineAssetFormat } from './asset-format.ts';

export const modelFormat = /* @__PURE__ */ defineAssetFormat<ModelAsset>({
  name: 'model',
  title: 'a glTF model',
  detect: (file) => hasText(file.bytes, 0, 'glTF') || typeof Object(file.json).asset.version === 'string',
  load: async (file, context) => (await import('./gltf/model.ts')).loadGltf(file, context),
  unload: ({ ownTextures }) => ownTextures.forEach((texture) => texture.unload()),
  describe: ({ nodes, clips, bounds, morphs, lights }) => ({
    bounds: [bounds.min, bounds.max].map((corner) => corner.map((part) => Number(part.toFixed(4)) + 0)),
    nodes: nodes.slice(1).map(({ name, parts, skin }) => ({
      name,
      triangles: parts.reduce((sum, { triangles }) => sum + triangles.indices.length / 3, 0),
      textures: parts.filter(({ surface }) => surface).length,
      joints: skin?.joints.length ?? 0,
    })),
    clips: clips.map(({ name, duration }) => ({ name, duration })),
    ...(morphs.length > 0 && { morphs }),
    ...(lights.length > 0 && { lights: lights.map(({ name, type, intensity }) => ({ name, type, intensity })) }),
  }),
});
