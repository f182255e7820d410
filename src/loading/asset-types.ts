import type { Animation, AnimationOptions } from '../draw/animation.ts';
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

/**
 * A project's files with their types, or `unknown` where the extension tells. `gloam assets` fills it in, and from
 * then on a path that is not in it does not compile.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is filled by declaration merging
export interface AssetPaths {}

/** The type of the asset at a path. */
export type AssetOf<Path extends string> = Path extends keyof AssetPaths
  ? unknown extends AssetPaths[Path]
    ? SuggestedBy<ExtensionOf<Path>>
    : AssetPaths[Path]
  : SuggestedBy<ExtensionOf<Path>>;

type SuggestedBy<Extension> = Extension extends keyof AssetExtensions ? AssetExtensions[Extension] : Asset;

/** A name must be among those known, unless it is made at run time. A record with such keys requires none of them. */
type Checked<Name extends string, Known> = Name extends Known
  ? Name
  : Record<never, never> extends Record<Name, true>
    ? Name
    : Known;

/** A path that the project has, or any path if its files are not known. URLs and paths from a root are not checked. */
export type CheckedPath<Path extends string> = [keyof AssetPaths] extends [never]
  ? Path
  : Path extends `${string}:${string}` | `/${string}`
    ? Path
    : Checked<Path, keyof AssetPaths>;

/** An atlas whose names the compiler knows. */
export interface NamedAtlas<FrameName extends string, AnimationName extends string> extends Atlas {
  frame<Name extends string>(name: Checked<Name, FrameName>): Frame;
  animation<Name extends string>(name: Checked<Name, AnimationName>, changes?: AnimationOptions): Animation;
}
