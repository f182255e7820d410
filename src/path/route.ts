// Turns the cells that a search has found into points to walk through.
import { lerp, type Vec2 } from '../math/geometry.ts';
import { hypot } from '../math/trigonometry.ts';
import type { NavGrid } from './nav-grid.ts';
import type { Search } from './search.ts';

/** A way across a map. */
export interface Path {
  /** Where to walk, in the world, from the start to the end. `createCurve` takes them. */
  readonly points: readonly Vec2[];
  /** The cost of the cheapest way from cell to cell, before smoothing. A pixel of the map costs 1 unless its tile says. */
  readonly cost: number;
  /** Whether it reaches the goal. Only the option `nearest` gives a path that does not. */
  readonly complete: boolean;
}

/** A search's task, in the map's space. */
export interface Errand {
  readonly from: Vec2;
  readonly to: Vec2;
  readonly smooth: boolean;
  readonly nearest: boolean;
}

/** The cells at the two ends, or `undefined` if there is no need to search. The goal is -1 if it is in a wall. */
export function endsOf(
  nav: NavGrid,
  { from, to, nearest }: Errand,
): { origin: number; goal: number; aim: Vec2 } | undefined {
  const [origin, goal] = [nav.entryAt(...from), nav.entryAt(...to)];
  return origin < 0 || (goal < 0 && !nearest) ? undefined : { origin, goal, aim: goal < 0 ? to : nav.centreOf(goal) };
}

/** What a finished search has found, in the map's space. */
export function routeOf(nav: NavGrid, search: Search, goal: number, errand: Errand): Path | undefined {
  const complete = search.hasSettled(goal);
  if (!complete && !errand.nearest) return undefined;
  const last = complete ? goal : search.findNearest();
  const all: Vec2[] = complete ? [errand.to] : [];
  const add = (point: Vec2): void => {
    const before = all[all.length - 1];
    if (!before || point[0] !== before[0] || point[1] !== before[1]) all.push(point);
  };
  for (let cell = last; cell >= 0; cell = search.previous[cell]) add(nav.spotOf(cell) as Vec2);
  add(errand.from);
  const points = all.reverse();
  return { points: errand.smooth ? smoothed(nav, points) : points, cost: search.costOf(last), complete };
}

/** From each point, it goes straight to one as far on as it can, if the walker fits and that costs no more. */
function smoothed(nav: NavGrid, points: readonly Vec2[]): Vec2[] {
  const totals = [0];
  if (!nav.isLevel)
    for (let i = 1; i < points.length; i++) totals.push(totals[i - 1] + costAlong(nav, points[i - 1], points[i]));
  const canSkip = (from: number, to: number): boolean =>
    nav.obstacles.isClear(points[from][0], points[from][1], points[to][0], points[to][1], nav.radius) &&
    (nav.isLevel || costAlong(nav, points[from], points[to]) <= (totals[to] - totals[from]) * (1 + 1e-9));

  const kept = [points[0]];
  const end = points.length - 1;
  for (let from = 0; from < end;) {
    // It doubles its stride until that fails, and then halves the doubt.
    let [good, bad] = [endOfStraight(points, from), end + 1];
    for (let stride = 4; bad - good > 1; stride *= 2) {
      const next = bad > end ? Math.min(good + stride, end) : (good + bad) >> 1;
      if (canSkip(from, next)) good = next;
      else bad = next;
    }
    kept.push(points[(from = good)]);
  }
  return kept;
}

/** The last of the points that repeat the step which follows `from`. The walk to it needs no test. */
function endOfStraight(points: readonly Vec2[], from: number): number {
  const [dx, dy] = [points[from + 1][0] - points[from][0], points[from + 1][1] - points[from][1]];
  let to = from + 1;
  while (to + 1 < points.length && points[to + 1][0] - points[to][0] === dx && points[to + 1][1] - points[to][1] === dy)
    to++;
  return to;
}

/** It samples the cells under a line, several times in each. */
export function costAlong(nav: NavGrid, from: Vec2, to: Vec2): number {
  const length = hypot(to[0] - from[0], to[1] - from[1]);
  const samples = 2 * Math.ceil((2 * length) / Math.min(nav.grid.tileWidth, nav.grid.tileHeight));
  let sum = 0;
  for (let i = 0.5; i < samples; i++) {
    const cell = nav.cellAt(lerp(from[0], to[0], i / samples), lerp(from[1], to[1], i / samples));
    sum += cell < 0 ? nav.leastCost : nav.costs[cell];
  }
  return samples > 0 ? (sum * length) / samples : 0;
}
