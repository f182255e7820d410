import * as Extra from '../draw/fields/extra.ts';
import type { QuadList } from '../draw/quad-list.ts';
import { EXTRA_WORDS, Quad, SWAP_AXES } from '../draw/quad.ts';
import { stepAt } from '../flipbook/animation.ts';
import type { Frame } from '../image/frame.ts';
import { toByte } from '../math/color.ts';
import { cornersOf, type Bounds } from '../math/geometry.ts';
import { applyParent, createPose, isTilted, type Pose } from '../math/pose.ts';
import { FLIP_X, FLIP_Y, indexOfCell, QUARTER_TURN, sourceOfCell, TURN_STEP, turnOfCell } from './cell.ts';
import { cellCount, cellsAround, forEachCell, inRange, type CellRange } from './grid.ts';
import type { LiveCells } from './live-map.ts';
import type { StackedTile } from './map-asset.ts';
import { TileBox } from './tile-box.ts';
import type { Tile, TileSource } from './tile-source.ts';

/** The look that all quads of a layer share. */
export interface LayerLook {
  readonly rgb: number;
  readonly alpha: number;
  readonly flags: number;
}

/** Past this many cells, it is quicker to list a layer's tiles than to ask about each cell. */
const SPARSE_CELLS = 2 ** 24;

/** How far any tile may reach outside its cell. */
export function overhangOf(tiles: LiveCells, sources: readonly TileSource[]): number {
  const { grid } = tiles.layer;
  const cellSide = Math.min(grid.tileWidth, grid.tileHeight);
  let margin = 0;
  for (const { tileWidth, tileHeight, placement } of sources) {
    const side = placement.fitsCell ? Math.max(grid.tileWidth, grid.tileHeight) : Math.max(tileWidth, tileHeight);
    // Only on an orthogonal grid does a cell fill the box that its tile is drawn in.
    const overhang = grid.orientation === 'orthogonal' ? side - cellSide : side * 1.25;
    margin = Math.max(margin, overhang + Math.max(...placement.offset.map(Math.abs)));
  }
  return margin + tiles.stackReach + Math.abs(grid.skewX ?? 0) + Math.abs(grid.skewY ?? 0);
}

/** The cells whose tiles could show in an area of the layer. */
export function cellsShowing(tiles: LiveCells, sources: readonly TileSource[], area: Bounds): CellRange {
  const { grid } = tiles.layer;
  const margin = overhangOf(tiles, sources);
  const padded = {
    left: area.left - margin,
    right: area.right + margin,
    bottom: -area.top - margin,
    top: -area.bottom + margin,
  };
  return cellsAround(grid, cornersOf(padded));
}

/** Writes the quads of a layer's tiles. */
export class TileQuadWriter {
  /** The game time at which the first of the animated tiles that were written changes its picture. */
  validUntil = Infinity;
  private readonly quad = new Quad();
  private readonly box = new TileBox();
  private readonly pose = createPose();
  private readonly quads: QuadList;
  private readonly look: LayerLook;
  private readonly space: Pose;
  private readonly isMoved: boolean;
  private readonly time: number;

  /** `space` takes the layer's coordinates to those of `quads`. */
  constructor(quads: QuadList, look: LayerLook, space: Pose, time: number) {
    this.quads = quads;
    this.look = look;
    this.space = space;
    this.isMoved = space.rotation !== 0 || space.scaleX !== 1 || space.scaleY !== 1 || isTilted(space);
    if (isTilted(space)) this.quad.extras = new Float32Array(EXTRA_WORDS);
    this.time = time;
    this.quad.rgb = look.rgb;
    this.quad.z = space.z;
  }

  /** Writes the tiles of a range of cells. `onQuad` is called for each quad, with the cell that it belongs to. */
  write(
    tiles: LiveCells,
    sources: readonly TileSource[],
    range: CellRange,
    onQuad?: (column: number, row: number) => void,
  ): void {
    const { cells, stacks, layer } = tiles;
    const writeTile = (column: number, row: number, cell: number, stacked?: StackedTile): void => {
      const source = sources[sourceOfCell(cell)];
      const frame = this.frameOf(source.tile(indexOfCell(cell)));
      this.box.place(layer.grid, column, row, cell, source, frame);
      this.add(cell, frame, stacked);
      onQuad?.(column, row);
    };
    const writeCell = (column: number, row: number): void => {
      const cell = cells.get(column, row);
      if (cell === 0) return;
      const stack = stacks.size > 0 ? stacks.get(row * layer.columns + column) : undefined;
      if (stack) for (const stacked of stack) writeTile(column, row, stacked.cell, stacked);
      else writeTile(column, row, cell);
    };
    const count = cellCount(range);
    if (count > SPARSE_CELLS) cells.forEach((_, column, row) => inRange(range, column, row) && writeCell(column, row));
    else if (count > 0) forEachCell(layer.grid, range, writeCell);
  }

  private frameOf({ frame, animation }: Tile): Frame {
    if (!animation) return frame;
    const timeline = animation.timeline();
    const cycles = Math.floor(this.time / timeline.duration + 1e-9);
    const step = stepAt(timeline, this.time / timeline.duration - cycles);
    this.validUntil = Math.min(this.validUntil, (cycles + timeline.ends[step] - 1e-9) * timeline.duration);
    return animation.frames[timeline.steps[step]];
  }

  private add(cell: number, frame: Frame, stacked: StackedTile | undefined): void {
    const { quad, box, look, space, pose } = this;
    const turn = turnOfCell(cell);
    // Quarter turns are made of flips and a swap of the axes, which leave no rounding error to open a seam.
    const quarters = turn % QUARTER_TURN === 0 ? turn / QUARTER_TURN : 0;
    const swaps = quarters % 2 === 1;
    pose.rotation = (turn - quarters * QUARTER_TURN) * TURN_STEP;
    pose.x = box.x + (stacked ? stacked.offset[0] : 0);
    pose.y = pose.rotation === 0 ? box.foot : box.y;
    pose.scaleX = pose.scaleY = pose.scaleZ = 1;
    pose.z = pose.rotationX = pose.rotationY = 0;
    const rise = box.y + (stacked ? stacked.offset[1] : 0) - pose.y;
    if (this.isMoved) applyParent(pose, space);

    const scaleX = swaps ? pose.scaleY : pose.scaleX;
    const scaleY = swaps ? pose.scaleX : pose.scaleY;
    const halfX = (((cell & FLIP_X) !== 0) !== quarters >= 2 ? -box.width : box.width) / 2;
    const halfY = (((cell & FLIP_Y) !== 0) !== (quarters === 1 || quarters === 2) ? -box.height : box.height) / 2;
    quad.x = this.isMoved ? pose.x : pose.x + space.x;
    quad.y = this.isMoved ? pose.y : pose.y + space.y;
    quad.rotation = pose.rotation;
    if (quad.extras) {
      quad.z = pose.z;
      quad.extras[Extra.rotationX] = pose.rotationX;
      quad.extras[Extra.rotationY] = pose.rotationY;
    }
    quad.left = ((swaps ? rise : 0) - halfX) * scaleX;
    quad.right = ((swaps ? rise : 0) + halfX) * scaleX;
    quad.bottom = ((swaps ? 0 : rise) - halfY) * scaleY;
    quad.top = ((swaps ? 0 : rise) + halfY) * scaleY;
    quad.alpha = toByte(look.alpha * (stacked ? stacked.alpha : 1));
    quad.flags = look.flags | (swaps ? SWAP_AXES : 0);
    this.quads.add(quad, frame);
  }
}
