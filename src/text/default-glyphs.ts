// The default font's art. A capital fills rows 0 to 6, a small letter rows 2 to 6, and a tail hangs to row 8.

/** The pixels of a letter. Each row has its lowest bit on the left, and the first lies at row `top`. */
export interface Pixels {
  readonly top: number;
  readonly rows: readonly number[];
}

/** From "!" to "~". Each digit is one row from the top, in base 32. */
const ASCII =
  '1111101 55 aavavaa 4u5ekf4 jj842pp 6952l9m 11 2111112 1222221 0525 044v44 00000221 000f 0000001 8844221 ' +
  'ehpljhe 2322227 ehgc21v ehgcghe ca99v88 v1fgghe e11fhhe vg88444 ehhehhe ehhugge 0010001 00200221 042124 ' +
  '00f0f 012421 ehgc404 ehtlt1u ehhvhhh fhhfhhf eh111he fhhhhhf f11711f f117111 eh1phhu hhhvhhh 7222227 ' +
  '8888896 h95359h 111111f hrllhhh hjjlpph ehhhhhe fhhf111 ehhhl9m fhhf9hh eh1eghe v444444 hhhhhhe hhhhaa4 ' +
  'hhhllrh hha4ahh hha4444 vg8421v 3111113 1122448 3222223 25 0000000v 12 0068e9e 1179997 00e111e 88e999e ' +
  '0069f1e 6171111 00e999e86 1179999 1011111 202222221 1195359 1111112 00fllll 0079999 0069996 007999711 ' +
  '00e999e88 00d3111 00e1687 2272224 009999e 00hhaa4 00hllla 00ha4ah 009999e86 00f861f 4221224 11111111 ' +
  '1224221 002l8';

