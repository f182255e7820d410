import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions, GloamError, show } from '../../src/errors.ts';
import type { Properties } from '../../src/formats/properties.ts';
import {
  FLIP_X,
  FLIP_Y,
  indexOfCell,
  MAX_SOURCES,
  packCell,
  sourceOfCell,
  TURN_STEP,
  turnOfCell,
} from '../../src/tilemap/cell.ts';
import { cellCount, inRange, NO_CELLS, type CellRange } from '../../src/tilemap/grid.ts';
import type { LiveCells, LiveMap } from '../../src/tilemap/live-map.ts';
import { TileSource } from '../../src/tilemap/tile-source.ts';
import { liveMapOf, valueNamed } from './tilemap.ts';

/** A tile to put in a cell. */
export interface TileChoice {
  /** The tile's number in its source. */
  readonly index: number;
  /** The source that the tile is from. The default is the map's first. */
  readonly source?: TileSource;
  /** Mirrors it left to right. Flips apply before the rotation. */
  readonly flipX?: boolean;
  /** Mirrors it top to bottom. */
  readonly flipY?: boolean;
  /** Radians counter-clockwise: a multiple of a quarter turn or, on a hexagonal map, of a sixth. */
  readonly rotation?: number;
}

/** The tile in a cell. It can be passed back to `setTile`. */
export interface TileInfo extends Required<TileChoice> {
  /** Its cell's column. */
  readonly column: number;
  /** Its cell's row. */
  readonly row: number;
  /** The tile's class in the editor. */
  readonly type: string;
  /** Its custom properties. */
  readonly properties: Properties;
}

export function tilesOf(live: LiveMap, key: string | number): LiveCells {
  const { layer, tiles } = live.layer(key);
  if (tiles) return tiles;
  throw new GloamError(
    'invalid-argument',
    `Layer "${layer.name}" of ${live.asset.name} holds ${layer.kind}, not tiles.`,
  );
}

function checkWhole(column: number, row: number): void {
  if (Number.isInteger(column) && Number.isInteger(row)) return;
  throw new GloamError(
    'invalid-argument',
    `Cell (${show(column)}, ${show(row)}) is not a pair of whole numbers. For a position, use worldToCell().`,
  );
}

export function checkInside({ limits, layer }: LiveCells, column: number, row: number): void {
  checkWhole(column, row);
  if (inRange(limits, column, row)) return;
  const span = `(${limits.firstColumn}, ${limits.firstRow}) to (${limits.lastColumn}, ${limits.lastRow})`;
  throw new GloamError(
    'invalid-argument',
    `Cell (${column}, ${row}) is outside layer "${layer.name}", which runs from ${span}.`,
  );
}

function describeCell({ sources }: LiveMap, cell: number, column: number, row: number): TileInfo {
  const source = sources[sourceOfCell(cell)];
  const { index, type, properties } = source.tile(indexOfCell(cell));
  const [flipX, flipY] = [(cell & FLIP_X) !== 0, (cell & FLIP_Y) !== 0];
  return { column, row, index, source, flipX, flipY, rotation: turnOfCell(cell) * TURN_STEP, type, properties };
}

/** The tile in a cell, or `undefined` if it is empty or outside the map. Of stacked LDtk tiles, it gives the top one. */
export function getTile(
  world: World,
  tilemap: Entity | Row,
  layer: string | number,
  column: number,
  row: number,
): TileInfo | undefined {
  checkWorld('getTile', world);
  const live = liveMapOf(world, tilemap);
  const { cells, limits } = tilesOf(live, layer);
  checkWhole(column, row);
  const cell = inRange(limits, column, row) ? cells.get(column, row) : 0;
  return cell === 0 ? undefined : describeCell(live, cell, column, row);
}

/** Every tile of a layer, row by row. */
export function getTiles(world: World, tilemap: Entity | Row, layer: string | number): TileInfo[] {
  checkWorld('getTiles', world);
  const live = liveMapOf(world, tilemap);
  const found: TileInfo[] = [];
  tilesOf(live, layer).cells.forEach((cell, column, row) => found.push(describeCell(live, cell, column, row)));
  return found;
}

