import type { QuadList } from '../draw/quad-list.ts';
import { NEAREST, type Quad } from '../draw/quad.ts';
import type { Paint } from '../material/paint.ts';
import { packRgb, toByte } from '../math/color.ts';
import type { Mark } from './font.ts';
import { forEachMark, type Letters } from './lettering.ts';

/** How letters become quads. */
export interface Lettering extends Letters {
  readonly scaleX: number;
  readonly scaleY: number;
  paintFor(material: Mark['material']): Paint;
}

/** Every letter shares the pivot and flags of `quad`, so the text sorts as one thing, with its outline behind. */
export function addText(quads: QuadList, quad: Quad, text: Lettering): void {
  const { alpha, scaleX, scaleY } = text;
  const flags = quad.flags & ~NEAREST;
  forEachMark(text, (mark, x, y, color) => {
    quad.rgb = packRgb(color);
    quad.alpha = toByte(color.a * alpha);
    quad.left = (x + mark.x) * scaleX;
    quad.right = (x + mark.x + mark.width) * scaleX;
    quad.top = (y - mark.y) * scaleY;
    quad.bottom = (y - mark.y - mark.height) * scaleY;
    quad.flags = mark.isCrisp ? flags | NEAREST : flags;
    quads.paint = text.paintFor(mark.material);
    quads.add(quad, mark.frame);
  });
}
