import type { Vec2 } from '../math/geometry.ts';
import type { NavGrid } from '../path/nav-grid.ts';
import { costAlong } from '../path/route.ts';
import type { Search } from '../path/search.ts';

/** How many cells ahead along the flow an agent tries to aim, if it cannot see the goal. */
const LOOKS_AHEAD = [12, 5, 2];

/** Where to walk from one cell, in the map's space. */
export interface Waypoint {
  readonly cell: number;
  readonly goal: number;
  /** The cell's own place to stand. */
  readonly own: Vec2;
  /** That of the next cell along the flow. */
  readonly next: Vec2;
  /** One further on, to which the way from `own` is straight and no dearer. */
  readonly aimX: number;
  readonly aimY: number;
  readonly aimsAtGoal: boolean;
}

/**
 * A flow field toward one cell, with its steps straightened, since a crowd that kept to eight directions would walk in
 * files. It asks for the search only when an agent enters a new cell, so there can be more of these than searches.
 */
export class Waypoints {
  readonly goal: number;
  private readonly nav: NavGrid;
  private readonly flowFrom: (goal: number) => Search;
  /** `null` where no way leads to the goal. */
  private readonly known = new Map<number, Waypoint | null>();

  constructor(nav: NavGrid, goal: number, flowFrom: (goal: number) => Search) {
    this.nav = nav;
    this.goal = goal;
    this.flowFrom = flowFrom;
  }

  at(cell: number): Waypoint | null {
    let waypoint = this.known.get(cell);
    if (waypoint === undefined) this.known.set(cell, (waypoint = this.find(cell)));
    return waypoint;
  }

  private find(cell: number): Waypoint | null {
    const { nav, goal } = this;
    const search = this.flowFrom(goal);
    if (!search.hasSettled(cell)) search.run(cell);
    if (!search.hasSettled(cell)) return null;
    const own = nav.spotOf(cell) as Vec2;
    // Neighbouring cells may share a place to stand, on the edge between them.
    let next = own;
    let aim = cell;
    while (aim !== goal && next[0] === own[0] && next[1] === own[1])
      next = nav.spotOf((aim = search.previous[aim])) as Vec2;
    if (aim === goal || this.isShortCut(search, cell, own, goal)) aim = goal;
    else {
      for (const steps of LOOKS_AHEAD) {
        let ahead = aim;
        for (let step = 1; step < steps && ahead !== goal; step++) ahead = search.previous[ahead];
        if (ahead === goal || !this.isShortCut(search, cell, own, ahead)) continue;
        aim = ahead;
        break;
      }
    }
    const [aimX, aimY] = nav.spotOf(aim) as Vec2;
    return { cell, goal, own, next, aimX, aimY, aimsAtGoal: aim === goal };
  }

  private isShortCut(search: Search, cell: number, from: Vec2, ahead: number): boolean {
    const { nav } = this;
    const to = nav.spotOf(ahead) as Vec2;
    const byCells = search.costOf(cell) - search.costOf(ahead);
    // A walk by cells is never twice as long as a clear line, so a longer one spares the test.
    if (nav.isLevel && (byCells / nav.leastCost) ** 2 > 4 * ((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2))
      return false;
    return (
      nav.obstacles.isClear(from[0], from[1], to[0], to[1], nav.radius) &&
      (nav.isLevel || costAlong(nav, from, to) <= byCells * (1 + 1e-9))
    );
  }
}
