import { inVisualOrder, levelsOf, runsBackward } from './direction.ts';
import type { Font } from './font.ts';
import { graphemeEdges } from './graphemes.ts';
import { breakParagraph } from './line-breaks.ts';
import { drawnRange, drawnText, spokenOf } from './run-text.ts';
import type { Run, SpanStyle, StyledText, TextLayout, TextStyle } from './text-layout.ts';

const SLACK = 1e-6;
const SHARE_TO_THE_LEFT = { left: 0, center: 0.5, right: 1 };

interface Paragraph {
  readonly start: number;
  readonly end: number;
  readonly isBackward: boolean;
  readonly levels: Uint8Array | undefined;
}

interface Line {
  readonly paragraph: Paragraph;
  readonly start: number;
  readonly end: number;
  /** An ellipsis or a hyphen, or nothing. */
  readonly ending: string;
  /** How far it reaches above and below its baseline. */
  readonly above: number;
  readonly below: number;
}

interface Piece {
  readonly start: number;
  readonly end: number;
  readonly level: number;
  readonly style: SpanStyle;
  readonly ending?: string;
}

const spelling = (ending: string, font: Font): string => (ending === '…' ? font.ellipsis : ending);

/** Breaks styled text into lines at one size, and places their runs. */
export class Typesetter {
  /** Whether a word was too long for a line. */
  hasSplitWord = false;
  private readonly lines: Line[] = [];
  private readonly text: string;
  private readonly spans: StyledText['spans'];
  private readonly options: TextStyle;
  private readonly plain: SpanStyle;
  private isCut = false;

  constructor({ text, spans }: StyledText, options: TextStyle, font: Font, size: number) {
    this.text = text;
    this.spans = spans;
    this.options = options;
    this.plain = { font, size };
    let start = 0;
    for (const words of text.split('\n')) {
      const isBackward = runsBackward(words, options.direction ?? 'auto');
      this.addLines({ start, end: start + words.length, isBackward, levels: levelsOf(words, isBackward) }, words);
      start += words.length + 1;
    }
  }

  /** How many of its lines are within some limits, where 0 is none. */
  linesWithin(height: number, maxLines: number): number {
    let bottom = 0;
    const tooLow = this.lines.findIndex(({ above, below }) => (bottom += above + below) > (height || Infinity) + 1e-3);
    return Math.min(tooLow < 0 ? this.lines.length : tooLow, maxLines || Infinity);
  }

  get lineCount(): number {
    return this.lines.length;
  }

  /** Keeps some lines. The last takes as much of its paragraph as fits before an ellipsis. */
  cutTo(count: number): void {
    if (count >= this.lines.length) return;
    const old = this.lines[count - 1];
    const { paragraph, start } = old;
    const ends = graphemeEdges(this.text.slice(start, Math.min(paragraph.end, this.lines[count].end)), start);
    const end = ends.findLast((at) => {
      const { above, below } = this.lineOf(paragraph, start, at, '');
      // Larger letters from the next line would make this one taller than was allowed for.
      return above + below <= old.above + old.below + SLACK && this.fits(start, this.trimmed(start, at), '…');
    });
    this.lines.splice(count - 1, Infinity, this.lineOf(paragraph, start, this.trimmed(start, end ?? start), '…'));
    this.isCut = true;
  }

  finish(): TextLayout {
    const { wrap, align, mirrorAlign, lineHeight } = this.options;
    const { text, lines, isCut } = this;
    let height = 0;
    const rows = lines.map((line) => this.runsOf(line, (height += line.above + line.below)));
    const widths = rows.map((runs) => runs.reduce((sum, { width }) => sum + width, 0));
    const widestLine = widths.reduce((most, width) => Math.max(most, width), 0);
    const width = wrap || widestLine;
    const runs = rows.flatMap((row, i) => {
      const share = SHARE_TO_THE_LEFT[align];
      const left = (width - widths[i]) * (mirrorAlign && lines[i].paragraph.isBackward ? 1 - share : share);
      return row.map((run) => ({ ...run, x: left + run.x }));
    });
    const { font, size } = this.plain;
    const said = lines.map(({ start, end, ending }) => spokenOf(text.slice(start, end)) + ending);
    return {
      text,
      runs,
      lines: said,
      width,
      widestLine,
      height,
      lineHeight: font.lineHeight * size * lineHeight,
      size,
      isCut,
    };
  }

