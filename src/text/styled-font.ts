import { BitmapFont, type Glyph } from './bitmap-font.ts';
import { CanvasFont } from './canvas-font.ts';
import { buildDefaultFont, defaultFont, type Drawn } from './default-font.ts';
import type { Font } from './font.ts';

/** How far italic letters lean, across for each pixel up. */
const LEAN = 0.25;

const variants = /* @__PURE__ */ new WeakMap<Font, Map<string, Font>>();

/** A font made bold, italic or both. The browser does that to its own fonts, and for bitmap fonts it is made up. */
export function styledFont(font: Font, isBold: boolean, isItalic: boolean): Font {
  if (!isBold && !isItalic) return font;
  const style = `${isItalic ? 'italic' : ''} ${isBold ? 'bold' : ''}`;
  const known = variants.get(font) ?? new Map<string, Font>();
  if (!known.has(style)) variants.set(font, known.set(style, restyled(font, isBold, isItalic, style)));
  return known.get(style) as Font;
}

function restyled(font: Font, isBold: boolean, isItalic: boolean, style: string): Font {
  if (font instanceof CanvasFont) {
    const [families, own] = font.madeFrom;
    const both = ['italic', 'bold'].filter((word) => (own + style).includes(word)).join(' ');
    return Object.assign(new CanvasFont(families, both), { file: font.file });
  }
  if (font === defaultFont()) return restyledDefault(isBold, isItalic, style);
  if (!(font instanceof BitmapFont)) return font;
  const { data } = font;
  const weight = isBold ? Math.max(1, Math.round(data.size / 24)) : 0;
  const restyle = (glyph: Glyph): Glyph => {
    let parts: Glyph[] | undefined;
    return {
      ...glyph,
      advance: glyph.advance + (glyph.frame && glyph.advance > 0 ? weight : 0),
      // A font may have thousands of letters, and few are ever drawn.
      get parts() {
        return (parts ??= (isItalic ? leaning(glyph, font) : [glyph]).flatMap((part) => thickened(part, weight)));
      },
    };
  };
  const glyphs = new Map(Array.from(data.glyphs, ([letter, glyph]) => [letter, restyle(glyph)]));
  return new BitmapFont({ ...data, glyphs, style });
}

function restyledDefault(isBold: boolean, isItalic: boolean, style: string): Font {
  return buildDefaultFont(style, (plain, letter) => {
    const { top, rows, advance } = isBold ? boldPixels(plain, letter) : plain;
    return { top, advance, rows: rows.map((row, y) => (isItalic && top + y < 4 ? row << 1 : row)) };
  });
}

/** Each stroke grows to the right, but a gap of one pixel stays open. A letter with three stems grows at both sides. */
function boldPixels({ top, rows, advance }: Drawn, letter: string): Drawn {
  return /^[mw]/i.test(letter.normalize('NFD'))
    ? { top, advance: advance + 2, rows: rows.map((row) => (row & 1) | (row << 1) | ((row & 16) << 2)) }
    : { top, advance: advance + 1, rows: rows.map((row) => row | ((row << 1) & ~(row >> 1))) };
}

function thickened(part: Glyph, weight: number): Glyph[] {
  return Array.from({ length: weight + 1 }, (_, shift) => ({ ...part, x: part.x + shift }));
}

/** A letter cut into strips, each a little right of the one below. Pixel art moves by whole pixels. */
function leaning(glyph: Glyph, { data: { base, size, isCrisp } }: BitmapFont): Glyph[] {
  const { frame } = glyph;
  if (!frame) return [];
  const { fullWidth: width, fullHeight } = frame.layout;
  const perTexel = frame.height / fullHeight;
  const step = isCrisp ? 1 : 0.5;
  const shiftAt = (row: number): number =>
    Math.round(((base - size / 4 - glyph.y - (row + 0.5) * perTexel) * LEAN) / step) * step;
  const strips: Glyph[] = [];
  for (let top = 0, row = 1; row <= fullHeight; row++) {
    if (row < fullHeight && shiftAt(row) === shiftAt(top)) continue;
    const strip = frame.crop({ x: 0, y: top, width, height: row - top });
    strips.push({ ...glyph, frame: strip, x: glyph.x + shiftAt(top), y: glyph.y + top * perTexel });
    top = row;
  }
  return strips;
}
