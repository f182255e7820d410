import { checkVec2, type Vec2, type Vec2Input } from '../math/geometry.ts';
import { toLocalPoint, toWorldPoint, type Pose } from '../math/pose.ts';
import type { NavGrid } from './nav-grid.ts';
import { squareToLine } from './obstacle.ts';
import type { Search } from './search.ts';

interface FlowSource {
  readonly navigator: { readonly nav: NavGrid; flowFrom(goal: number): Search };
  readonly pose: Pose;
}

/** What is worked out once for a map's pose, since a crowd asks thousands of times in a tick. */
interface Placing extends FlowSource {
  /** One step along the map's x and along its y, in the world, and the reverse. */
  readonly mapAxes: readonly [Vec2, Vec2];
  readonly worldAxes: readonly [Vec2, Vec2];
  readonly goal: Vec2;
  readonly goalCell: number;
  /** The square of how far a walker may be from its line, and still be on it. */
  readonly leeway: number;
}

/** The ways from everywhere on a map to one goal. It spreads only as far as it is asked about. Get one from `flowField`. */
export class FlowField {
  private readonly goal: Vec2;
  private readonly source: () => FlowSource;
  private placing: Placing | undefined;

  /** @internal */
  constructor(goal: Vec2, source: () => FlowSource) {
    this.goal = goal;
    this.source = source;
  }

  /** The way to go from a point, with a length of 1. It is `[0, 0]` on the goal, and `undefined` if there is no way. */
  directionAt(point: Vec2Input): Vec2 | undefined {
    const placing = this.place();
    const { navigator, mapAxes, goal, goalCell, leeway } = placing;
    const { nav } = navigator;
    const here = toMap(placing, point);
    const cell = settleAt(placing, here);
    if (cell < 0) return undefined;
    // Neighbouring cells may share a place to stand, on the edge between them.
    const { previous } = navigator.flowFrom(goalCell);
    const own = nav.spotOf(cell) as Vec2;
    let next = own;
    for (let at = cell; at >= 0 && next[0] === own[0] && next[1] === own[1];) {
      at = previous[at];
      next = at < 0 ? goal : (nav.spotOf(at) as Vec2);
    }
    // Off the line between the two places, a corner may be in the way. The goal may be where it does not fit.
    const isFree =
      squareToLine(here[0], here[1], own[0], own[1], next[0], next[1]) <= leeway ||
      nav.obstacles.isClear(here[0], here[1], next[0], next[1], next === goal ? 0 : nav.radius);
    const target = isFree ? next : own;
    const way = along(mapAxes, target[0] - here[0], target[1] - here[1]);
    const length = Math.sqrt(way[0] ** 2 + way[1] ** 2);
    return length < 1e-9 ? [0, 0] : [way[0] / length, way[1] / length];
  }

  /** What the cheapest way from a point's cell costs, as a path's `cost` does. It is `Infinity` if there is none. */
  costAt(point: Vec2Input): number {
    const placing = this.place();
    const cell = settleAt(placing, toMap(placing, point));
    return cell < 0 ? Infinity : placing.navigator.flowFrom(placing.goalCell).costOf(cell);
  }

  private place(): Placing {
    const { navigator, pose } = this.source();
    if (this.placing?.pose === pose) return this.placing;
    const { nav } = navigator;
    const turned = { ...pose, x: 0, y: 0 };
    const goal = toLocalPoint(pose, this.goal);
    return (this.placing = {
      navigator,
      pose,
      goal,
      mapAxes: [toWorldPoint(turned, [1, 0]), toWorldPoint(turned, [0, 1])],
      worldAxes: [toLocalPoint(turned, [1, 0]), toLocalPoint(turned, [0, 1])],
      goalCell: nav.entryAt(goal[0], goal[1]),
      leeway: (Math.min(nav.grid.tileWidth, nav.grid.tileHeight) / 8) ** 2,
    });
  }
}

function along(axes: readonly [Vec2, Vec2], x: number, y: number): Vec2 {
  return [axes[0][0] * x + axes[1][0] * y, axes[0][1] * x + axes[1][1] * y];
}

function toMap({ pose, worldAxes }: Placing, given: Vec2Input): Vec2 {
  const point = checkVec2('A point', given);
  return along(worldAxes, point[0] - pose.x, point[1] - pose.y);
}

/** Spreads the search as far as the cell at a point, and gives that cell, or -1 if no way leads there. */
function settleAt({ navigator, goalCell }: Placing, point: Vec2): number {
  const cell = navigator.nav.entryAt(point[0], point[1]);
  if (cell < 0 || goalCell < 0) return -1;
  const search = navigator.flowFrom(goalCell);
  if (!search.hasSettled(cell)) search.run(cell);
  return search.hasSettled(cell) ? cell : -1;
}
