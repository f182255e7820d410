import type { GloamError } from '../errors.ts';
import type { DataFile } from '../formats/detect.ts';
import type { Frame } from '../image/frame.ts';
import type { MapAsset } from '../tilemap/map-asset.ts';
import type { TileSource } from '../tilemap/tile-source.ts';
import type { AssetContext, AssetFormat } from './asset-format.ts';

/** What one asset may need of another. Each kind needs only earlier ones, so references cannot form a cycle. */
export interface Dependencies {
  image: Frame;
  'tiled-tileset': TileSource;
  'tiled-map': MapAsset;
}

/** What Gloam's own loaders may ask for while they build the asset of one file. */
export interface LoadContext extends AssetContext {
  /** Another asset, which is shared and stays loaded as long as this one. `lastResort` is tried if it is missing. */
  load<Kind extends keyof Dependencies>(
    kind: Kind,
    reference: string,
    lastResort?: string,
  ): Promise<Dependencies[Kind]>;
  load<T extends object>(format: AssetFormat<T>, reference: string): Promise<T>;
  /** A file that is only a part of this asset, with a context for the references inside it. */
  open(kind: DataFile['kind'], reference: string): Promise<DataFile & { context: LoadContext }>;
  /** Where the file that is being read is on the web, if it came from there. */
  readonly url: string | undefined;
  /** The names of the files beside this one, or in the folder `up` levels above, if they can be listed. */
  siblings(up?: number): Promise<string[] | undefined>;
  decodeImage(bytes: Uint8Array, name: string, isPremultiplied?: boolean): Promise<Frame>;
  /** Makes an image part of this asset, to be freed and swapped with it. */
  keep(image: Frame): Frame;
  /** Reports a fault that the asset outlives. */
  warn(error: GloamError): void;
}
