import type { Color } from '../math/color.ts';
import type { Font, Mark } from './font.ts';
import type { Run, TextLayout } from './layout.ts';

/** How laid-out text becomes pictures. */
export interface Letters {
  readonly layout: TextLayout;
  readonly font: Font;
  readonly size: number;
  readonly outline: number;
  readonly outlineColor: Color;
  /** The opacity that all of it will be drawn with. */
  readonly alpha: number;
  /** Where the text's top left is from the pivot, before scaling, with y up. */
  readonly left: number;
  readonly top: number;
  /** Device pixels per pixel of the text. */
  readonly density: number;
  colorOf(run: Run): Color;
}

/** Visits the pictures of each run, those of the outline first. `x` and `y` start its run's baseline, with y up. */
export function forEachMark(text: Letters, visit: (mark: Mark, x: number, y: number, color: Color) => void): void {
  const { layout, font, size, density } = text;
  const onPixel = (at: number): number => Math.round(at * density) / density;
  for (const outline of text.outline > 0 ? [text.outline, 0] : [0]) {
    for (const run of layout.runs) {
      const [x, y] = [onPixel(text.left + run.x), onPixel(text.top - run.y - layout.baseline)];
      const color = outline > 0 ? text.outlineColor : text.colorOf(run);
      const marks = font.marks(run.text, size, outline, density, { ...color, a: color.a * text.alpha });
      for (const mark of marks) visit(mark, x, y, mark.isInked ? { r: 1, g: 1, b: 1, a: color.a } : color);
    }
  }
}
