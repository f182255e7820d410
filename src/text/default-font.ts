import { createImage } from '../image/frame.ts';
import { BitmapFont, type Glyph } from './bitmap-font.ts';
import { defaultGlyphs, widthOf, type Pixels } from './default-glyphs.ts';
import type { Font } from './font.ts';

const COLUMNS = 32;
const CELL_WIDTH = 14;
const CELL_HEIGHT = 15;
/** The row of a line at which capitals start. */
const CAPITAL_TOP = 2;
const SPACES = { ' ': 3, '\u00a0': 3, '\u2009': 2, '\u202f': 2 };

let font: Font | undefined;

/** A pixel font that needs no file. It is crispest at whole multiples of size 10. */
export function defaultFont(): Font {
  return (font ??= buildDefaultFont());
}

/** A letter's pixels, and the room that it takes. */
export interface Drawn extends Pixels {
  readonly advance: number;
}

/** `redraw` gives each letter of a variant, such as the bold one. */
export function buildDefaultFont(
  style = '',
  redraw: (plain: Drawn, letter: string) => Drawn = (plain) => plain,
): BitmapFont {
  const letters = Array.from(defaultGlyphs(), ([letter, plain], i) => ({
    letter,
    pixels: redraw({ ...plain, advance: widthOf(plain) + 1 }, letter),
    left: (i % COLUMNS) * CELL_WIDTH,
    top: Math.floor(i / COLUMNS) * CELL_HEIGHT,
  }));
  const [width, height] = [COLUMNS * CELL_WIDTH, Math.ceil(letters.length / COLUMNS) * CELL_HEIGHT];
  const texels = new Uint32Array(width * height);
  for (const { pixels, left, top } of letters)
    pixels.rows.forEach((row, y) => {
      for (let dot = 0; row >> dot !== 0; dot++)
        if ((row >> dot) & 1) texels[(top + y) * width + left + dot] = 0xffffffff;
    });
  const sheet = createImage(width, height, new Uint8ClampedArray(texels.buffer), 'default font');
  const glyphs = new Map<string, Glyph>();
  for (const [space, advance] of Object.entries(SPACES)) glyphs.set(space, { frame: undefined, x: 0, y: 0, advance });
  for (const { letter, pixels, left, top } of letters) {
    const frame = sheet.crop({ x: left, y: top, width: widthOf(pixels), height: pixels.rows.length });
    glyphs.set(letter, { frame, x: 0, y: CAPITAL_TOP + pixels.top, advance: pixels.advance });
  }
  const kerning = new Map<string, number>();
  return new BitmapFont({ name: 'default', size: 10, lineHeight: 12, base: 9, glyphs, kerning, isCrisp: true, style });
}
