import type { Vec2 } from '../math/geometry.ts';
import { CellQueue } from './cell-queue.ts';
import { centreOf } from './lattice.ts';
import { ODD_CELL, type NavGrid } from './nav-grid.ts';

/** Sums of the same steps in another order differ by less than this, and are no better. */
const ROUNDING = 1e-7;
/** In buckets. The narrower they are, the less often a cell is searched again by a slightly better way. */
const SHORTEST_STEP = 4;
/** The most cells that it runs through in a straight line without asking whether that is still toward its aim. */
const LONGEST_RUN = 8;
const ALL_STEPS = 0xff;

/** A* from one cell toward a point, or Dijkstra's search if it has none. It can be stopped and taken further. */
export class Search {
  /** The cell that it started from. */
  origin = -1;
  /** How many cells it has searched. */
  steps = 0;
  /** For each cell that it has reached, the one before it. */
  readonly previous: Int32Array;
  private readonly nav: NavGrid;
  /** The cost from the origin to each cell, in buckets, or `Infinity`. */
  private readonly totals: Float64Array;
  /** For each cell that waits to be searched, the steps that are worth trying from it. Otherwise 0. */
  private readonly untried: Uint8Array;
  /** The cells whose totals are finite. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly queue = new CellQueue();
  /** The cost of one bucket. */
  private unit = 1 / SHORTEST_STEP;
  /** Half of each step's length, in buckets for a cost of 1. */
  private readonly halfLengths = new Float64Array(8);
  /** The lattice's gauges in buckets, and then each step's products with them, four to a step. */
  private readonly gauges = new Float64Array(8);
  private readonly gaugedSteps = new Float64Array(32);
  /** The x and y of a step to the next column, of one to the next row, and of what is added to make them from the aim. */
  private readonly axes = new Float64Array(6);
  private readonly rowsPerCell: number;
  private aim: Vec2 | undefined;
  private isHasty = false;
  /** How much of the grid's list of changes it has taken into account. */
  private changes: readonly number[] = [];
  private changesSeen = 0;

  constructor(nav: NavGrid) {
    const count = nav.links.length;
    this.nav = nav;
    this.totals = new Float64Array(count).fill(Infinity);
    this.previous = new Int32Array(count);
    this.untried = new Uint8Array(count);
    this.reached = new Int32Array(count + 1);
    this.rowsPerCell = 1 / nav.columns;
  }

  get isExhausted(): boolean {
    return this.queue.floor === Infinity;
  }

  /** Whether an edit has touched a cell that it has reached. If none has, it would have run just the same. */
  get isStale(): boolean {
    const { changes } = this.nav;
    if (changes !== this.changes) return true;
    for (; this.changesSeen < changes.length; this.changesSeen++)
      if (this.totals[changes[this.changesSeen]] < Infinity) return true;
    return false;
  }

  /** Whether it has found a way to its goal, or to any cell if it has no aim, which nothing left can better. */
  hasSettled(cell: number): boolean {
    return cell >= 0 && this.totals[cell] < Infinity && this.totals[cell] <= this.queue.floor;
  }

  costOf(cell: number): number {
    return this.totals[cell] * this.unit;
  }

  /** The cell that is nearest to its aim, of those that it has reached. */
  findNearest(): number {
    const [aimX, aimY] = this.aim ?? [0, 0];
    let [nearest, least] = [this.origin, Infinity];
    for (const cell of this.reached.subarray(0, this.reachedCount)) {
      const [x, y] = this.nav.centreOf(cell);
      const square = (x - aimX) ** 2 + (y - aimY) ** 2;
      if (square < least || (square === least && this.totals[cell] < this.totals[nearest]))
        [nearest, least] = [cell, square];
    }
    return nearest;
  }

