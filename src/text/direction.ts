import { unicodeRules } from './unicode-rules.ts';

/** The blocks of the scripts that run from right to left, and the controls that do. */
const BACKWARD = String.raw`[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\u200f\u202b\u202e\u2067]`;

/** Whether the first letter runs from right to left. */
export const RIGHT_TO_LEFT = new RegExp(String.raw`^[^\p{L}\u200e]*${BACKWARD}`, 'u');
export const HAS_BACKWARD = new RegExp(BACKWARD, 'u');
const ISOLATED = /[\u2066-\u2068][^\u2069]*/g;

export type Direction = 'auto' | 'ltr' | 'rtl';

/** A paragraph goes the way of its first letter, but for those that are isolated, as a player's name is. */
export function runsBackward(paragraph: string, direction: Direction): boolean {
  return direction === 'auto' ? RIGHT_TO_LEFT.test(paragraph.replace(ISOLATED, '')) : direction === 'rtl';
}

/** The level of each UTF-16 unit, or `undefined` if all have the paragraph's own. An odd level runs from right to left. */
export function levelsOf(paragraph: string, isBackward: boolean): Uint8Array | undefined {
  return isBackward || HAS_BACKWARD.test(paragraph) ? unicodeRules()?.levelsOf(paragraph, isBackward) : undefined;
}

/** Puts the pieces of a line as they are seen, from left to right. From the deepest level up, each stretch is reversed. */
export function inVisualOrder<Piece extends { readonly level: number }>(pieces: readonly Piece[]): Piece[] {
  const ordered = [...pieces];
  for (let level = pieces.reduce((most, piece) => Math.max(most, piece.level), 0); level > 0; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while (ordered[end]?.level >= level) end++;
      ordered.splice(start, end - start, ...ordered.slice(start, end).reverse());
      start = end;
    }
  }
  return ordered;
}

/** Keeps the direction of some text from reordering what is around it. It loses its own controls, which could reach out. */
export function isolated(text: string): string {
  return `\u2068${text.replace(/[\u202a-\u202e\u2066-\u2069]/g, '')}\u2069`;
}
