import type { LdtkLayer, LdtkLayerType, LdtkLevel, LdtkProject } from '../../formats/ldtk.ts';
import { checkLimit, invalid, unsupported, within, type CellBudget } from '../../formats/problems.ts';
import type { Frame } from '../../image/frame.ts';
import { parseColor } from '../../math/color.ts';
import { clamp } from '../../math/geometry.ts';
import { CellStore, MAX_COORDINATE } from '../../tilemap/cell-store.ts';
import { packCell } from '../../tilemap/cell.ts';
import { assignDepths, plainLayer } from '../../tilemap/create-map.ts';
import { createGrid } from '../../tilemap/grid.ts';
import { MapAsset, type ImageLayer, type MapLayer, type StackedTile, type TileLayer } from '../../tilemap/map-asset.ts';
import type { TileSource } from '../../tilemap/tile-source.ts';
import type { LoadContext } from '../load-context.ts';
import { buildEntity, toProperties } from './entity.ts';
import type { LoadedTileset } from './tileset.ts';

export interface ProjectReading {
  readonly project: LdtkProject;
  readonly tilesets: ReadonlyMap<number, LoadedTileset>;
  readonly budget: CellBudget;
  readonly context: LoadContext;
}

export async function buildLevel(level: LdtkLevel, reading: ProjectReading): Promise<MapAsset> {
  const sources: TileSource[] = [];
  // LDtk lists layers from the front.
  const layers = (level.layers ?? [])
    .toReversed()
    .map((layer) => within(`layer "${layer.__identifier}"`, () => buildLayer(layer, sources, reading)));
  const side = reading.project.defaultGridSize;
  const { grid = createGrid({ tileWidth: side, tileHeight: side }, 0) } =
    layers.findLast((layer) => layer.kind === 'tiles') ?? {};
  const backdrop = level.bgRelPath ? [buildBackdrop(level, await reading.context.load('image', level.bgRelPath))] : [];
  return new MapAsset({
    name: level.identifier,
    type: '',
    enums: reading.project.enums,
    grid,
    columns: Math.ceil(level.pxWid / grid.tileWidth),
    rows: Math.ceil(level.pxHei / grid.tileHeight),
    size: [level.pxWid, level.pxHei],
    infinite: false,
    background: parseColor(level.__bgColor),
    parallaxOrigin: [level.pxWid / 2, -level.pxHei / 2],
    properties: toProperties(level.fieldInstances),
    sources,
    layers: assignDepths([...backdrop, ...layers]),
  });
}

function buildLayer(layer: LdtkLayer, sources: TileSource[], reading: ProjectReading): MapLayer {
  const definition = reading.project.defs.layers.find(({ uid }) => uid === layer.layerDefUid);
  const base = {
    ...plainLayer(layer.__identifier),
    type: layer.__type,
    visible: layer.visible,
    opacity: clamp(layer.__opacity, 0, 1),
    offset: [layer.__pxTotalOffsetX, 0 - layer.__pxTotalOffsetY] as const,
    parallax: [1 - (definition?.parallaxFactorX ?? 0), 1 - (definition?.parallaxFactorY ?? 0)] as const,
    scalesWithParallax: definition?.parallaxScaling,
  };
  if (layer.__type === 'Entities')
    return { ...base, kind: 'objects', objects: layer.entityInstances.map((entity) => buildEntity(entity, reading)) };
  const { __cWid: columns, __cHei: rows, __gridSize: side } = layer;
  checkLimit(Math.max(columns, rows), MAX_COORDINATE, 'cells along one side');
  reading.budget.spend(columns, rows);
  const grid = createGrid({ tileWidth: side, tileHeight: side }, rows);
  const values = layer.__type === 'IntGrid' ? readValues(layer) : undefined;
  const names = values && namesOfValues(definition);
  return { ...base, kind: 'tiles', grid, columns, rows, values, ...names, ...readTiles(layer, sources, reading) };
}

