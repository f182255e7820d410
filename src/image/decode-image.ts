import { withoutColorProfile } from '../formats/png-chunks.ts';
import { createCanvas2d, hasPageCanvas, type Canvas2d } from './canvas-2d.ts';
import type { TextureContent, Undrawn } from './texture.ts';

type Decoded = Extract<TextureContent, { kind: 'bitmap' | 'canvas' }>;

export function pictureOf(content: Decoded): ImageBitmap | Canvas2d['canvas'] {
  return content.kind === 'bitmap' ? content.bitmap : content.canvas;
}

/**
 * Has the browser decode a file with no colour conversion, so that a normal map's numbers arrive as they were written.
 * It rejects if the file is damaged, and gives a blank where there is no browser.
 */
export async function decodeImage(bytes: Uint8Array, isPremultiplied = false): Promise<Decoded | Undrawn> {
  if (typeof createImageBitmap !== 'function' && !hasPageCanvas()) return { kind: 'blank', file: bytes };
  const blob = new Blob(withoutColorProfile(bytes) as BlobPart[]);
  try {
    const premultiplyAlpha = isPremultiplied ? 'none' : 'premultiply';
    return {
      kind: 'bitmap',
      bitmap: await createImageBitmap(blob, { premultiplyAlpha, colorSpaceConversion: 'none' }),
    };
  } catch {
    return { kind: 'canvas', canvas: await decodeInElement(blob) };
  }
}

/** For a browser that lacks `createImageBitmap`, or refuses its options. */
async function decodeInElement(blob: Blob): Promise<Canvas2d['canvas']> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const context = createCanvas2d(image.width, image.height) as Canvas2d;
  context.drawImage(image, 0, 0);
  return context.canvas;
}
