import { GloamError } from '../errors.ts';
import { rectanglePoints, type Vec2 } from '../math/geometry.ts';

export const ORIENTATIONS = ['orthogonal', 'isometric', 'staggered', 'hexagonal', 'oblique'] as const;

/** How a layer's cells are laid out. Like map editors, this file measures y downward. */
export interface Grid {
  /** How its cells are laid out. */
  readonly orientation: (typeof ORIENTATIONS)[number];
  /** A cell's width in pixels. */
  readonly tileWidth: number;
  /** A cell's height. */
  readonly tileHeight: number;
  /** For staggered and hexagonal grids: whether columns (`'x'`) or rows (`'y'`) are shifted, and which of them. */
  readonly staggerAxis: 'x' | 'y';
  /** Whether the odd or the even ones are shifted. */
  readonly staggerIndex: 'odd' | 'even';
  /** The length of a hexagon's two sides that run along the stagger axis. */
  readonly hexSide: number;
  /** For oblique grids: how far each row lies to the right of the one above it, in pixels. */
  readonly skewX?: number;
  /** For oblique grids: how far each column lies below the one to its left. */
  readonly skewY?: number;
  /** For orthogonal and oblique grids: the order in which overlapping tiles are drawn. */
  readonly renderOrder: 'right-down' | 'right-up' | 'left-down' | 'left-up';
  /** For isometric grids: the x of the top corner of cell (0, 0). */
  readonly originX: number;
}

/** A block of cells, with both ends included. */
export interface CellRange {
  /** The leftmost column. */
  readonly firstColumn: number;
  /** The top row. */
  readonly firstRow: number;
  /** The rightmost column. */
  readonly lastColumn: number;
  /** The bottom row. */
  readonly lastRow: number;
}

/** Fills in a grid. As in Tiled, a staggered or hexagonal cell rounds down until each of its slopes is whole pixels. */
export function createGrid(given: Partial<Grid> & Pick<Grid, 'tileWidth' | 'tileHeight'>, rows: number): Grid {
  const { orientation = 'orthogonal', staggerAxis = 'y', staggerIndex = 'odd', renderOrder = 'right-down' } = given;
  const hexSide = orientation === 'hexagonal' ? (given.hexSide ?? 0) : 0;
  const fit = (size: number, axis: 'x' | 'y'): number => {
    const side = axis === staggerAxis ? Math.floor(hexSide) : 0;
    return isStaggered({ orientation }) ? Math.max(2, side + ((size - side) & ~1)) : size;
  };
  const { skewX = 0, skewY = 0 } = given;
  if (orientation === 'oblique' && skewX * skewY === given.tileWidth * given.tileHeight)
    throw new GloamError('invalid-argument', `A skew of ${skewX} and ${skewY} leaves the map's cells no area.`);
  return {
    orientation,
    tileWidth: fit(given.tileWidth, 'x'),
    tileHeight: fit(given.tileHeight, 'y'),
    staggerAxis,
    staggerIndex,
    hexSide,
    ...(orientation === 'oblique' && { skewX, skewY }),
    renderOrder,
    originX: orientation === 'isometric' ? Math.floor((rows * given.tileWidth) / 2) : 0,
  };
}

function isStaggered({ orientation }: Pick<Grid, 'orientation'>): boolean {
  return orientation === 'staggered' || orientation === 'hexagonal';
}

function isShifted(grid: Grid, index: number): boolean {
  return (index & 1) === (grid.staggerIndex === 'odd' ? 1 : 0);
}

/** The distance between neighbouring columns or rows, along the stagger axis. */
function staggerStep({ staggerAxis, tileWidth, tileHeight, hexSide }: Grid): number {
  return Math.floor(((staggerAxis === 'x' ? tileWidth : tileHeight) - hexSide) / 2) + hexSide;
}

/** The left of the box around a cell. On an oblique grid, it is a box of the tile's size around the cell's centre. */
export function cellLeft(grid: Grid, column: number, row: number): number {
  const { orientation, tileWidth } = grid;
  if (orientation === 'orthogonal') return column * tileWidth;
  if (grid.skewX !== undefined) return column * tileWidth + (row + 0.5) * grid.skewX;
  if (orientation === 'isometric') return grid.originX + ((column - row - 1) * tileWidth) / 2;
  if (grid.staggerAxis === 'x') return column * staggerStep(grid);
  return (column + (isShifted(grid, row) ? 0.5 : 0)) * tileWidth;
}

/** The top of the box around a cell. */
export function cellTop(grid: Grid, column: number, row: number): number {
  const { orientation, tileHeight } = grid;
  if (orientation === 'orthogonal') return row * tileHeight;
  if (grid.skewY !== undefined) return row * tileHeight + (column + 0.5) * grid.skewY;
  if (orientation === 'isometric') return ((column + row) * tileHeight) / 2;
  if (grid.staggerAxis === 'y') return row * staggerStep(grid);
  return (row + (isShifted(grid, column) ? 0.5 : 0)) * tileHeight;
}

/** A cell's corners around its centre, with y up. */
export function cellOutline(grid: Grid): Vec2[] {
  const { orientation, tileWidth, tileHeight, staggerAxis, hexSide, skewX = 0, skewY = 0 } = grid;
  const [x, y, side] = [tileWidth / 2, tileHeight / 2, hexSide / 2];
  if (orientation === 'orthogonal') return rectanglePoints(tileWidth, tileHeight);
  if (orientation === 'oblique')
    return rectanglePoints(1, 1).map(([right, up]) => [
      right * tileWidth - up * skewX,
      up * tileHeight - right * skewY,
    ]);
  if (side === 0)
    return [
      [0, -y],
      [x, 0],
      [0, y],
      [-x, 0],
    ];
  if (staggerAxis === 'x')
    return [
      [-side, -y],
      [side, -y],
      [x, 0],
      [side, y],
      [-side, y],
      [-x, 0],
    ];
  return [
    [0, -y],
    [x, -side],
    [x, side],
    [0, y],
    [-x, side],
    [-x, -side],
  ];
}

