// How the cells of each orientation neighbour one another, and the least that a walk between two can cost.
import type { Vec2 } from '../math/geometry.ts';
import { atan2, hypot } from '../math/trigonometry.ts';
import { cellAt, cellLeft, cellTop, type Grid } from '../tilemap/grid.ts';

export interface Lattice {
  /** Each step from a cell's centre to a neighbour's, with y up. */
  readonly steps: readonly Vec2[];
  readonly lengths: readonly number[];
  /** For each step, the bit of the one that undoes it. */
  readonly backs: Uint8Array;
  /** For even and for odd cells along the stagger axis: each step as a change of column and row. */
  readonly moves: readonly (readonly Vec2[])[];
  /** The shortest walk along a vector is as long as its greatest product with any of these, in either direction. */
  readonly gauges: readonly Vec2[];
  /**
   * By a step and the links of the cell that it left, a bit for each step that is worth taking next. Where all cells
   * cost the same, two steps never beat one.
   */
  readonly onward: Uint8Array;
  /**
   * By two steps, eight to the first, the other pairs that lead to the same cell and are preferred: those that are
   * shorter, and the same two with the longer first. Each is its first step times eight plus its second.
   */
  readonly rivals: readonly (readonly number[])[];
}

/** With y up. */
export function centreOf(grid: Grid, column: number, row: number): Vec2 {
  return [cellLeft(grid, column, row) + grid.tileWidth / 2, -cellTop(grid, column, row) - grid.tileHeight / 2];
}

export function createLattice(grid: Grid, hasDiagonals: boolean): Lattice {
  const [originX, originY] = centreOf(grid, 0, 0);
  const stepTo = (column: number, row: number): Vec2 => {
    const [x, y] = centreOf(grid, column, row);
    return [x - originX, y - originY];
  };
  const { orientation, staggerAxis, hexSide } = grid;
  let [a, b] = [stepTo(1, 0), stepTo(0, 1)];
  // Staggered cells meet edge to edge along the two slants.
  if (orientation === 'staggered' || orientation === 'hexagonal')
    [a, b] = staggerAxis === 'y' ? [b, [-b[0], b[1]]] : [a, [a[0], -a[1]]];
  const [sum, difference]: Vec2[] = [1, -1].map((sign) => [a[0] + sign * b[0], a[1] + sign * b[1]]);
  const half = hexSide > 0 ? [a, b, difference] : hasDiagonals ? [a, b, sum, difference] : [a, b];
  const steps = [...half, ...half.map(([x, y]): Vec2 => [-x, -y])];

  const moves = [0, 1].map((start) => {
    const [x, y] = centreOf(grid, start, start);
    return steps.map(([dx, dy]): Vec2 => {
      const [column, row] = cellAt(grid, x + dx, -y - dy);
      return [column - start, row - start];
    });
  });

  // Between two neighbouring directions u and v of unit length, the gauge g has g·u = g·v = 1.
  const units = steps.map(([x, y]): Vec2 => [x / hypot(x, y), y / hypot(x, y)]);
  units.sort((u, v) => atan2(u[1], u[0]) - atan2(v[1], v[0]));
  const gauges = half.map((_, i): Vec2 => {
    const [[ux, uy], [vx, vy]] = [units[i], units[i + 1]];
    const cross = ux * vy - uy * vx;
    return [(vy - uy) / cross, (ux - vx) / cross];
  });

  const onward = new Uint8Array(steps.length << 8);
  steps.forEach(([firstX, firstY], first) => {
    steps.forEach(([x, y], second) => {
      const isBack = firstX + x === 0 && firstY + y === 0;
      const direct = steps.findIndex((step) => step[0] === firstX + x && step[1] === firstY + y);
      for (let links = 0; links < 256 && !isBack; links++)
        if (direct < 0 || !((links >> direct) & 1)) onward[(first << 8) | links] |= 1 << second;
    });
  });
  const lengths = steps.map(([x, y]) => hypot(x, y));
  const backs = Uint8Array.from(steps, (_, step) => 1 << ((step + half.length) % steps.length));
  return { steps, lengths, backs, moves, gauges, onward, rivals: findRivals(steps, lengths) };
}

function findRivals(steps: readonly Vec2[], lengths: readonly number[]): number[][] {
  const pairs = steps.flatMap((u, first) =>
    steps.map((v, second) => ({
      first,
      second,
      x: u[0] + v[0],
      y: u[1] + v[1],
      length: lengths[first] + lengths[second],
    })),
  );
  const leads = (a: number, b: number): boolean => lengths[a] > lengths[b] || (lengths[a] === lengths[b] && a < b);
  const rivals: number[][] = [];
  for (const own of pairs) {
    rivals[8 * own.first + own.second] = pairs
      .filter(({ x, y }) => x === own.x && y === own.y)
      .filter(({ first, second, length }) => (first === own.second ? leads(first, second) : length < own.length - 1e-3))
      .map(({ first, second }) => 8 * first + second);
  }
  return rivals;
}
