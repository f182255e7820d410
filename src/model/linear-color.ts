import type { Color } from '../math/color.ts';
import { pow } from '../math/powers.ts';

/** glTF's colours are linear, and Gloam works with colours as they are shown. */
export function toShown(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

export function colorOf([r = 1, g = 1, b = 1, a = 1]: readonly number[]): Color {
  return { r: toShown(r), g: toShown(g), b: toShown(b), a };
}
