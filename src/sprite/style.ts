import type { Quad } from '../draw/quad.ts';
import type { Frame } from '../image/frame.ts';
import * as Style from './fields/style.ts';

/** Gives a quad the edges that a frame has in a style. */
export function applyStyle(quad: Quad, style: Float64Array, frame: Frame): void {
  const spanX = style[Style.scaleX] * (style[Style.width] || frame.width);
  const spanY = style[Style.scaleY] * (style[Style.height] || frame.height);
  quad.left = -spanX * (style[Style.anchorX] === Infinity ? frame.pivotX : style[Style.anchorX]);
  quad.bottom = -spanY * (style[Style.anchorY] === Infinity ? frame.pivotY : style[Style.anchorY]);
  quad.right = quad.left + spanX;
  quad.top = quad.bottom + spanY;
}

/** How far a quad's furthest corner is from its pivot. */
export function radiusOf({ left, bottom, right, top }: Quad): number {
  return Math.sqrt(Math.max(left * left, right * right) + Math.max(bottom * bottom, top * top));
}
