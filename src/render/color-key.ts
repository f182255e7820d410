import type { TextureSource } from 'pixi.js';
import { colorKey } from '../filter/color-key.ts';
import type { Color } from '../math/color.ts';
import type { Gpu } from './gpu.ts';

/** A copy of an image with one colour made transparent. */
export function applyColorKey(gpu: Gpu, image: TextureSource, key: Color): TextureSource {
  const keyed = gpu.textures.blank(image.width, image.height);
  gpu.drawAside(keyed, 0, () => gpu.drawFilter(colorKey.definition, { scene: image, key }, {}));
  return keyed;
}
