import type { QuadList } from '../draw/quad-list.ts';
import { NEAREST, type Quad } from '../draw/quad.ts';
import type { Paint } from '../material/paint.ts';
import { packRgb, toByte, type Color } from '../math/color.ts';
import type { Font, Mark } from './font.ts';
import type { Run, TextLayout } from './layout.ts';

/** How laid-out text becomes quads. */
export interface Lettering {
  readonly layout: TextLayout;
  readonly font: Font;
  readonly size: number;
  readonly outline: number;
  readonly outlineColor: Color;
  readonly alpha: number;
  /** Where the text's top left is from the pivot, before scaling, with y up. */
  readonly left: number;
  readonly top: number;
  readonly scaleX: number;
  readonly scaleY: number;
  /** Device pixels per pixel of the text. */
  readonly density: number;
  colorOf(run: Run): Color;
  paintFor(material: Mark['material']): Paint;
}

/** Every letter shares the pivot and flags of `quad`, so the text sorts as one thing, with its outline behind. */
export function addText(quads: QuadList, quad: Quad, text: Lettering): void {
  const { layout, font, size, alpha, scaleX, scaleY, density } = text;
  const flags = quad.flags & ~NEAREST;
  const onPixel = (at: number): number => Math.round(at * density) / density;
  for (const outline of text.outline > 0 ? [text.outline, 0] : [0]) {
    for (const run of layout.runs) {
      const color = outline > 0 ? text.outlineColor : text.colorOf(run);
      const [x, y] = [onPixel(text.left + run.x), onPixel(text.top - run.y - layout.baseline)];
      quad.rgb = packRgb(color);
      quad.alpha = toByte(color.a * alpha);
      for (const mark of font.marks(run.text, size, outline, density)) {
        quad.left = (x + mark.x) * scaleX;
        quad.right = (x + mark.x + mark.width) * scaleX;
        quad.top = (y - mark.y) * scaleY;
        quad.bottom = (y - mark.y - mark.height) * scaleY;
        quad.flags = mark.isCrisp ? flags | NEAREST : flags;
        quads.paint = text.paintFor(mark.material);
        quads.add(quad, mark.frame);
      }
    }
  }
}
