import { GloamError, messageOf } from '../errors.ts';
import { Channel, parseBmFont } from '../formats/bmfont.ts';
import { greyImages } from '../formats/image.ts';
import { invalid, within } from '../formats/problems.ts';
import { hasPageCanvas } from '../image/canvas-2d.ts';
import { BitmapFont, type Glyph } from '../text/bitmap-font.ts';
import { CanvasFont } from '../text/canvas-font.ts';
import type { Font } from '../text/font.ts';
import type { AssetContext, AssetFile } from './asset-format.ts';
import type { LoadContext } from './load-context.ts';

export async function loadBitmapFont(file: AssetFile, context: AssetContext): Promise<BitmapFont> {
  const { face, pages, chars, kernings, smooth, field, alphaChannel, redChannel, encoding, ...metrics } =
    parseBmFont(file);
  const decoder = encoding ? new TextDecoder(encoding) : undefined;
  const letterOf = (id: number): string => {
    if (!(Number.isInteger(id) && id >= 0 && id <= 0x10ffff)) return '';
    return decoder?.decode(Uint8Array.of(id)) ?? String.fromCodePoint(id);
  };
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
  // An 8-bit page holds as grey what the alpha channel would.
  const isGrey = images.size > 0 && [...images.values()].every(({ surface }) => greyImages.has(surface.color));
  const isOpaque = isGrey || (alphaChannel === Channel.one && redChannel <= Channel.both);
  return new BitmapFont({
    ...metrics,
    name: face,
    glyphs: new Map(glyphs),
    kerning: new Map(kernings.map(({ first, second, amount }) => [letterOf(first) + letterOf(second), amount])),
    isCrisp: !smooth && !field,
    field: field && { range: field.range, inAlpha: field.type !== 'msdf' && !isOpaque },
    opaque: isOpaque ? { hasOutline: (isGrey ? alphaChannel : redChannel) === Channel.both } : undefined,
  });
}

let faceCount = 0;

export async function loadWebFont(
  { bytes, path }: AssetFile,
  context: LoadContext,
  removers: WeakMap<Font, () => void>,
): Promise<Font> {
  // The page's fonts are shared by all games, so each load has a family of its own.
  const font = new CanvasFont([`${path.replace(/\W/g, ' ')} ${++faceCount}`]);
  if (typeof FontFace !== 'function' && !hasPageCanvas()) return Object.assign(font, { file: bytes });
  let face: FontFace | undefined;
  try {
    face = new FontFace(font.name, Uint8Array.from(bytes));
    const loaded = await face.load();
    const pageFonts: Set<FontFace> | undefined = Object(globalThis).document?.fonts;
    pageFonts?.add(loaded);
    removers.set(font, () => pageFonts?.delete(loaded));
  } catch (cause) {
    const isForbidden = /^(Security|NotAllowed)Error$/.test(Object(cause).name);
    if (face?.status === 'error' && !isForbidden) invalid('the font is damaged.');
    const message = `${path} is drawn in sans-serif, since this page cannot use fonts of its own: ${messageOf(cause)}`;
    context.warn(new GloamError('unsupported', message, { cause }));
  }
  return font;
}
