import { RIGHT_TO_LEFT } from './canvas-font.ts';
import type { Font } from './font.ts';

export interface TextStyle {
  readonly text: string;
  readonly font: Font;
  readonly size: number;
  /** The width to wrap at, or 0. */
  readonly wrap: number;
  readonly align: 'left' | 'center' | 'right';
  /** Multiplies the font's own. */
  readonly lineHeight: number;
  /** Whether `[words](name)` makes a link. */
  readonly links: boolean;
}

/** Part of a line that is all link or all plain. `y` is the top of its line. */
export interface Run {
  readonly text: string;
  readonly link: string | undefined;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export interface TextLayout {
  readonly runs: readonly Run[];
  readonly width: number;
  readonly height: number;
  readonly lineHeight: number;
  /** How far down a line its baseline is. */
  readonly baseline: number;
}

/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const CACHED_LAYOUTS = 512;
const layouts = /* @__PURE__ */ new WeakMap<Font, Map<string, TextLayout>>();

export function layoutText(style: TextStyle): TextLayout {
  const { font, text, size, wrap, align, lineHeight, links } = style;
  const cache = layouts.get(font) ?? new Map<string, TextLayout>();
  const key = `${size} ${wrap} ${align} ${lineHeight} ${links} ${text}`;
  let layout = cache.get(key);
  if (layout) return layout;
  if (cache.size >= CACHED_LAYOUTS) cache.clear();
  layouts.set(font, cache.set(key, (layout = arrange(style))));
  return layout;
}

function arrange({ text: marked, font, size, wrap, align, lineHeight: spacing, links }: TextStyle): TextLayout {
  const { text, spans } = readLinks(marked.replace(/\r\n?/g, '\n').replace(/\t/g, '    '), links);
  const measure = (from: number, to: number): number => font.measure(text.slice(from, to), size);
  const lineHeight = font.lineHeight * size * spacing;
  const lines = breakLines(
    text,
    (from, to) => wrap <= 0 || font.measure(text.slice(from, to).trimEnd(), size) <= wrap + 1e-6,
  );
  const width = wrap || lines.reduce((widest, [from, to]) => Math.max(widest, measure(from, to)), 0);
  const runs = lines.flatMap(([from, to], line) => {
    const whole = measure(from, to);
    const left = (width - whole) * { left: 0, center: 0.5, right: 1 }[align];
    const isBackward = RIGHT_TO_LEFT.test(text.slice(from, to));
    return spans.flatMap(({ start, end, link }): Run[] => {
      const [first, last] = [Math.max(start, from), Math.min(end, to)];
      if (first >= last) return [];
      const x = left + (isBackward ? whole - measure(from, last) : measure(from, first));
      return [{ text: text.slice(first, last), link, x, y: line * lineHeight, width: measure(first, last) }];
    });
  });
  const baseline = font.ascent * size + (lineHeight - font.lineHeight * size) / 2;
  return { runs, width, height: lines.length * lineHeight, lineHeight, baseline };
}

function readLinks(
  marked: string,
  links: boolean,
): { text: string; spans: { start: number; end: number; link?: string }[] } {
  const parts = links ? marked.split(/\[([^[\]]*)\]\(([^()]*)\)/) : [marked];
  const spans = [];
  let text = '';
  for (let i = 0; i < parts.length; i++) {
    const start = text.length;
    text += parts[i];
    spans.push({ start, end: text.length, link: i % 3 === 1 ? parts[++i] : undefined });
  }
  return { text, spans };
}

/** Lines as ranges, with no spaces at their ends. A word that is too long for a line is broken between its letters. */
function breakLines(text: string, fits: (from: number, to: number) => boolean): [from: number, to: number][] {
  const lines: [number, number][] = [];
  const addLine = (from: number, to: number): number => {
    lines.push([from, from + text.slice(from, to).trimEnd().length]);
    return to;
  };
  let start = 0;
  for (const paragraph of text.split('\n')) {
    const end = start + paragraph.length;
    let [from, reached] = [start, start];
    for (const next of fits(start, end) ? [] : wordEnds(paragraph).map((at) => at + start)) {
      if (!fits(from, next) && reached > from) from = addLine(from, reached);
      if (!fits(from, next)) {
        const word = from;
        for (const { index, segment } of new Intl.Segmenter().segment(text.slice(word, next)))
          if (word + index > from && !fits(from, word + index + segment.length)) from = addLine(from, word + index);
      }
      reached = next;
    }
    start = addLine(from, end) + 1;
  }
  return lines;
}

/** Where a line may end: after spaces and hyphens, and between the words of scripts that have no spaces. */
function wordEnds(paragraph: string): number[] {
  const ends = new Set(
    Array.from(paragraph.matchAll(/ +|(?<=\p{L})-(?=\p{L})|$/gu), ({ index, 0: found }) => index + found.length),
  );
  for (const { index, segment, isWordLike } of UNSPACED.test(paragraph)
    ? new Intl.Segmenter(undefined, { granularity: 'word' }).segment(paragraph)
    : []) {
    // Punctuation never starts a line, and an opening bracket never ends one.
    if (isWordLike && index > 0 && UNSPACED.test(segment) && !/\p{Ps}/u.test(paragraph[index - 1])) ends.add(index);
  }
  return [...ends].sort((a, b) => a - b);
}
