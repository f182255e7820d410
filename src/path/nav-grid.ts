// A map as one kind of walker sees it. Each cell has a place where the walker fits, and links to the neighbours that it
// can slide to. Both are worked out when a search first comes by, and forgotten around an edit. Everything that a search
// reads depends only on what the map is now, so a world that has been loaded finds the same paths.
import { GloamError } from '../errors.ts';
import { boundsOf, type Bounds, type Vec2 } from '../math/geometry.ts';
import { hypot } from '../math/trigonometry.ts';
import { cellAt, cellCount, cellOutline, combineRanges, inRange, NO_CELLS, padRange } from '../tilemap/grid.ts';
import type { CellRange, Grid } from '../tilemap/grid.ts';
import type { LiveCells, LiveMap } from '../tilemap/live-map.ts';
import { centreOf, createLattice, type Lattice } from './lattice.ts';
import { createObstacle, type Obstacle } from './obstacle.ts';
import { ObstacleGrid } from './obstacle-grid.ts';
import { cellsIn, grow, spanOf, terrainLayers, type TerrainLayer, type TerrainRules } from './terrain.ts';

export interface WalkerRules extends TerrainRules {
  /** In the map's pixels. */
  readonly radius: number;
  readonly diagonals: boolean;
}

/** The low eight bits of a cell's links are its steps. */
export const ODD_CELL = 0x100;
const LINKS_KNOWN = 0x200;
const [AT_CENTRE, NO_SPOT] = [1, 255];
const MAX_CELLS = 2 ** 22;
const FARTHEST_OPEN_CELL = 64;
const MOST_NOTED_CHANGES = 4096;

export class NavGrid {
  readonly grid: Grid;
  readonly lattice: Lattice;
  /** Whether odd and even cells have different strides. */
  readonly isStaggered: boolean;
  readonly radius: number;
  readonly columns: number;
  readonly obstacles: ObstacleGrid;
  /** 0 until `linksOf` has been asked. */
  readonly links: Uint16Array;
  /** Eight for each cell, each 0 until `turnsAfter` has been asked. */
  readonly turns: Uint8Array;
  /** The x and y of the centre of each cell whose links are known. */
  readonly centres: Float64Array;
  /** What a pixel of each cell costs. */
  readonly costs: Float64Array;
  /** For even cells and then, from 8, for odd ones: what each step adds to a cell's index. */
  readonly strides = new Int32Array(16);
  leastCost = 1;
  /** Whether all cells that can be entered cost the same. */
  isLevel = true;
  /** The cells that edits have touched, in order. A new list means that any may have changed. */
  changes: number[] = [];
  private readonly live: LiveMap;
  private readonly range: CellRange;
  private readonly area: Bounds;
  private readonly layers: readonly TerrainLayer[];
  /** Where in a cell the walker may stand, from its centre: the centre, the middles of the edges, and the corners. */
  private readonly offsets: readonly Vec2[];
  /** For each cell, one more than the index of its offset, or 0 until that is known. */
  private readonly spots: Uint8Array;
  private readonly cellsByCost = new Map<number, number>();
  /** How far from a cell's centre an obstacle can matter to its links. */
  private readonly influence: number;

