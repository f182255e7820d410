import { createHash } from 'node:crypto';
import { DataAsset } from '../src/asset/data-asset.ts';
import { AnimatedImage } from '../src/image/animated-image.ts';
import { AsepriteSprite } from '../src/image/aseprite-sprite.ts';
import { Atlas } from '../src/image/atlas.ts';
import { Frame } from '../src/image/frame.ts';
import type { AssetStore } from '../src/asset/asset-store.ts';
import { normalizePath } from '../src/asset/paths.ts';
import { toHex } from '../src/math/color.ts';
import type { CellStore } from '../src/tilemap/cell-store.ts';
import { MapAsset, type MapCollection, type MapLayer } from '../src/tilemap/map-asset.ts';
import { TileSource } from '../src/tilemap/tile-source.ts';

export type Description = Record<string, unknown>;

/** What an asset holds, as plain data. It has no paths, so equal content gives an equal description. */
export function describeAsset(assets: AssetStore, path: string): Description {
  const asset: object = assets.get(path);
  const format = assets.loader.ready.get(normalizePath(path))?.format;
  if (format) return { kind: format.name, ...format.describe?.(asset) };
  if (asset instanceof DataAsset) return { kind: 'data', form: asset.form, value: describeValue(asset.value) };
  if (asset instanceof AsepriteSprite) return { kind: 'aseprite', ...describeAtlas(asset), ...describeSprite(asset) };
  if (asset instanceof AnimatedImage) {
    const { durations, playback } = asset.animation;
    return { kind: 'image', width: asset.width, height: asset.height, durations, playback };
  }
  if (asset instanceof Frame) return { kind: 'image', width: asset.width, height: asset.height };
  if (asset instanceof Atlas) return { kind: 'atlas', ...describeAtlas(asset) };
  if (asset instanceof TileSource) return { kind: 'tileset', ...describeSource(asset) };
  if (asset instanceof MapAsset) return { kind: 'map', ...describeMap(asset) };
  return { kind: 'levels', levels: describeLevels(asset as MapCollection) };
}

function describeValue(value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  return { length: value.length, checksum: createHash('sha256').update(value).digest('hex').slice(0, 16) };
}

function describeSprite({ userData, layers, tags, slices }: AsepriteSprite): Description {
  return {
    ...userData,
    layers: layers.map(({ path: name, kind, visible, opacity, blendMode, userData: noted }) => ({
      ...{ name, kind, visible, opacity, blendMode },
      ...noted,
    })),
    tags: tags.map(({ userData: noted, ...tag }) => ({ ...tag, ...noted })),
    slices: slices.map(({ userData: noted, ...slice }) => ({ ...slice, ...noted })),
  };
}

function describeLevels(asset: MapCollection): Description[] {
  return asset.levels.map(({ name, x, y, depth, map, world, neighbours }) => ({
    name,
    // A Tiled world's name is its file's.
    ...(asset.levels.some((other) => other.world !== world) ? { world } : {}),
    ...{ x, y, depth },
    ...(neighbours.length > 0 && { neighbours }),
    ...describeMap(map),
  }));
}

function describeAtlas({ frames, animations }: Atlas): Description {
  const pages = [...new Set(Array.from(frames.values(), ({ surface }) => surface))];
  return {
    pages: pages.map(({ color, normal }) => ({
      width: color.width,
      height: color.height,
      normalMap: normal !== undefined,
    })),
    frames: Array.from(frames.values(), ({ name, width, height, surface, layout, pivotX, pivotY }) => ({
      ...{ name, width, height },
      page: pages.indexOf(surface),
      region: layout.packed,
      trim: [layout.trimX, layout.trimY],
      pivot: [pivotX, pivotY],
      borders: layout.borders,
    })),
    animations: Array.from(animations.values(), ({ name, playback, frames: steps, durations }) => ({
      ...{ name, playback, durations },
      frames: steps.map((frame) => frame.name),
    })),
  };
}

function describeSource(source: TileSource): Description {
  const { name, tileWidth, tileHeight, count, properties, placement, type, wangSets } = source;
  const tiles = Array.from({ length: count }, (_, index) => index)
    .filter((index) => source.has(index))
    .map((index) => source.tile(index));
  const detailed = tiles.filter(
    (tile) => tile.type || tile.animation || tile.shapes.length > 0 || Object.keys(tile.properties).length > 0,
  );
  return {
    ...{ name, tileWidth, tileHeight, tileCount: tiles.length, offset: placement.offset, properties },
    ...(type && { type }),
    ...(wangSets.length > 0 && { wangSets: wangSets.map((set) => ({ ...set, tiles: set.tiles.length })) }),
    tiles: detailed.map(({ index, type: ownType, properties: own, shapes, animation }) => ({
      index,
      type: ownType,
      properties: own,
      shapes,
      durations: animation?.durations,
    })),
  };
}

function describeMap({
  type,
  grid,
  columns,
  rows,
  size,
  infinite,
  background,
  properties,
  sources,
  layers,
}: MapAsset): Description {
  return {
    ...{
      orientation: grid.orientation,
      columns,
      rows,
      tileWidth: grid.tileWidth,
      tileHeight: grid.tileHeight,
      size,
      infinite,
    },
    ...(type && { type }),
    ...(grid.orientation === 'oblique' && { skew: [grid.skewX, grid.skewY] }),
    background: background && toHex(background),
    properties,
    tilesets: sources.map(describeSource),
    layers: layers.map(describeLayer),
  };
}

function describeLayer(layer: MapLayer): Description {
  const { path: name, kind, type, visible, opacity, tint, blend, offset, parallax, z, properties } = layer;
  const shared = { name, kind, type, visible, opacity, tint: toHex(tint), blend, offset, parallax, z, properties };
  if (layer.kind === 'image')
    return { ...shared, width: layer.width, height: layer.height, repeatX: layer.repeatX, repeatY: layer.repeatY };
  if (layer.kind === 'tiles')
    return {
      ...shared,
      tiles: summarize(layer.cells),
      values: layer.values && summarize(layer.values),
      valueNames: layer.valueNames,
    };
  return {
    ...shared,
    objects: layer.objects.map(({ image, animation, ...object }) => ({
      ...object,
      hasImage: !!image,
      isAnimated: !!animation,
    })),
  };
}

function summarize(cells: CellStore): { count: number; checksum: string } {
  const hash = createHash('sha256');
  let count = 0;
  cells.forEach((value, column, row) => {
    hash.update(`${column},${row},${value};`);
    count++;
  });
  return { count, checksum: hash.digest('hex').slice(0, 16) };
}
