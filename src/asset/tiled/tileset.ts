import { within } from '../../formats/problems.ts';
import { parseTiledTileset, type TiledTile, type TiledTileset } from '../../formats/tiled/schema.ts';
import type { Frame } from '../../image/frame.ts';
import type { Vec2 } from '../../math/geometry.ts';
import { createPose, toWorldPoint } from '../../math/pose.ts';
import {
  cutIntoTiles,
  TileSource,
  type TileDetails,
  type TileShape,
  type TileSourceParts,
} from '../../tilemap/tile-source.ts';
import type { LoadContext } from '../load-context.ts';
import { loadTiledImage } from './image.ts';
import { outlineOf, toMapObject } from './objects.ts';
import { Templates } from './templates.ts';

export function loadTiledTileset(json: unknown, context: LoadContext): Promise<TileSource> {
  return buildTileset(parseTiledTileset(json), context);
}

export async function buildTileset(tileset: TiledTileset, context: LoadContext): Promise<TileSource> {
  const { name, tilewidth: tileWidth, tileheight: tileHeight, margin, spacing, tileoffset, properties } = tileset;
  const parts = tileset.image
    ? cutIntoTiles(await loadTiledImage(tileset, context), { name, tileWidth, tileHeight, margin, spacing })
    : await loadCollection(tileset, context);

  const templates = new Templates(context);
  const tiles: Record<number, TileDetails> = {};
  for (const tile of tileset.tiles) {
    // Tiled keeps the details of tiles that a shrunken image no longer has.
    const frame = tile.id < parts.count ? parts.frameOf(tile.id) : undefined;
    if (!frame) continue;
    tiles[tile.id] = {
      type: tile.type || tile.class,
      properties: tile.properties,
      shapes: await within(`tile ${tile.id}`, () => shapesOf(tile, frame, templates)),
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
  return new TileSource({ ...parts, tiles, properties, placement });
}

async function loadCollection({ name, tiles }: TiledTileset, context: LoadContext): Promise<TileSourceParts> {
  const loading = tiles
    .filter(({ image }) => image)
    .map((tile) =>
      within(`tile ${tile.id}`, async (): Promise<[number, Frame]> => {
        const image = await loadTiledImage(tile, context);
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

async function shapesOf(tile: TiledTile, frame: Frame, templates: Templates): Promise<TileShape[]> {
  const shapes: TileShape[] = [];
  for (const written of tile.objectgroup?.objects ?? []) {
    const object = toMapObject((await templates.apply(written)).object);
    const open = object.shape === 'polyline';
    const hasExtent = object.shape.startsWith('poly')
      ? object.points.length >= (open ? 2 : 3)
      : object.width * object.height > 0;
    if (!hasExtent) continue;
    const pose = {
      ...createPose(),
      x: object.x - frame.width / 2,
      y: object.y + frame.height / 2,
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
