import type { Atlas } from '../draw/atlas.ts';
import type { Frame } from '../draw/frame.ts';
import type { DataFile } from '../formats/detect.ts';
import type { MapAsset, MapCollection } from '../tiles/map-asset.ts';
import type { TileSource } from '../tiles/tile-source.ts';

/** Anything that the asset store can load. */
export type Asset = Frame | Atlas | TileSource | MapAsset | MapCollection;

/** What one asset may need of another. Each kind needs only earlier ones, so references cannot form a cycle. */
export interface Dependencies {
  image: Frame;
  'tiled-tileset': TileSource;
  'tiled-map': MapAsset;
}

/** What a loader may ask for while it builds the asset of one file. References are relative to that file. */
export interface LoadContext {
  readonly path: string;
  /** Another asset, which is shared and stays loaded as long as this one. `lastResort` is tried if it is missing. */
  load<Kind extends keyof Dependencies>(
    kind: Kind,
    reference: string,
    lastResort?: string,
  ): Promise<Dependencies[Kind]>;
  /** A file that is only a part of this asset, with a context for the references inside it. */
  open(kind: DataFile['kind'], reference: string): Promise<DataFile & { context: LoadContext }>;
  /** The names of the files beside this one, if they can be listed. */
  siblings(): Promise<string[] | undefined>;
}
