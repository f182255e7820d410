import type { Frame } from '../image/frame.ts';
import { defineMaterial, type Material } from '../material/material.ts';
import type { Color } from '../math/color.ts';
import { clamp, ellipsePoints, type Vec2 } from '../math/geometry.ts';
import { CanvasFont, steppedDensity } from './canvas-font.ts';
import { RIGHT_TO_LEFT } from './direction.ts';
import { Font, type Mark } from './font.ts';
import { joinedOutline, type Coverage } from './joined-outline.ts';
import { RecentCache } from './recent-cache.ts';

/** One letter, in the font's own pixels. Its picture is placed from the top of the line. */
export interface Glyph {
  readonly frame: Frame | undefined;
  readonly x: number;
  readonly y: number;
  readonly advance: number;
  /** The pictures that are drawn in place of its own, where bold or italic is made up. */
  readonly parts?: readonly Glyph[];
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
  /** How the browser draws the letters that it lacks, such as `'italic bold'`. */
  readonly style?: string;
}

const distanceField = /* @__PURE__ */ defineMaterial({
  name: 'distance-field',
  constants: { range: 4, inAlpha: false },
  glsl: `
    void shade(inout Surface surface) {
      vec4 texel = surface.color;
      float inside = inAlpha ? texel.a : max(min(texel.r, texel.g), min(max(texel.r, texel.g), texel.b)) / max(texel.a, 1e-3);
      vec2 texelsPerPixel = fwidth(surface.uv) * pictureSize();
      surface.color = vec4(clamp((inside - 0.5) * max(2.0 * range / (texelsPerPixel.x + texelsPerPixel.y), 1.0) + 0.5, 0.0, 1.0));
    }`,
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

const WITH_MARKS = /[^]\p{M}*/gu;
const NUMBER_OR_LETTER = /[#$£€]?\d+(?:[.,:/+-]\d+)*[%$£€°]?|[^]\p{M}*/gu;
const NOT_HEBREW = /(?!\p{sc=Hebrew})\p{L}/u;
const MIRRORED = '()[]{}<>«»';

type Visitor = (x: number, piece: Glyph | string) => void;

/** The same as the shader makes of a texel. */
function coverageOf({ field, opaque }: BitmapFontData): Coverage {
  if (!field) return (texel) => (opaque ? Math.min(texel[0] * (opaque.hasOutline ? 2 : 1), 255) : texel[3]) / 255;
  return ({ 0: r, 1: g, 2: b, 3: a }, pixelsPerTexel) => {
    const inside = (field.inAlpha ? a : Math.max(Math.min(r, g), Math.min(Math.max(r, g), b))) / 255;
    return clamp((inside - 0.5) * Math.max(field.range * pixelsPerTexel, 1) + 0.5, 0, 1);
  };
}

/** Letters cut from images. What it lacks is drawn by the browser. */
export class BitmapFont extends Font {
  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly ascent: number;
  override readonly ellipsis: string;
  readonly data: BitmapFontData;
  private readonly material: Material | undefined;
  private readonly outlines = new RecentCache<Mark | undefined>();
  private readonly fallback: Font;

  constructor(data: BitmapFontData) {
    super();
    this.data = data;
    this.fallback = new CanvasFont(['sans-serif'], data.style);
    this.name = data.name;
    this.ellipsis = data.glyphs.has('…') ? '…' : '...';
    this.size = data.size;
    this.lineHeight = data.lineHeight / data.size;
    this.ascent = data.base / data.size;
    this.material = data.field ? distanceField(data.field) : data.opaque && opaquePage(data.opaque);
  }

  measure(text: string, size: number): number {
    return this.walk(text, size);
  }

  marks(text: string, size: number, outline: number, density: number, ink?: Color): Mark[] {
    const { base, isCrisp } = this.data;
    const { material } = this;
    const scale = size / this.size;
    const letters: Mark[] = [];
    const others: Mark[] = [];
    this.walk(text, size, (x, piece) => {
      if (typeof piece === 'string') {
        for (const mark of this.fallback.marks(piece, size, outline, density, ink))
          others.push({ ...mark, x: mark.x + x });
        return;
      }
      for (const part of piece.parts ?? [piece]) {
        const { frame } = part;
        if (!frame) continue;
        const [width, height] = [frame.width * scale, frame.height * scale];
        letters.push({ frame, x: x + part.x * scale, y: (part.y - base) * scale, width, height, isCrisp, material });
      }
    });
    if (outline === 0) return [...letters, ...others];

    // An outline is the letters again, all around. Pixel art keeps its corners square.
    const offsets = ellipsePoints(2 * outline, 2 * outline, isCrisp ? 8 : 16).map(([x, y]): Vec2 =>
      isCrisp ? [Math.round(x / outline) * outline, Math.round(y / outline) * outline] : [x, y],
    );
    const fineness = Math.max(1, Number.isInteger(density) ? density : steppedDensity(density));
    const join = (): Mark | undefined => joinedOutline(letters, offsets, fineness, coverageOf(this.data));
    const joined = ink && ink.a < 1 ? this.outlines.get(`${size} ${outline} ${fineness} ${text}`, join) : undefined;
    if (joined) return [joined, ...others];
    const copiesOf = (mark: Mark): Mark[] => offsets.map(([x, y]) => ({ ...mark, x: mark.x + x, y: mark.y + y }));
    return [...letters.flatMap(copiesOf), ...others];
  }

  /** Visits each glyph, and each run of missing letters, from left to right. Gives the width. */
  private walk(text: string, size: number, visit?: Visitor): number {
    if (!RIGHT_TO_LEFT.test(text)) return this.walkForward(text, size, visit);
    const turned = this.turnedRound(text);
    return turned === undefined ? this.handOver(text, size, 0, visit) : this.walkForward(turned, size, visit);
  }

  /** Hebrew needs no shaping, so a font that has its letters draws them itself. The browser draws the other scripts. */
  private turnedRound(text: string): string | undefined {
    const { glyphs } = this.data;
    const pieces = text.replace('\u200f', '').match(NUMBER_OR_LETTER) ?? [];
    if (!glyphs.has('\u05d0') || NOT_HEBREW.test(text)) return undefined;
    const turned = pieces
      .map((piece) => (piece.length === 1 && MIRRORED.includes(piece) ? MIRRORED[MIRRORED.indexOf(piece) ^ 1] : piece))
      .reverse()
      .join('');
    return [...turned].every((letter) => glyphs.has(letter)) ? turned : undefined;
  }

  private walkForward(text: string, size: number, visit?: Visitor): number {
    const { glyphs, kerning } = this.data;
    let letters = [...text];
    if (!letters.every((letter) => glyphs.has(letter))) letters = this.clustersOf(text.replaceAll('\u200b', ''));
    let x = 0;
    for (let i = 0; i < letters.length;) {
      const glyph = glyphs.get(letters[i]);
      if (glyph) {
        visit?.(x, glyph);
        x += ((glyph.advance + (kerning.get(letters[i] + letters[++i]) ?? 0)) * size) / this.size;
        continue;
      }
      let run = '';
      while (i < letters.length && !glyphs.has(letters[i])) run += letters[i++];
      x = this.handOver(run, size, x, visit);
    }
    return x;
  }

  /** A letter stays with its accents, unless the font has each of them or has them in one. */
  private clustersOf(text: string): string[] {
    const { glyphs } = this.data;
    return (text.match(WITH_MARKS) ?? []).flatMap((cluster) => {
      if ([...cluster].every((letter) => glyphs.has(letter))) return [...cluster];
      return glyphs.has(cluster.normalize()) ? cluster.normalize() : cluster;
    });
  }

  private handOver(run: string, size: number, x: number, visit?: Visitor): number {
    visit?.(x, run);
    return x + this.fallback.measure(run, size);
  }
}
