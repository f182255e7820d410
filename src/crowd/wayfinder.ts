import type { NavGrid } from '../path/nav-grid.ts';
import { squareToLine } from '../path/obstacle.ts';
import type { Search } from '../path/search.ts';
import { spanOf } from '../path/terrain.ts';
import type { Agents } from './agents.ts';
import type { Space } from './space.ts';
import { Waypoints, type Waypoint } from './waypoints.ts';

/** How far ahead an agent looks for a wall, in cells. */
const FEELER = 0.5;
/** The share of its radius that must be clear ahead. It slides past what it only grazes. */
const GRAZE = 0.7;
/** How many waypoints are kept at hand. It is a power of two. */
const RECENT = 8192;

interface Party {
  readonly waypoints: Waypoints;
  readonly members: number[];
}

/** Finds the ways of the agents of one kind on one map. */
export class Wayfinder {
  private readonly nav: NavGrid;
  private readonly flowFrom: (goal: number) => Search;
  private readonly feeler: number;
  /** The square of how far an agent may be from the line between two cells, and still be on it. */
  private readonly leeway: number;
  /** By the cell of their goal. Each party is served in one go, so that it needs at most one search. */
  private readonly parties = new Map<number, Party>();
  /** For each cell, how far its centre is from a wall, as far as that matters. It is -1 until an agent comes by. */
  private readonly rooms: Float32Array;
  /** By the low bits of their cells, which is quicker than each goal's own map. */
  private readonly recent = Array.from({ length: RECENT }, (): Waypoint | null => null);
  private changes: readonly number[] = [];
  private changesSeen = 0;

  constructor(nav: NavGrid, flowFrom: (goal: number) => Search) {
    this.nav = nav;
    this.flowFrom = flowFrom;
    this.rooms = new Float32Array(nav.links.length);
    this.feeler = FEELER * spanOf(nav.grid);
    this.leeway = (Math.min(nav.grid.tileWidth, nav.grid.tileHeight) / 8) ** 2;
  }

  /** Notes each one's `room`, and turns the `way` of those that must go round something. */
  run(agents: Agents, members: readonly number[], space: Space): void {
    const { parties } = this;
    this.followEdits();
    const { goalX, goalY, reach } = agents;
    let party: Party | undefined;
    let lastX = NaN;
    let lastY = NaN;
    for (let at = 0; at < members.length; at++) {
      const i = members[at];
      this.locate(agents, i, space);
      if (reach[i] < 0) continue;
      if (goalX[i] !== lastX || goalY[i] !== lastY) {
        lastX = goalX[i];
        lastY = goalY[i];
        party = this.partyFor(space.toLocalX(lastX, lastY), space.toLocalY(lastX, lastY));
      }
      party?.members.push(i);
    }
    for (const [goal, { waypoints, members: seekers }] of parties) {
      if (seekers.length === 0) parties.delete(goal);
      for (let at = 0; at < seekers.length; at++) this.guide(agents, seekers[at], waypoints, space);
      seekers.length = 0;
    }
  }

  private followEdits(): void {
    const { changes } = this.nav;
    if (changes === this.changes && changes.length === this.changesSeen) return;
    this.parties.clear();
    this.recent.fill(null);
    if (changes !== this.changes) this.rooms.fill(-1);
    else for (let i = this.changesSeen; i < changes.length; i++) this.rooms[changes[i]] = -1;
    [this.changes, this.changesSeen] = [changes, changes.length];
  }

  /** Most agents are far from any wall, which the room around their cell's centre shows with no look at the walls. */
  private locate(agents: Agents, i: number, space: Space): void {
    const { nav, rooms } = this;
    const x = space.toLocalX(agents.x[i], agents.y[i]);
    const y = space.toLocalY(agents.x[i], agents.y[i]);
    const cell = nav.cellAt(x, y);
    const enough = nav.radius + this.feeler;
    let room = 0;
    if (cell >= 0) {
      if (rooms[cell] < 0) {
        nav.linksOf(cell);
        rooms[cell] = nav.obstacles.roomAt(...nav.centreOf(cell), enough + spanOf(nav.grid));
      }
      room = rooms[cell] - Math.sqrt((x - nav.centres[2 * cell]) ** 2 + (y - nav.centres[2 * cell + 1]) ** 2);
    }
    agents.cell[i] = room > 0 && rooms[cell] >= nav.radius ? cell : nav.entryAt(x, y);
    agents.room[i] = room >= enough ? room : nav.obstacles.roomAt(x, y, enough);
  }

  private partyFor(x: number, y: number): Party | undefined {
    const { nav, parties } = this;
    let goal = nav.entryAt(x, y);
    // A goal in a wall is sought from the nearest open place.
    if (goal < 0 && nav.cellAt(x, y) >= 0) goal = nav.nearestOpenCell(x, y);
    if (goal < 0) return undefined;
    if (!parties.has(goal)) parties.set(goal, { waypoints: new Waypoints(nav, goal, this.flowFrom), members: [] });
    return parties.get(goal);
  }

  /** It aims as far on as it can. One that has no way keeps its straight line. */
  private guide(agents: Agents, i: number, waypoints: Waypoints, space: Space): void {
    const { nav } = this;
    const cell = agents.cell[i];
    if (cell < 0 || cell === waypoints.goal) return;
    let waypoint = this.recent[cell & (RECENT - 1)];
    if (waypoint === null || waypoint.cell !== cell || waypoint.goal !== waypoints.goal)
      waypoint = this.recent[cell & (RECENT - 1)] = waypoints.at(cell);
    if (!waypoint) return;
    const girth = (GRAZE * agents.radius[i]) / space.scale;
    const isInTheOpen = agents.room[i] >= girth + this.feeler;
    if (isInTheOpen && waypoint.aimsAtGoal) return;
    const x = space.toLocalX(agents.x[i], agents.y[i]);
    const y = space.toLocalY(agents.x[i], agents.y[i]);
    const goalX = space.toLocalX(agents.goalX[i], agents.goalY[i]);
    const goalY = space.toLocalY(agents.goalX[i], agents.goalY[i]);
    if (waypoint.aimsAtGoal && this.canSetOff(x, y, goalX, goalY, girth)) return;

    let { aimX, aimY } = waypoint;
    if (!isInTheOpen && !this.canSetOff(x, y, aimX, aimY, girth)) {
      const { own, next } = waypoint;
      const isOnTrack = squareToLine(x, y, own[0], own[1], next[0], next[1]) <= this.leeway;
      const aim = isOnTrack || nav.obstacles.isClear(x, y, next[0], next[1], girth) ? next : own;
      aimX = aim[0];
      aimY = aim[1];
    }
    agents.wayX[i] = space.toWorldDx(aimX - x, aimY - y);
    agents.wayY[i] = space.toWorldDy(aimX - x, aimY - y);
    // It may be near enough to its goal, and see it, without fitting through the gap between them.
    const isWithinReach = (goalX - x) ** 2 + (goalY - y) ** 2 <= ((agents.reach[i] + 1) / space.scale) ** 2;
    agents.isDetouring[i] = isWithinReach && nav.obstacles.isClear(x, y, goalX, goalY, 0) ? 0 : 1;
  }

  private canSetOff(x: number, y: number, toX: number, toY: number, girth: number): boolean {
    const share = Math.min(1, this.feeler / Math.sqrt((toX - x) ** 2 + (toY - y) ** 2));
    return this.nav.obstacles.isClear(x, y, x + (toX - x) * share, y + (toY - y) * share, girth);
  }
}
