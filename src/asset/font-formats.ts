// Every game can tell a font file, and fetches the code for one only when it meets it.
import { hasText } from '../formats/image.ts';
import type { BitmapFont } from '../text/bitmap-font.ts';
import type { Font } from '../text/font.ts';
import { defineAssetFormat } from './asset-format.ts';
import type { LoadContext } from './load-context.ts';

/** The mark is followed by a version. */
const isBinaryBmFont = (bytes: Uint8Array): boolean => hasText(bytes, 0, 'BMF') && bytes[3] < 9;

export const bitmapFontFormat = /* @__PURE__ */ defineAssetFormat<BitmapFont>({
  name: 'bitmap-font',
  title: 'a bitmap font',
  detect: (file) => isBinaryBmFont(file.bytes) || /^info\s+\w+=|^(<[?!][^>]*>\s*)*<font[\s>]/.test(file.text),
  load: async (file, context) => (await import('./fonts.ts')).loadBitmapFont(file, context),
  describe: ({ data: { name, size, lineHeight, base, glyphs, kerning, field } }) => ({
    face: name,
    size,
    lineHeight,
    base,
    letters: [...glyphs.keys()].sort().join(''),
    advances: [...glyphs.values()].reduce((sum, { advance }) => sum + advance, 0),
    kernings: kerning.size,
    distanceField: field !== undefined,
  }),
});

/** How to take each loaded font out of the page. */
const removers = /* @__PURE__ */ new WeakMap<Font, () => void>();

export const webFontFormat = /* @__PURE__ */ defineAssetFormat<Font>({
  name: 'web-font',
  title: 'a font',
  detect: ({ bytes, path }) =>
    ['wOFF', 'wOF2', 'OTTO\0'].some((mark) => hasText(bytes, 0, mark)) ||
    // Raw bytes often start with these four. A font lists its map of characters soon after.
    (hasText(bytes, 0, '\0\x01\0\0') &&
      (/\.(ttf|otf)$/i.test(path) || String.fromCharCode(...bytes.subarray(0, 999)).includes('cmap'))),
  load: async (file, context) => (await import('./fonts.ts')).loadWebFont(file, context as LoadContext, removers),
  unload: (font) => removers.get(font)?.(),
});
