import { buildBatches, type Batch } from '../draw/batches.ts';
import { QuadList } from '../draw/quad-list.ts';
import type { Vec2 } from '../math/geometry.ts';
import { createPose } from '../math/pose.ts';
import { cellCount, cellLeft, cellTop, combineRanges, inRange, padRange, type CellRange } from './grid.ts';
import type { LiveCells } from './live-map.ts';
import { TileQuadWriter, type LayerLook } from './tile-quads.ts';
import type { TileSource } from './tile-source.ts';

/** Cells kept around the view, so that the camera can pan a while before the mesh is rebuilt. */
const SLACK = 4;

/**
 * The quads of the cells around the view, kept until the view leaves them or one changes. One mesh for the whole
 * view, unlike one for each chunk, is a single draw call and keeps overlapping tiles in the editor's order.
 */
export class TileMesh {
  readonly quads = new QuadList();
  batches: readonly Batch[] = [];
  /** The point of the layer that the quads are measured from. */
  origin: Vec2 = [0, 0];
  private validUntil = -Infinity;
  private look: LayerLook | undefined;
  private sources: readonly TileSource[] | undefined;

  update(tiles: LiveCells, sources: readonly TileSource[], showing: CellRange, look: LayerLook, time: number): void {
    const range = padRange(showing, SLACK);
    const isCurrent =
      inRange(tiles.meshRange, showing.firstColumn, showing.firstRow) &&
      inRange(tiles.meshRange, showing.lastColumn, showing.lastRow) &&
      cellCount(tiles.meshRange) <= 4 * cellCount(range) &&
      time < this.validUntil &&
      sources === this.sources &&
      look.rgb === this.look?.rgb &&
      look.alpha === this.look.alpha &&
      look.flags === this.look.flags;
    if (isCurrent) return;

    const { grid } = tiles.layer;
    const [column, row] = [(range.firstColumn + range.lastColumn) >> 1, (range.firstRow + range.lastRow) >> 1];
    this.origin = [cellLeft(grid, column, row), -cellTop(grid, column, row)];
    this.quads.clear();
    const writer = new TileQuadWriter(
      this.quads,
      look,
      { ...createPose(), x: -this.origin[0], y: -this.origin[1] },
      time,
    );
    writer.write(tiles, sources, combineRanges(range, tiles.extent, 'overlap'));
    this.batches = buildBatches(this.quads);
    this.validUntil = writer.validUntil;
    this.look = look;
    this.sources = sources;
    tiles.meshRange = range;
  }
}
