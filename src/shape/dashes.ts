import { lerp, type Vec2 } from '../math/geometry.ts';

/** A dash of no length is this long, so that its caps have a direction. */
const DOT = 1e-3;
/** A finer pattern than this could not be seen, and would take seconds to cut. */
const MOST_PERIODS = 20_000;

/**
 * Cuts a line into its dashes. `pattern` has the lengths of dashes and gaps by turns, and `offset` moves them forward.
 * It gives `undefined` for a line that is left whole.
 */
export function dashesOf(
  points: readonly Vec2[],
  isClosed: boolean,
  pattern: readonly number[],
  offset: number,
): Vec2[][] | undefined {
  const path = isClosed ? [...points, points[0]] : points;
  const distances = [0];
  for (let i = 1; i < path.length; i++)
    distances.push(
      distances[i - 1] + Math.sqrt((path[i][0] - path[i - 1][0]) ** 2 + (path[i][1] - path[i - 1][1]) ** 2),
    );
  const total = distances[path.length - 1];
  const lengths = pattern.length % 2 === 0 ? pattern : [...pattern, ...pattern];
  const period = lengths.reduce((sum, length) => sum + length);
  if (total === 0 || total / period > MOST_PERIODS) return undefined;

  let piece = 1;
  /** Moves on to a distance, and adds the corners that it passes to a dash. */
  const walkTo = (distance: number, dash?: Vec2[]): Vec2 => {
    for (; piece < path.length - 1 && distances[piece] <= distance; piece++) dash?.push(path[piece]);
    const share = (distance - distances[piece - 1]) / (distances[piece] - distances[piece - 1]) || 0;
    return [lerp(path[piece - 1][0], path[piece][0], share), lerp(path[piece - 1][1], path[piece][1], share)];
  };
  const dashes: Vec2[][] = [];
  let [first, last] = [Infinity, 0];
  for (let i = 0, at = offset - period * Math.ceil(offset / period); at < total; i = (i + 2) % lengths.length) {
    const [from, to] = [Math.max(at, 0), Math.min(at + Math.max(lengths[i], DOT), total)];
    at += lengths[i] + lengths[i + 1];
    if (to <= from) continue;
    const dash = [walkTo(from)];
    dash.push(walkTo(to, dash));
    dashes.push(dash);
    [first, last] = [Math.min(first, from), to];
  }
  if (!isClosed || first > 0 || last < total) return dashes;
  // A dash that runs through the start of a loop is one dash.
  return dashes.length === 1 ? undefined : [[...dashes[dashes.length - 1], ...dashes[0]], ...dashes.slice(1, -1)];
}
