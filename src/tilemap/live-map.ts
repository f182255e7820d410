import type { Bounds } from '../math/geometry.ts';
import { CHUNK_SIDE, MAX_COORDINATE, type CellStore } from './cell-store.ts';
import { cellLeft, cellTop, combineRanges, padRange, type CellRange } from './grid.ts';
import type { LayerSettings, MapAsset, MapLayer, StackedTile, TileLayer } from './map-asset.ts';
import type { TileSource } from './tile-source.ts';

const EVERYWHERE = padRange({ firstColumn: 0, firstRow: 0, lastColumn: 0, lastRow: 0 }, MAX_COORDINATE);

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
  /** The cached meshes and the grids for finding paths, which are told of each edit. */
  readonly watchers: { noteEdit(column: number, row: number): void }[] = [];
  /** How often any cell has changed. The same count is kept for each band of rows, under the band's first row. */
  version = 0;
  readonly bandVersions = new Map<number, number>();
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
    this.noteEdit(column, row);
  }

  setValue(column: number, row: number, value: number): void {
    this.values?.set(column, row, value);
    this.noteEdit(column, row);
  }

  private noteEdit(column: number, row: number): void {
    for (const watcher of this.watchers) watcher.noteEdit(column, row);
    this.markStale(row);
  }

  markStale(row: number): void {
    const band = row & ~(CHUNK_SIDE - 1);
    this.staleBands.add(band);
    this.bandVersions.set(band, ++this.version);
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
  /** The map's tile sources. The list is replaced and never changed, so a cache can tell a change by comparing it. */
  sources: readonly TileSource[];
  private filled: { version: number; area: Bounds | undefined } | undefined;

  constructor(asset: MapAsset) {
    this.asset = asset;
    this.sources = asset.sources;
    this.layers = asset.layers.map((layer) => {
      const { visible, opacity, tint, blend, lit, offset, parallax, z, ySort, collision } = layer;
      const settings = { visible, opacity, tint, blend, lit, offset, parallax, z, ySort, collision };
      return { layer, tiles: layer.kind === 'tiles' ? new LiveCells(layer, asset.infinite) : undefined, settings };
    });
  }

  /** What it covers, in its own coordinates. An infinite map covers its filled cells. */
  get area(): Bounds {
    const { infinite, size, grid, columns, rows } = this.asset;
    const version = this.layers.reduce((sum, { tiles }) => sum + (tiles?.version ?? 0), 0);
    if (infinite && this.filled?.version !== version) this.filled = { version, area: this.measure() };
    // An oblique map may lean to the left of its origin, or rise above it.
    const left = Math.min(0, rows * (grid.skewX ?? 0)) + 0;
    const top = Math.max(0, -columns * (grid.skewY ?? 0));
    return this.filled?.area ?? { left, bottom: top - size[1], right: left + size[0], top };
  }

  private measure(): Bounds | undefined {
    const { grid } = this.asset;
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { tiles } of this.layers) {
      tiles?.cells.forEach((_, column, row) => {
        left = Math.min(left, cellLeft(grid, column, row));
        right = Math.max(right, cellLeft(grid, column, row) + grid.tileWidth);
        top = Math.max(top, -cellTop(grid, column, row));
        bottom = Math.min(bottom, -cellTop(grid, column, row) - grid.tileHeight);
      });
    }
    const [wider, taller] = [Math.abs(grid.skewX ?? 0) / 2, Math.abs(grid.skewY ?? 0) / 2];
    return left < right
      ? { left: left - wider, bottom: bottom - taller, right: right + wider, top: top + taller }
      : undefined;
  }

  layer(key: string | number): LiveLayer {
    return this.layers[this.asset.layers.indexOf(this.asset.layer(key))];
  }
}
