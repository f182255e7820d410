const BACKWARD = String.raw`[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\u200f]`;
const FORWARD = String.raw`(?!${BACKWARD})\p{L}`;

/** Whether the first letter runs from right to left. */
export const RIGHT_TO_LEFT = new RegExp(String.raw`^\P{L}*${BACKWARD}`, 'u');
export const HAS_BACKWARD = new RegExp(BACKWARD, 'u');

/** From a letter of one direction to the last letter or digit before one of the other direction. */
const runOf = (own: string, other: string): RegExp =>
  new RegExp(String.raw`(${own}(?:(?:(?!${other})[^])*(?:${own}|\p{N}))?\p{M}*)`, 'u');
const BACKWARD_RUN = runOf(BACKWARD, FORWARD);
const FORWARD_RUN = runOf(FORWARD, BACKWARD);

/** Cuts a line where its direction changes, and gives the pieces as they are seen, from left to right. */
export function directedPieces(line: string): { text: string; isBackward: boolean }[] {
  const isBackward = RIGHT_TO_LEFT.test(line);
  const pieces = line
    .split(isBackward ? FORWARD_RUN : BACKWARD_RUN)
    .map((text, i) => ({ text, isBackward: i % 2 === 0 ? isBackward : !isBackward }))
    .filter(({ text }) => text !== '');
  return isBackward ? pieces.reverse() : pieces;
}
