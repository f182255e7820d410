import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { section } from '../../../src/snapshot/section.ts';
import type { CellStore } from '../../../src/tilemap/cell-store.ts';
import { inRange } from '../../../src/tilemap/grid.ts';
import type { LiveCells, LiveLayer } from '../../../src/tilemap/live-map.ts';
import type { TileSource } from '../../../src/tilemap/tile-source.ts';
import { belongWithParent } from '../../scene/scene-ownership.ts';
import { BuiltColliders, type LayerColliders } from './built-colliders.ts';
import { LiveMaps } from './live-maps.ts';

interface SavedCells {
  /** The column, row and value of each edit. */
  readonly cells: number[];
  readonly values: number[];
  /** The cells whose stacked tiles were replaced. */
  readonly unstacked: number[];
  readonly staleBands: number[];
  readonly colliders: LayerColliders['bands'] | undefined;
}

/** Only what a tilemap has changed of its map is stored. */
export const tilemaps = section({
  after: ['physics', 'scenes'],
  save: (world) =>
    Array.from(world.resource(LiveMaps), ([entity, { sources, asset, layers }]) => ({
      entity,
      sources: sources.map((source, i) => (source === asset.sources[i] ? undefined : source)),
      layers: layers.map(({ layer, settings, tiles }) => ({
        path: layer.path,
        settings: Object.fromEntries(
          Object.entries(settings).filter(([key, value]) => !isSame(value, Reflect.get(layer, key))),
        ),
        tiles: tiles && saveCells(world, tiles),
      })),
    })),
  hash(world) {
    const maps = Array.from(world.resource(LiveMaps), ([entity, { sources, layers }]) => [
      entity,
      sources,
      layers.map(({ settings, tiles }) => [
        settings,
        tiles?.cells.editHash,
        tiles?.values?.editHash,
        tiles?.stacks.size,
      ]),
    ]);
    return maps.length > 0 ? maps : undefined;
  },
  forget: (world) => world.resource(LiveMaps).clear(),
  restore(world, saved = []) {
    const maps = world.resource(LiveMaps);
    world.resource(BuiltColliders).clear();
    for (const { entity, sources, layers } of saved) {
      const live = maps.get(entity);
      if (!live) {
        for (const { tiles } of layers) despawnColliders(world, tiles);
        continue;
      }
      // Colliders are made in the order of the maps.
      maps.delete(entity);
      maps.set(entity, live);
      live.sources = Array.from(
        { length: Math.max(sources.length, live.sources.length) },
        (_, i): TileSource => sources[i] ?? live.sources[i] ?? live.sources[0],
      );
      const unmatched = [...live.layers];
      for (const { path, settings, tiles } of layers) {
        const index = unmatched.findIndex(({ layer }) => layer.path === path);
        const layer: LiveLayer | undefined = index < 0 ? undefined : unmatched.splice(index, 1)[0];
        if (layer) layer.settings = { ...layer.settings, ...settings };
        if (tiles && layer?.tiles) restoreCells(world, layer.tiles, tiles);
        else despawnColliders(world, tiles);
      }
    }
  },
});

/** Despawns saved colliders whose layer, or whole map, no longer exists. */
function despawnColliders(world: World, tiles: SavedCells | undefined): void {
  tiles?.colliders?.forEach((band) => band.forEach((collider) => collider && world.despawn(collider)));
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function saveCells(world: World, tiles: LiveCells): SavedCells {
  const editsOf = (edited?: CellStore, original?: CellStore): number[] => {
    const edits: number[] = [];
    if (original) edited?.forEachEdit(original, (value, column, row) => edits.push(column, row, value));
    return edits;
  };
  const { layer } = tiles;
  return {
    cells: editsOf(tiles.cells, layer.cells),
    values: editsOf(tiles.values, layer.values),
    unstacked: [...(layer.stacks?.keys() ?? [])].filter((key) => !tiles.stacks.has(key)),
    staleBands: [...tiles.staleBands],
    colliders: world.resource(BuiltColliders).get(tiles)?.bands,
  };
}

function restoreCells(world: World, tiles: LiveCells, saved: SavedCells): void {
  for (const firstRow of saved.staleBands) tiles.markStale(firstRow);
  for (const [store, edits] of [
    [tiles.cells, saved.cells],
    [tiles.values, saved.values],
  ] as const) {
    for (let i = 0; i < edits.length; i += 3) {
      const [column, row, value] = edits.slice(i, i + 3);
      if (inRange(tiles.limits, column, row)) store?.set(column, row, value);
    }
  }
  for (const key of saved.unstacked) tiles.stacks.delete(key);
  if (!saved.colliders) return;
  // Saves of version 1 gave the colliders to whichever scene was on top.
  for (const band of saved.colliders.values())
    for (const collider of band.values()) if (world.alive(collider)) belongWithParent(world, collider as Entity);
  // With no inputs, the next tick checks every collider against the map, whose file may have changed.
  world.resource(BuiltColliders).set(tiles, { inputs: [], bands: saved.colliders, isInUse: false });
  for (const firstRow of saved.colliders.keys()) tiles.markStale(firstRow);
}
