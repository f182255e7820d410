import { ImageSource, type TextureSource } from 'pixi.js';
import type { PackedRegion, Texture, TextureCopy } from '../draw/texture.ts';
import { toByte, type Color } from '../math/color.ts';

/** Makes the GPU's copy of a texture. It always filters linearly; the shader fetches texels for nearest. */
export function createTextureSource(texture: Texture): TextureSource {
  return new ImageSource({
    resource: paint(texture),
    scaleMode: 'linear',
    autoGarbageCollect: false,
    label: texture.name,
  });
}

function paint({ content, width, height }: Texture): ImageBitmap | OffscreenCanvas {
  if (content.kind === 'bitmap') return content.bitmap;
  const canvas = new OffscreenCanvas(width, height);
  // In main memory, the canvas survives the loss of the GL context.
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  if (content.kind === 'pixels') context.putImageData(new ImageData(content.pixels, width, height), 0, 0);
  else if (content.kind === 'keyed') paintKeyed(context, content.original, content.transparent);
  else if (content.kind === 'assembled') paintCopies(context, content.copies);
  return canvas;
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
