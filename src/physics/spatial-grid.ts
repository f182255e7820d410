import { cellKey } from '../math/cell-key.ts';
import type { Bounds } from '../math/geometry.ts';

const CELL_SIZE = 64;
/** An item that covers more cells than this is kept in a list that every search checks. */
const MAX_CELLS = 1024;

const [floor, max, min] = [Math.floor, Math.max, Math.min];

export interface GridItem {
  /** What it is filed under, which must not change until it has been removed. */
  readonly box: Bounds;
  /** The last search that met it. */
  searchStamp: number;
}

function cellOf(coordinate: number): number {
  return max(-1e9, min(1e9, floor(coordinate / CELL_SIZE))) | 0;
}

function cellCount({ left, bottom, right, top }: Bounds): number {
  return (cellOf(right) - cellOf(left) + 1) * (cellOf(top) - cellOf(bottom) + 1);
}

/**
 * Finds the items whose boxes overlap an area, at a cost that does not depend on how many lie elsewhere. Distant cells
 * may share a key, which costs only a wasted bounds check.
 */
export class SpatialGrid<Item extends GridItem> {
  private readonly cells = new Map<number, Item[]>();
  private readonly huge: Item[] = [];
  private readonly area = { left: 0.5, bottom: 0.5, right: 0.5, top: 0.5 };
  private stamp = 0;
  /** How often a cell has been left empty since the last sweep. */
  private emptied = 0;

  insert(item: Item): void {
    const { box } = item;
    if (cellCount(box) > MAX_CELLS) return void this.huge.push(item);
    for (let column = cellOf(box.left), lastColumn = cellOf(box.right); column <= lastColumn; column++) {
      for (let row = cellOf(box.bottom), lastRow = cellOf(box.top); row <= lastRow; row++) {
        if (!this.cells.get(cellKey(column, row))?.push(item)) this.cells.set(cellKey(column, row), [item]);
      }
    }
  }

  remove(item: Item): void {
    const { box } = item;
    if (cellCount(box) > MAX_CELLS) return removeFrom(this.huge, item);
    for (let column = cellOf(box.left), lastColumn = cellOf(box.right); column <= lastColumn; column++) {
      for (let row = cellOf(box.bottom), lastRow = cellOf(box.top); row <= lastRow; row++) {
        const cell = this.cells.get(cellKey(column, row)) as Item[];
        removeFrom(cell, item);
        if (cell.length === 0) this.emptied++;
      }
    }
    if (this.emptied > max(256, this.cells.size / 2)) this.sweep();
  }

  /**
   * Writes the items whose boxes touch some bounds, grown by a margin, to the front of `out`, and returns how many. Their
   * order depends on the grid's history, so no result may depend on it.
   */
  search(bounds: Bounds, margin: number, out: Item[]): number {
    const { area } = this;
    area.left = bounds.left - margin;
    area.bottom = bounds.bottom - margin;
    area.right = bounds.right + margin;
    area.top = bounds.top + margin;
    this.stamp = (this.stamp + 1) & 0x3fffffff;
    let count = this.collect(this.huge, out, 0);
    if (cellCount(area) > max(16, this.cells.size)) {
      for (const cell of this.cells.values()) count = this.collect(cell, out, count);
      return count;
    }
    for (let column = cellOf(area.left), lastColumn = cellOf(area.right); column <= lastColumn; column++) {
      for (let row = cellOf(area.bottom), lastRow = cellOf(area.top); row <= lastRow; row++) {
        const cell = this.cells.get(cellKey(column, row));
        if (cell !== undefined) count = this.collect(cell, out, count);
      }
    }
    return count;
  }

  private collect(items: readonly Item[], out: Item[], start: number): number {
    const { left, bottom, right, top } = this.area;
    let count = start;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const { box } = item;
      if (box.left > right || box.right < left || box.bottom > top || box.top < bottom) continue;
      if (item.searchStamp === this.stamp) continue;
      item.searchStamp = this.stamp;
      out[count++] = item;
    }
    return count;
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
