import { buildBatches, type Batch } from '../draw/batches.ts';
import * as Look from '../draw/fields/look.ts';
import { QuadList } from '../draw/quad-list.ts';
import { LOOK_WORDS } from '../draw/quad.ts';
import type { Material } from '../material/material.ts';
import { sharedPaint } from '../material/paint.ts';
import type { Vec2 } from '../math/geometry.ts';
import { createPose, offsetPose, type Pose } from '../math/pose.ts';
import { cellCount, cellLeft, cellTop, combineRanges, inRange, NO_CELLS, padRange, type CellRange } from './grid.ts';
import type { LiveCells } from './live-map.ts';
import { overhangOf, TileQuadWriter, type LayerLook } from './tile-quads.ts';
import type { TileSource } from './tile-source.ts';

/** Cells kept around the view, so that the camera can pan a while before the mesh is rebuilt. */
const SLACK = 4;
/** After this many edits, it is quicker to rebuild a mesh than to patch it. */
const MAX_EDITS = 256;
const UNTURNED = /* @__PURE__ */ createPose();
const BUILT_IN = ['rotation', 'rotationX', 'rotationY', 'scaleX', 'scaleY', 'scaleZ'] as const;

/**
 * The quads of the cells around the view, kept until the view leaves them. One mesh for the whole
 * view, unlike one for each chunk, is a single draw call and keeps overlapping tiles in the editor's order.
 */
export class TileMesh {
  readonly quads = new QuadList();
  batches: readonly Batch[] = [];
  /** The point of the layer that the quads are measured from. */
  origin: Vec2 = [0, 0];
  /** The cells that the mesh covers. */
  protected range = NO_CELLS;
  /** The cells among those that have been edited since the mesh was made. */
  private readonly edits: [column: number, row: number][] = [];
  /** For each quad, its cell's number within `range`, row by row, or -1 if an edit has hidden it. */
  protected readonly cellOfQuad: number[] = [];
  private hiddenCount = 0;
  private validUntil = -Infinity;
  private turned = UNTURNED;
  private look: LayerLook | undefined;
  private sources: readonly TileSource[] | undefined;

  noteEdit(column: number, row: number): void {
    if (inRange(this.range, column, row) && this.edits.push([column, row]) > MAX_EDITS) this.range = NO_CELLS;
  }

  /** The rotation, tilt and scale of `turned` are built into the quads. */
  update(
    tiles: LiveCells,
    sources: readonly TileSource[],
    showing: CellRange,
    look: LayerLook,
    material: Material,
    time: number,
    turned: Pose = UNTURNED,
  ): void {
    const range = padRange(showing, SLACK);
    const isCurrent =
      inRange(this.range, showing.firstColumn, showing.firstRow) &&
      inRange(this.range, showing.lastColumn, showing.lastRow) &&
      cellCount(this.range) <= 4 * cellCount(range) &&
      time < this.validUntil &&
      sources === this.sources &&
      material === this.quads.paint.material &&
      look.rgb === this.look?.rgb &&
      look.alpha === this.look.alpha &&
      look.flags === this.look.flags &&
      BUILT_IN.every((part) => turned[part] === this.turned[part]);
    if (isCurrent && this.edits.length === 0) return;

    // Where no tile overlaps another, order does not matter: an edited cell's quads are hidden, and new ones go last.
    const canPatch = isCurrent && this.hiddenCount < this.quads.count / 2 && overhangOf(tiles, sources) === 0;
    if (!canPatch) this.reset(tiles, range);
    // Batches leave room for the material's samplers.
    this.quads.paint = sharedPaint('tile', { material });
    const space = offsetPose({ ...turned, x: 0, y: 0, z: 0 }, [-this.origin[0], -this.origin[1]]);
    const writer = new TileQuadWriter(this.quads, look, space, time);
    const noteCell = (column: number, row: number): void => void this.cellOfQuad.push(keyOf(this.range, column, row));
    for (const [column, row] of canPatch ? this.edits : []) {
      this.hide(keyOf(this.range, column, row));
      writer.write(tiles, sources, { firstColumn: column, firstRow: row, lastColumn: column, lastRow: row }, noteCell);
    }
    if (!canPatch) writer.write(tiles, sources, combineRanges(range, tiles.extent, 'overlap'), noteCell);
    this.edits.length = 0;
    this.batches = buildBatches(this.quads);
    this.validUntil = Math.min(this.validUntil, writer.validUntil);
    this.look = look;
    this.turned = turned;
    this.sources = sources;
    this.quads.version++;
  }

  private reset(tiles: LiveCells, range: CellRange): void {
    const { grid } = tiles.layer;
    const [column, row] = [(range.firstColumn + range.lastColumn) >> 1, (range.firstRow + range.lastRow) >> 1];
    this.origin = [cellLeft(grid, column, row), -cellTop(grid, column, row)];
    this.quads.clear();
    this.cellOfQuad.length = this.hiddenCount = 0;
    this.validUntil = Infinity;
    this.range = range;
  }

  private hide(key: number): void {
    for (let index = this.cellOfQuad.indexOf(key); index >= 0; index = this.cellOfQuad.indexOf(key, index)) {
      this.quads.looks.ints[this.quads.lookOf(index) * LOOK_WORDS + Look.rgba] = 0;
      this.cellOfQuad[index] = -1;
      this.hiddenCount++;
    }
  }
}

function keyOf({ firstColumn, firstRow, lastColumn }: CellRange, column: number, row: number): number {
  return (row - firstRow) * (lastColumn - firstColumn + 1) + column - firstColumn;
}
