import * as Extra from '../draw/fields/extra.ts';
import type { Bounds } from '../math/geometry.ts';
import type { Quad } from '../draw/quad.ts';
import type { Frame } from '../image/frame.ts';
import { packRgb, toByte, type Color } from '../math/color.ts';

/** An outline's cost grows with the square of its width, so the shader looks no further than this many texels. */
const WIDEST_OUTLINE = 16;

// A float holds three bytes exactly, so the extras have each colour in one word, and the two opacities in another.
export function writeFlash(extras: Float32Array, color: Color, amount: number): void {
  extras[Extra.flashRgb] = packRgb(color);
  extras[Extra.effectBytes] |= toByte(amount * color.a);
}

/** `width` is in the picture's pixels. */
export function writeOutline(extras: Float32Array, color: Color, width: number, frame: Frame): void {
  extras[Extra.outlineRgb] = packRgb(color);
  extras[Extra.effectBytes] |= toByte(color.a) << 8;
  extras[Extra.outlineTexels] = outlineTexels(width, frame);
}

export function outlineTexels(width: number, { layout }: Frame): number {
  return Math.min(width * layout.resolution, WIDEST_OUTLINE);
}

/** Marks the sides on which a slice meets another slice, since its outline must not run along those. */
export function markInnerSides(extras: Float32Array, slice: Quad, piece: Frame, whole: Bounds): void {
  const inner =
    Number(slice.left !== whole.left && piece.marginLeft === 0) |
    (Number(slice.top !== whole.top && piece.marginTop === 0) << 1) |
    (Number(slice.right !== whole.right && piece.marginRight === 0) << 2) |
    (Number(slice.bottom !== whole.bottom && piece.marginBottom === 0) << 3);
  extras[Extra.effectBytes] = (extras[Extra.effectBytes] & 0xffff) | (inner << 16);
}

/** No less than how far an outline of some texels stands out from a quad that shows a frame, whatever its fill. */
export function outlineReach(
  texels: number,
  { left, bottom, right, top }: Bounds,
  frame: Frame,
  scale: number,
): number {
  const stretch = Math.max(Math.abs(right - left) / frame.width, Math.abs(top - bottom) / frame.height, scale);
  return texels > 0 ? ((texels + 0.5) / frame.layout.resolution) * stretch : 0;
}
