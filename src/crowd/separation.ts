// Keeps agents apart in one pass over the pairs that are close. Pushing alone would let the back of a crowd crush its
// front, so each agent first gives up the part of its velocity that would carry it into a neighbour.
import { grown } from '../math/buffers.ts';
import { mix } from '../math/mix.ts';
import { NO_GROUP, type Agents } from './agents.ts';
import * as Disc from './fields/disc.ts';
import { PointGrid } from './point-grid.ts';

/** Two agents heed each other within this many times the sum of their radii. */
const NOTICE = 1.2;
/** The share of a gap that one of them may close in a tick. */
const CLOSING = 0.5;
/** The share of an overlap that is undone in a tick. With six neighbours, more than 2/3 would make them shake. */
const STIFFNESS = 0.5;
/** The longest push of a tick, in radii. */
const LONGEST_PUSH = 0.75;
/** The sine of the angle by which one that meets another dead ahead takes it to be on its left. */
const SIDESTEP = 0.2;
const DEAD_AHEAD = 0.02;

const PAIRS_AT_ONCE = 4096;
/** Adding this and taking it away rounds to about a millionth. Sums of such numbers are exact, in any order. */
const ROUNDER = 6442450944;

export class Separation {
  private readonly grid = new PointGrid();
  private discs = new Float64Array(0);
  /** Two places in the grid each. Finding pairs and working on them are apart, so that neither loop has a branch to guess at. */
  private pairs = new Int32Array(0);

  /** Corrects each agent's velocity, and works out its move. */
  run(agents: Agents, dt: number): void {
    this.pairs = grown(this.pairs, 2 * (PAIRS_AT_ONCE + agents.count + 1));
    // Cells are sized for the common run, so that one giant does not make them all huge.
    const common = commonRadius(agents);
    this.grid.file(agents.x, agents.y, agents.count, 2.001 * NOTICE * common);
    const hasGiants = this.pack(agents, common);
    this.pairCommon(common, hasGiants, dt);
    if (hasGiants) this.pairGiants(common, dt);
    this.apply(agents, dt);
  }

  /** It tells whether any is larger than the common run. */
  private pack({ x, y, radius, mass, vx, vy, lastVx, lastVy, group, order }: Agents, common: number): boolean {
    const { items, count } = this.grid;
    const discs = (this.discs = grown(this.discs, Disc.size * count).fill(0, 0, Disc.size * count));
    let hasGiants = false;
    for (let place = 0, at = 0; place < count; place++, at += Disc.size) {
      const i = items[place];
      discs[at + Disc.x] = x[i];
      discs[at + Disc.y] = y[i];
      discs[at + Disc.radius] = radius[i];
      discs[at + Disc.mass] = mass[i];
      discs[at + Disc.vx] = vx[i];
      discs[at + Disc.vy] = vy[i];
      discs[at + Disc.lastVx] = lastVx[i];
      discs[at + Disc.lastVy] = lastVy[i];
      discs[at + Disc.group] = group[i];
      discs[at + Disc.order] = order[i];
      if (radius[i] > common) hasGiants = true;
    }
    return hasGiants;
  }

  /** Each is paired with the rest of its cell, the cell to its right, and the three above. */
  private pairCommon(common: number, hasGiants: boolean, dt: number): void {
    const { xs, ys, starts, count, stride, mask } = this.grid;
    const { pairs, discs } = this;
    const farthest = (2.001 * NOTICE * common) ** 2;
    let filled = 0;
    for (let bucket = 0; bucket <= mask; bucket++) {
      for (let a = starts[bucket]; a < starts[bucket + 1]; a++) {
        if (hasGiants && discs[Disc.size * a + Disc.radius] > common) continue;
        const x = xs[a];
        const y = ys[a];
        for (let run = 0; run < 2; run++) {
          const end = starts[bucket + 2 + run * stride];
          for (let at = run === 0 ? a + 1 : starts[bucket + stride - 1]; at < end; at++) {
            const b = at < count ? at : at - count;
            const dx = xs[b] - x;
            const dy = ys[b] - y;
            if (hasGiants && discs[Disc.size * b + Disc.radius] > common) continue;
            pairs[filled] = a;
            pairs[filled + 1] = b;
            filled += +(dx * dx + dy * dy < farthest) << 1;
          }
        }
        if (filled < 2 * PAIRS_AT_ONCE) continue;
        this.meet(filled, dt);
        filled = 0;
      }
    }
    this.meet(filled, dt);
  }

  /** Each giant is paired with those that are smaller. */
  private pairGiants(common: number, dt: number): void {
    const { grid, pairs, discs } = this;
    for (let a = 0; a < grid.count; a++) {
      const radius = discs[Disc.size * a + Disc.radius];
      if (radius <= common) continue;
      let filled = 0;
      for (let i = grid.collect(grid.xs[a], grid.ys[a], 2.001 * NOTICE * radius) - 1; i >= 0; i--) {
        const b = grid.found[i];
        const otherRadius = discs[Disc.size * b + Disc.radius];
        if (otherRadius > radius || (otherRadius === radius && b <= a)) continue;
        pairs[filled++] = a;
        pairs[filled++] = b;
      }
      this.meet(filled, dt);
    }
  }

