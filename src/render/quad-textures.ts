import type { QuadList } from '../draw/quad-list.ts';
import { EXTRA_WORDS, LINK_WORDS, LOOK_WORDS, PIVOT_WORDS } from '../draw/quad.ts';
import { DataTexture } from './data-texture.ts';
import type { Gpu } from './gpu.ts';

/** The GPU's copy of a list of quads. */
export class QuadTextures {
  private readonly pivots: DataTexture;
  private readonly links: DataTexture;
  private readonly order: DataTexture;
  private readonly recolors: DataTexture;
  private readonly looks: DataTexture;
  private readonly extras: DataTexture;
  private keptVersion = 0;

  constructor(gpu: Gpu) {
    this.pivots = new DataTexture(gpu);
    this.links = new DataTexture(gpu, 'rg32sint');
    this.order = new DataTexture(gpu, 'r32sint');
    this.recolors = new DataTexture(gpu, 'r32sint');
    this.looks = new DataTexture(gpu, 'rgba32sint');
    this.extras = new DataTexture(gpu);
  }

  /** Uploads what has changed, and sets the uniforms that the vertex shader reads the list through. */
  use(quads: QuadList, uniforms: Record<string, unknown>): void {
    const { count, looks, version, isReordered, isRecolored } = quads;
    const { room, end, keptVersion } = looks;
    uniforms.uPivots = this.pivots.sync(quads.pivots, version, 0, count * PIVOT_WORDS);
    uniforms.uLinks = this.links.sync(quads.links, version, 0, count * LINK_WORDS);
    uniforms.uIsReordered = isReordered;
    // A sampler needs a texture of its type even when it is not read.
    uniforms.uOrder = isReordered ? this.order.sync(quads.order, version, 0, count) : uniforms.uLinks;
    uniforms.uIsRecolored = isRecolored;
    uniforms.uRecolors = isRecolored ? this.recolors.sync(quads.recolors, version, 0, count) : uniforms.uLinks;
    if (this.keptVersion !== keptVersion) {
      const [first, after] = looks.keptSince(this.keptVersion);
      this.looks.keep(first * LOOK_WORDS, after * LOOK_WORDS);
      const extrasAfter = looks.hasExtras ? Math.min(after, looks.extras.length / EXTRA_WORDS) : 0;
      if (first < extrasAfter) this.extras.keep(first * EXTRA_WORDS, extrasAfter * EXTRA_WORDS);
      this.keptVersion = keptVersion;
    }
    uniforms.uLooks = this.looks.sync(looks.ints, version, room * LOOK_WORDS, end * LOOK_WORDS);
    uniforms.uExtras = looks.hasExtras
      ? this.extras.sync(looks.extras, version, room * EXTRA_WORDS, Math.max(room, looks.extrasEnd) * EXTRA_WORDS)
      : undefined;
  }

  destroy(): void {
    for (const texture of [this.pivots, this.links, this.order, this.recolors, this.looks, this.extras])
      texture.destroy();
  }
}
