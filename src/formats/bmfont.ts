import type { AssetFile } from '../asset/asset-format.ts';
import { binaryEntries, MAX_FONT_RECORDS, type FontRecord } from './bmfont-binary.ts';
import { hasText } from './image.ts';
import { parseLooseJson } from './loose-json.ts';
import { checkLimit, invalid, unsupported } from './problems.ts';
import { elementsOf, readXml } from './xml.ts';

/** What a channel of a page holds. */
export const Channel = { glyph: 0, outline: 1, both: 2, zero: 3, one: 4 };

/** A font that is not in Unicode numbers its letters by one of Windows' code pages. */
const CODE_PAGES = new Map(
  Object.entries({
    ...{ ANSI: 1252, EASTEUROPE: 1250, RUSSIAN: 1251, GREEK: 1253, TURKISH: 1254 },
    ...{ HEBREW: 1255, ARABIC: 1256, BALTIC: 1257, VIETNAMESE: 1258, THAI: 874 },
  }),
);
const MAX_PAGES = 256;

const CHAR_FIELDS = ['id', 'x', 'y', 'width', 'height', 'xoffset', 'yoffset', 'xadvance'] as const;

export interface BmFontFile {
  readonly face: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly base: number;
  readonly smooth: boolean;
  readonly alphaChannel: number;
  readonly redChannel: number;
  /** The encoding that its letters' ids are bytes of, unless they are code points. */
  readonly encoding: string | undefined;
  readonly pages: ReadonlyMap<number, string>;
  readonly chars: readonly Record<(typeof CHAR_FIELDS)[number] | 'page', number>[];
  readonly kernings: readonly Record<'first' | 'second' | 'amount', number>[];
  readonly field: { readonly type: string; readonly range: number } | undefined;
}

/** Reads the text, XML, JSON and binary forms. */
export function parseBmFont(file: AssetFile): BmFontFile {
  const entries = entriesOf(file);
  checkLimit(entries.length, MAX_FONT_RECORDS, 'letters and pairs');
  const all = (tag: string): FontRecord[] => entries.filter((entry) => entry.tag === tag);
  const one = (tag: string): FontRecord => all(tag)[0] ?? invalid(`it has no "${tag}".`);
  const number = ({ tag, values }: FontRecord, name: string, fallback = NaN): number => {
    const value = values[name] === undefined ? fallback : Number(String(values[name]) || NaN);
    return Number.isFinite(value)
      ? value
      : invalid(`"${tag}" needs a number for ${name}, but has ${values[name] ?? 'none'}.`);
  };
  const numbers = <Name extends string>(entry: FontRecord, names: readonly Name[]): Record<Name, number> =>
    Object.fromEntries(names.map((name) => [name, number(entry, name)])) as Record<Name, number>;

  const [info, common, [field]] = [one('info'), one('common'), all('distanceField')];
  if (number(common, 'packed', 0) !== 0)
    unsupported('letters packed into colour channels are not supported. Export it without.');
  const { lineHeight, base } = numbers(common, ['lineHeight', 'base']);
  // A negative size means that it was matched to the letters' height.
  const size = Math.abs(number(info, 'size'));
  if (!(size > 0 && lineHeight > 0)) invalid('its size and line height must be above 0.');
  if (all('char').length === 0) invalid('it has no letters.');
  checkLimit(all('page').length, MAX_PAGES, 'pages');
  const alphaChannel = number(common, 'alphaChnl', Channel.glyph);
  // Some tools say that they do not write Unicode, and do.
  const isInBytes = String(info.values.unicode) === '0' && all('char').every((entry) => number(entry, 'id') < 256);
  const codePage = isInBytes ? CODE_PAGES.get(String(info.values.charset)) : undefined;
  return {
    face: String(info.values.face ?? ''),
    alphaChannel,
    redChannel: number(common, 'redChnl', Channel.one),
    encoding: codePage ? `windows-${codePage}` : undefined,
    size,
    lineHeight,
    base,
    smooth: !/^(0|false)$/.test(String(info.values.smooth)),
    pages: new Map(
      all('page').map((page) => [number(page, 'id'), String(page.values.file ?? invalid('a page names no file.'))]),
    ),
    chars: all('char').map((entry) => ({ ...numbers(entry, CHAR_FIELDS), page: number(entry, 'page', 0) })),
    kernings: all('kerning').map((entry) => numbers(entry, ['first', 'second', 'amount'])),
    field: field && { type: String(field.values.fieldType ?? 'msdf'), range: number(field, 'distanceRange') },
  };
}

function entriesOf(file: AssetFile): FontRecord[] {
  if (hasText(file.bytes, 0, 'BMF')) return binaryEntries(file.bytes);
  const { text } = file;
  if (/^[{/]/.test(text)) return jsonEntries(Object(parseLooseJson(text)));
  if (!text.startsWith('<')) return textEntries(text);
  return elementsOf(readXml(text, 'the font')).map(({ name, attributes }) => ({ tag: name, values: attributes }));
}

function textEntries(text: string): FontRecord[] {
  return text.split(/[\r\n]+/).map((line) => ({
    tag: line.trim().split(/\s/)[0],
    values: Object.fromEntries(
      Array.from(line.matchAll(/\b(\w+)=(?:"([^"]*)"|(\S*))/g), ([, name, quoted, bare]) => [name, quoted ?? bare]),
    ),
  }));
}

function jsonEntries(json: Record<string, unknown>): FontRecord[] {
  const listed = (key: string): unknown[] => Object.values(Object(json[key]));
  const record = (tag: string) => (values: unknown) => ({ tag, values: Object(values) });
  return [
    ...['info', 'common', 'distanceField'].flatMap((tag) => (json[tag] ? record(tag)(json[tag]) : [])),
    ...listed('pages').map((page, id) => record('page')(typeof page === 'string' ? { id, file: page } : page)),
    ...listed('chars').map(record('char')),
    ...listed('kernings').map(record('kerning')),
  ];
}
