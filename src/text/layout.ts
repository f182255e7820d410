import type { Font } from './font.ts';
import { RecentCache } from './recent-cache.ts';
import type { StyledText, TextLayout, TextStyle } from './text-layout.ts';
import { Typesetter } from './typesetter.ts';

export type { Run, TextLayout, TextStyle } from './text-layout.ts';

/** Every character that Unicode says must end a line. */
const LINE_END = /\r\n?|[\v\f\u0085\u2028\u2029]/g;
const LINK = /\[([^[\]]*)\]\(([^()]*)\)/;

const layouts = /* @__PURE__ */ new WeakMap<Font, RecentCache<TextLayout>>();

export function layoutText(style: TextStyle): TextLayout {
  const { font, text, size, wrap, align, lineHeight, links, markup, direction, mirrorAlign, maxLines } = style;
  const { overflow = 'show', height, minSize, isByLetter, keepsSpaces, keepsWords } = style;
  let cache = layouts.get(font);
  if (!cache) layouts.set(font, (cache = new RecentCache()));
  const switches =
    (links ? 1 : 0) + (mirrorAlign ? 2 : 0) + (isByLetter ? 4 : 0) + (keepsSpaces ? 8 : 0) + (keepsWords ? 16 : 0);
  const limits = overflow === 'show' ? maxLines : `${maxLines},${overflow},${height},${minSize}`;
  const key = `${size} ${wrap} ${align} ${lineHeight} ${switches} ${direction} ${limits} ${markup?.key} ${text}`;
  return cache.get(key, () => arrange(style));
}

/** Takes the markup out of some text, at a size that it may have shrunk to. */
export function readText(
  { text: given, font, size: full, links, markup }: Pick<TextStyle, 'text' | 'font' | 'size' | 'links' | 'markup'>,
  size = full,
): StyledText {
  const source = given.replace(LINE_END, '\n');
  if (markup) return markup.read(source, font, size, size / full || 1);
  const parts = links ? source.split(LINK) : [source];
  const spans = [];
  let text = '';
  for (let i = 0; i < parts.length; i++) {
    const start = text.length;
    text += parts[i];
    spans.push({ start, end: text.length, style: { font, size, link: i % 3 === 1 ? parts[++i] : undefined } });
  }
  return { text, spans };
}

function arrange(style: TextStyle): TextLayout {
  const { font, size, overflow = 'show', maxLines = 0, minSize = 0 } = style;
  const height = overflow === 'show' ? 0 : (style.height ?? 0);
  const setAt = (trial: number): Typesetter => new Typesetter(readText(style, trial), style, font, trial);
  const fits = (set: Typesetter): boolean => !set.hasSplitWord && set.linesWithin(height, maxLines) === set.lineCount;
  let set = setAt(size);
  if (overflow === 'shrink' && !fits(set)) {
    // Whole sizes are the crispest, and keep a box that changes from having its letters drawn at every fraction.
    const least = Math.min(size, minSize || size / 2);
    let [low, high] = [Math.floor(least), Math.ceil(size)];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (fits(setAt(middle))) low = middle;
      else high = middle;
    }
    set = setAt(Math.max(low, least));
  }
  set.cutTo(Math.max(1, set.linesWithin(height, maxLines)));
  return set.finish();
}
