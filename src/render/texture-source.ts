import { ImageSource, type TextureSource } from 'pixi.js';
import { createCanvas2d, type Canvas2d } from '../image/canvas-2d.ts';
import type { PackedRegion, Texture, TextureCopy } from '../image/texture.ts';
import type { Color } from '../math/color.ts';

/** Sprites and models read an image from its top row. Samplers read from the bottom, as they do a render target. */
export type ImageUse = 'sprite' | 'sprite-mipmapped' | 'sampler' | 'sampler-mipmapped';

/** Makes a copy of an image on the GPU in which one colour is transparent. */
export type Keyer = (image: TextureSource, key: Color) => TextureSource;

type Picture = ImageBitmap | Canvas2d['canvas'];

/** The GPU's copy of a texture. It always filters linearly; the sprite shader fetches texels for nearest. */
export class ImageCopy {
  private readonly texture: Texture;
  private readonly use: ImageUse;
  private readonly applyKey: Keyer;
  private source: TextureSource | undefined;
  private version = -1;

  constructor(texture: Texture, use: ImageUse, applyKey: Keyer) {
    this.applyKey = applyKey;
    this.texture = texture;
    this.use = use;
  }

  current(): TextureSource {
    const { texture, use } = this;
    if (this.source && this.version === texture.revision) return this.source;
    const image = new ImageSource({
      resource: use.startsWith('sampler') ? upsideDown(paint(texture)) : paint(texture),
      scaleMode: 'linear',
      autoGenerateMipmaps: use.endsWith('mipmapped'),
      autoGarbageCollect: false,
      label: texture.name,
    });
    this.destroy();
    this.version = texture.revision;
    if (texture.content.kind !== 'keyed') return (this.source = image);
    this.source = this.applyKey(image, texture.content.transparent);
    image.destroy();
    return this.source;
  }

  destroy(): void {
    this.source?.destroy();
  }
}

function createContext(width: number, height: number): Canvas2d {
  const context = createCanvas2d(width, height);
  if (!context) throw new Error('the browser gives no canvas to draw it on.');
  return context;
}

function upsideDown(image: Picture): Picture {
  const context = createContext(image.width, image.height);
  context.setTransform(1, 0, 0, -1, 0, image.height);
  context.drawImage(image, 0, 0);
  return context.canvas;
}

/** A colour key is left to the GPU, since a page may be forbidden to read a canvas. */
function paint({ content, width, height }: Texture): Picture {
  if (content.kind === 'bitmap') return content.bitmap;
  if (content.kind === 'canvas') return content.canvas;
  if (content.kind === 'keyed') return paint(content.original);
  const context = createContext(width, height);
  if (content.kind === 'pixels') context.putImageData(new ImageData(content.pixels, width, height), 0, 0);
  else if (content.kind === 'assembled') paintCopies(context, content.copies);
  return context.canvas;
}

function paintCopies(context: Canvas2d, copies: readonly TextureCopy[]): void {
  const images = new Map(
    [...new Set(copies.map(({ texture }) => texture))].map((texture) => [texture, paint(texture)]),
  );
  context.imageSmoothingEnabled = false;
  for (const { texture, from, to } of copies) {
    const [width, height] = from.rotated ? [from.height, from.width] : [from.width, from.height];
    if (width === 0 || height === 0) continue;
    const stretched = uprightToPacked(to).scale(to.width / from.width, to.height / from.height);
    context.setTransform(stretched.multiply(uprightToPacked(from).inverse()));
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
