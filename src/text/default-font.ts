import { createImage } from '../image/frame.ts';
import { BitmapFont, type Glyph } from './bitmap-font.ts';
import type { Font } from './font.ts';

/** From "!" to "~". Each digit is one row from the top, in base 32, with its lowest bit on the left. */
const LETTERS =
  '1111101 55 aavavaa 4u5ekf4 jj842pp 6952l9m 11 2111112 1222221 0525 044v44 00000221 000f 0000001 8844221 ' +
  'ehpljhe 2322227 ehgc21v ehgcghe ca99v88 v1fgghe e11fhhe vg88444 ehhehhe ehhugge 0010001 00200221 042124 ' +
  '00f0f 012421 ehgc404 ehtlt1u ehhvhhh fhhfhhf eh111he fhhhhhf f11711f f117111 eh1phhu hhhvhhh 7222227 ' +
  '8888896 h95359h 111111f hrllhhh hjjlpph ehhhhhe fhhf111 ehhhl9m fhhf9hh eh1eghe v444444 hhhhhhe hhhhaa4 ' +
  'hhhllrh hha4ahh hha4444 vg8421v 3111113 1122448 3222223 25 0000000v 12 0068e9e 1179997 00e111e 88e999e ' +
  '0069f1e 6171111 00e999e86 1179999 1011111 202222221 1195359 1111112 00fllll 0079999 0069996 007999711 ' +
  '00e999e88 00d3111 00e1687 2272224 009999e 00hhaa4 00hllla 00ha4ah 009999e86 00f861f 4221224 11111111 ' +
  '1224221 002l8';
const CELL_WIDTH = 6;
const HEIGHT = 9;

let font: Font | undefined;

/** A pixel font that needs no file. It is crispest at whole multiples of size 10. */
export function defaultFont(): Font {
  return (font ??= build());
}

function build(): Font {
  const letters = LETTERS.split(' ').map((code) => [...code].map((digit) => parseInt(digit, 32)));
  const width = letters.length * CELL_WIDTH;
  const pixels = Array.from({ length: width * HEIGHT * 4 }, (_, i) => {
    const [x, y] = [(i >> 2) % width, Math.floor(i / 4 / width)];
    return (((letters[Math.floor(x / CELL_WIDTH)][y] ?? 0) >> (x % CELL_WIDTH)) & 1) * 255;
  });
  const sheet = createImage(width, HEIGHT, pixels, 'default font');
  const glyphs = new Map<string, Glyph>([[' ', { frame: undefined, x: 0, y: 0, advance: 3 }]]);
  letters.forEach((rows, i) => {
    const used = 32 - Math.clz32(Math.max(...rows));
    const frame = sheet.crop({ x: i * CELL_WIDTH, y: 0, width: used, height: HEIGHT });
    glyphs.set(String.fromCharCode(33 + i), { frame, x: 0, y: 2, advance: used + 1 });
  });
  return new BitmapFont({
    name: 'default',
    size: 10,
    lineHeight: 12,
    base: 9,
    glyphs,
    kerning: new Map(),
    isCrisp: true,
  });
}
