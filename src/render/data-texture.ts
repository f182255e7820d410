import { BufferImageSource, type TEXTURE_FORMATS } from 'pixi.js';
import { RECORD_TEXTURE_WIDTH } from '../draw/quad.ts';
import type { FrameStats } from './gpu.ts';

/** A typed array that shaders read as a texture. Only the part that has changed is uploaded. */
export class DataTexture {
  private source: BufferImageSource | undefined;
  private version = -1;
  private readonly format: TEXTURE_FORMATS;
  private readonly width: number;
  private readonly wordsPerTexel: number;

  constructor(format: `${'r' | 'rg' | 'rgba'}32${'sint' | 'float'}` = 'rgba32float', width = RECORD_TEXTURE_WIDTH) {
    this.format = format;
    this.width = width;
    this.wordsPerTexel = format.indexOf('32');
  }

  /** The texture with the words from `start` up to `end` as they are in some version. `data` must hold whole rows. */
  sync(
    data: Int32Array | Float32Array,
    version: number,
    start: number,
    end: number,
    stats: FrameStats,
  ): BufferImageSource {
    if (this.source && version === this.version) return this.source;
    this.version = version;
    return this.upload(data, start, end, stats);
  }

  /** Data of another size is uploaded whole. */
  upload(data: Int32Array | Float32Array, start: number, end: number, stats: FrameStats): BufferImageSource {
    const { width, format, wordsPerTexel } = this;
    stats.bytes += (end - start) * 4;
    const height = data.length / (wordsPerTexel * width);
    if (this.source?.height === height) {
      this.source.resource = data;
      if (start < end) this.source.update(Math.floor(start / wordsPerTexel), Math.ceil(end / wordsPerTexel));
      return this.source;
    }
    this.destroy();
    const settings = { scaleMode: 'nearest', alphaMode: 'no-premultiply-alpha', autoGarbageCollect: false } as const;
    return (this.source = new BufferImageSource({ resource: data, width, height, format, ...settings }));
  }

  destroy(): void {
    this.source?.destroy();
  }
}