  private addLines(paragraph: Paragraph, words: string): void {
    const { start } = paragraph;
    const endingAt = (to: number): string => (to < words.length && words[to - 1] === '\u00ad' ? '-' : '');
    const { ends, hasSplitWord } = breakParagraph(
      words,
      (from, to) => this.fits(start + from, this.trimmed(start + from, start + to), endingAt(to)),
      this.options.keepsWords,
    );
    this.hasSplitWord ||= hasSplitWord;
    ends.forEach((to, i) => {
      const from = start + (ends[i - 1] ?? 0);
      const end = this.options.keepsSpaces && to === words.length ? start + to : this.trimmed(from, start + to);
      this.lines.push(this.lineOf(paragraph, from, end, endingAt(to)));
    });
  }

  private trimmed(start: number, end: number): number {
    return start + this.text.slice(start, end).trimEnd().length;
  }

  private fits(start: number, end: number, ending: string): boolean {
    const { wrap } = this.options;
    if (wrap <= 0) return true;
    const last = this.styleAt(end - 1);
    let width = ending ? last.font.measure(spelling(ending, last.font), last.size) : 0;
    for (const { start: from, end: to, style } of this.spansIn(start, end))
      width += style.picture?.width ?? style.font.measure(drawnText(this.text.slice(from, to)), style.size);
    return width <= wrap + SLACK;
  }

  private spansIn(start: number, end: number): StyledText['spans'] {
    return this.spans
      .filter((span) => Math.max(span.start, start) < Math.min(span.end, end))
      .map((span) => ({ start: Math.max(span.start, start), end: Math.min(span.end, end), style: span.style }));
  }

  /** The style of the letters at a place, or of those around a picture. */
  private styleAt(at: number): SpanStyle {
    const { picture, ...style } = this.spans.find(({ start, end }) => start <= at && at < end)?.style ?? this.plain;
    return picture ? { ...this.plain, color: style.color } : style;
  }

  /** Everything on a line shares its baseline. The space that `lineHeight` adds goes half above and half below. */
  private lineOf(paragraph: Paragraph, start: number, end: number, ending: string): Line {
    let [above, below] = [-Infinity, -Infinity];
    const styles = end > start ? this.spansIn(start, end).map(({ style }) => style) : [this.styleAt(start)];
    for (const { font, size, picture } of styles) {
      const added = (font.lineHeight * size * (this.options.lineHeight - 1)) / 2;
      above = Math.max(above, font.ascent * size + added, picture ? added - picture.y : above);
      const descent = font.lineHeight * size - font.ascent * size;
      below = Math.max(below, descent + added, picture ? added + picture.y + picture.height : below);
    }
    return { paragraph, start, end, ending, above, below };
  }

  private runsOf(line: Line, bottom: number): Run[] {
    const height = line.above + line.below;
    const y = bottom - height;
    let right = 0;
    return inVisualOrder(this.piecesOf(line)).flatMap(({ start, end, level, style, ending }) => {
      const isBackward = level % 2 === 1;
      const text = ending ? spelling(ending, style.font) : drawnRange(this.text, start, end, isBackward);
      if (text === '') return [];
      const width = style.picture?.width ?? style.font.measure(text, style.size);
      const x = right;
      right += width;
      return { text, start, end, isBackward, style, link: style.link, x, y, width, height, baseline: y + line.above };
    });
  }

  /** A line in reading order, cut where its style or its level changes. */
  private piecesOf({ paragraph, start, end, ending }: Line): Piece[] {
    const levelAt = (at: number): number => paragraph.levels?.[at - paragraph.start] ?? Number(paragraph.isBackward);
    const pieces = this.spansIn(start, end).flatMap((span) => {
      const parts: Piece[] = [];
      for (let from = span.start, to = from + 1; to <= span.end; to++) {
        if (to < span.end && levelAt(to) === levelAt(from)) continue;
        parts.push({ start: from, end: to, level: levelAt(from), style: span.style });
        from = to;
      }
      return this.options.isByLetter || span.style.wave || span.style.shake ? parts : this.withNumbersJoined(parts);
    });
    const level = ending === '-' ? levelAt(end - 1) : Number(paragraph.isBackward);
    return ending ? [...pieces, { start: end, end, level, style: this.styleAt(end - 1), ending }] : pieces;
  }

  /** A number that follows words from right to left is left for the font to place, so that they are one picture. */
  private withNumbersJoined(parts: readonly Piece[]): Piece[] {
    const joined: Piece[] = [];
    for (const part of parts) {
      const last = joined.at(-1);
      const isNumber = (): boolean => /^\d+$/.test(this.text.slice(part.start, part.end));
      const hasWords = last && last.level % 2 === 1 && /\p{L}/u.test(this.text.slice(last.start, last.end));
      if (hasWords && (part.level === last.level || (part.level === last.level + 1 && isNumber())))
        joined[joined.length - 1] = { ...last, end: part.end };
      else joined.push(part);
    }
    return joined;
  }
}
