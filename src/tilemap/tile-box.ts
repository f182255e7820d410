import type { Frame } from '../image/frame.ts';
import { QUARTER_TURN, turnOfCell } from './cell.ts';
import { cellLeft, cellTop, type Grid } from './grid.ts';
import type { TileSource } from './tile-source.ts';

/** Where a tile's picture lies in its map, with y up. Drawing and collision both use it, so they always agree. */
export class TileBox {
  /** The centre. */
  x = 0;
  y = 0;
  /** The size before rotation. */
  width = 0;
  height = 0;
  /** The bottom of the cell, which y-sorting goes by. */
  foot = 0;

  /** A picture stands on the bottom left corner of its cell. */
  place(grid: Grid, column: number, row: number, cell: number, { placement }: TileSource, frame: Frame): this {
    const boxWidth = placement.fitsCell ? grid.tileWidth : frame.width;
    const boxHeight = placement.fitsCell ? grid.tileHeight : frame.height;
    let scaleX = boxWidth / frame.width;
    let scaleY = boxHeight / frame.height;
    if (placement.keepsAspect) scaleX = scaleY = Math.min(scaleX, scaleY);
    const isSideways = turnOfCell(cell) % (2 * QUARTER_TURN) === QUARTER_TURN;
    this.width = frame.width * scaleX;
    this.height = frame.height * scaleY;
    this.foot = -cellTop(grid, column, row) - grid.tileHeight + (grid.skewY ?? 0) / 2;
    const left = cellLeft(grid, column, row) + (grid.skewX ?? 0) / 2;
    this.x = left + placement.offset[0] * scaleX + (isSideways ? boxHeight : boxWidth) / 2;
    this.y = this.foot + placement.offset[1] * scaleY + (isSideways ? boxWidth : boxHeight) / 2;
    return this;
  }
}