/** Each is its first row's number, and then its rows. */
const DRAWN: Record<string, string> = {
  Æ: '0 ..##### .#.#... #..#... ######. #..#... #..#... #..####',
  æ: '2 .##.##. ...#..# .###### #..#... .##.###',
  Œ: '0 .###### #..#... #..#... #..###. #..#... #..#... .######',
  œ: '2 .##.##. #..#..# #..#### #..#... .##.###',
  ÐĐ: '0 .####. .#...# .#...# ###..# .#...# .#...# .####.',
  ð: '0 .#.# ..#. .#.# .### #..# #..# .##.',
  đ: '0 ...#. ..### ...#. .###. #..#. #..#. .###.',
  Ø: '-1 ....# .###. #..## #.#.# #.#.# #.#.# ##..# .###. #....',
  ø: '1 ....# .###. #..## #.#.# ##..# .###. #....',
  Þ: '0 #.... ####. #...# #...# #...# ####. #....',
  þ: '0 #... #... ###. #..# #..# #..# ###. #... #...',
  ß: '0 .##. #..# #..# #.#. #..# #..# #.#.',
  ẞ: '0 .#### #...# #..#. #.##. #...# #...# #.##.',
  Ħ: '0 .#...#. ####### .#...#. .#####. .#...#. .#...#. .#...#.',
  ħ: '0 .#... ###.. .#... .###. .#..# .#..# .#..#',
  ı: '2 # # # # #',
  ȷ: '2 .# .# .# .# .# .# #.',
  Ĳ: '0 #...# #...# #...# #...# #...# ....# ..##.',
  ĳ: '0 #..# .... #..# #..# #..# #..# #..# ...# ..#.',
  ĸ: '2 #..# #.#. ##.. #.#. #..#',
  Ŀ: '0 #.... #.... #.... #..#. #.... #.... #####',
  ŀ: '0 #.. #.. #.. #.# #.. #.. .#.',
  Ł: '0 .#.... .#.... .#.#.. .##... ##.... .#.... .#####',
  ł: '0 .#. .#. .## ##. .#. .#. ..#',
  ŉ: '0 #..... #..... ..###. ..#..# ..#..# ..#..# ..#..#',
  Ŋ: '0 #...# ##..# ##..# #.#.# #..## #..## #...# ....# ..##.',
  ŋ: '2 ###. #..# #..# #..# #..# ...# .##.',
  Ŧ: '0 ##### ..#.. ..#.. .###. ..#.. ..#.. ..#..',
  ŧ: '0 .#. .#. ### .#. ### .#. ..#',
  ſ: '0 .## #.. #.. #.. #.. #.. #..',
  Ə: '0 .###. #...# ....# ##### #...# #...# .###.',
  ə: '2 ###. ...# #### #..# .##.',
  ď: '0 ...#.# ...#.# .###.. #..#.. #..#.. #..#.. .###..',
  ť: '-1 ...# .#.# .#.. ###. .#.. .#.. .#.. ..#.',
  Ľ: '0 #..#. #..#. #.... #.... #.... #.... #####',
  ľ: '0 #.# #.# #.. #.. #.. #.. .#.',
  ģ: '-1 ..#. .##. .... .### #..# #..# #..# .### ...# .##.',
  '¡': '2 # . # # # # #',
  '¿': '2 ..#.. ..... ..#.. .##.. #.... #...# .###.',
  '«': '3 .#.# #.#. .#.#',
  '»': '3 #.#. .#.# #.#.',
  '‹': '3 .# #. .#',
  '›': '3 #. .# #.',
  '‘ʻ': '0 .# #. #.',
  '’ʼ': '0 .# .# #.',
  '‚': '5 .# .# #.',
  '“': '0 .#.# #.#. #.#.',
  '”': '0 .#.# .#.# #.#.',
  '„': '5 .#.# .#.# #.#.',
  '‐‑': '3 ####',
  '–−': '3 #####',
  '—': '3 ########',
  '…': '6 #.#.#',
  '•': '3 ## ##',
  '·': '3 #',
  '°': '0 .#. #.# .#.',
  '€': '0 ..### .#... ####. .#... ####. .#... ..###',
  '£': '0 ..##. .#..# .#... ###.. .#... .#... #####',
  '¥': '0 #...# .#.#. ..#.. ##### ..#.. ##### ..#..',
  '¢': '1 ..#. .### #.#. #.#. #.#. .### ..#.',
  '¤': '1 #...# .###. .#.#. .###. #...#',
  '©': '0 .#####. #.....# #..##.# #.#...# #..##.# #.....# .#####.',
  '®': '0 .#####. #.....# #.###.# #.##..# #.#.#.# #.....# .#####.',
  '™': '0 ###.##.## .#..#.#.# .#..#...#',
  '×': '2 #.# .#. #.#',
  '÷': '1 ..#.. ..... ##### ..... ..#..',
  '±': '0 ..#.. ..#.. ##### ..#.. ..#.. ..... #####',
  '§': '0 .### #... .##. #..# .##. ...# ###.',
  '¶': '0 .#### ###.# ###.# .##.# ..#.# ..#.# ..#.#',
  µ: '2 #..# #..# #..# #..# ###. #... #...',
  ª: '0 .## #.# .## ... ###',
  º: '0 .#. #.# .#. ... ###',
  '¹': '0 .# ## .# .#',
  '²': '0 ##. ..# .#. ###',
  '³': '0 ### .## ..# ##.',
  '¼': '0 #....#.. #...#... #...#... #..#.#.# ..#..### ..#....# .#.....#',
  '½': '0 #....#.. #...#... #...#... #..#.##. ..#....# ..#...#. .#...###',
  '¾': '0 ###....#.. .##...#... ..#...#... ##...#.#.# ....#..### ....#....# ...#.....#',
  '¬': '3 #### ...#',
  '¦': '0 # # # . # # #',
  '¨': '0 #.#',
  '¯': '0 ####',
  '´': '0 .# #.',
  '¸': '7 .# ##',
};

/** Accents by their combining characters. Those that start at row 7 or 8 go under the letter. */
const ACCENTS: Record<string, string> = {
  '\u0300': '0 #.. .#.',
  '\u0301': '0 ..# .#.',
  '\u0302': '0 .#. #.#',
  '\u0303': '0 .#.# #.#.',
  '\u0304': '0 ###',
  '\u0306': '0 #..# .##.',
  '\u0307': '0 #',
  '\u0308': '0 #.#',
  '\u0309': '0 ## .#',
  '\u030a': '0 .#. #.# .#.',
  '\u030b': '0 .#..# #..#.',
  '\u030c': '0 #.# .#.',
  '\u0323': '8 #',
  '\u0326': '8 .# #.',
  '\u0327': '7 ..# .##',
  '\u0328': '7 #. ##',
};
const [RING, HORN, COMMA, CEDILLA, OGONEK] = '\u030a\u031b\u0326\u0327\u0328';
/** Latin-1, Latin Extended-A and B, and Latin Extended Additional, which has Vietnamese. */
const ACCENTED_RANGES = [
  [0xc0, 0x21b],
  [0x1e00, 0x1ef9],
];