  constructor(live: LiveMap, rules: WalkerRules, group: string) {
    const grid = (this.grid = live.asset.grid);
    this.live = live;
    this.isStaggered = grid.orientation === 'staggered' || grid.orientation === 'hexagonal';
    this.radius = rules.radius;
    this.lattice = createLattice(grid, rules.diagonals);
    this.layers = terrainLayers(live, rules, group);
    const range = (this.range = this.measure());
    const count = cellCount(range);
    if (count > MAX_CELLS)
      throw new GloamError(
        'limit-exceeded',
        `Paths can be found in ${MAX_CELLS} cells, but ${live.asset.name} spans ${count}.`,
      );
    this.columns = range.lastColumn - range.firstColumn + 1;
    this.lattice.moves.forEach((moves, parity) =>
      moves.forEach(([columns, rows], step) => (this.strides[parity * 8 + step] = rows * this.columns + columns)),
    );
    const corners = cellOutline(grid);
    const middles = corners.map(([x, y], i): Vec2 => {
      const [nextX, nextY] = corners[(i + 1) % corners.length];
      return [(x + nextX) / 2, (y + nextY) / 2];
    });
    this.offsets = [[0, 0], ...middles, ...corners];
    const longest = (vectors: readonly Vec2[]): number => Math.max(...vectors.map(([x, y]) => hypot(x, y)));
    this.influence = longest(this.lattice.steps) + longest(corners) + rules.radius + spanOf(grid) / 2;

    this.links = new Uint16Array(count);
    this.turns = new Uint8Array(8 * count);
    this.centres = new Float64Array(2 * count);
    this.spots = new Uint8Array(count);
    this.costs = new Float64Array(count).fill(1);
    this.cellsByCost.set(1, count);
    if (this.layers.some(({ hasCosts }) => hasCosts)) this.forEachIn(range, (cell) => this.updateCost(cell));
    this.summarizeCosts();
    const { firstColumn, firstRow, lastColumn, lastRow } = range;
    const ends = [firstColumn, lastColumn].flatMap((column) =>
      [firstRow, lastRow].map((row) => centreOf(grid, column, row)),
    );
    this.area = grow(boundsOf(ends), Math.max(spanOf(grid), ...this.layers.map(({ overhang }) => overhang)));
    this.obstacles = new ObstacleGrid(this.area, 2 * spanOf(grid), (bounds) => this.gather(bounds));
  }

  /** Follows an edit. It gives false if the edit has changed the map's size, and a new grid is needed. */
  noteEdit(tiles: LiveCells, column: number, row: number): boolean {
    const layer = this.layers.find((one) => one.tiles === tiles);
    if (!layer) return true;
    const { overhang } = layer;
    const bounds = layer.noteEdit(column, row);
    if (layer.overhang > overhang) return false;
    const touched = cellsIn(this.grid, bounds);
    const isInner =
      cellCount(combineRanges(touched, padRange(this.range, -this.rim), 'overlap')) === cellCount(touched);
    if (this.live.asset.infinite && !isInner && JSON.stringify(this.measure()) !== JSON.stringify(this.range))
      return false;
    this.forEachIn(touched, (cell) => this.updateCost(cell));
    // A cell that cannot be entered is an obstacle too, and may be larger than this layer's cells.
    const changed = grow(bounds, spanOf(this.grid) / 2);
    this.obstacles.forget(changed);
    if (this.summarizeCosts() || this.changes.length > MOST_NOTED_CHANGES) this.changes = [];
    this.forEachIn(cellsIn(this.grid, grow(changed, this.influence)), (cell) => {
      this.links[cell] = this.spots[cell] = 0;
    });
    // A cell's turns depend on its neighbours' links.
    this.forEachIn(cellsIn(this.grid, grow(changed, this.influence + Math.max(...this.lattice.lengths))), (cell) => {
      this.turns.fill(0, 8 * cell, 8 * cell + 8);
      this.changes.push(cell);
    });
    return true;
  }

  /** The index of the cell at a point, or -1 outside the map. */
  cellAt(x: number, y: number): number {
    const { grid } = this;
    // A crowd asks for each of its agents, so the commonest case makes no array.
    const place = grid.orientation === 'orthogonal' ? undefined : cellAt(grid, x, -y);
    const column = place ? place[0] : Math.floor(x / grid.tileWidth);
    const row = place ? place[1] : Math.floor(-y / grid.tileHeight);
    return inRange(this.range, column, row) ? this.indexOf(column, row) | 0 : -1;
  }

  centreOf(cell: number): Vec2 {
    const row = Math.floor(cell / this.columns);
    return centreOf(this.grid, this.range.firstColumn + cell - row * this.columns, this.range.firstRow + row);
  }

  /** Where the walker stands in a cell: its centre if it fits there, and else the place on its outline with most room. */
  spotOf(cell: number): Vec2 | undefined {
    const centre = this.centreOf(cell);
    const spot = this.spots[cell] || (this.spots[cell] = this.findSpot(cell, centre[0], centre[1]));
    if (spot === NO_SPOT) return undefined;
    return spot === AT_CENTRE ? centre : [centre[0] + this.offsets[spot - 1][0], centre[1] + this.offsets[spot - 1][1]];
  }