/** Puts a tile in a cell: an index in the first source, a `TileChoice`, or `undefined` to empty it. */
export function setTile(
  world: World,
  tilemap: Entity | Row,
  layer: string | number,
  column: number,
  row: number,
  tile: number | TileChoice | undefined,
): void {
  checkWorld('setTile', world);
  const live = liveMapOf(world, tilemap);
  const tiles = tilesOf(live, layer);
  checkInside(tiles, column, row);
  if (tile === undefined) return tiles.setCell(column, row, 0);
  const choice = typeof tile === 'object' && tile !== null ? tile : { index: tile };
  checkOptions('A tile', choice, [
    'index',
    'source',
    'flipX',
    'flipY',
    'rotation',
    'column',
    'row',
    'type',
    'properties',
  ]);
  const { index, source = live.sources[0], flipX, flipY, rotation = 0 } = choice;
  checkSource(source).tile(index);

  const stride = tiles.layer.grid.orientation === 'hexagonal' ? 2 : 3;
  const turn = Math.round(rotation / TURN_STEP);
  if (turn % stride !== 0 || !(Math.abs(rotation - turn * TURN_STEP) < 1e-6)) {
    throw new GloamError(
      'invalid-argument',
      `A tile's rotation here must be a multiple of Math.PI / ${6 / stride}, but is ${show(rotation)}.`,
    );
  }
  if (!live.sources.includes(source)) {
    if (live.sources.length === MAX_SOURCES)
      throw new GloamError('limit-exceeded', `A map can have at most ${MAX_SOURCES} tile sources.`);
    live.sources = [...live.sources, source];
  }
  tiles.setCell(column, row, packCell(live.sources.indexOf(source), index, turn, flipX, flipY));
}

/** The value of a cell in an LDtk IntGrid layer. It is 0 for a cell that is empty or outside the map. */
export function getCellValue(
  world: World,
  tilemap: Entity | Row,
  layer: string | number,
  column: number,
  row: number,
): number {
  checkWorld('getCellValue', world);
  const { values, limits } = valuesOf(liveMapOf(world, tilemap), layer);
  checkWhole(column, row);
  return inRange(limits, column, row) ? (values?.get(column, row) ?? 0) : 0;
}

/** Changes the value of a cell in an LDtk IntGrid layer, and so its collider. It takes a number or a name. Its tiles stay as they are. */
export function setCellValue(
  world: World,
  tilemap: Entity | Row,
  layer: string | number,
  column: number,
  row: number,
  value: number | string,
): void {
  checkWorld('setCellValue', world);
  const tiles = valuesOf(liveMapOf(world, tilemap), layer);
  checkInside(tiles, column, row);
  const number = typeof value === 'string' && tiles.layer.valueNames ? valueNamed(tiles.layer, value) : value;
  if (typeof number !== 'number' || (number | 0) !== number)
    throw new GloamError('invalid-argument', `A cell's value must be a 32-bit whole number, but is ${show(value)}.`);
  tiles.setValue(column, row, number);
}

function valuesOf(live: LiveMap, key: string | number): LiveCells {
  const tiles = tilesOf(live, key);
  if (tiles.values) return tiles;
  throw new GloamError(
    'invalid-argument',
    `Layer "${tiles.layer.name}" of ${live.asset.name} is not an IntGrid layer.`,
  );
}

/** The smallest block of cells that holds the tiles of all layers, or `undefined` if there are none. */
export function filledCells(world: World, tilemap: Entity | Row): CellRange | undefined {
  checkWorld('filledCells', world);
  const range = { ...NO_CELLS };
  for (const { tiles } of liveMapOf(world, tilemap).layers) {
    tiles?.cells.forEach((_, column, row) => {
      range.firstColumn = Math.min(range.firstColumn, column);
      range.firstRow = Math.min(range.firstRow, row);
      range.lastColumn = Math.max(range.lastColumn, column);
      range.lastRow = Math.max(range.lastRow, row);
    });
  }
  return cellCount(range) > 0 ? range : undefined;
}

/** Swaps a tile source for another, keeping every cell's index. The map's first is replaced, unless `old` is given. */
export function setTileSource(world: World, tilemap: Entity | Row, source: TileSource, old?: TileSource): void {
  checkWorld('setTileSource', world);
  const live = liveMapOf(world, tilemap);
  const slot = live.sources.indexOf(old ?? live.sources[0]);
  checkSource(source);
  if (slot < 0)
    throw new GloamError('invalid-argument', `${live.asset.name} does not use the tile source that is to be replaced.`);
  for (const { tiles, layer } of live.layers) {
    const check = (cell: number): void => {
      if (sourceOfCell(cell) !== slot || source.has(indexOfCell(cell))) return;
      throw new GloamError(
        'invalid-argument',
        `Layer "${layer.name}" uses tile ${indexOfCell(cell)}, which is not in "${source.name}".`,
      );
    };
    tiles?.cells.forEach(check);
    tiles?.stacks.forEach((stack) => stack.forEach(({ cell }) => check(cell)));
  }
  live.sources = live.sources.with(slot, source);
}

function checkSource(source: TileSource): TileSource {
  if (source instanceof TileSource) return source;
  throw new GloamError('invalid-argument', `Expected a tile source, but got ${show(source)}.`);
}
