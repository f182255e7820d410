import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkString, GloamError, show, suggest } from '../../src/errors.ts';
import { packCell, sourceOfCell } from '../../src/tilemap/cell.ts';
import type { LiveMap } from '../../src/tilemap/live-map.ts';
import { TerrainBrush } from '../../src/tilemap/terrain-brush.ts';
import { TerrainTiles } from '../../src/tilemap/terrain-tiles.ts';
import type { WangSet } from '../../src/tilemap/wang-set.ts';
import { liveMapOf } from './tilemap.ts';
import { checkInside, tilesOf } from './tiles.ts';

/** Paints a terrain of one of the map's Wang sets on a cell, and changes the tiles around it so that edges match. */
export function addTerrain(
  world: World,
  tilemap: Entity | Row,
  layer: string | number,
  column: number,
  row: number,
  terrain: string,
): void {
  checkWorld('addTerrain', world);
  paint(liveMapOf(world, tilemap), layer, [column, row], terrain, true);
}

/** Takes a terrain from a cell, and changes the tiles around it so that edges match. A cell without it is left alone. */
export function removeTerrain(
  world: World,
  tilemap: Entity | Row,
  layer: string | number,
  column: number,
  row: number,
  terrain: string,
): void {
  checkWorld('removeTerrain', world);
  paint(liveMapOf(world, tilemap), layer, [column, row], terrain, false);
}

interface FoundTerrain {
  readonly slot: number;
  readonly set: WangSet;
  readonly index: number;
}

const tilesBySet = new WeakMap<WangSet, Map<string, TerrainTiles>>();

function paint(live: LiveMap, key: string | number, [column, row]: number[], name: string, isAdding: boolean): void {
  const layer = tilesOf(live, key);
  checkInside(layer, column, row);
  const { slot, set, index } = findTerrain(
    live,
    checkString('A terrain', name),
    sourceOfCell(layer.cells.get(column, row)),
  );
  const source = live.sources[slot];
  const { alone } = set.terrains[index].properties;
  const needed = [...set.tiles.map((tile) => tile.index), ...(alone === undefined ? [] : [alone as number])];
  const missing = needed.find((tile) => !source.has(tile));
  if (missing !== undefined)
    throw new GloamError(
      'invalid-state',
      `Terrain "${name}" needs tile ${show(missing)}, which is not in "${source.name}".`,
    );

  const canTurn = layer.layer.grid.orientation !== 'hexagonal';
  const known = tilesBySet.get(set) ?? new Map<string, TerrainTiles>();
  const tiles = known.get(`${slot} ${canTurn}`) ?? new TerrainTiles(set, slot, canTurn);
  tilesBySet.set(set, known.set(`${slot} ${canTurn}`, tiles));
  const brush = new TerrainBrush(layer, tiles, index, column, row);
  if (set.kind === 'corner') brush.paintCorners(isAdding);
  else brush.paintCell(isAdding, alone === undefined ? undefined : packCell(slot, alone as number));
}

/** A terrain by its name, or by `'Set/Name'`. Of several, one in the source at `preferredSlot` wins, or else the first. */
function findTerrain({ sources, asset }: LiveMap, name: string, preferredSlot: number): FoundTerrain {
  const all = sources.flatMap((source, slot) => {
    // A source that was swapped in keeps the indices, and so the sets, of the map's own.
    const sets = source.wangSets.length > 0 ? source.wangSets : (asset.sources[slot]?.wangSets ?? []);
    return sets.flatMap((set) => set.terrains.map((terrain, index) => ({ slot, set, index, own: terrain.name })));
  });
  const named = all.filter(({ set, own }) => own === name || `${set.name}/${own}` === name);
  const found = named.find(({ slot }) => slot === preferredSlot) ?? named[0];
  if (found) return found;
  const hint =
    all.length > 0
      ? suggest(
          name,
          all.map(({ own }) => own),
        )
      : ' Its tilesets have no Wang sets.';
  throw new GloamError('unknown-name', `Terrain ${show(name)} is not in ${asset.name}.${hint}`);
}
