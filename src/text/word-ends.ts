/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** After spaces, and after hyphens and dashes between letters. */
const GAPS = /[ \u3000\u200b]+|(?<=\p{L})[-\u2010\u2013\u2014](?=\p{L})/gu;
/** In German, “ and « close a quotation, so those count as opening only when no space follows them. */
const ENDS_WITH_OPENER = /(?:[\p{Ps}¿¡][ \u3000]*|\p{Pi})$/u;
/** Closing marks, and the small kana and other signs that lean on the letter before them. */
const STARTS_WITH_CLOSER =
  /^(?:[\p{Pe}、。，．！？：；・…々ーぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮ]|[\p{Pf}!?,.:;](?![\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{N}]))/u;

/** Punctuation never starts a line, and an opening bracket or quotation mark never ends one. */
function mayBreakAt(text: string, at: number): boolean {
  return (
    !ENDS_WITH_OPENER.test(text.slice(Math.max(0, at - 4), at)) && !STARTS_WITH_CLOSER.test(text.slice(at, at + 2))
  );
}

/** Where a line may end: after gaps, and on either side of the words of scripts that have no spaces. */
export function wordEnds(paragraph: string): number[] {
  const ends = new Set(Array.from(paragraph.matchAll(GAPS), ({ index, 0: found }) => index + found.length));
  const words = UNSPACED.test(paragraph)
    ? new Intl.Segmenter(undefined, { granularity: 'word' }).segment(paragraph)
    : [];
  let isAfterUnspaced = false;
  for (const { index, segment, isWordLike } of words) {
    const isUnspaced = UNSPACED.test(segment);
    const canStart = isWordLike || /^[\p{Ps}\p{Pi}\p{Extended_Pictographic}]/u.test(segment);
    if (index > 0 && canStart && (isUnspaced || isAfterUnspaced)) ends.add(index);
    if (isWordLike) isAfterUnspaced = isUnspaced;
  }
  for (const { index } of paragraph.matchAll(/(?<=[\u3040-\u9fff])[\u3040-\u9fff]/g)) ends.add(index);
  const allowed = [...ends].filter((at) => at < paragraph.length && mayBreakAt(paragraph, at));
  return [...allowed.sort((a, b) => a - b), paragraph.length];
}
