import type { BlendMode } from '../../draw/quad.ts';
import { GloamError, show } from '../../errors.ts';
import { CellBudget, invalid, unsupported, within } from '../../formats/problems.ts';
import type { Properties } from '../../formats/properties.ts';
import type { PropertyTypes } from '../../formats/tiled/property-types.ts';
import { parseTiledMap, type TiledLayer, type TiledMap } from '../../formats/tiled/schema.ts';
import { decodeTileData } from '../../formats/tiled/tile-data.ts';
import { multiplyColors, parseColor } from '../../math/color.ts';
import { clamp } from '../../math/geometry.ts';
import { CellStore, MAX_COORDINATE } from '../../tilemap/cell-store.ts';
import { sourceOfCell } from '../../tilemap/cell.ts';
import { assignDepths, gridSize, plainLayer } from '../../tilemap/create-map.ts';
import { createGrid, ORIENTATIONS, type Grid } from '../../tilemap/grid.ts';
import { MapAsset, type LayerBase, type MapLayer, type MapObject } from '../../tilemap/map-asset.ts';
import type { LoadContext } from '../load-context.ts';
import { GlobalIds } from './global-ids.ts';
import { loadTiledImage } from './image.ts';
import { toMapObject } from './objects.ts';
import { loadPropertyTypes } from './project.ts';
import { Templates } from './templates.ts';

const BLENDS = new Map<string, BlendMode>([
  ['normal', 'alpha'],
  ['add', 'add'],
  ['multiply', 'multiply'],
  ['screen', 'screen'],
]);

/** What the layers of one map are read with. */
interface MapReading {
  readonly map: TiledMap;
  readonly grid: Grid;
  readonly ids: GlobalIds;
  readonly types: PropertyTypes;
  readonly budget: CellBudget;
  readonly templates: Templates;
  readonly context: LoadContext;
}

export async function loadTiledMap(json: unknown, context: LoadContext): Promise<MapAsset> {
  const map = parseTiledMap(json);
  const orientation =
    ORIENTATIONS.find((known) => known === map.orientation) ??
    unsupported(`the orientation ${show(map.orientation)} is not supported.`);
  checkCoordinates(map.width, map.height);
  const { tilewidth: tileWidth, tileheight: tileHeight, staggeraxis: staggerAxis, staggerindex: staggerIndex } = map;
  const grid = createGrid(
    {
      orientation,
      tileWidth,
      tileHeight,
      staggerAxis,
      staggerIndex,
      hexSide: map.hexsidelength,
      skewX: map.skewx,
      skewY: map.skewy,
      renderOrder: map.renderorder,
    },
    map.height,
  );
  const types = await loadPropertyTypes(map, context);
  const ids = await GlobalIds.load(map.tilesets, types, context);
  const reading = { map, grid, ids, types, budget: new CellBudget(), templates: new Templates(context), context };
  return new MapAsset({
    name: context.path,
    type: map.class,
    enums: types.enums,
    grid,
    columns: map.width,
    rows: map.height,
    size: gridSize(grid, map.width, map.height),
    infinite: map.infinite,
    background: parseColor(map.backgroundcolor),
    parallaxOrigin: [map.parallaxoriginx, 0 - map.parallaxoriginy],
    properties: types.resolve(map.properties, map.class, 'map'),
    sources: ids.sources,
    layers: assignDepths(await readLayers(map.layers, plainLayer(''), reading)),
  });
}

async function readLayers(layers: readonly TiledLayer[], group: LayerBase, reading: MapReading): Promise<MapLayer[]> {
  const read = layers.map((layer) => within(`layer "${layer.name}"`, () => readLayer(layer, group, reading)));
  return (await Promise.all(read)).flat();
}

async function readLayer(layer: TiledLayer, group: LayerBase, reading: MapReading): Promise<MapLayer[]> {
  const base = inherit(layer, reading.types.resolve(layer.properties, layer.class, 'layer'), group);
  const { map, grid, context } = reading;
  if (layer.type === 'group') return readLayers(layer.layers, base, reading);
  if (layer.type === 'tilelayer')
    return [{ ...base, kind: 'tiles', grid, columns: map.width, rows: map.height, cells: readCells(layer, reading) }];
  if (layer.type === 'objectgroup') return [{ ...base, kind: 'objects', objects: await readObjects(layer, reading) }];
  if (layer.type !== 'imagelayer') unsupported(`layers of type ${show(layer.type)} are not supported.`);
  if (!layer.image) return [];
  const image = await loadTiledImage(layer, base.properties, context);
  return [
    {
      ...base,
      kind: 'image',
      image,
      width: image.width,
      height: image.height,
      repeatX: layer.repeatx,
      repeatY: layer.repeaty,
    },
  ];
}

