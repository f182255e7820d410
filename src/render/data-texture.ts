import { BufferImageSource, type TEXTURE_FORMATS } from 'pixi.js';

/** A typed array that shaders read as a texture of four-word texels. Only the part in use is uploaded. */
export class DataTexture {
  source: BufferImageSource | undefined;
  /** The owner's note of what was last uploaded. */
  version = -1;
  private readonly width: number;
  private readonly format: TEXTURE_FORMATS;

  constructor(width: number, format: TEXTURE_FORMATS) {
    this.width = width;
    this.format = format;
  }

  /** `data` must hold whole rows. */
  upload(data: Int32Array | Float32Array, usedWords: number): BufferImageSource {
    const { width, format } = this;
    const height = data.length / (4 * width);
    if (this.source?.height === height) {
      this.source.resource = data;
      this.source.update(0, Math.ceil(usedWords / 4));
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
