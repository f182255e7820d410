import type { Color } from '../math/color.ts';
import type { Vec2 } from '../math/geometry.ts';
import type { Mark } from './font.ts';
import type { Run } from './text-layout.ts';

/** How laid-out text becomes pictures. */
export interface Letters {
  readonly layout: { readonly runs: readonly Run[] };
  readonly outline: number;
  readonly outlineColor: Color;
  /** How far right and down a shadow lies. */
  readonly shadow?: Vec2;
  readonly shadowColor?: Color;
  /** The opacity that all of it will be drawn with. */
  readonly alpha: number;
  /** Where the text's top left is from the pivot, before scaling, with y up. */
  readonly left: number;
  readonly top: number;
  /** Device pixels per pixel of the text. */
  readonly density: number;
  colorOf(run: Run): Color;
}

type Visitor = (mark: Mark, x: number, y: number, color: Color) => void;

/** Visits the pictures of each run: the shadow's, the outline's and then the letters'. `x` and `y` start its baseline, with y up. */
export function forEachMark(text: Letters, visit: Visitor): void {
  const { outline, shadow, shadowColor } = text;
  if (shadow && shadowColor && (shadow[0] !== 0 || shadow[1] !== 0)) {
    const visitMoved: Visitor = (mark, x, y, color) => visit(mark, x + shadow[0], y - shadow[1], color);
    if (outline > 0) visitLayer(text, outline, shadowColor, visitMoved);
    visitLayer(text, 0, shadowColor, visitMoved);
  }
  if (outline > 0) visitLayer(text, outline, text.outlineColor, visit);
  visitLayer(text, 0, undefined, visit);
}

/** With a `flat` colour, all takes that, pictures and emoji too. */
function visitLayer(text: Letters, outline: number, flat: Color | undefined, visit: Visitor): void {
  const { density } = text;
  for (const run of text.layout.runs) {
    const x = Math.round((text.left + run.x) * density) / density;
    const y = Math.round((text.top - run.baseline) * density) / density;
    const color = flat ?? text.colorOf(run);
    const { font, size, picture } = run.style;
    const ink = flat && outline === 0 ? undefined : { ...color, a: color.a * text.alpha };
    const marks = picture ? (outline > 0 ? [] : [picture]) : font.marks(run.text, size, outline, density, ink);
    for (const mark of marks) visit(mark, x, y, mark.isInked && !flat ? { r: 1, g: 1, b: 1, a: color.a } : color);
  }
}