function inherit(layer: TiledLayer, properties: Properties, group: LayerBase): LayerBase {
  const { z, ySort, lit, solid, collide } = properties;
  const blend =
    BLENDS.get(layer.mode) ??
    unsupported(`the blend mode ${show(layer.mode)} is not supported. Use normal, add, multiply or screen.`);
  const tint = parseColor(layer.tintcolor);
  // Old files place an image layer by x and y.
  const [x, y] =
    layer.type === 'imagelayer' ? [layer.offsetx || layer.x, layer.offsety || layer.y] : [layer.offsetx, layer.offsety];
  return {
    name: layer.name,
    path: group.path ? `${group.path}/${layer.name}` : layer.name,
    type: layer.class,
    properties,
    visible: group.visible && layer.visible,
    opacity: group.opacity * clamp(layer.opacity, 0, 1),
    tint: tint ? multiplyColors(group.tint, tint) : group.tint,
    blend: blend === 'alpha' ? group.blend : blend,
    offset: [group.offset[0] + x, group.offset[1] - y],
    parallax: [group.parallax[0] * layer.parallaxx, group.parallax[1] * layer.parallaxy],
    lit: typeof lit === 'boolean' ? lit : group.lit,
    z: typeof z === 'number' ? z : group.z,
    ySort: typeof ySort === 'boolean' ? ySort : group.ySort,
    collision: collide === false ? 'none' : solid === true ? 'cells' : group.collision,
  };
}

function readCells(layer: TiledLayer, { map, grid, ids, budget }: MapReading): CellStore {
  const cells = new CellStore();
  const { data = [], width = map.width, height = map.height } = layer;
  const isEmpty = map.infinite && (typeof data === 'string' ? data.trim() : data).length === 0;
  const isHexagonal = grid.orientation === 'hexagonal';
  for (const block of layer.chunks ?? (isEmpty ? [] : [{ x: 0, y: 0, width, height, data }])) {
    checkCoordinates(block.x, block.y, block.x + block.width, block.y + block.height);
    const isInside =
      block.x >= 0 && block.y >= 0 && block.x + block.width <= map.width && block.y + block.height <= map.height;
    if (!map.infinite && !isInside) invalid(`it is larger than its map, which is ${map.width} x ${map.height} cells.`);
    budget.spend(block.width, block.height);
    const gids = decodeTileData(block.data, layer, block.width * block.height);
    for (let y = 0; y < block.height; y++) {
      const line = ids.toCells(
        gids,
        y * block.width,
        block.width,
        isHexagonal,
        (x) => `cell (${block.x + x}, ${block.y + y})`,
      );
      cells.setRow(block.x, block.y + y, line);
    }
  }
  return cells;
}

async function readObjects(layer: TiledLayer, { grid, ids, types, templates }: MapReading): Promise<MapObject[]> {
  const reading = layer.objects.map((written) =>
    within(`object ${written.id ?? ''}`, async () => {
      const { object, template } = await templates.apply(written);
      // A tile that comes from a template is numbered by the template's own tileset.
      const owner =
        written.gid === undefined && template?.tileset
          ? await GlobalIds.load([template.tileset], types, template.context)
          : ids;
      const cell = object.gid ? owner.toCell(object.gid) : 0;
      const depth = (object.y ?? 0) + (grid.orientation === 'isometric' ? (object.x ?? 0) : 0);
      return {
        depth,
        object: toMapObject(
          object,
          types,
          grid,
          cell ? { source: owner.sources[sourceOfCell(cell)], cell } : undefined,
        ),
      };
    }),
  );
  const placed = await Promise.all(reading);
  if (layer.draworder === 'topdown') placed.sort((a, b) => a.depth - b.depth);
  return placed.map(({ object }) => object);
}

function checkCoordinates(...coordinates: number[]): void {
  const farthest = Math.max(...coordinates.map(Math.abs));
  if (farthest <= MAX_COORDINATE) return;
  throw new GloamError(
    'limit-exceeded',
    `it reaches ${farthest} cells from the origin, and the limit is ${MAX_COORDINATE}.`,
  );
}
