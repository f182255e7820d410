import type { View } from '../camera/view.ts';
import { grown } from './buffers.ts';
import { cellKey } from './cell-key.ts';
import { hypot } from './trigonometry.ts';

const CELL_SIZE = 128;
/** An item that reaches further than this from its centre is not filed. */
const MAX_REACH = CELL_SIZE * 4;
const MAX_INDEX = 2 ** 14 - 1;

interface Cell {
  readonly x: number;
  readonly y: number;
  readonly items: number[];
  /** The greatest reach of any item that the cell has held. The next field is their greatest distance from z = 0. */
  reach: number;
  depth: number;
}

/** Numbered spheres, each filed under the one cell that holds its centre. */
export class LooseGrid {
  private readonly cells = new Map<number, Cell>();
  /** For each item, its cell's key plus 1, or 0 if it is not filed. The next array has its place within that cell. */
  private keys = new Int32Array(0);
  private places = new Int32Array(0);
  private reach = 0;

  /** Returns false for one that is too large, too far out or not finite. */
  insert(item: number, x: number, y: number, z: number, reach: number): boolean {
    const [column, row] = [Math.floor(x / CELL_SIZE), Math.floor(y / CELL_SIZE)];
    if (!(reach <= MAX_REACH && Math.max(Math.abs(column), Math.abs(row)) <= MAX_INDEX && Number.isFinite(z)))
      return false;
    const key = cellKey(column, row);
    let cell = this.cells.get(key);
    if (!cell)
      this.cells.set(
        key,
        (cell = { x: (column + 0.5) * CELL_SIZE, y: (row + 0.5) * CELL_SIZE, items: [], reach, depth: 0 }),
      );
    cell.reach = Math.max(cell.reach, reach);
    this.reach = Math.max(this.reach, reach);
    cell.depth = Math.max(cell.depth, Math.abs(z));
    (this.keys = grown(this.keys, item + 1))[item] = key + 1;
    (this.places = grown(this.places, item + 1))[item] = cell.items.push(item) - 1;
    return true;
  }

  remove(item: number): void {
    const key = (this.keys[item] ?? 0) - 1;
    const items = this.cells.get(key)?.items;
    if (!items) return;
    const last = items.pop() as number;
    if (last !== item) items[(this.places[last] = this.places[item])] = last;
    if (items.length === 0) this.cells.delete(key);
    this.keys[item] = 0;
  }

  /** The items of each cell that could show in a view. */
  search(view: View): (readonly number[])[] {
    const found: number[][] = [];
    const range = (middle: number, reach: number): number[] =>
      [-1, 1].map((side) => Math.floor((middle + side * (reach + this.reach)) / CELL_SIZE));
    const [[left, right], [bottom, top]] = [range(view.x, view.reachX), range(view.y, view.reachY)];
    const consider = (cell: Cell | undefined): void => {
      if (cell && mayShow(cell, view)) found.push(cell.items);
    };
    if (!view.isFlat || !((right - left + 1) * (top - bottom + 1) < this.cells.size)) this.cells.forEach(consider);
    else
      for (let column = left; column <= right; column++)
        for (let row = bottom; row <= top; row++) consider(this.cells.get(cellKey(column, row)));
    return found;
  }
}

function mayShow({ x, y, reach, depth }: Cell, view: View): boolean {
  const half = CELL_SIZE / 2;
  if (!view.isFlat) return view.touches(x - view.x, y - view.y, 0, hypot(half, half, depth) + reach);
  return Math.max(Math.abs(x - view.x) - view.reachX, Math.abs(y - view.y) - view.reachY) < half + reach;
}
