import { graphemeEdges } from './graphemes.ts';
import { RecentCache } from './recent-cache.ts';
import { drawnText, runUpTo } from './run-text.ts';
import type { Run } from './text-layout.ts';

const known = /* @__PURE__ */ new RecentCache<readonly number[]>();

/** Where each grapheme of some text ends. Invisible controls are not counted. */
export function letterEnds(text: string): readonly number[] {
  return known.get(text, () =>
    graphemeEdges(text).filter((end, i, edges) => i > 0 && drawnText(text.slice(edges[i - 1], end)) !== ''),
  );
}

/** What is seen of some runs when only the first graphemes of their text are shown. Each stays where it will end up. */
export function revealedRuns(text: string, runs: readonly Run[], count: number): readonly Run[] {
  const ends = letterEnds(text);
  if (count >= ends.length) return runs;
  const end = ends[count - 1] ?? 0;
  return runs.filter((run) => run.start < end).map((run) => runUpTo(text, run, end));
}