  /** With a `haste` above 1, it overrates the distance that is left, and so looks less to the sides. */
  start(origin: number, aim?: Vec2, haste = 1): void {
    const { lattice, leastCost, changes, grid, isStaggered } = this.nav;
    const { totals, reached, gauges, gaugedSteps } = this;
    this.forgetReached();
    const { steps, lengths } = lattice;
    this.unit = (Math.min(...lengths) * leastCost) / SHORTEST_STEP;
    gauges.fill(0);
    for (let i = 0; aim && i < 2 * lattice.gauges.length; i++)
      gauges[i] = (lattice.gauges[i >> 1][i & 1] * leastCost * haste) / this.unit;
    for (let step = 0; step < steps.length; step++) {
      this.halfLengths[step] = lengths[step] / 2 / this.unit;
      for (let i = 0; i < 4; i++)
        gaugedSteps[4 * step + i] = gauges[2 * i] * steps[step][0] + gauges[2 * i + 1] * steps[step][1];
    }
    const [corner, beside, below] = [centreOf(grid, 0, 0), centreOf(grid, 1, 0), centreOf(grid, 0, 1)];
    const first = isStaggered ? [0, 0] : this.nav.centreOf(0);
    for (let axis = 0; axis < 2; axis++) {
      this.axes[axis] = beside[axis] - corner[axis];
      this.axes[2 + axis] = below[axis] - corner[axis];
      this.axes[4 + axis] = first[axis] - (aim?.[axis] ?? 0);
    }
    this.isHasty = haste > 1;
    [this.origin, this.aim, this.steps] = [origin, aim, 0];
    [this.changes, this.changesSeen] = [changes, changes.length];
    [reached[0], this.reachedCount] = [origin, 1];
    totals[origin] = 0;
    this.previous[origin] = -1;
    this.untried[origin] = ALL_STEPS;
    this.queue.clear();
    this.queue.push(origin, 0);
  }

  /** Goes on until it has settled `goal`, has searched `mostSteps` cells in all, or has none left. */
  run(goal: number, mostSteps = Infinity): void {
    if (this.nav.isLevel && !this.isHasty) return this.runOnLevel(goal, mostSteps);
    const { queue, untried } = this;
    while (this.steps < mostSteps) {
      const cell = queue.pop();
      if (cell < 0 && (this.hasSettled(goal) || this.isExhausted)) return;
      // It may have been queued twice.
      if (cell >= 0 && untried[cell] !== 0) this.spreadFrom(cell, goal);
    }
  }

  /**
   * Where all cells cost the same, it takes only the turns that the grid calls for, and runs along straight stretches
   * without queueing their cells. That is the idea of jump point search, for any lattice and any shape of wall.
   */
  private runOnLevel(goal: number, mostSteps: number): void {
    const { nav, queue, totals, untried, previous, reached, halfLengths } = this;
    const { turns, links, strides, isStaggered } = nav;
    const { backs } = nav.lattice;
    const twice = 2 * nav.leastCost;
    const aimedGoal = this.aim ? goal : -1;
    let { steps, reachedCount } = this;
    while (steps < mostSteps) {
      const cell = queue.pop();
      if (cell < 0 && (this.hasSettled(goal) || this.isExhausted)) break;
      if (cell < 0 || untried[cell] === 0) continue;
      const soFar = totals[cell];
      // Once there is a way, most of what is left in its bucket can only equal it.
      const best = aimedGoal < 0 ? Infinity : totals[aimedGoal];
      if (best < Infinity && soFar + this.estimate(cell) >= best - ROUNDING) continue;
      let open = untried[cell] === ALL_STEPS ? nav.linksOf(cell) & ALL_STEPS : untried[cell];
      untried[cell] = 0;
      for (steps++; open !== 0; open &= open - 1) {
        const step = 31 - Math.clz32(open & -open);
        const back = backs[step];
        const length = halfLengths[step] * twice;
        for (let from = cell, total = soFar + length, left = LONGEST_RUN; ; total += length, steps++) {
          const next = from + strides[isStaggered && links[from] & ODD_CELL ? 8 + step : step];
          const known = totals[next];
          if (total >= known - ROUNDING) break;
          reached[reachedCount] = next;
          reachedCount += +(known === Infinity);
          totals[next] = total;
          previous[next] = from;
          const onward = (turns[8 * next + step] || nav.turnsAfter(next, step)) ^ back;
          if (onward !== 1 << step || --left === 0) {
            untried[next] = onward;
            if (onward !== 0) queue.push(next, Math.floor(total + this.estimate(next)));
            break;
          }
          untried[(from = next)] = 0;
        }
      }
    }
    this.steps = steps;
    this.reachedCount = reachedCount;
  }