function namesOfValues(definition: LdtkLayerType | undefined): Pick<TileLayer, 'valueNames' | 'valueGroups'> {
  // Before LDtk 0.8, a value was its place in the list.
  const values = definition?.intGridValues.map((entry, i) => ({ ...entry, value: entry.value ?? i + 1 })) ?? [];
  const groups = definition?.intGridValuesGroups ?? [];
  const membersOf = (uid: number): number[] =>
    values.filter(({ groupUid }) => groupUid === uid).map(({ value }) => value);
  return {
    valueNames: Object.fromEntries(
      values.flatMap(({ value, identifier }) => (identifier ? [[value, identifier]] : [])),
    ),
    valueGroups: Object.fromEntries(
      groups.flatMap(({ uid, identifier }) => (identifier ? [[identifier, membersOf(uid)]] : [])),
    ),
  };
}

function readValues({ __cWid: columns, __cHei: rows, intGridCsv, intGrid }: LdtkLayer): CellStore {
  const values = new CellStore();
  const set = (index: number, value: number): void => {
    if (index >= columns * rows) invalid(`it has a value outside its ${columns} x ${rows} cells.`);
    values.set(index % columns, Math.floor(index / columns), value);
  };
  if (intGridCsv && intGridCsv.length !== columns * rows)
    invalid(`it has ${intGridCsv.length} values, but ${columns} x ${rows} cells.`);
  if (intGridCsv) intGridCsv.forEach((value, index) => set(index, value));
  else for (const { coordId, v } of intGrid) set(coordId, v + 1);
  return values;
}

function readTiles(
  layer: LdtkLayer,
  sources: TileSource[],
  { tilesets }: ProjectReading,
): Pick<TileLayer, 'cells' | 'stacks'> {
  const cells = new CellStore();
  const stacks = new Map<number, StackedTile[]>();
  const tiles = [...layer.gridTiles, ...layer.autoLayerTiles];
  if (tiles.length === 0) return { cells };
  const { source, indexAt } =
    tilesets.get(layer.__tilesetDefUid ?? NaN) ??
    unsupported(
      `its tileset, ${layer.__tilesetDefUid}, has no image file. The editor's built-in icons cannot be drawn.`,
    );
  if (!sources.includes(source)) sources.push(source);
  const { __cWid: columns, __cHei: rows, __gridSize: side } = layer;

  for (const {
    px: [x, y],
    src,
    f: flips,
    a: alpha,
  } of tiles) {
    const index =
      indexAt(src[0], src[1]) ??
      invalid(`the tile at pixel (${x}, ${y}) is cut from (${src.join(', ')}), where "${source.name}" has no tile.`);
    const cell = packCell(sources.indexOf(source), index, 0, (flips & 1) !== 0, (flips & 2) !== 0);
    const column = clamp(Math.round(x / side), 0, columns - 1);
    const row = clamp(Math.round(y / side), 0, rows - 1);
    // LDtk hangs a tile from its top left, where a cell stands one on its bottom left.
    const tile: StackedTile = { cell, alpha, offset: [x - column * side, (row + 1) * side - y - source.tileHeight] };
    if (!stacks.get(row * columns + column)?.push(tile)) stacks.set(row * columns + column, [tile]);
    cells.set(column, row, cell);
  }
  for (const [key, [{ alpha, offset }, ...others]] of stacks) {
    if (others.length === 0 && alpha === 1 && offset[0] === 0 && offset[1] === 0) stacks.delete(key);
  }
  return { cells, stacks };
}

function buildBackdrop(level: LdtkLevel, whole: Frame): ImageLayer {
  const { topLeftPx = [0, 0], scale = [1, 1], cropRect = [] } = level.__bgPos ?? {};
  const repeats = level.bgPos === 'Repeat';
  const [x, y, width, height] = (cropRect.length === 4 && !repeats ? cropRect : [0, 0, whole.width, whole.height]).map(
    Math.round,
  );
  const image = whole.crop({
    x,
    y,
    width: Math.min(width, whole.width - x),
    height: Math.min(height, whole.height - y),
  });
  return {
    ...plainLayer('Background image'),
    kind: 'image',
    image,
    offset: repeats
      ? [(level.pxWid - width) * level.bgPivotX, (height - level.pxHei) * level.bgPivotY]
      : [topLeftPx[0], 0 - topLeftPx[1]],
    width: repeats ? width : (cropRect[2] ?? width) * scale[0],
    height: repeats ? height : (cropRect[3] ?? height) * scale[1],
    repeatX: repeats,
    repeatY: repeats,
  };
}