  /** A bit for each step that can be taken from a cell. */
  linksOf(cell: number): number {
    if (this.links[cell] !== 0) return this.links[cell];
    const { range, grid, obstacles } = this;
    const [column, row] = [range.firstColumn + (cell % this.columns), range.firstRow + Math.floor(cell / this.columns)];
    const parity = (grid.staggerAxis === 'x' ? column : row) & 1;
    this.centres.set(centreOf(grid, column, row), 2 * cell);
    const from = this.spotOf(cell);
    const moves = this.lattice.moves[parity];
    let links = LINKS_KNOWN | (parity * ODD_CELL);
    for (let step = 0; from && step < moves.length; step++) {
      if (!inRange(range, column + moves[step][0], row + moves[step][1])) continue;
      const other = cell + this.strides[parity * 8 + step];
      let isOpen: boolean;
      // The second half of the steps undoes the first, and a link works both ways.
      if (this.links[other] !== 0)
        isOpen = ((this.links[other] >> ((step + moves.length / 2) % moves.length)) & 1) === 1;
      else {
        const to = this.spotOf(other);
        // Whichever cell asks, the sums are the same.
        const [a, b] = cell < other ? [from, to] : [to, from];
        isOpen = !!a && !!b && obstacles.isClear(a[0], a[1], b[0], b[1], this.radius);
      }
      if (isOpen) links |= 1 << step;
    }
    return (this.links[cell] = links);
  }

  /**
   * Where all cells cost the same, most cheapest ways have many twins that take the same steps in another order. This
   * gives a bit for each step from a cell that no rival makes needless, for a walker who came in by `step`. In the open,
   * that is just the same step again. The bit of the step back is set too, only so that the result is never 0.
   */
  turnsAfter(cell: number, step: number): number {
    const { backs, onward, rivals } = this.lattice;
    const links = this.links[cell] || this.linksOf(cell);
    const before = this.linksBeyond(cell, 31 - Math.clz32(backs[step]));
    let turns = links & onward[(step << 8) | (before & 0xff)];
    for (let turn = 0; turn < backs.length; turn++) {
      if (!((turns >> turn) & 1)) continue;
      for (const rival of rivals[8 * step + turn])
        if ((before >> (rival >> 3)) & 1 && this.linksBeyond(cell, turn) & backs[rival & 7]) turns &= ~(1 << turn);
    }
    return (this.turns[8 * cell + step] = turns | backs[step]);
  }

  /** The cell from which a walk to or from a point goes on: its own, or else the nearest that it can see. */
  entryAt(x: number, y: number): number {
    const own = this.cellAt(x, y);
    if (own < 0 || this.canSee(x, y, own)) return own;
    // From inside a wall, nothing can be seen.
    return this.obstacles.isClear(x, y, x, y, 0) ? this.nearestSpot(x, y, this.radius + spanOf(this.grid), true) : -1;
  }

  /** The cell whose place to stand is nearest to a point, through walls too, or -1 if there is none for a long way. */
  nearestOpenCell(x: number, y: number): number {
    for (let cells = 1; cells <= FARTHEST_OPEN_CELL; cells *= 2) {
      const cell = this.nearestSpot(x, y, this.radius + cells * spanOf(this.grid), false);
      if (cell >= 0) return cell;
    }
    return -1;
  }

  private linksBeyond(cell: number, step: number): number {
    const other = cell + this.strides[(this.links[cell] & ODD_CELL ? 8 : 0) + step];
    return this.links[other] || this.linksOf(other);
  }

  private canSee(x: number, y: number, cell: number): boolean {
    const spot = this.spotOf(cell);
    return !!spot && this.obstacles.isClear(x, y, spot[0], spot[1], 0);
  }

  private nearestSpot(x: number, y: number, reach: number, mustBeSeen: boolean): number {
    let [best, least] = [-1, Infinity];
    this.forEachIn(cellsIn(this.grid, grow({ left: x, bottom: y, right: x, top: y }, reach)), (cell) => {
      const [spotX, spotY] = this.spotOf(cell) ?? [Infinity, Infinity];
      const square = (spotX - x) ** 2 + (spotY - y) ** 2;
      if (square < least && (!mustBeSeen || this.canSee(x, y, cell))) [best, least] = [cell, square];
    });
    return best;
  }

