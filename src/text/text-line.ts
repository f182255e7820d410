import type { Font } from './font.ts';
import { graphemeEdges } from './graphemes.ts';
import { layoutText } from './layout.ts';
import { xInRun } from './run-text.ts';
import type { TextLayout } from './text-layout.ts';

/** One line of plain text that is being edited. A caret is the number of graphemes before it, in reading order. */
export class TextLine {
  readonly layout: TextLayout;
  readonly width: number;
  /** How many graphemes it has. */
  readonly count: number;
  /** The UTF-16 index of each caret. */
  readonly edges: readonly number[];
  private readonly places: number[] = [];

  constructor(layout: TextLayout) {
    this.layout = layout;
    this.width = layout.width;
    this.edges = graphemeEdges(layout.text);
    this.count = this.edges.length - 1;
  }

  /** Where directions meet, a caret stays by the letter before it. */
  xOf(caret: number): number {
    const { text, runs } = this.layout;
    const index = Math.max(0, Math.min(caret, this.count));
    if (this.places[index] !== undefined) return this.places[index];
    const at = this.edges[index];
    const inOrder = runs.toSorted((a, b) => a.start - b.start);
    const run = inOrder.findLast(({ start }) => start < at) ?? inOrder[0];
    return (this.places[index] = run ? xInRun(text, run, at) : 0);
  }

  /** The caret that is nearest to an x. */
  caretAt(x: number): number {
    let best = 0;
    for (let caret = 1; caret <= this.count; caret++)
      if (Math.abs(this.xOf(caret) - x) < Math.abs(this.xOf(best) - x)) best = caret;
    return best;
  }

  /** What the graphemes between two carets cover, from left to right. Mixed directions can make that several stretches. */
  spansOf(from: number, to: number): [left: number, right: number][] {
    const { text, runs } = this.layout;
    const [start, end] = [Math.min(from, to), Math.max(from, to)].map(
      (caret) => this.edges[Math.max(0, Math.min(caret, this.count))],
    );
    const spans: [number, number][] = [];
    for (const run of runs) {
      if (Math.max(start, run.start) >= Math.min(end, run.end)) continue;
      const [a, b] = [xInRun(text, run, start), xInRun(text, run, end)];
      const last = spans.at(-1);
      if (last && Math.abs(last[1] - Math.min(a, b)) < 1e-6) last[1] = Math.max(a, b);
      else spans.push([Math.min(a, b), Math.max(a, b)]);
    }
    return spans;
  }
}

const lines = /* @__PURE__ */ new WeakMap<TextLayout, TextLine>();

export function textLine(text: string, font: Font, size: number): TextLine {
  const layout = layoutText({
    text,
    font,
    size,
    wrap: 0,
    align: 'left',
    lineHeight: 1,
    isByLetter: true,
    keepsSpaces: true,
  });
  let line = lines.get(layout);
  if (!line) lines.set(layout, (line = new TextLine(layout)));
  return line;
}
