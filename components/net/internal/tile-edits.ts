// A tilemap's edits travel in square blocks of cells, so that one edit sends little and a late joiner gets them all.
import type { CellStore } from '../../../src/tilemap/cell-store.ts';
import { inRange } from '../../../src/tilemap/grid.ts';
import type { LiveCells } from '../../../src/tilemap/live-map.ts';

const SIDE = 8;

/** The tiles and the IntGrid values that differ from the map's own, each as its place in the block and its number. */
type Block = readonly [cells: number[], values: number[]];

/** The text of each block that has edits, by its column and row. */
export function editedBlocks(tiles: LiveCells): Map<string, string> {
  const { layer } = tiles;
  const blocks = new Map<string, Block>();
  const noteIn = (list: 0 | 1) => (value: number, column: number, row: number) => {
    const key = `${Math.floor(column / SIDE)} ${Math.floor(row / SIDE)}`;
    const block = blocks.get(key) ?? [[], []];
    blocks.set(key, block);
    block[list].push((row & (SIDE - 1)) * SIDE + (column & (SIDE - 1)), value);
  };
  tiles.cells.forEachEdit(layer.cells, noteIn(0));
  if (layer.values) tiles.values?.forEachEdit(layer.values, noteIn(1));
  // A cell that was set to its own top tile has still lost those beneath.
  for (const key of layer.stacks?.keys() ?? []) {
    const [column, row] = [key % layer.columns, Math.floor(key / layer.columns)];
    if (!tiles.stacks.has(key)) noteIn(0)(tiles.cells.get(column, row), column, row);
  }
  return new Map(Array.from(blocks, ([key, block]) => [key, JSON.stringify(block)]));
}

/** With no text, the block goes back to the map's own cells. */
export function applyBlock(tiles: LiveCells, blockColumn: number, blockRow: number, text: string | undefined): void {
  const [cells, values] = ((text ? JSON.parse(text) : [[], []]) as Block).map((list) => {
    const edits = new Map<number, number>();
    for (let i = 0; i < list.length; i += 2) edits.set(list[i], list[i + 1]);
    return edits;
  });
  const { layer } = tiles;
  for (let at = 0; at < SIDE * SIDE; at++) {
    const [column, row] = [blockColumn * SIDE + (at % SIDE), blockRow * SIDE + Math.floor(at / SIDE)];
    if (!inRange(tiles.limits, column, row)) continue;
    const read = (store: CellStore | undefined): number => store?.get(column, row) ?? 0;
    const [cell, value] = [cells.get(at) ?? read(layer.cells), values.get(at) ?? read(layer.values)];
    const losesStack = cells.has(at) && tiles.stacks.has(row * layer.columns + column);
    if (losesStack || cell !== read(tiles.cells)) tiles.setCell(column, row, cell);
    if (value !== read(tiles.values)) tiles.setValue(column, row, value);
  }
}