function read(art: string): Pixels {
  const [top, ...rows] = art.split(' ');
  return {
    top: Number(top),
    rows: rows.map((row) => [...row].reduce((bits, dot, x) => (dot === '#' ? bits | (1 << x) : bits), 0)),
  };
}

export const widthOf = ({ rows }: Pixels): number => 32 - Math.clz32(Math.max(...rows));

const inkTop = ({ top, rows }: Pixels): number => top + rows.findIndex((row) => row !== 0);
const inkBottom = ({ top, rows }: Pixels): number => top + rows.findLastIndex((row) => row !== 0);

/** One picture over another, `x` from its left. */
function overlaid(under: Pixels, over: Pixels, x: number): Pixels {
  const top = Math.min(under.top, over.top);
  const length = Math.max(under.top + under.rows.length, over.top + over.rows.length) - top;
  const rowOf = (pixels: Pixels, y: number, shift: number): number =>
    (pixels.rows[top + y - pixels.top] ?? 0) << Math.max(0, shift);
  return { top, rows: Array.from({ length }, (_, y) => rowOf(under, y, -x) | rowOf(over, y, x)) };
}

/** A tall letter gives up a row, so that its accent stays within the line. */
function shortened({ rows }: Pixels): Pixels {
  const repeated = rows.findIndex((row, y) => y < 6 && row === rows[y + 1]);
  return { top: 1, rows: rows.toSpliced(repeated < 0 ? 1 : repeated, 1) };
}

function accented(plain: ReadonlyMap<string, Pixels>, letter: string): Pixels | undefined {
  const [base, ...marks] = letter.normalize('NFD');
  if (!plain.has(base) || marks.length === 0 || !marks.every((mark) => mark === HORN || mark in ACCENTS))
    return undefined;
  const hasAbove = marks.some((mark) => ACCENTS[mark]?.startsWith('0'));
  let pixels = plain.get(hasAbove ? ({ i: 'ı', j: 'ȷ' }[base] ?? base) : base) as Pixels;
  if (hasAbove && pixels.top === 0 && inkTop(pixels) === 0) pixels = shortened(pixels);
  const [width, top] = [widthOf(pixels), inkTop(pixels)];
  for (const mark of marks) {
    if (mark === HORN) {
      pixels = overlaid(pixels, { top: top - 1, rows: [2, 3] }, width - 1);
      continue;
    }
    // Latvian writes its cedillas as commas.
    const accent = read(ACCENTS[mark === CEDILLA && /[gklnr]/i.test(base) ? COMMA : mark]);
    const gap = mark === RING && top < 2 ? 0 : inkTop(pixels) < top - 1 ? 0 : 1;
    const below = accent.top + (inkBottom(pixels) > 6 ? 2 : 0);
    const x =
      mark === OGONEK ? Math.max(0, width - 2) : Math.floor((width - widthOf(accent) + (width > 1 ? 1 : 0)) / 2);
    pixels = overlaid(
      pixels,
      { ...accent, top: accent.top > 0 ? below : inkTop(pixels) - gap - accent.rows.length },
      x,
    );
  }
  return pixels;
}

/** Every letter of the default font. Those with accents are put together from their parts. */
export function defaultGlyphs(): Map<string, Pixels> {
  const glyphs = new Map<string, Pixels>();
  ASCII.split(' ').forEach((code, i) => {
    const rows = Array.from({ length: 9 }, (_, y) => parseInt(code[y] ?? '0', 32));
    glyphs.set(String.fromCharCode(33 + i), { top: 0, rows });
  });
  for (const [letters, art] of Object.entries(DRAWN)) for (const letter of letters) glyphs.set(letter, read(art));
  for (const [first, last] of ACCENTED_RANGES) {
    for (let code = first; code <= last; code++) {
      const letter = String.fromCharCode(code);
      const pixels = glyphs.get(letter) ?? accented(glyphs, letter);
      if (pixels) glyphs.set(letter, pixels);
    }
  }
  return glyphs;
}
