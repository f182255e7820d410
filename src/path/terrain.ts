// What a map's layers mean to a walker: the shapes that are in its way, and what each cell costs.
import { cornersOf, type Bounds, type Vec2 } from '../math/geometry.ts';
import { indexOfCell, sourceOfCell } from '../tilemap/cell.ts';
import type { CellStore } from '../tilemap/cell-store.ts';
import {
  cellAt,
  cellLeft,
  cellsAround,
  cellTop,
  combineRanges,
  inRange,
  type CellRange,
  type Grid,
} from '../tilemap/grid.ts';
import type { LiveCells, LiveMap } from '../tilemap/live-map.ts';
import { shapesOfCells, type TileCollider } from '../tilemap/tile-colliders.ts';
import { centreOf } from './lattice.ts';
import { createObstacle, type Obstacle } from './obstacle.ts';

/** What a walker makes of a map. */
export interface TerrainRules {
  /** The collision groups that it passes through. */
  readonly ignore: readonly string[];
  /** By a tile's type or the name of an IntGrid value. */
  readonly costs: Readonly<Record<string, number>>;
}

/** The cells whose centres may lie within some bounds, in a space with y up. */
export function cellsIn(grid: Grid, bounds: Bounds, [x, y]: Vec2 = [0, 0]): CellRange {
  return cellsAround(
    grid,
    cornersOf(bounds).map((corner) => [corner[0] - x, y - corner[1]]),
  );
}

export function grow({ left, bottom, right, top }: Bounds, by: number): Bounds {
  return { left: left - by, bottom: bottom - by, right: right + by, top: top + by };
}

function overlaps(
  { middleX, middleY, halfWidth, halfHeight }: Obstacle,
  { left, bottom, right, top }: Bounds,
): boolean {
  const isBeside = middleX - halfWidth > right || middleX + halfWidth < left;
  return !isBeside && middleY - halfHeight <= top && middleY + halfHeight >= bottom;
}

/** One tile layer. What it works out for a kind of cell is remembered. */
export class TerrainLayer {
  readonly tiles: LiveCells;
  /** How far the shapes of any cell reach beyond its box. */
  private reach = 0;
  /** Whether any cell has had a cost. */
  hasCosts = false;
  private readonly offset: Vec2;
  private readonly solids: CellStore | undefined;
  private readonly shapesOf: (value: number) => readonly TileCollider[];
  private readonly costOfTile: (cell: number) => number | undefined;
  private readonly costOfValue: (value: number) => number | undefined;

  constructor(
    live: LiveMap,
    tiles: LiveCells,
    offset: Vec2,
    collision: Parameters<typeof shapesOfCells>[2],
    rules: TerrainRules,
    group: string,
  ) {
    const { grid, properties, valueNames } = tiles.layer;
    const { store, shapesOf } = shapesOfCells(tiles, live.sources, collision);
    const noteCost = (name: string | undefined, property: unknown): number | undefined => {
      const cost = name && Object.hasOwn(rules.costs, name) ? rules.costs[name] : property;
      if (typeof cost !== 'number' || !(cost > 0)) return undefined;
      this.hasCosts = true;
      return cost;
    };
    this.tiles = tiles;
    this.offset = offset;
    this.solids = store;
    this.shapesOf = remembering((value) => {
      const shapes = shapesOf(value).filter(
        ({ traits }) => !traits.trigger && !traits.oneWay && !rules.ignore.includes(traits.group ?? group),
      );
      for (const [x, y] of shapes.flatMap(({ points }) => points))
        this.reach = Math.max(this.reach, -x, x - grid.tileWidth, y, -y - grid.tileHeight);
      return shapes;
    });
    this.costOfTile = remembering((cell) => {
      const tile = live.sources[sourceOfCell(cell)].tile(indexOfCell(cell));
      return noteCost(tile.type, tile.properties.cost ?? properties.cost);
    });
    this.costOfValue = remembering((value) => noteCost(valueNames?.[value], undefined));
    store?.forEach(this.shapesOf);
    tiles.cells.forEach(this.costOfTile);
    tiles.values?.forEach(this.costOfValue);
  }

  /** Takes note of what is now in a cell, and gives all that it can have changed. */
  noteEdit(column: number, row: number): Bounds {
    const { grid } = this.tiles.layer;
    const [x, y] = centreOf(grid, column, row).map((part, axis) => part + this.offset[axis]);
    const value = this.solids?.get(column, row);
    if (value) this.shapesOf(value);
    this.costAt(x, y);
    return grow({ left: x, bottom: y, right: x, top: y }, spanOf(grid) / 2 + this.reach);
  }

  /** How far from its cell's centre a shape may reach, in the map's own space. */
  get overhang(): number {
    return spanOf(this.tiles.layer.grid) + this.reach + Math.abs(this.offset[0]) + Math.abs(this.offset[1]);
  }

  /** The cost of the cell at a point, if it has one. */
  costAt(x: number, y: number): number | undefined {
    const { layer, cells, values, limits } = this.tiles;
    const [column, row] = cellAt(layer.grid, x - this.offset[0], this.offset[1] - y);
    if (!inRange(limits, column, row)) return undefined;
    const [cell, value] = [cells.get(column, row), values?.get(column, row)];
    const [ofValue, ofTile] = [value ? this.costOfValue(value) : undefined, cell ? this.costOfTile(cell) : undefined];
    return ofValue ?? ofTile;
  }

  /** Adds the obstacles that overlap some bounds. */
  gather(bounds: Bounds, found: Obstacle[]): void {
    if (!this.solids) return;
    const { grid } = this.tiles.layer;
    // A shape that only touches the bounds counts. A slanted cell's shapes may fill its whole box.
    const margin = this.reach + (grid.orientation === 'orthogonal' ? 0.5 : spanOf(grid) / 2);
    const range = combineRanges(cellsIn(grid, grow(bounds, margin), this.offset), this.tiles.limits, 'overlap');
    for (let row = range.firstRow; row <= range.lastRow; row++) {
      for (let column = range.firstColumn; column <= range.lastColumn; column++) {
        const value = this.solids.get(column, row);
        if (value === 0) continue;
        const [x, y] = [cellLeft(grid, column, row) + this.offset[0], this.offset[1] - cellTop(grid, column, row)];
        for (const { points, kind } of this.shapesOf(value)) {
          const obstacle = createObstacle(points, kind !== 'polyline', x, y);
          if (overlaps(obstacle, bounds)) found.push(obstacle);
        }
      }
    }
  }
}

/** The longest side of the box around a cell. */
export function spanOf({ tileWidth, tileHeight, skewX = 0, skewY = 0 }: Grid): number {
  return Math.max(tileWidth + Math.abs(skewX), tileHeight + Math.abs(skewY));
}

function remembering<T>(make: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as T;
  };
}

/** From the top down. A parallax layer is not where it appears to be, so it counts for nothing. */
export function terrainLayers(live: LiveMap, rules: TerrainRules, group: string): TerrainLayer[] {
  return live.layers
    .flatMap(({ tiles, settings: { parallax, offset, collision } }) =>
      tiles && parallax.every((factor) => factor === 1)
        ? new TerrainLayer(live, tiles, offset, collision, rules, group)
        : [],
    )
    .reverse();
}
