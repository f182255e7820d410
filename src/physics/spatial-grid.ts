import { cellKey } from '../math/cell-key.ts';
import type { Bounds } from '../math/geometry.ts';

const CELL_SIZE = 32;
/** An item that covers more cells than this is kept in a list that every search checks. */
const MAX_CELLS = 2048;

/** The cells that an item is filed under. */
export interface GridItem extends Bounds {
  firstColumn: number;
  firstRow: number;
  lastColumn: number;
  lastRow: number;
  /** The last search that met it. */
  searchStamp: number;
}

function cellOf(coordinate: number): number {
  return Math.max(-1e9, Math.min(1e9, Math.floor(coordinate / CELL_SIZE))) | 0;
}

/**
 * Finds the items that overlap an area, at a cost that does not depend on how many lie elsewhere. Distant cells may
 * share a key, which costs only a wasted bounds check.
 */
export class SpatialGrid<Item extends GridItem> {
  readonly items = new Set<Item>();
  private readonly cells = new Map<number, Item[]>();
  private readonly huge: Item[] = [];
  private stamp = 0;
  /** How often a cell has been left empty since the last sweep. */
  private emptied = 0;

  insert(item: Item): void {
    this.items.add(item);
    this.file(item);
  }

  remove(item: Item): void {
    this.items.delete(item);
    this.unfile(item);
  }

  /** Call it after an item's bounds change. */
  update(item: Item): void {
    const isSameX = cellOf(item.left) === item.firstColumn && cellOf(item.right) === item.lastColumn;
    if (isSameX && cellOf(item.bottom) === item.firstRow && cellOf(item.top) === item.lastRow) return;
    this.unfile(item);
    this.file(item);
  }

  /** Writes the items whose bounds touch the area, grown by a margin, to the front of `out`. Returns how many. */
  search(area: Bounds, margin: number, out: Item[]): number {
    const left = area.left - margin;
    const bottom = area.bottom - margin;
    const right = area.right + margin;
    const top = area.top + margin;
    const firstColumn = cellOf(left);
    const firstRow = cellOf(bottom);
    const lastColumn = cellOf(right);
    const lastRow = cellOf(top);
    const isWide = (lastColumn - firstColumn + 1) * (lastRow - firstRow + 1) > Math.max(16, this.items.size);
    let count = 0;
    const everywhere = isWide ? [...this.items] : this.huge;
    for (let i = 0; i < everywhere.length; i++) {
      const item = everywhere[i];
      if (item.left <= right && item.right >= left && item.bottom <= top && item.top >= bottom) out[count++] = item;
    }
    if (isWide) return count;

    const stamp = (this.stamp = (this.stamp + 1) & 0x3fffffff);
    for (let column = firstColumn; column <= lastColumn; column++) {
      for (let row = firstRow; row <= lastRow; row++) {
        const cell = this.cells.get(cellKey(column, row));
        if (cell === undefined) continue;
        for (let i = 0; i < cell.length; i++) {
          const item = cell[i];
          if (
            item.left > right ||
            item.right < left ||
            item.bottom > top ||
            item.top < bottom ||
            item.searchStamp === stamp
          )
            continue;
          item.searchStamp = stamp;
          out[count++] = item;
        }
      }
    }
    return count;
  }

  private file(item: Item): void {
    item.firstColumn = cellOf(item.left);
    item.firstRow = cellOf(item.bottom);
    item.lastColumn = cellOf(item.right);
    item.lastRow = cellOf(item.top);
    if (isHuge(item)) return void this.huge.push(item);
    for (let column = item.firstColumn; column <= item.lastColumn; column++) {
      for (let row = item.firstRow; row <= item.lastRow; row++) {
        if (!this.cells.get(cellKey(column, row))?.push(item)) this.cells.set(cellKey(column, row), [item]);
      }
    }
  }

  private unfile(item: Item): void {
    if (isHuge(item)) return removeFrom(this.huge, item);
    for (let column = item.firstColumn; column <= item.lastColumn; column++) {
      for (let row = item.firstRow; row <= item.lastRow; row++) {
        const cell = this.cells.get(cellKey(column, row)) as Item[];
        removeFrom(cell, item);
        if (cell.length === 0) this.emptied++;
      }
    }
    if (this.emptied > Math.max(256, this.cells.size / 2)) this.sweep();
  }

  /** Empty cells go in bulk: deleting and setting one key again and again takes time in proportion to a map's size. */
  private sweep(): void {
    for (const [key, cell] of this.cells) if (cell.length === 0) this.cells.delete(key);
    this.emptied = 0;
  }
}

function isHuge({ firstColumn, firstRow, lastColumn, lastRow }: GridItem): boolean {
  return (lastColumn - firstColumn + 1) * (lastRow - firstRow + 1) > MAX_CELLS;
}

/** Removes an item from a list whose order does not matter. */
export function removeFrom<T>(list: T[], item: T): void {
  const index = list.indexOf(item);
  if (index < 0) return;
  list[index] = list[list.length - 1];
  list.pop();
}
