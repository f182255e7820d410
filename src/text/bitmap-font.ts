import type { Frame } from '../image/frame.ts';
import { defineMaterial, type Material } from '../material/material.ts';
import { ellipsePoints } from '../math/geometry.ts';
import { CanvasFont, RIGHT_TO_LEFT } from './canvas-font.ts';
import { READ_FIELD } from './field-material.ts';
import { Font, type Mark } from './font.ts';

/** One letter, in the font's own pixels. Its picture is placed from the top of the line. */
export interface Glyph {
  readonly frame: Frame | undefined;
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

export interface BitmapFontData {
  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly base: number;
  readonly glyphs: ReadonlyMap<string, Glyph>;
  /** By the two letters together. */
  readonly kerning: ReadonlyMap<string, number>;
  readonly isCrisp: boolean;
  /** For a distance field: the texels that its values span, and whether they are in alpha. */
  readonly field?: { readonly range: number; readonly inAlpha: boolean };
  /** For pages with no alpha, where brightness is coverage. An outline takes the darker half of the values. */
  readonly opaque?: { readonly hasOutline: boolean };
}

const distanceField = /* @__PURE__ */ defineMaterial({
  name: 'distance-field',
  constants: { range: 4, inAlpha: false },
  glsl: `void shade(inout Surface surface) { ${READ_FIELD} }`,
});

const opaquePage = /* @__PURE__ */ defineMaterial({
  name: 'opaque-font-page',
  constants: { hasOutline: false },
  glsl: `
    void shade(inout Surface surface) {
      float value = surface.color.r;
      surface.color = hasOutline ? vec4(vec3(max(2.0 * value - 1.0, 0.0)), min(2.0 * value, 1.0)) : vec4(value);
    }`,
});

/** Letters cut from images. What it lacks is drawn by the browser. */
export class BitmapFont extends Font {
  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly ascent: number;
  readonly data: BitmapFontData;
  private readonly material: Material | undefined;
  private readonly fallback = new CanvasFont(['sans-serif']);

  constructor(data: BitmapFontData) {
    super();
    this.data = data;
    this.name = data.name;
    this.size = data.size;
    this.lineHeight = data.lineHeight / data.size;
    this.ascent = data.base / data.size;
    this.material = data.field ? distanceField(data.field) : data.opaque && opaquePage(data.opaque);
  }

  measure(text: string, size: number): number {
    return this.walk(text, size);
  }

  marks(text: string, size: number, outline: number, density: number): Mark[] {
    const { base, isCrisp } = this.data;
    const { material } = this;
    const scale = size / this.size;
    const round = ellipsePoints(2 * outline, 2 * outline, isCrisp ? 8 : 16);
    // An outline is the letters again, all around. Pixel art keeps its corners square.
    const offsets =
      outline === 0
        ? [[0, 0]]
        : round.map((point) => (isCrisp ? point.map((part) => Math.round(part / outline) * outline) : point));
    const marks: Mark[] = [];
    this.walk(text, size, (x, piece) => {
      if (typeof piece === 'string')
        return marks.push(
          ...this.fallback.marks(piece, size, outline, density).map((mark) => ({ ...mark, x: mark.x + x })),
        );
      const { frame } = piece;
      for (let i = 0; frame && i < offsets.length; i++) {
        marks.push({
          frame,
          x: x + piece.x * scale + offsets[i][0],
          y: (piece.y - base) * scale + offsets[i][1],
          width: frame.width * scale,
          height: frame.height * scale,
          isCrisp,
          material,
        });
      }
      return undefined;
    });
    return marks;
  }

  /** Visits each glyph, and each run of missing letters, from left to right. Gives the width. */
  private walk(text: string, size: number, visit?: (x: number, piece: Glyph | string) => unknown): number {
    const { glyphs, kerning } = this.data;
    const letters = [...text];
    let x = 0;
    for (let i = 0; i < letters.length;) {
      const glyph = glyphs.get(letters[i]);
      if (glyph && !(i === 0 && RIGHT_TO_LEFT.test(text))) {
        visit?.(x, glyph);
        x += ((glyph.advance + (kerning.get(letters[i] + letters[++i]) ?? 0)) * size) / this.size;
        continue;
      }
      // Words that run from right to left must stay together, with what lies between them.
      const rest = letters.slice(i);
      const length = RIGHT_TO_LEFT.test(rest.join('')) ? rest.length : rest.findIndex((letter) => glyphs.has(letter));
      const run = rest.slice(0, length < 0 ? undefined : length);
      visit?.(x, run.join(''));
      x += this.fallback.measure(run.join(''), size);
      i += run.length;
    }
    return x;
  }
}
