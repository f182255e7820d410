import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { messageOf } from '../errors.ts';
import { invalid, unsupported } from './problems.ts';

/** One line of a text file, or one element of an XML file. */
interface FontRecord {
  readonly tag: string;
  readonly values: Readonly<Record<string, string | undefined>>;
}

const CHAR_FIELDS = ['id', 'x', 'y', 'width', 'height', 'xoffset', 'yoffset', 'xadvance'] as const;

export interface BmFontFile {
  readonly face: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly base: number;
  readonly smooth: boolean;
  readonly pages: ReadonlyMap<number, string>;
  readonly chars: readonly Record<(typeof CHAR_FIELDS)[number] | 'page', number>[];
  readonly kernings: readonly Record<'first' | 'second' | 'amount', number>[];
  readonly field: { readonly type: string; readonly range: number } | undefined;
}

/** Reads the text and XML forms. */
export function parseBmFont(text: string): BmFontFile {
  const entries = text.startsWith('<') ? xmlEntries(text) : textEntries(text);
  const all = (tag: string): FontRecord[] => entries.filter((entry) => entry.tag === tag);
  const one = (tag: string): FontRecord => all(tag)[0] ?? invalid(`it has no "${tag}".`);
  const number = ({ tag, values }: FontRecord, name: string, fallback = NaN): number => {
    const value = values[name] === undefined ? fallback : Number(values[name] || NaN);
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
  return {
    face: info.values.face ?? '',
    size,
    lineHeight,
    base,
    smooth: info.values.smooth !== '0',
    pages: new Map(
      all('page').map((page) => [number(page, 'id'), page.values.file ?? invalid('a page names no file.')]),
    ),
    chars: all('char').map((entry) => ({ ...numbers(entry, CHAR_FIELDS), page: number(entry, 'page', 0) })),
    kernings: all('kerning').map((entry) => numbers(entry, ['first', 'second', 'amount'])),
    field: field && { type: field.values.fieldType ?? 'msdf', range: number(field, 'distanceRange') },
  };
}

function textEntries(text: string): FontRecord[] {
  return text.split(/[\r\n]+/).map((line) => ({
    tag: line.trim().split(/\s/)[0],
    values: Object.fromEntries(
      Array.from(line.matchAll(/\b(\w+)=(?:"([^"]*)"|(\S*))/g), ([, name, quoted, bare]) => [name, quoted ?? bare]),
    ),
  }));
}

function xmlEntries(text: string): FontRecord[] {
  let elements: XmlElement[];
  try {
    elements = [parseXml(text).root as XmlElement];
  } catch (error) {
    invalid(`its XML is damaged: ${messageOf(error).split('\n')[0]}`);
  }
  for (const { children } of elements)
    for (const child of children) if (child instanceof XmlElement) elements.push(child);
  return elements.map(({ name, attributes }) => ({ tag: name, values: attributes }));
}