/** The column and row of the cell that holds a point. */
export function cellAt(grid: Grid, x: number, y: number): [column: number, row: number] {
  const { tileWidth, tileHeight } = grid;
  // Adding 0 turns -0 into 0.
  if (grid.orientation === 'orthogonal') return [Math.floor(x / tileWidth) + 0, Math.floor(y / tileHeight) + 0];
  if (grid.orientation === 'isometric') {
    const across = (x - grid.originX) / tileWidth;
    return [Math.floor(y / tileHeight + across) + 0, Math.floor(y / tileHeight - across) + 0];
  }
  if (grid.orientation === 'oblique') {
    const { skewX = 0, skewY = 0 } = grid;
    const area = tileWidth * tileHeight - skewX * skewY;
    return [Math.floor((x * tileHeight - y * skewX) / area) + 0, Math.floor((y * tileWidth - x * skewY) / area) + 0];
  }
  const alongX = grid.staggerAxis === 'x';
  const step = staggerStep(grid);
  const nearColumn = Math.floor(x / (alongX ? step : tileWidth));
  const nearRow = Math.floor(y / (alongX ? tileHeight : step));
  const slant = 1 - grid.hexSide / (alongX ? tileWidth : tileHeight);
  let best: [number, number] = [nearColumn, nearRow];
  let bestDistance = Infinity;
  for (let row = nearRow - 1; row <= nearRow; row++) {
    for (let column = nearColumn - 1; column <= nearColumn; column++) {
      const dx = Math.abs((2 * (x - cellLeft(grid, column, row))) / tileWidth - 1);
      const dy = Math.abs((2 * (y - cellTop(grid, column, row))) / tileHeight - 1);
      // 0 at the cell's centre and 1 all along its outline.
      const distance = alongX ? Math.max(dy, dx + dy * slant) : Math.max(dx, dy + dx * slant);
      if (distance < bestDistance) [best, bestDistance] = [[column + 0, row + 0], distance];
    }
  }
  return best;
}

/** A range that holds every cell that any point between the corners lies in. */
export function cellsAround(grid: Grid, corners: readonly Vec2[]): CellRange {
  const cells = corners.map(([x, y]) => cellAt(grid, x, y));
  const slack = isStaggered(grid) ? 1 : 0;
  const columns = cells.map(([column]) => column);
  const rows = cells.map(([, row]) => row);
  return padRange(
    {
      firstColumn: Math.min(...columns),
      firstRow: Math.min(...rows),
      lastColumn: Math.max(...columns),
      lastRow: Math.max(...rows),
    },
    slack,
  );
}

export function padRange({ firstColumn, firstRow, lastColumn, lastRow }: CellRange, cells: number): CellRange {
  return {
    firstColumn: firstColumn - cells,
    firstRow: firstRow - cells,
    lastColumn: lastColumn + cells,
    lastRow: lastRow + cells,
  };
}

/** The smallest range that holds both (`'union'`), or the cells that are in both (`'overlap'`). */
export function combineRanges(a: CellRange, b: CellRange, how: 'union' | 'overlap'): CellRange {
  const [first, last] = how === 'union' ? [Math.min, Math.max] : [Math.max, Math.min];
  return {
    firstColumn: first(a.firstColumn, b.firstColumn),
    firstRow: first(a.firstRow, b.firstRow),
    lastColumn: last(a.lastColumn, b.lastColumn),
    lastRow: last(a.lastRow, b.lastRow),
  };
}

export const NO_CELLS: CellRange = {
  firstColumn: Infinity,
  firstRow: Infinity,
  lastColumn: -Infinity,
  lastRow: -Infinity,
};

export function cellCount({ firstColumn, firstRow, lastColumn, lastRow }: CellRange): number {
  return lastColumn >= firstColumn && lastRow >= firstRow
    ? (lastColumn - firstColumn + 1) * (lastRow - firstRow + 1)
    : 0;
}

export function inRange(range: CellRange, column: number, row: number): boolean {
  return column >= range.firstColumn && column <= range.lastColumn && row >= range.firstRow && row <= range.lastRow;
}

/** Visits a range from back to front, so that tiles larger than their cells overlap as they do in the editor. */
export function forEachCell(grid: Grid, range: CellRange, visit: (column: number, row: number) => void): void {
  const { firstColumn, firstRow, lastColumn, lastRow } = range;
  if (grid.orientation === 'isometric') {
    for (let sum = firstColumn + firstRow; sum <= lastColumn + lastRow; sum++) {
      const last = Math.min(lastColumn, sum - firstRow);
      for (let column = Math.max(firstColumn, sum - lastRow); column <= last; column++) visit(column, sum - column);
    }
  } else if (isStaggered(grid) && grid.staggerAxis === 'x') {
    const firstHigh = isShifted(grid, firstColumn) ? 1 : 0;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn + firstHigh; column <= lastColumn; column += 2) visit(column, row);
      for (let column = firstColumn + 1 - firstHigh; column <= lastColumn; column += 2) visit(column, row);
    }
  } else {
    const order = isStaggered(grid) ? 'right-down' : grid.renderOrder;
    const [isLeft, isUp] = [order.startsWith('left'), order.endsWith('up')];
    for (let j = 0; j <= lastRow - firstRow; j++) {
      for (let i = 0; i <= lastColumn - firstColumn; i++)
        visit(isLeft ? lastColumn - i : firstColumn + i, isUp ? lastRow - j : firstRow + j);
    }
  }
}
