import { RIGHT_TO_LEFT } from './direction.ts';
import { graphemeEdges } from './graphemes.ts';
import type { Run } from './text-layout.ts';

/** Soft hyphens, word joiners and the controls of direction. They steer the layout, and no font sees them. */
const UNSEEN = /[\u00ad\u061c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const JOINS = /^(?=\p{L})[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}]/u;

/** Text with nothing in it that is only for the layout. */
export function spokenOf(part: string): string {
  return part.replace(UNSEEN, '');
}

/** What a font is given for part of a line. A mark in front tells it the direction, where the first letter would not. */
export function drawnText(part: string, isBackward = false): string {
  const text = spokenOf(part).replaceAll('\t', '    ');
  if (!isBackward || text.trim() === '' || RIGHT_TO_LEFT.test(text)) return text;
  return (/\p{L}/u.test(text) ? '\u202e' : '\u200f') + text;
}

/** The same for a range of some text. Where that starts or ends within a word of a joined script, its letters keep their forms. */
export function drawnRange(text: string, start: number, end: number, isBackward = false): string {
  const part = text.slice(start, end);
  if (!isBackward) return drawnText(part);
  const joiner = (at: number, pattern: RegExp): string =>
    JOINS.test(text.slice(at, at + 1)) && pattern.test(text.slice(Math.max(0, at - 3), at)) ? '\u200d' : '';
  return drawnText(joiner(start, JOINS_ONWARD) + part + joiner(end, JOINS_ONWARD), true);
}

/** An Arabic letter, but for those that never join the next. */
const JOINS_ONWARD = /(?![ء-إاةد-زوٱ-ٳڈ-ڙۀۃ-ۋےۓە])(?=\p{L})[\p{sc=Arabic}\u0640]\p{M}*$/u;

/** The start of a run, up to a place in the layout's text, where it lies in the whole run. */
export function runUpTo(text: string, run: Run, end: number): Run {
  if (end >= run.end) return run;
  const drawn = end > run.start ? drawnRange(text, run.start, end, run.isBackward) : '';
  const width = run.style.font.measure(drawn, run.style.size);
  return { ...run, text: drawn, end, width, x: run.isBackward ? run.x + run.width - width : run.x };
}

/** The x of the edge between two of a run's letters. */
export function xInRun(text: string, run: Run, at: number): number {
  const { x, width } = runUpTo(text, run, at);
  return run.isBackward ? x : x + width;
}

/** The places between a run's graphemes, with its two ends. */
export function edgesOfRun(text: string, { start, end }: Run): number[] {
  return graphemeEdges(text.slice(start, end), start);
}
