import type { Atlas } from '../draw/atlas.ts';
import type { Frame } from '../draw/frame.ts';
import type { MapAsset, MapCollection } from '../tiles/map-asset.ts';
import type { TileSource } from '../tiles/tile-source.ts';

/** The type that each extension suggests, in lower case. A format adds its own by declaration merging. */
export interface AssetExtensions {
  png: Frame;
  jpg: Frame;
  jpeg: Frame;
  webp: Frame;
  json: Atlas;
  tmx: MapAsset;
  tmj: MapAsset;
  tsx: TileSource;
  tsj: TileSource;
  ldtk: MapCollection;
  world: MapCollection;
}

/** Anything that the asset store can load. */
export type Asset = AssetExtensions[keyof AssetExtensions];

type ExtensionOf<Path extends string> = Path extends `${string}.${infer Rest}` ? ExtensionOf<Rest> : Lowercase<Path>;

/** The type that a path's extension suggests. */
export type AssetOf<Path extends string> =
  ExtensionOf<Path> extends infer Extension extends keyof AssetExtensions ? AssetExtensions[Extension] : Asset;
