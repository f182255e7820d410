import { show } from '../errors.ts';
import { invalid } from './problems.ts';
import { readXml } from './xml.ts';

/** CSS pixels in each unit. An image has no font around it, so `em` is the default size. */
const UNITS = new Map(
  Object.entries({
    '': 1,
    px: 1,
    pt: 96 / 72,
    pc: 16,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    em: 16,
    rem: 16,
    ex: 8,
  }),
);
/** What CSS gives an image that has no size. */
const [DEFAULT_WIDTH, DEFAULT_HEIGHT] = [300, 150];
const PROLOGUE_AND_ROOT =
  /^((?:\s|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE(?:[^[>]*\[[^\]]*\])?[^>]*>)*<(?:\w+:)?svg)((?:[^>"']|"[^"]*"|'[^']*')*)>/;
const SIZE_ATTRIBUTES = /\s(width|height)\s*=\s*("[^"]*"|'[^']*')/g;

/** An SVG's size in whole pixels, and its text with that size written out, so that every browser agrees on it. */
export function readSvg(text: string): { width: number; height: number; text: string } {
  const { attributes } = readXml(text, 'the SVG image');
  const box = (attributes.viewBox ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [boxWidth, boxHeight] = box.length === 4 && box[2] > 0 && box[3] > 0 ? box.slice(2) : [];
  const [statedWidth, statedHeight] = ['width', 'height'].map((name) => toPixels(name, attributes[name]));
  const exactWidth = statedWidth ?? (boxWidth ? (boxWidth * (statedHeight ?? boxHeight)) / boxHeight : DEFAULT_WIDTH);
  const exactHeight = statedHeight ?? (boxWidth ? (boxHeight * exactWidth) / boxWidth : DEFAULT_HEIGHT);
  const [width, height] = [exactWidth, exactHeight].map((side) => Math.max(1, Math.round(side)));
  const namespace = attributes.xmlns === undefined ? ' xmlns="http://www.w3.org/2000/svg"' : '';
  const sized = text.replace(
    PROLOGUE_AND_ROOT,
    (_, start: string, rest: string) =>
      `${start}${namespace} width="${width}" height="${height}"${rest.replace(SIZE_ATTRIBUTES, '')}>`,
  );
  // It is UTF-8 from here on, whatever it declared.
  return { width, height, text: sized.replace(/^<\?xml\s[^>]*>/, '') };
}

/** A size that depends on a page, such as a percentage, gives `undefined`. */
function toPixels(name: string, length = 'auto'): number | undefined {
  if (/^\s*(auto|.*(%|v[wh]))?\s*$/i.test(length)) return undefined;
  const [, number, unit = ''] = /^\s*([+\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/i.exec(length) ?? [];
  const pixels = Number(number) * (UNITS.get(unit.toLowerCase()) ?? NaN);
  return pixels > 0 ? pixels : invalid(`the SVG image's ${name} must be a length above 0, but is ${show(length)}.`);
}
