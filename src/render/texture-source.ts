import { ImageSource, type TextureSource } from 'pixi.js';
import type { PackedRegion, Texture, TextureCopy } from '../image/texture.ts';
import { toByte, type Color } from '../math/color.ts';

/** Sprites and models read an image from its top row. Samplers read from the bottom, as they do a render target. */
export type ImageUse = 'sprite' | 'mipmapped' | 'sampler';

/** The GPU's copy of a texture. It always filters linearly; the sprite shader fetches texels for nearest. */
export class ImageCopy {
  private readonly texture: Texture;
  private readonly use: ImageUse;
  private source: TextureSource | undefined;
  private version = -1;

  constructor(texture: Texture, use: ImageUse) {
    this.texture = texture;
    this.use = use;
  }

  current(): TextureSource {
    const { texture, use } = this;
    if (this.source && this.version === texture.revision) return this.source;
    this.destroy();
    this.version = texture.revision;
    return (this.source = new ImageSource({
      resource: use === 'sampler' ? upsideDown(paint(texture)) : paint(texture),
      scaleMode: 'linear',
      autoGenerateMipmaps: use === 'mipmapped',
      autoGarbageCollect: false,
      label: texture.name,
    }));
  }

  destroy(): void {
    this.source?.destroy();
  }
}

function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  // In main memory, the canvas survives the loss of the GL context.
  return new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
}

function upsideDown(image: ImageBitmap | OffscreenCanvas): OffscreenCanvas {
  const context = createContext(image.width, image.height);
  context.setTransform(1, 0, 0, -1, 0, image.height);
  context.drawImage(image, 0, 0);
  return context.canvas;
}

function paint({ content, width, height }: Texture): ImageBitmap | OffscreenCanvas {
  if (content.kind === 'bitmap') return content.bitmap;
  const context = createContext(width, height);
  if (content.kind === 'pixels') context.putImageData(new ImageData(content.pixels, width, height), 0, 0);
  else if (content.kind === 'keyed') paintKeyed(context, content.original, content.transparent);
  else if (content.kind === 'assembled') paintCopies(context, content.copies);
  return context.canvas;
}

function paintKeyed(context: OffscreenCanvasRenderingContext2D, original: Texture, { r, g, b }: Color): void {
  context.drawImage(paint(original), 0, 0);
  const image = context.getImageData(0, 0, original.width, original.height);
  const { data } = image;
  const [red, green, blue] = [r, g, b].map(toByte);
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) data[i + 3] = 0;
  }
  context.putImageData(image, 0, 0);
}

function paintCopies(context: OffscreenCanvasRenderingContext2D, copies: readonly TextureCopy[]): void {
  const images = new Map(
    [...new Set(copies.map(({ texture }) => texture))].map((texture) => [texture, paint(texture)]),
  );
  context.imageSmoothingEnabled = false;
  for (const { texture, from, to } of copies) {
    const [width, height] = from.rotated ? [from.height, from.width] : [from.width, from.height];
    context.setTransform(uprightToPacked(to).multiply(uprightToPacked(from).inverse()));
    context.drawImage(
      images.get(texture) as CanvasImageSource,
      from.x,
      from.y,
      width,
      height,
      from.x,
      from.y,
      width,
      height,
    );
  }
}

function uprightToPacked({ x, y, height, rotated }: PackedRegion): DOMMatrix {
  return new DOMMatrix(rotated ? [0, 1, -1, 0, x + height, y] : [1, 0, 0, 1, x, y]);
}
