// Keeps agents apart in one pass over the pairs that are close. Pushing alone would let the back of a crowd crush its
// front, so each agent first gives up the part of its velocity that would carry it into a neighbour.
import { grown } from '../math/buffers.ts';
import { mix } from '../math/mix.ts';
import { NO_GROUP, type Agents } from './agents.ts';
import * as Sum from './fields/sum.ts';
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
  private sums = new Float64Array(0);
  /** Two agents each. Finding pairs and working on them are apart, so that neither loop has a branch to guess at. */
  private pairs = new Int32Array(0);

  /** Corrects each agent's velocity, and works out its move. */
  run(agents: Agents, dt: number): void {
    this.sums = grown(this.sums, Sum.size * agents.count).fill(0, 0, Sum.size * agents.count);
    this.pairs = grown(this.pairs, 2 * (PAIRS_AT_ONCE + agents.count + 1));
    // Cells are sized for the common run, so that one giant does not make them all huge.
    const common = commonRadius(agents);
    this.grid.file(agents.x, agents.y, agents.count, 2.001 * NOTICE * common);
    this.pairCommon(agents, common, dt);
    this.pairGiants(agents, common, dt);
    this.apply(agents, dt);
  }

  /** Each is paired with the rest of its cell, the cell to its right, and the three above. */
  private pairCommon(agents: Agents, common: number, dt: number): void {
    const { xs, ys, items, starts, count, stride, mask } = this.grid;
    const { pairs } = this;
    const { radius } = agents;
    const farthest = (2.001 * NOTICE * common) ** 2;
    let filled = 0;
    for (let bucket = 0; bucket <= mask; bucket++) {
      for (let own = starts[bucket]; own < starts[bucket + 1]; own++) {
        const a = items[own];
        if (radius[a] > common) continue;
        const x = xs[own];
        const y = ys[own];
        for (let run = 0; run < 2; run++) {
          const end = starts[bucket + 2 + run * stride];
          for (let at = run === 0 ? own + 1 : starts[bucket + stride - 1]; at < end; at++) {
            const other = at < count ? at : at - count;
            const b = items[other];
            const dx = xs[other] - x;
            const dy = ys[other] - y;
            pairs[filled] = a;
            pairs[filled + 1] = b;
            if (radius[b] <= common) filled += 2 * +(dx * dx + dy * dy < farthest);
          }
        }
        if (filled < 2 * PAIRS_AT_ONCE) continue;
        this.meet(agents, filled, dt);
        filled = 0;
      }
    }
    this.meet(agents, filled, dt);
  }

  /** Each giant is paired with those that are smaller. */
  private pairGiants(agents: Agents, common: number, dt: number): void {
    const { x, y, radius, count } = agents;
    const { grid, pairs } = this;
    for (let a = 0; a < count; a++) {
      if (radius[a] <= common) continue;
      let filled = 0;
      for (let i = grid.collect(x[a], y[a], 2.001 * NOTICE * radius[a]) - 1; i >= 0; i--) {
        const b = grid.items[grid.found[i]];
        if (radius[b] > radius[a] || (radius[b] === radius[a] && b <= a)) continue;
        pairs[filled++] = a;
        pairs[filled++] = b;
      }
      this.meet(agents, filled, dt);
    }
  }

  /** A pair gives the same bits either way round. (|u| + u) / 2 is u if that is above 0, and otherwise 0. */
  private meet(agents: Agents, filled: number, dt: number): void {
    const { x, y, radius, group, order, mass, vx, vy, lastVx, lastVy } = agents;
    const { sums, pairs } = this;
    const closingRate = CLOSING / dt;
    for (let pair = 0; pair < filled; pair += 2) {
      const a = pairs[pair];
      const b = pairs[pair + 1];
      if (group[a] !== group[b] || group[a] === NO_GROUP) continue;
      let dx = x[b] - x[a];
      let dy = y[b] - y[a];
      const touching = radius[a] + radius[b];
      let distance = Math.sqrt(dx * dx + dy * dy);
      if (distance >= NOTICE * touching) continue;
      const gap = distance - touching;
      if (distance === 0) {
        dx = mix(order[b], 1) - mix(order[a], 1);
        dy = mix(order[b], 2) - mix(order[a], 2);
        distance = Math.sqrt(dx * dx + dy * dy) || 1;
      }
      const pushPerMass = (((gap - Math.abs(gap)) / 2) * STIFFNESS) / (mass[a] + mass[b]);
      const closing = ((Math.abs(gap) + gap) / 2) * closingRate;
      for (let side = 0, sign = 1 / distance; side < 2; side++, sign = -sign) {
        const own = pairs[pair + side];
        const other = pairs[pair + 1 - side];
        const at = Sum.size * own;
        let nx = dx * sign;
        let ny = dy * sign;
        sums[at + Sum.pushX] += pushPerMass * mass[other] * nx + ROUNDER - ROUNDER;
        sums[at + Sum.pushY] += pushPerMass * mass[other] * ny + ROUNDER - ROUNDER;
        // It may come on as fast as the other is leaving, and faster by what the gap allows.
        const approach = vx[own] * nx + vy[own] * ny;
        const leaving = lastVx[other] * nx + lastVy[other] * ny;
        const over = approach - (Math.abs(leaving) + leaving) / 2 - closing;
        let excess = (Math.abs(over) + over) / 2;
        if (mass[other] < mass[own]) excess *= mass[other] / mass[own];
        if (Math.abs(vx[own] * ny - vy[own] * nx) < DEAD_AHEAD * approach) {
          const turnedX = nx - SIDESTEP * ny;
          ny += SIDESTEP * nx;
          nx = turnedX;
        }
        sums[at + Sum.excessX] += excess * nx + ROUNDER - ROUNDER;
        sums[at + Sum.excessY] += excess * ny + ROUNDER - ROUNDER;
        sums[at + Sum.excessSquared] += excess * excess + ROUNDER - ROUNDER;
      }
    }
  }

  private apply({ count, radius, vx, vy, moveX, moveY }: Agents, dt: number): void {
    const { sums } = this;
    for (let i = 0, at = 0; i < count; i++, at += Sum.size) {
      // With excesses e along normals n, and E = Σ e n, v - E Σ e² / |E|² meets the sum of all the limits exactly.
      const excessX = sums[at + Sum.excessX];
      const excessY = sums[at + Sum.excessY];
      const square = excessX * excessX + excessY * excessY;
      if (square > 1e-4) {
        const share = Math.min(sums[at + Sum.excessSquared], excessX * vx[i] + excessY * vy[i]) / square;
        vx[i] -= share * excessX;
        vy[i] -= share * excessY;
      }
      const push = Math.sqrt(sums[at + Sum.pushX] ** 2 + sums[at + Sum.pushY] ** 2);
      const kept = push > LONGEST_PUSH * radius[i] ? (LONGEST_PUSH * radius[i]) / push : 1;
      moveX[i] = vx[i] * dt + kept * sums[at + Sum.pushX];
      moveY[i] = vy[i] * dt + kept * sums[at + Sum.pushY];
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
