import bidiFactory, { type Bidi } from 'bidi-js';
import { LineBreaker } from 'linebreak';

/** The algorithms that need Unicode's tables. */
export interface UnicodeRules {
  /** The places where a line may end, the paragraph's own end included. */
  breaksOf(paragraph: string): number[];
  /** For each UTF-16 unit, how deeply it is nested in changes of direction. An odd level runs from right to left. */
  levelsOf(paragraph: string, isBackward: boolean): Uint8Array;
}

let bidi: Bidi | undefined;

/** bidi-js reads UTF-16 units, so a pair of them is replaced by two characters of its direction. */
function standIn(pair: string): string {
  if (/[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u.test(pair)) return '\u05d0\u05d0';
  return /\p{L}/u.test(pair) ? 'aa' : /[\p{M}\p{Cf}]/u.test(pair) ? '\u0300\u0300' : '**';
}

export const unicodeTables: UnicodeRules = {
  breaksOf: (paragraph) => Array.from(new LineBreaker(paragraph), ({ position }) => position),
  levelsOf: (paragraph, isBackward) =>
    (bidi ??= bidiFactory()).getEmbeddingLevels(
      paragraph.replace(/[\u{10000}-\u{10ffff}]/gu, standIn),
      isBackward ? 'rtl' : 'ltr',
    ).levels,
};
