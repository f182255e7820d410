import { checkVec2, type Vec2, type Vec2Input } from '../math/geometry.ts';
import { toLocalPoint, toWorldPoint, type Pose } from '../math/pose.ts';
import { hypot } from '../math/trigonometry.ts';
import type { NavGrid } from './nav-grid.ts';
import { squareToLine } from './obstacle.ts';
import type { Search } from './search.ts';

interface FlowSource {
  readonly navigator: { readonly nav: NavGrid; flowFrom(goal: number): Search };
  readonly pose: Pose;
}

/** The ways from everywhere on a map to one goal. It spreads only as far as it is asked about. Get one from `flowField`. */
export class FlowField {
  private readonly goal: Vec2;
  private readonly source: () => FlowSource;
  /** The goal in the map's space, and its cell, for the pose that they were worked out from. */
  private placed: { pose: Pose; point: Vec2; cell: number } | undefined;

  /** @internal */
  constructor(goal: Vec2, source: () => FlowSource) {
    this.goal = goal;
    this.source = source;
  }

  /** The way to go from a point, with a length of 1. It is `[0, 0]` on the goal, and `undefined` if there is no way. */
  directionAt(point: Vec2Input): Vec2 | undefined {
    const found = this.locate(point);
    if (!found) return undefined;
    const { nav, search, pose, cell, here, goal } = found;
    // Neighbouring cells may share a place to stand, on the edge between them.
    const own = nav.spotOf(cell) as Vec2;
    let next = own;
    for (let at = cell; at >= 0 && next[0] === own[0] && next[1] === own[1];) {
      at = search.previous[at];
      next = at < 0 ? goal : (nav.spotOf(at) as Vec2);
    }
    // Off the line between the two places, a corner may be in the way. The goal may be where it does not fit.
    const isOnLine =
      squareToLine(...here, ...own, ...next) <= (Math.min(nav.grid.tileWidth, nav.grid.tileHeight) / 8) ** 2;
    const target = isOnLine || nav.obstacles.isClear(...here, ...next, next === goal ? 0 : nav.radius) ? next : own;
    const [x, y] = target === goal ? this.goal : toWorldPoint(pose, target);
    const length = hypot(x - point[0], y - point[1]);
    return length < 1e-9 ? [0, 0] : [(x - point[0]) / length, (y - point[1]) / length];
  }

  /** What the cheapest way from a point's cell costs, as a path's `cost` does. It is `Infinity` if there is none. */
  costAt(point: Vec2Input): number {
    const found = this.locate(point);
    return found ? found.search.costOf(found.cell) : Infinity;
  }

  private locate(
    point: Vec2Input,
  ): { nav: NavGrid; search: Search; pose: Pose; cell: number; here: Vec2; goal: Vec2 } | undefined {
    const { navigator, pose } = this.source();
    const { nav } = navigator;
    const here = toLocalPoint(pose, checkVec2('A point', point));
    if (this.placed?.pose !== pose) {
      const goal = toLocalPoint(pose, this.goal);
      this.placed = { pose, point: goal, cell: nav.entryAt(...goal) };
    }
    const cell = nav.entryAt(...here);
    if (cell < 0 || this.placed.cell < 0) return undefined;
    const search = navigator.flowFrom(this.placed.cell);
    if (!search.hasSettled(cell)) search.run(cell);
    return search.hasSettled(cell) ? { nav, search, pose, cell, here, goal: this.placed.point } : undefined;
  }
}
