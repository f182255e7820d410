import { indexOfCell, MAX_SOURCES, packCell, sourceOfCell } from './cell.ts';
import { inRange } from './grid.ts';
import { LiveMap, type LiveCells } from './live-map.ts';
import type { TileSource } from './tile-source.ts';

/**
 * Makes a live map for an asset that has been reloaded, and copies the old live map's edits into it. `sources` are the
 * tile sources that the asset had before.
 */
export function carryEdits(old: LiveMap, sources: readonly TileSource[]): LiveMap {
  const live = new LiveMap(old.asset);
  live.sources = live.sources.map((source) => old.sources[sources.indexOf(source)] ?? source);
  const unmatched = [...old.layers];
  for (const next of live.layers) {
    const index = unmatched.findIndex(({ layer }) => layer.path === next.layer.path);
    if (index < 0) continue;
    const [{ layer, settings, tiles }] = unmatched.splice(index, 1);
    const changes = Object.entries(settings).filter(([key, value]) => value !== Reflect.get(layer, key));
    next.settings = { ...next.settings, ...Object.fromEntries(changes) };
    if (tiles && next.tiles) carryCells(old, tiles, live, next.tiles);
  }
  return live;
}

function carryCells(old: LiveMap, from: LiveCells, live: LiveMap, to: LiveCells): void {
  from.cells.forEachEdit(from.layer.cells, (cell, column, row) => {
    if (!inRange(to.limits, column, row)) return;
    if (cell === 0) return to.setCell(column, row, 0);
    const source = old.sources[sourceOfCell(cell)];
    if (!live.sources.includes(source) && live.sources.length < MAX_SOURCES) live.sources = [...live.sources, source];
    const slot = live.sources.indexOf(source);
    if (slot >= 0 && source.has(indexOfCell(cell)))
      to.setCell(column, row, cell - packCell(sourceOfCell(cell), 0) + packCell(slot, 0));
  });
  if (!from.layer.values || !from.values) return;
  from.values.forEachEdit(
    from.layer.values,
    (value, column, row) => inRange(to.limits, column, row) && to.values?.set(column, row, value),
  );
}
