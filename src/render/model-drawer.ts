import { createImage } from '../image/frame.ts';
import type { SamplingRules } from '../image/sampling.ts';
import { meshShape } from '../material/shader-features.ts';
import { firstWeightTexel, recordTexels, type ModelBatch, type ModelList } from '../model/model-list.ts';
import type { Triangles } from '../model/triangles.ts';
import type { DataTexture } from './data-texture.ts';
import type { Call } from './geometries.ts';
import type { Gpu } from './gpu.ts';
import { ModelGeometry } from './model-geometry.ts';
import { ResourceCache } from './resource-cache.ts';

const WHITE = /* @__PURE__ */ (() => createImage(1, 1, undefined, 'white').surface)();

/** Puts the data of a batch of models in place for its draw call. */
export class ModelDrawer {
  private readonly gpu: Gpu;
  private readonly copies = new ResourceCache<ModelList, DataTexture>(() => this.gpu.createDataTexture());
  private readonly geometries = new ResourceCache((triangles: Triangles) => new ModelGeometry(this.gpu, triangles));

  constructor(gpu: Gpu) {
    this.gpu = gpu;
  }

  prepare(
    batch: ModelBatch,
    models: ModelList,
    own: { cull: string; mirrored: boolean },
    sampling: SamplingRules | undefined,
  ): Call {
    const { builtIn, textures, stats } = this.gpu;
    const { triangles, surface = WHITE, sampler, maps, emissive, sources } = batch;
    const { geometry, vertices, texelsPerVertex, details } = this.geometries.get(triangles);
    builtIn.uVertices = vertices;
    builtIn.uCopies = this.copies.get(models).sync(models.data, models.version, 0, models.used);
    builtIn.uLayout = [batch.start, recordTexels(triangles), texelsPerVertex];
    builtIn.uDetails = details;
    builtIn.uMorphs = [triangles.morphs.length, firstWeightTexel(triangles)];
    const minify = sampling?.of(surface.color).minify;
    builtIn.uTexture0 = textures.forModel(surface.color, sampler, minify);
    builtIn.uTexture1 = textures.forModel(surface.emissive ?? WHITE.color, maps?.emissiveSampler, minify);
    if (surface.normal) builtIn.uTexture2 = textures.forModel(surface.normal, maps?.normalSampler, minify);
    builtIn.uMaps = [maps?.normalScale ?? 1, Number(maps?.ignoresAlpha ?? false)];
    builtIn.uTargetSlots = Number(surface.color.content.kind === 'target');
    builtIn.uEmissive = emissive ?? [1, 1, 1];
    builtIn.uCutoff = batch.alphaCutoff ?? 0.5;
    own.cull = batch.doubleSided ? 'none' : 'back';
    own.mirrored = batch.mirrored;
    stats.triangles += (triangles.indices.length / 3) * sources.length;
    return {
      features: meshShape(batch),
      geometry,
      start: 0,
      size: triangles.indices.length,
      copies: sources.length,
      takesLight: !batch.unlit,
    };
  }

  sweep(): void {
    this.copies.sweep();
    this.geometries.sweep();
  }

  destroy(): void {
    this.copies.destroy();
    this.geometries.destroy();
  }
}
