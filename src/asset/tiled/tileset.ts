import { within } from '../../formats/problems.ts';
import type { Properties } from '../../formats/properties.ts';
import type { PropertyTypes } from '../../formats/tiled/property-types.ts';
import { parseTiledTileset, type TiledTile, type TiledTileset } from '../../formats/tiled/schema.ts';
import type { Frame } from '../../image/frame.ts';
import type { Vec2 } from '../../math/geometry.ts';
import { createPose, toWorldPoint } from '../../math/pose.ts';
import { createGrid, type Grid } from '../../tilemap/grid.ts';
import {
  cutIntoTiles,
  TileSource,
  type TileDetails,
  type TileShape,
  type TileSourceParts,
} from '../../tilemap/tile-source.ts';
import type { WangSet } from '../../tilemap/wang-set.ts';
import type { LoadContext } from '../load-context.ts';
import { loadTiledImage } from './image.ts';
import { outlineOf, setOnTiles, toMapObject } from './objects.ts';
import { loadPropertyTypes } from './project.ts';
import { Templates } from './templates.ts';

export async function loadTiledTileset(json: unknown, context: LoadContext): Promise<TileSource> {
  const tileset = parseTiledTileset(json);
  return buildTileset(tileset, await loadPropertyTypes(tileset, context), context);
}

export async function buildTileset(
  tileset: TiledTileset,
  types: PropertyTypes,
  context: LoadContext,
): Promise<TileSource> {
  const { name, tilewidth: tileWidth, tileheight: tileHeight, margin, spacing, tileoffset, imagewidth } = tileset;
  const properties = types.resolve(tileset.properties, tileset.class, 'tileset');
  const savedColumns = Math.floor(
    imagewidth > 0 ? (imagewidth - margin + spacing) / (tileWidth + spacing) : tileset.columns,
  );
  const cutting = { name, tileWidth, tileHeight, margin, spacing };
  const parts = tileset.image
    ? cutIntoTiles(await loadTiledImage(tileset, properties, context), cutting, savedColumns)
    : await loadCollection(tileset, types, context);

  const shapeGrid = isometricGridOf(tileset);
  const templates = new Templates(context);
  const tiles: Record<number, TileDetails> = {};
  for (const tile of tileset.tiles) {
    // Tiled keeps the details of tiles that a shrunken image no longer has.
    const frame = tile.id < parts.count ? parts.frameOf(tile.id) : undefined;
    if (!frame) continue;
    const own = within(`tile ${tile.id}`, () => propertiesOf(tile, types));
    setOnTiles.set(own, tile.properties);
    tiles[tile.id] = {
      type: tile.type || tile.class,
      properties: own,
      shapes: await within(`tile ${tile.id}`, () => shapesOf(tile, frame, shapeGrid, types, templates)),
      animation: tile.animation.map(({ tileid, duration }) => ({
        index: tileid,
        duration: Math.max(duration, 1) / 1000,
      })),
    };
  }
  const placement = {
    offset: [tileoffset.x, 0 - tileoffset.y] as const,
    fitsCell: tileset.tilerendersize === 'grid',
    keepsAspect: tileset.fillmode === 'preserve-aspect-fit',
    objectAnchor: anchorOf(tileset.objectalignment),
  };
  const wangSets = wangSetsOf(tileset, types, (index) => index < parts.count && !!parts.frameOf(index));
  return new TileSource({ ...parts, type: tileset.class, tiles, properties, placement, wangSets });
}

function propertiesOf(tile: TiledTile, types: PropertyTypes): Properties {
  return types.resolve(tile.properties, tile.type || tile.class, 'tile');
}

/** The editor draws collision shapes on a map of one cell, which is isometric if the tileset's grid is. */
function isometricGridOf({ grid, tilewidth, tileheight }: TiledTileset): Grid | undefined {
  if (grid?.orientation !== 'isometric') return undefined;
  return createGrid(
    { orientation: 'isometric', tileWidth: grid.width || tilewidth, tileHeight: grid.height || tileheight },
    1,
  );
}

function wangSetsOf(tileset: TiledTileset, types: PropertyTypes, hasTile: (index: number) => boolean): WangSet[] {
  const { hflip, vflip, rotate } = tileset.transformations;
  const probabilities = new Map(tileset.tiles.map(({ id, probability }) => [id, probability]));
  return tileset.wangsets.map((set) => ({
    name: set.name,
    type: set.class,
    kind: set.type,
    terrains: set.colors.map(({ class: type, properties, ...color }) => ({
      ...color,
      type,
      properties: types.resolve(properties, type, 'wangcolor'),
    })),
    tiles: set.wangtiles
      .filter(({ tileid }) => hasTile(tileid))
      .map(({ tileid: index, wangid }) => ({
        index,
        terrains: wangid.map((color) => color - 1),
        probability: probabilities.get(index) ?? 1,
      })),
    transformations: { flipX: hflip, flipY: vflip, rotate },
    properties: types.resolve(set.properties, set.class, 'wangset'),
  }));
}

async function loadCollection(
  { name, tiles }: TiledTileset,
  types: PropertyTypes,
  context: LoadContext,
): Promise<TileSourceParts> {
  const loading = tiles
    .filter(({ image }) => image)
    .map((tile) =>
      within(`tile ${tile.id}`, async (): Promise<[number, Frame]> => {
        const image = await loadTiledImage(tile, propertiesOf(tile, types), context);
        const region = {
          x: tile.x,
          y: tile.y,
          width: tile.width || image.width - tile.x,
          height: tile.height || image.height - tile.y,
        };
        return [tile.id, image.crop(region, `${name}:${tile.id}`)];
      }),
    );
  const frames = new Map(await Promise.all(loading));
  const largest = (measure: (entry: [number, Frame]) => number): number =>
    [...frames].reduce((most, entry) => Math.max(most, measure(entry)), 0);
  return {
    name,
    tileWidth: largest(([, frame]) => frame.width),
    tileHeight: largest(([, frame]) => frame.height),
    count: largest(([id]) => id + 1),
    frameOf: (index) => frames.get(index),
  };
}

async function shapesOf(
  tile: TiledTile,
  frame: Frame,
  grid: Grid | undefined,
  types: PropertyTypes,
  templates: Templates,
): Promise<TileShape[]> {
  // An isometric cell lies at the bottom left of the picture.
  const top = grid ? grid.tileHeight - frame.height / 2 : frame.height / 2;
  const shapes: TileShape[] = [];
  for (const written of tile.objectgroup?.objects ?? []) {
    const object = toMapObject((await templates.apply(written)).object, types, grid);
    const open = object.shape === 'polyline';
    const hasExtent = object.shape.startsWith('poly')
      ? object.points.length >= (open ? 2 : 3)
      : object.width * object.height > 0;
    if (!hasExtent) continue;
    const pose = {
      ...createPose(),
      x: object.x - frame.width / 2,
      y: object.y + top,
      rotation: object.rotation,
    };
    shapes.push({
      points: outlineOf(object).map((point) => toWorldPoint(pose, point)),
      open,
      properties: object.properties,
    });
  }
  return shapes;
}

function anchorOf(alignment: TiledTileset['objectalignment']): Vec2 | undefined {
  if (alignment === 'unspecified') return undefined;
  return [
    alignment.endsWith('left') ? 0 : alignment.endsWith('right') ? 1 : 0.5,
    alignment.startsWith('bottom') ? 0 : alignment.startsWith('top') ? 1 : 0.5,
  ];
}
