import { graphemeEdges } from './graphemes.ts';
import { unicodeRules } from './unicode-rules.ts';

const LETTER = '[A-Za-zÀ-ÖØ-öø-ɏΑ-Ρα-ωЀ-џ]';
const WORD = String.raw`["'(]?(?:${LETTER}|\d)(?:${LETTER}|\d|['’.,:](?=${LETTER}|\d)|(?<=${LETTER})-(?=${LETTER}))*%?["'.,!?:;)]*`;
/** In such text, Unicode's rules come down to breaking after spaces and hyphens, so it needs no tables. */
export const PLAIN_WORDS = new RegExp(String.raw`^ *(?:${WORD}(?: +|$))*$`);

/** Scripts whose words only a dictionary can find. Unicode's tables leave those to the platform. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;
/** In Japanese, a few kanji in a row, or a row of katakana, are nearly always one word. */
const JAPANESE_WORD = /(?<!\p{sc=Han})\p{sc=Han}{2,4}(?!\p{sc=Han})|[\p{sc=Katakana}ー]{2,}/gu;

/** Even within a word that must be split, these stay with their letter if they can. */
const OPENS = /[\p{Ps}\p{Pi}¿¡]/u;
const CLOSES = /[\p{Pe}\p{Pf}!?,.:;…、。，！？]/u;

let wordFinder: Intl.Segmenter | undefined;

/** Where each line of a paragraph ends. A word that is too long for a line is split, unless it `keepsWords`. */
export function breakParagraph(
  paragraph: string,
  fits: (from: number, to: number) => boolean,
  keepsWords = false,
): { ends: number[]; hasSplitWord: boolean } {
  if (fits(0, paragraph.length)) return { ends: [paragraph.length], hasSplitWord: false };
  const allowed = breaksOf(paragraph);
  const ends: number[] = [];
  let [from, hasSplitWord] = [0, false];
  /** Fills lines up to each of some places in turn. What fits on no line of its own is cut at finer ones. */
  const fill = (places: readonly number[], cutFiner?: (start: number, end: number) => void): void => {
    let reached = from;
    for (const next of places) {
      let isOver = !fits(from, next);
      if (isOver && reached > from && paragraph.slice(reached, next).trim() !== '') {
        ends.push((from = reached));
        isOver = !fits(from, next);
      }
      if (isOver) cutFiner?.(from, next);
      reached = next;
    }
  };
  const betweenLetters = (start: number, end: number): void => {
    hasSplitWord = true;
    const edges = graphemeEdges(paragraph.slice(start, end), start).slice(1);
    const isNeat = (at: number): boolean =>
      at === end || !(OPENS.test(paragraph[at - 1]) || CLOSES.test(paragraph[at]));
    fill(edges.filter(isNeat), (first, last) => fill(edges.filter((at) => at > first && at <= last)));
  };
  const whereAllowed = (start: number, end: number): void =>
    fill(
      allowed.filter((at) => at > start && at <= end),
      keepsWords ? undefined : betweenLetters,
    );
  fill(KANA.test(paragraph) ? outsideJapaneseWords(paragraph, allowed) : allowed, whereAllowed);
  return { ends: [...ends, paragraph.length], hasSplitWord };
}

/** The places where Unicode lets a line end, in order, and with the paragraph's own end. */
export function breaksOf(paragraph: string): number[] {
  const rules = PLAIN_WORDS.test(paragraph) ? undefined : unicodeRules();
  const places = new Set(
    rules?.breaksOf(paragraph) ?? Array.from(paragraph.matchAll(/ +|-/g), ({ index, 0: gap }) => index + gap.length),
  );
  if (UNSPACED.test(paragraph))
    for (const { index } of (wordFinder ??= new Intl.Segmenter('th', { granularity: 'word' })).segment(paragraph))
      if (index > 0 && UNSPACED.test(paragraph[index - 1]) && UNSPACED.test(paragraph[index])) places.add(index);
  return [...places.add(paragraph.length)].sort((a, b) => a - b);
}

function outsideJapaneseWords(paragraph: string, allowed: readonly number[]): number[] {
  const inside = new Set<number>();
  for (const { index, 0: word } of paragraph.matchAll(JAPANESE_WORD))
    for (let at = index + 1; at < index + word.length; at++) inside.add(at);
  return allowed.filter((at) => !inside.has(at));
}