  private findSpot(cell: number, x: number, y: number): number {
    const { obstacles, radius, offsets } = this;
    if (this.costs[cell] === Infinity) return NO_SPOT;
    if (obstacles.isClear(x, y, x, y, radius)) return AT_CENTRE;
    let [best, most] = [NO_SPOT, 0];
    for (let i = 1; i < offsets.length; i++) {
      const [spotX, spotY] = [x + offsets[i][0], y + offsets[i][1]];
      if (!obstacles.isClear(spotX, spotY, spotX, spotY, radius)) continue;
      const room = obstacles.clearance(spotX, spotY, spotX, spotY, radius + spanOf(this.grid) / 2);
      if (room > most) [best, most] = [i + 1, room];
    }
    return best;
  }

  private gather(bounds: Bounds): Obstacle[] {
    const found: Obstacle[] = [];
    for (const layer of this.layers) layer.gather(bounds, found);
    if (!this.cellsByCost.has(Infinity)) return found;
    this.forEachIn(cellsIn(this.grid, grow(bounds, spanOf(this.grid) / 2)), (cell) => {
      if (this.costs[cell] === Infinity)
        found.push(createObstacle(cellOutline(this.grid), true, ...this.centreOf(cell)));
    });
    return found;
  }

  /** The top layer that has a cost there decides it, so that a road or a bridge can cross a swamp. */
  private updateCost(cell: number): void {
    const [x, y] = this.centreOf(cell);
    let cost: number | undefined;
    for (const layer of this.layers) if (layer.hasCosts) cost ??= layer.costAt(x, y);
    const { cellsByCost, costs } = this;
    const count = (of: number, change: number): void => {
      const total = (cellsByCost.get(of) ?? 0) + change;
      if (total > 0) cellsByCost.set(of, total);
      else cellsByCost.delete(of);
    };
    if (costs[cell] === (cost ?? 1)) return;
    count(costs[cell], -1);
    count((costs[cell] = cost ?? 1), 1);
  }

  /** Gives whether either has changed. */
  private summarizeCosts(): boolean {
    const { leastCost, isLevel } = this;
    const finite = [...this.cellsByCost.keys()].filter((cost) => cost < Infinity);
    this.leastCost = finite.length > 0 ? Math.min(...finite) : 1;
    this.isLevel = finite.length <= 1;
    return this.leastCost !== leastCost || this.isLevel !== isLevel;
  }

  /** The empty cells around an infinite map's tiles, which are enough for the walker to go round them. */
  private get rim(): number {
    return 2 + Math.ceil((4 * this.radius) / Math.min(this.grid.tileWidth, this.grid.tileHeight));
  }

  private measure(): CellRange {
    const { infinite, columns, rows } = this.live.asset;
    if (!infinite) return { firstColumn: 0, firstRow: 0, lastColumn: columns - 1, lastRow: rows - 1 };
    const filled = { ...NO_CELLS };
    for (const { tiles } of this.layers) {
      tiles.cells.forEach((_, column, row) => {
        filled.firstColumn = Math.min(filled.firstColumn, column);
        filled.firstRow = Math.min(filled.firstRow, row);
        filled.lastColumn = Math.max(filled.lastColumn, column);
        filled.lastRow = Math.max(filled.lastRow, row);
      });
    }
    const some = cellCount(filled) > 0 ? filled : { firstColumn: 0, firstRow: 0, lastColumn: 0, lastRow: 0 };
    return padRange(some, this.rim - 1);
  }

  private indexOf(column: number, row: number): number {
    return (row - this.range.firstRow) * this.columns + column - this.range.firstColumn;
  }

  private forEachIn(some: CellRange, visit: (cell: number) => void): void {
    const { firstColumn, firstRow, lastColumn, lastRow } = combineRanges(some, this.range, 'overlap');
    for (let row = firstRow; row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++) visit(this.indexOf(column, row));
  }
}
