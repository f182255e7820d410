import type { QuadList } from '../draw/quad-list.ts';
import { EXTRA_WORDS, LINK_WORDS, LOOK_WORDS, PIVOT_WORDS } from '../draw/quad.ts';
import { DataTexture } from './data-texture.ts';
import type { FrameStats } from './gpu.ts';

/** The GPU's copy of a list of quads. */
export class QuadTextures {
  private readonly pivots = new DataTexture();
  private readonly links = new DataTexture('rg32sint');
  private readonly order = new DataTexture('r32sint');
  private readonly looks = new DataTexture('rgba32sint');
  private readonly extras = new DataTexture();
  private epoch = 0;
  private keptCount = 0;

  /** Uploads what has changed, and sets the uniforms that the vertex shader reads the list through. */
  use(quads: QuadList, uniforms: Record<string, unknown>, stats: FrameStats): void {
    const { count, looks, version, isReordered } = quads;
    const { room, end, epoch, keptCount } = looks;
    uniforms.uPivots = this.pivots.sync(quads.pivots, version, 0, count * PIVOT_WORDS, stats);
    uniforms.uLinks = this.links.sync(quads.links, version, 0, count * LINK_WORDS, stats);
    uniforms.uIsReordered = isReordered;
    // A sampler needs a texture of its type even when it is not read.
    uniforms.uOrder = isReordered ? this.order.sync(quads.order, version, 0, count, stats) : uniforms.uLinks;
    const uploaded = epoch === this.epoch ? this.keptCount : 0;
    if (uploaded < keptCount) this.looks.upload(looks.ints, uploaded * LOOK_WORDS, keptCount * LOOK_WORDS, stats);
    this.epoch = epoch;
    this.keptCount = keptCount;
    uniforms.uLooks = this.looks.sync(looks.ints, version, room * LOOK_WORDS, end * LOOK_WORDS, stats);
    if (!looks.hasExtras) return;
    uniforms.uExtras = this.extras.sync(looks.paddedExtras(), version, 0, (end - room) * EXTRA_WORDS, stats);
    uniforms.uKeptLooks = room;
  }

  destroy(): void {
    for (const texture of [this.pivots, this.links, this.order, this.looks, this.extras]) texture.destroy();
  }
}
