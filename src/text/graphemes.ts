const ASCII = /^[ -~\n]*$/;

let segmenter: Intl.Segmenter | undefined;

/** Cuts text into what readers take for letters. An accent stays with its letter, and a joined emoji stays whole. */
export function graphemesOf(text: string): string[] {
  if (ASCII.test(text)) return text.split('');
  return Array.from((segmenter ??= new Intl.Segmenter('en')).segment(text), ({ segment }) => segment);
}

/** Where each grapheme starts, and then where the last one ends. */
export function graphemeEdges(text: string, start = 0): number[] {
  const edges = [start];
  for (const grapheme of graphemesOf(text)) edges.push((start += grapheme.length));
  return edges;
}
