// How one length is shared among the children of a row or column, the lines of a wrapping one, or the tracks of a grid.

export const JUSTIFICATIONS = ['start', 'center', 'end', 'spread'] as const;

/** Where tracks lie when they leave some of the length over. */
export type Justification = (typeof JUSTIFICATIONS)[number];

/** Something that wants a part of a length. Its sizes leave out its margins. */
export interface Track {
  /** The size that it asks for. With none, it takes its `share` of what those with sizes leave. */
  readonly size: number | undefined;
  readonly share: number;
  readonly grow: number;
  readonly shrink: number;
  readonly min: number;
  readonly max: number;
  /** Both of its margins together. */
  readonly margin: number;
  /** The size below which its content is harmed. It is asked only when there is too little room. */
  least(): number;
}

/** The part that a track gets. */
export interface Span {
  readonly start: number;
  /** With its margins, or what is left of them. */
  readonly length: number;
  /** Its size, if it has grown or shrunk. */
  readonly size?: number;
  /** Whether it is now too small for its content. */
  readonly isSqueezed?: boolean;
}

/** Sums of lengths that should agree may differ by this much. */
const SLACK = 1e-6;

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, one) => total + one, 0);

/** The length that a track takes if nothing grows or shrinks. */
export const basisOf = ({ size, min, margin }: Track): number => (size ?? min) + margin;

/** Lays tracks one after another. They never overlap, and never pass the end. */
export function shareOut(tracks: readonly Track[], length: number, gap: number, justify: Justification): Span[] {
  const gaps = gap * (tracks.length - 1);
  const spare = length - gaps - sum(tracks.map(basisOf));
  if (spare < -SLACK) return squeeze(tracks, -spare, gap);

  const lengths = withShares(tracks, length - gaps);
  const grown = deal(
    length - gaps - sum(lengths),
    tracks.map(({ size, grow }) => (size === undefined ? 0 : grow)),
    tracks.map(({ size = 0, max }) => max - size),
  );
  const left = Math.max(0, length - gaps - sum(lengths) - sum(grown));
  const step = gap + (justify === 'spread' ? left / Math.max(1, tracks.length - 1) : 0);
  let next = justify === 'end' ? left : justify === 'center' ? left / 2 : 0;
  return tracks.map(({ size = 0 }, i) => {
    const span = { start: next, length: lengths[i] + grown[i], size: grown[i] > 0 ? size + grown[i] : undefined };
    next += span.length + step;
    return span;
  });
}

/** A track whose share would be under its `min` takes that as its size, and the others share again. */
function withShares(tracks: readonly Track[], room: number): number[] {
  const fixed = tracks.map((track) => (track.size === undefined ? undefined : basisOf(track)));
  for (;;) {
    const left = Math.max(0, room - sum(fixed.map((length) => length ?? 0)));
    const total = Math.max(1, sum(tracks.map(({ share }, i) => (fixed[i] === undefined ? share : 0))));
    const lengths = tracks.map(({ share }, i) => fixed[i] ?? (left * share) / total);
    const short = tracks.findIndex((track, i) => lengths[i] < basisOf(track) - SLACK);
    if (short < 0) return lengths;
    fixed[short] = basisOf(tracks[short]);
  }
}

/** Each step is taken only as far as the ones before it leave some of the excess. */
function squeeze(tracks: readonly Track[], excess: number, gap: number): Span[] {
  let left = excess;
  let sizes = tracks.map(({ size, min }) => size ?? min);
  const shrinkTo = (floors: readonly number[], weights: readonly number[]): void => {
    const rooms = sizes.map((size, i) => size - floors[i]);
    const taken = deal(left, weights, rooms);
    sizes = sizes.map((size, i) => size - taken[i]);
    left -= sum(taken);
  };
  const weights = tracks.map(({ shrink }, i) => shrink * sizes[i]);
  const leasts = tracks.map((track, i) => Math.min(sizes[i], Math.max(track.min, track.least())));
  // 1. Those that can shrink with no harm to their content do so.
  shrinkTo(leasts, weights);
  // 2. Margins and gaps give way.
  const spacing = gap * (tracks.length - 1) + sum(tracks.map(({ margin }) => margin));
  const kept = spacing > 0 ? Math.max(0, 1 - left / spacing) : 0;
  left -= spacing * (1 - kept);
  // 3. Those that may shrink go down to their `min`.
  shrinkTo(
    tracks.map(({ min }) => min),
    weights,
  );
  // 4. All lose the same share.
  shrinkTo(
    sizes.map(() => 0),
    sizes,
  );
  let next = 0;
  return tracks.map(({ margin }, i) => {
    const span = { start: next, length: sizes[i] + margin * kept, size: sizes[i] };
    next += span.length + gap * kept;
    return { ...span, isSqueezed: sizes[i] < leasts[i] - SLACK };
  });
}

/** Deals an amount out by weight. What one has no room for goes to the others. */
function deal(amount: number, weights: readonly number[], rooms: readonly number[]): number[] {
  const given = weights.map(() => 0);
  const takers = [...weights.keys()].filter((i) => weights[i] > 0 && rooms[i] > 0);
  // Those that fill up first come first, so that one pass is enough.
  takers.sort((a, b) => rooms[a] / weights[a] - rooms[b] / weights[b] || 0);
  let weight = sum(takers.map((i) => weights[i]));
  let left = amount > SLACK ? amount : 0;
  for (const i of takers) {
    given[i] = Math.min(rooms[i], left * Math.min(1, weights[i] / Math.max(weight, weights[i])));
    left -= given[i];
    weight -= weights[i];
  }
  return given;
}

/** Breaks tracks into lines that each fit a length, or else hold only one. Gives the indices on each line. */
export function breakLines(tracks: readonly Track[], length: number, gap: number): number[][] {
  const lines: number[][] = [];
  let used = 0;
  tracks.forEach((track, i) => {
    used += gap + basisOf(track);
    if (i === 0 || used > length + SLACK) {
      lines.push([]);
      used = basisOf(track);
    }
    lines[lines.length - 1].push(i);
  });
  return lines;
}

/** The track that has room for each of some that lie side by side, as the cells of a grid's column do. */
export function widestOf(tracks: readonly Track[], isFlexible: boolean): Track {
  const most = (measure: (track: Track) => number): number =>
    tracks.reduce((highest, track) => Math.max(highest, measure(track)), 0);
  const shares = isFlexible
    ? tracks.some(({ size }) => size === undefined)
    : tracks.every(({ size }) => size === undefined);
  return {
    size: shares ? undefined : most(basisOf),
    share: most(({ size, share }) => (size === undefined ? share : 0)),
    grow: isFlexible ? most(({ grow }) => grow) : 0,
    shrink: tracks.some(({ shrink }) => shrink === 0) ? 0 : most(({ shrink }) => shrink),
    min: most((track) => (shares ? basisOf(track) : track.min)),
    max: most(({ max, margin }) => max + margin),
    margin: 0,
    least: () => most((track) => Math.min(basisOf(track), track.least() + track.margin)),
  };
}

/** The length that tracks take together, or `undefined` if one of them takes a share. */
export function lengthOf(tracks: readonly Track[], gap: number): number | undefined {
  return tracks.some(({ size }) => size === undefined)
    ? undefined
    : sum(tracks.map(basisOf)) + gap * (tracks.length - 1);
}
