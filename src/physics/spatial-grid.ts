import { cellKey } from '../math/cell-key.ts';
import type { Bounds } from '../math/geometry.ts';
import type { BodyPart } from './body.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import { IndexList } from './index-list.ts';
import type { Table } from './table.ts';

const CELL_SIZE = 64;
/** A part that covers more cells than this is kept in a list that every search checks. */
const MAX_CELLS = 1024;

export class Box implements Bounds {
  left = 0.5;
  bottom = 0.5;
  right = 0.5;
  top = 0.5;
}

function cellOf(coordinate: number): number {
  const cell = Math.floor(coordinate / CELL_SIZE);
  return (cell < -1e9 ? -1e9 : cell > 1e9 ? 1e9 : cell) | 0;
}

/** A rectangle of cells, by its first and last column and row. It starts with none. */
class Cells {
  firstColumn = 0;
  firstRow = 0;
  lastColumn = -1;
  lastRow = -1;

  get count(): number {
    return (this.lastColumn - this.firstColumn + 1) * (this.lastRow - this.firstRow + 1);
  }

  /** Makes it the cells that a box touches. */
  cover({ left, bottom, right, top }: Box): this {
    this.firstColumn = cellOf(left);
    this.firstRow = cellOf(bottom);
    // Bounds that are not finite may be inside out.
    this.lastColumn = Math.max(this.firstColumn, cellOf(right));
    this.lastRow = Math.max(this.firstRow, cellOf(top));
    return this;
  }

  has(column: number, row: number): boolean {
    return column >= this.firstColumn && column <= this.lastColumn && row >= this.firstRow && row <= this.lastRow;
  }
}

const NO_CELLS = new Cells();
const [before, after] = [new Cells(), new Cells()];
const area = new Box();

/**
 * Finds the parts whose boxes overlap an area, at a cost that does not depend on how many lie elsewhere. Distant cells
 * may share a key, which costs only a wasted bounds check.
 */
export class SpatialGrid {
  private readonly parts: Table<BodyPart>;
  private readonly cells = new Map<number, number[]>();
  private readonly huge: number[] = [];
  private readonly found = new IndexList();
  private stamp = 0;
  /** How often a cell has been left empty since the last sweep. */
  private emptied = 0;

  constructor(parts: Table<BodyPart>) {
    this.parts = parts;
  }

  insert(part: number, box: Box): void {
    this.setBox(part, box);
    if (after.cover(box).count > MAX_CELLS) this.huge.push(part);
    else this.enter(part, after, NO_CELLS);
  }

  remove(part: number): void {
    if (this.cellsOf(part).count > MAX_CELLS) removeFrom(this.huge, part);
    else this.leave(part, before, NO_CELLS);
  }

  /** Files a part under another box. The cells that both touch are left alone. */
  move(part: number, box: Box): void {
    if (this.cellsOf(part).count > MAX_CELLS || after.cover(box).count > MAX_CELLS) {
      this.remove(part);
      return this.insert(part, box);
    }
    this.setBox(part, box);
    this.leave(part, before, after);
    this.enter(part, after, before);
  }

  /** Writes the parts whose boxes touch some bounds, grown by a margin, to the front of `out`, and returns how many. */
  search(bounds: Bounds, margin: number, out: BodyPart[]): number {
    area.left = bounds.left - margin;
    area.bottom = bounds.bottom - margin;
    area.right = bounds.right + margin;
    area.top = bounds.top + margin;
    const { items, count } = this.searchArea();
    for (let i = 0; i < count; i++) out[i] = this.parts.owners[items[i]];
    return count;
  }

  /** The parts whose boxes touch one part's. The next search uses the list again. */
  neighboursOf(part: number): IndexList {
    this.readBox(part);
    return this.searchArea();
  }