  /** A pair gives the same bits either way round. (|u| + u) / 2 is u if that is above 0, and otherwise 0. */
  private meet(filled: number, dt: number): void {
    const { discs, pairs } = this;
    const closingRate = CLOSING / dt;
    for (let pair = 0; pair < filled; pair += 2) {
      const a = Disc.size * pairs[pair];
      const b = Disc.size * pairs[pair + 1];
      if (discs[a + Disc.group] !== discs[b + Disc.group] || discs[a + Disc.group] === NO_GROUP) continue;
      let dx = discs[b + Disc.x] - discs[a + Disc.x];
      let dy = discs[b + Disc.y] - discs[a + Disc.y];
      const touching = discs[a + Disc.radius] + discs[b + Disc.radius];
      let distance = Math.sqrt(dx * dx + dy * dy);
      if (distance >= NOTICE * touching) continue;
      const gap = distance - touching;
      if (distance === 0) {
        dx = mix(discs[b + Disc.order], 1) - mix(discs[a + Disc.order], 1);
        dy = mix(discs[b + Disc.order], 2) - mix(discs[a + Disc.order], 2);
        distance = Math.sqrt(dx * dx + dy * dy) || 1;
      }
      const pushPerMass = (((gap - Math.abs(gap)) / 2) * STIFFNESS) / (discs[a + Disc.mass] + discs[b + Disc.mass]);
      const closing = ((Math.abs(gap) + gap) / 2) * closingRate;
      for (let side = 0, sign = 1 / distance; side < 2; side++, sign = -sign) {
        const own = side === 0 ? a : b;
        const other = side === 0 ? b : a;
        const vx = discs[own + Disc.vx];
        const vy = discs[own + Disc.vy];
        const mass = discs[own + Disc.mass];
        const otherMass = discs[other + Disc.mass];
        let nx = dx * sign;
        let ny = dy * sign;
        discs[own + Disc.pushX] += pushPerMass * otherMass * nx + ROUNDER - ROUNDER;
        discs[own + Disc.pushY] += pushPerMass * otherMass * ny + ROUNDER - ROUNDER;
        // It may come on as fast as the other is leaving, and faster by what the gap allows.
        const approach = vx * nx + vy * ny;
        const leaving = discs[other + Disc.lastVx] * nx + discs[other + Disc.lastVy] * ny;
        const over = approach - (Math.abs(leaving) + leaving) / 2 - closing;
        let excess = (Math.abs(over) + over) / 2;
        if (otherMass < mass) excess *= otherMass / mass;
        if (Math.abs(vx * ny - vy * nx) < DEAD_AHEAD * approach) {
          const turnedX = nx - SIDESTEP * ny;
          ny += SIDESTEP * nx;
          nx = turnedX;
        }
        discs[own + Disc.excessX] += excess * nx + ROUNDER - ROUNDER;
        discs[own + Disc.excessY] += excess * ny + ROUNDER - ROUNDER;
        discs[own + Disc.excessSquared] += excess * excess + ROUNDER - ROUNDER;
      }
    }
  }

  private apply({ count, radius, vx, vy, moveX, moveY }: Agents, dt: number): void {
    const { discs, grid } = this;
    for (let place = 0, at = 0; place < count; place++, at += Disc.size) {
      const i = grid.items[place];
      // With excesses e along normals n, and E = Σ e n, v - E Σ e² / |E|² meets the sum of all the limits exactly.
      const excessX = discs[at + Disc.excessX];
      const excessY = discs[at + Disc.excessY];
      const square = excessX * excessX + excessY * excessY;
      if (square > 1e-4) {
        const share = Math.min(discs[at + Disc.excessSquared], excessX * vx[i] + excessY * vy[i]) / square;
        vx[i] -= share * excessX;
        vy[i] -= share * excessY;
      }
      const push = Math.sqrt(discs[at + Disc.pushX] ** 2 + discs[at + Disc.pushY] ** 2);
      const kept = push > LONGEST_PUSH * radius[i] ? (LONGEST_PUSH * radius[i]) / push : 1;
      moveX[i] = vx[i] * dt + kept * discs[at + Disc.pushX];
      moveY[i] = vy[i] * dt + kept * discs[at + Disc.pushY];
    }
  }
}

/** The largest radius that is not far above the mean. It changes only how quickly the pairs are found. */
function commonRadius({ radius, count }: Agents): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += radius[i];
  const limit = (1.5 * sum) / count;
  let common = 0;
  for (let i = 0; i < count; i++) if (radius[i] > common && radius[i] <= limit) common = radius[i];
  return common;
}
