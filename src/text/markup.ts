import type { Frame } from '../image/frame.ts';
import { parseColor, type Color } from '../math/color.ts';
import { HAS_BACKWARD } from './direction.ts';
import type { Font } from './font.ts';
import { styledFont } from './styled-font.ts';
import type { Markup, SpanStyle, StyledText } from './text-layout.ts';

/** What tags can call for. */
export interface MarkupParts {
  readonly boldFont?: Font;
  readonly italicFont?: Font;
  readonly boldItalicFont?: Font;
  readonly pictures?: Readonly<Record<string, Frame>>;
}

/** What the open tags add up to. */
interface Look {
  readonly size: number;
  readonly isBold?: boolean;
  readonly isItalic?: boolean;
  readonly color?: Color;
  readonly link?: string;
  readonly wave?: number;
  readonly shake?: number;
}

type Change = (look: Look) => Partial<Look>;

/** A doubled bracket, a closing tag, or an opening tag, whose value may be escaped text. */
const TAG = /\[\[|\[\/([a-z]+)\]|\[([a-z]+)(?:=((?:\u2068[^\u2068\u2069]*\u2069|[^[\]\n\u2068])+))?\]/g;
const ISOLATES = /[\u2068\u2069]/g;
const PICTURE = '\ufffc';
const MAX_SIZE = 1024;
/** How far above the baseline the middle of a picture lies, at size 1. That is halfway up a capital. */
const PICTURE_MIDDLE = 0.35;
const DEFAULT_PAUSE = 0.5;

const ids = /* @__PURE__ */ new WeakMap<object, number>();
let idCount = 0;

function idOf(part: object | undefined): number {
  if (part && !ids.has(part)) ids.set(part, ++idCount);
  return (part && ids.get(part)) ?? 0;
}

export function markupWith(parts: MarkupParts, hasCrispPictures: boolean): Markup {
  const { boldFont, italicFont, boldItalicFont, pictures } = parts;
  return {
    key: `${idOf(boldFont)},${idOf(italicFont)},${idOf(boldItalicFont)},${idOf(pictures)},${hasCrispPictures}`,
    read: (source, font, size, shrunk) => read(source, { ...parts, font, size, shrunk, hasCrispPictures }),
  };
}

interface Reading extends MarkupParts {
  readonly font: Font;
  readonly size: number;
  readonly shrunk: number;
  readonly hasCrispPictures: boolean;
}

/** What is no tag, or has a value that makes no sense, stays as it was typed. A slip then shows, and stops no game. */
function read(marked: string, reading: Reading): StyledText {
  const open: { name: string; change: Change }[] = [];
  const spans: StyledText['spans'][number][] = [];
  const pauses = new Map<number, number>();
  const hasDirections = HAS_BACKWARD.test(marked);
  let style = styleOf({ size: reading.size }, reading);
  let [text, readUpTo] = ['', 0];

  const add = (given: string, as = style): void => {
    const start = text.length;
    text += hasDirections ? given : given.replace(ISOLATES, '');
    if (text.length > start)
      spans.push({
        start: spans.at(-1)?.style === as ? (spans.pop()?.start ?? 0) : start,
        end: text.length,
        style: as,
      });
  };
  const restyle = (): true => {
    style = styleOf(
      open.reduce((look: Look, { change }) => ({ ...look, ...change(look) }), { size: reading.size }),
      reading,
    );
    return true;
  };
  const close = (name: string): boolean => {
    const at = open.findLastIndex((tag) => tag.name === name);
    return at >= 0 && open.splice(at, 1) && restyle();
  };
  const begin = (name: string, value: string | undefined): boolean => {
    if (name === 'image') {
      const picture = pictureFor(value ?? '', style.size, reading);
      if (picture) add(PICTURE, { ...style, ...picture });
      return picture !== undefined;
    }
    if (name === 'pause') {
      const seconds = value === undefined ? DEFAULT_PAUSE : amountOf(value);
      if (seconds) pauses.set(text.length, (pauses.get(text.length) ?? 0) + seconds);
      return seconds !== undefined;
    }
    const change = changeFor(name, value, reading.shrunk);
    return change !== undefined && open.push({ name, change }) > 0 && restyle();
  };

  for (const { 0: tag, 1: closed, 2: opened, 3: value, index } of marked.matchAll(TAG)) {
    add(marked.slice(readUpTo, index));
    readUpTo = index + tag.length;
    const isTag = closed ? close(closed) : opened && begin(opened, value?.replace(ISOLATES, '').replaceAll('[[', '['));
    if (!isTag) add(tag === '[[' ? '[' : tag);
  }
  add(marked.slice(readUpTo));
  return { text, spans, pauses };
}

function amountOf(value: string): number | undefined {
  return /^(\d+|\d*\.\d+)$/.test(value) && Number(value) <= MAX_SIZE ? Number(value) : undefined;
}

function changeFor(name: string, value: string | undefined, shrunk: number): Change | undefined {
  const amount = amountOf(value?.replace(/%$/, '') ?? '');
  const isShare = value?.endsWith('%');
  const lengthIn = (size: number, given: number): number =>
    Math.min(MAX_SIZE, isShare ? (size * given) / 100 : given * shrunk);
  switch (name) {
    case 'b':
      return value === undefined ? () => ({ isBold: true }) : undefined;
    case 'i':
      return value === undefined ? () => ({ isItalic: true }) : undefined;
    case 'color': {
      const color = parseColor(value);
      return color && (() => ({ color }));
    }
    case 'size':
      return amount ? ({ size }) => ({ size: lengthIn(size, amount) }) : undefined;
    case 'link':
      // A link has the colour of links, unless a tag inside it gives another.
      return value === undefined ? undefined : () => ({ link: value, color: undefined });
    case 'wave':
    case 'shake':
      if (value === undefined) return ({ size }) => ({ [name]: size * (name === 'wave' ? 0.2 : 0.1) });
      return amount === undefined ? undefined : ({ size }) => ({ [name]: lengthIn(size, amount) });
    default:
      return undefined;
  }
}

function styleOf({ isBold = false, isItalic = false, ...look }: Look, reading: Reading): SpanStyle {
  const { font, boldFont, italicFont, boldItalicFont } = reading;
  if (isBold && isItalic && boldItalicFont) return { ...look, font: boldItalicFont };
  if (isItalic && italicFont) return { ...look, font: styledFont(italicFont, isBold, false) };
  if (isBold && boldFont) return { ...look, font: styledFont(boldFont, false, isItalic) };
  return { ...look, font: styledFont(font, isBold, isItalic) };
}

/** The value is a picture's name, and perhaps its height after a space. */
function pictureFor(
  value: string,
  size: number,
  { pictures = {}, shrunk, hasCrispPictures }: Reading,
): Pick<SpanStyle, 'picture' | 'pictureName'> | undefined {
  const [, name, given] = (Object.hasOwn(pictures, value) ? null : /^(.*) (\S+)$/.exec(value)) ?? ['', value];
  const height = given === undefined ? size : (amountOf(given) ?? 0) * shrunk;
  const frame = Object.hasOwn(pictures, name) ? pictures[name] : undefined;
  if (!frame || height === 0) return undefined;
  const width = (frame.width * height) / frame.height;
  const y = -Math.round(size * PICTURE_MIDDLE + height / 2 - 0.25);
  return { picture: { frame, x: 0, y, width, height, isCrisp: hasCrispPictures, isInked: true }, pictureName: name };
}