  /** The least that is left from a cell whose links are known. Working its centre out is quicker than fetching it. */
  private estimate(cell: number): number {
    const { nav, gauges, axes } = this;
    const row = ((cell + 0.5) * this.rowsPerCell) | 0;
    const column = cell - row * nav.columns;
    const x = axes[4] + (nav.isStaggered ? nav.centres[2 * cell] : axes[0] * column + axes[2] * row);
    const y = axes[5] + (nav.isStaggered ? nav.centres[2 * cell + 1] : axes[1] * column + axes[3] * row);
    return larger(
      larger(Math.abs(gauges[0] * x + gauges[1] * y), Math.abs(gauges[2] * x + gauges[3] * y)),
      larger(Math.abs(gauges[4] * x + gauges[5] * y), Math.abs(gauges[6] * x + gauges[7] * y)),
    );
  }

  private forgetReached(): void {
    const { totals, reached, reachedCount } = this;
    for (let i = 0; i < reachedCount; i++) totals[reached[i]] = Infinity;
  }

  private spreadFrom(cell: number, goal: number): void {
    const { nav, totals, untried, gauges, gaugedSteps, aim } = this;
    const { costs, strides, isLevel } = nav;
    const links = nav.links[cell] || nav.linksOf(cell);
    const firstStride = links & ODD_CELL ? 8 : 0;
    const x = aim ? nav.centres[2 * cell] - aim[0] : 0;
    const y = aim ? nav.centres[2 * cell + 1] - aim[1] : 0;
    const a = gauges[0] * x + gauges[1] * y;
    const b = gauges[2] * x + gauges[3] * y;
    const c = gauges[4] * x + gauges[5] * y;
    const d = gauges[6] * x + gauges[7] * y;
    const soFar = totals[cell];
    // Once there is a way, most of what is left in its bucket can only equal it.
    const isFound = aim && goal >= 0 && totals[goal] < Infinity;
    if (isFound && soFar + Math.max(Math.abs(a), Math.abs(b), Math.abs(c), Math.abs(d)) >= totals[goal] - ROUNDING)
      return;
    const ownCost = isLevel ? nav.leastCost : costs[cell];
    let open = links & untried[cell];
    untried[cell] = 0;
    this.steps++;
    for (; open !== 0; open &= open - 1) {
      const step = 31 - Math.clz32(open & -open);
      const next = cell + strides[firstStride + step];
      // Half of a step lies in each of its cells.
      const total = soFar + this.halfLengths[step] * (ownCost + (isLevel ? ownCost : costs[next]));
      if (total >= totals[next] - ROUNDING) continue;
      if (totals[next] === Infinity) this.reached[this.reachedCount++] = next;
      // Haste keeps its bound without searching any cell twice.
      else if (this.isHasty && untried[next] === 0) continue;
      totals[next] = total;
      this.previous[next] = cell;
      untried[next] = isLevel ? nav.lattice.onward[(step << 8) | (links & ALL_STEPS)] : ALL_STEPS;
      const at = 4 * step;
      const remaining = larger(
        larger(Math.abs(a + gaugedSteps[at]), Math.abs(b + gaugedSteps[at + 1])),
        larger(Math.abs(c + gaugedSteps[at + 2]), Math.abs(d + gaugedSteps[at + 3])),
      );
      this.queue.push(next, Math.floor(total + remaining));
    }
  }
}

/** `Math.max` branches, and here the branch could not be foreseen. */
const larger = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;
