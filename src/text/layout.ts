import { RIGHT_TO_LEFT } from './direction.ts';
import type { Font } from './font.ts';
import { breakLines } from './line-breaks.ts';
import { RecentCache } from './recent-cache.ts';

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

const layouts = /* @__PURE__ */ new WeakMap<Font, RecentCache<TextLayout>>();

export function layoutText(style: TextStyle): TextLayout {
  const { font, text, size, wrap, align, lineHeight, links } = style;
  let cache = layouts.get(font);
  if (!cache) layouts.set(font, (cache = new RecentCache()));
  return cache.get(`${size} ${wrap} ${align} ${lineHeight} ${links} ${text}`, () => arrange(style));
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
