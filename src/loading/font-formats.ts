import { hasText } from '../formats/image.ts';
import { invalid, unsupported, within } from '../formats/problems.ts';
import { BitmapFont, type Glyph } from '../text/bitmap-font.ts';
import { CanvasFont } from '../text/canvas-font.ts';
import type { Font } from '../text/font.ts';
import { defineAssetFormat } from './asset-format.ts';

const letterOf = (id: number): string =>
  Number.isInteger(id) && id >= 0 && id <= 0x10ffff ? String.fromCodePoint(id) : '';

export const bitmapFontFormat = /* @__PURE__ */ defineAssetFormat<BitmapFont>({
  name: 'bitmap-font',
  title: 'a bitmap font',
  detect: (file) => hasText(file.bytes, 0, 'BMF') || /^info\s|^(<[?!][^>]*>\s*)*<font[\s>]/.test(file.text),
  async load(file, context) {
    if (hasText(file.bytes, 0, 'BMF')) unsupported('binary BMFont files are not supported. Export it as text or XML.');
    const { face, pages, chars, kernings, smooth, field, ...metrics } = (
      await import('../formats/bmfont.ts')
    ).parseBmFont(file.text);
    const images = new Map(
      await Promise.all([...pages].map(async ([id, path]) => [id, await context.load('image', path)] as const)),
    );
    const glyphs = chars.map(({ id, x, y, width, height, xoffset, yoffset, xadvance, page }): [string, Glyph] =>
      within(`letter ${id}`, () => {
        const image = images.get(page) ?? invalid(`there is no page ${page}.`);
        const frame = width > 0 && height > 0 ? image.crop({ x, y, width, height }) : undefined;
        return [letterOf(id), { frame, x: xoffset, y: yoffset, advance: xadvance }];
      }),
    );
    return new BitmapFont({
      ...metrics,
      name: face,
      glyphs: new Map(glyphs),
      kerning: new Map(kernings.map(({ first, second, amount }) => [letterOf(first) + letterOf(second), amount])),
      isCrisp: !smooth && !field,
      field: field && { range: field.range, inAlpha: field.type !== 'msdf' },
    });
  },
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

const faces = /* @__PURE__ */ new WeakMap<Font, FontFace>();
let faceCount = 0;
const pageFonts = (): Set<FontFace> | undefined => Object(globalThis).document?.fonts;

export const webFontFormat = /* @__PURE__ */ defineAssetFormat<Font>({
  name: 'web-font',
  title: 'a font',
  detect: ({ bytes }) => ['wOFF', 'wOF2', 'OTTO', '\0\x01\0\0'].some((mark) => hasText(bytes, 0, mark)),
  async load({ bytes, path }) {
    // The page's fonts are shared by all games, so each load has a family of its own.
    const font = new CanvasFont([`${path.replace(/\W/g, ' ')} ${++faceCount}`]);
    if (typeof FontFace !== 'function') return font;
    const face = await new FontFace(font.name, Uint8Array.from(bytes))
      .load()
      .catch(() => invalid('the font is damaged.'));
    pageFonts()?.add(face);
    faces.set(font, face);
    return font;
  },
  unload: (font) => void pageFonts()?.delete(faces.get(font) as FontFace),
});