  /** The order depends on the grid's history, so no result may depend on it. */
  private searchArea(): IndexList {
    this.stamp = (this.stamp + 1) & 0x3fffffff;
    this.found.count = 0;
    this.collect(this.huge);
    const { firstColumn, firstRow, lastColumn, lastRow, count } = after.cover(area);
    if (count > 16 && count > this.cells.size) {
      for (const cell of this.cells.values()) this.collect(cell);
      return this.found;
    }
    for (let column = firstColumn; column <= lastColumn; column++) {
      for (let row = firstRow; row <= lastRow; row++) {
        const cell = this.cells.get(cellKey(column, row));
        if (cell !== undefined) this.collect(cell);
      }
    }
    return this.found;
  }

  private collect(cell: readonly number[]): void {
    const { left, bottom, right, top } = area;
    const { numbers, integers } = this.parts;
    for (let i = 0; i < cell.length; i++) {
      const part = cell[i];
      const at = part * Part.STRIDE;
      if (numbers[at + Part.boxLeft] > right || numbers[at + Part.boxRight] < left) continue;
      if (numbers[at + Part.boxBottom] > top || numbers[at + Part.boxTop] < bottom) continue;
      if (integers[part * PartLink.STRIDE + PartLink.searchStamp] === this.stamp) continue;
      integers[part * PartLink.STRIDE + PartLink.searchStamp] = this.stamp;
      this.found.push(part);
    }
  }

  private enter(part: number, cells: Cells, except: Cells): void {
    for (let column = cells.firstColumn; column <= cells.lastColumn; column++) {
      for (let row = cells.firstRow; row <= cells.lastRow; row++) {
        if (except.has(column, row)) continue;
        if (!this.cells.get(cellKey(column, row))?.push(part)) this.cells.set(cellKey(column, row), [part]);
      }
    }
  }

  private leave(part: number, cells: Cells, except: Cells): void {
    for (let column = cells.firstColumn; column <= cells.lastColumn; column++) {
      for (let row = cells.firstRow; row <= cells.lastRow; row++) {
        if (except.has(column, row)) continue;
        const cell = this.cells.get(cellKey(column, row)) as number[];
        removeFrom(cell, part);
        if (cell.length === 0) this.emptied++;
      }
    }
    if (this.emptied > 256 && this.emptied > this.cells.size / 2) this.sweep();
  }

  /** Leaves the cells that a part is filed in in `before`. */
  private cellsOf(part: number): Cells {
    this.readBox(part);
    return before.cover(area);
  }

  /** Leaves a part's box in `area`. */
  private readBox(part: number): void {
    const { numbers } = this.parts;
    area.left = numbers[part * Part.STRIDE + Part.boxLeft];
    area.bottom = numbers[part * Part.STRIDE + Part.boxBottom];
    area.right = numbers[part * Part.STRIDE + Part.boxRight];
    area.top = numbers[part * Part.STRIDE + Part.boxTop];
  }

  private setBox(part: number, { left, bottom, right, top }: Box): void {
    const { numbers } = this.parts;
    numbers[part * Part.STRIDE + Part.boxLeft] = left;
    numbers[part * Part.STRIDE + Part.boxBottom] = bottom;
    numbers[part * Part.STRIDE + Part.boxRight] = right;
    numbers[part * Part.STRIDE + Part.boxTop] = top;
  }

  /** Empty cells go in bulk: deleting and setting one key again and again takes time in proportion to a map's size. */
  private sweep(): void {
    for (const [key, cell] of this.cells) if (cell.length === 0) this.cells.delete(key);
    this.emptied = 0;
  }
}

/** Whether two bounds are within a margin of each other. */
export function isNear(a: Bounds, b: Bounds, margin: number): boolean {
  return (
    a.left <= b.right + margin && b.left <= a.right + margin && a.bottom <= b.top + margin && b.bottom <= a.top + margin
  );
}

/** Removes an item from a list whose order does not matter. */
export function removeFrom<T>(list: T[], item: T): void {
  const index = list.indexOf(item);
  if (index < 0) return;
  list[index] = list[list.length - 1];
  list.pop();
}
