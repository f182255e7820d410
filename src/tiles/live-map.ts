import { CHUNK_SIDE, MAX_COORDINATE, type CellStore } from './cell-store.ts';
import { combineRanges, inRange, NO_CELLS, padRange, type CellRange } from './grid.ts';
import type { LayerSettings, MapAsset, MapLayer, StackedTile, TileLayer } from './map-asset.ts';
import type { TileSource } from './tile-source.ts';

const EVERYWHERE = padRange({ firstColumn: 0, firstRow: 0, lastColumn: 0, lastRow: 0 }, MAX_COORDINATE);

/** After this many edits, it is quicker to rebuild a mesh than to patch it. */
const MAX_EDITS = 256;

/** One tilemap's own copy of a tile layer's cells, with a note of what has changed. */
export class LiveCells {
  readonly layer: TileLayer;
  readonly cells: CellStore;
  readonly values: CellStore | undefined;
  readonly stacks: Map<number, readonly StackedTile[]>;
  /** The cells that may be set. */
  readonly limits: CellRange;
  /** How far any stacked tile is from its cell. */
  readonly stackReach: number = 0;
  /** The cells in the cached mesh, and those among them that have been edited since. */
  meshRange = NO_CELLS;
  readonly edits: [column: number, row: number][] = [];
  /** The first rows of the bands whose colliders are out of date. */
  readonly staleBands = new Set<number>();

  constructor(layer: TileLayer, infinite: boolean) {
    this.layer = layer;
    this.cells = layer.cells.copy();
    this.values = layer.values?.copy();
    this.stacks = new Map(layer.stacks);
    this.limits = infinite
      ? EVERYWHERE
      : { firstColumn: 0, firstRow: 0, lastColumn: layer.columns - 1, lastRow: layer.rows - 1 };
    for (const stack of this.stacks.values()) {
      for (const { offset } of stack) this.stackReach = Math.max(this.stackReach, ...offset.map(Math.abs));
    }
  }

  /** A range that holds every tile. */
  get extent(): CellRange {
    return combineRanges(this.cells.extent, this.limits, 'overlap');
  }

  setCell(column: number, row: number, cell: number): void {
    this.cells.set(column, row, cell);
    this.stacks.delete(row * this.layer.columns + column);
    if (inRange(this.meshRange, column, row) && this.edits.push([column, row]) > MAX_EDITS) this.meshRange = NO_CELLS;
    this.markStale(row);
  }

  markStale(row: number): void {
    this.staleBands.add(row & ~(CHUNK_SIDE - 1));
  }
}

/** A layer with the settings that it has now. `settings` is replaced, never changed, so caches can compare it. */
export interface LiveLayer {
  readonly layer: MapLayer;
  readonly tiles: LiveCells | undefined;
  settings: LayerSettings;
}

/** What one tilemap has changed of its map. */
export class LiveMap {
  readonly asset: MapAsset;
  readonly layers: readonly LiveLayer[];
  /** Replaced, never changed, so caches can compare it. */
  sources: readonly TileSource[];

  constructor(asset: MapAsset) {
    this.asset = asset;
    this.sources = asset.sources;
    this.layers = asset.layers.map((layer) => {
      const { visible, opacity, tint, blend, lit, offset, parallax, z, ySort, collision } = layer;
      const settings = { visible, opacity, tint, blend, lit, offset, parallax, z, ySort, collision };
      return { layer, tiles: layer.kind === 'tiles' ? new LiveCells(layer, asset.infinite) : undefined, settings };
    });
  }

  layer(key: string | number): LiveLayer {
    return this.layers[this.asset.layers.indexOf(this.asset.layer(key))];
  }
}
