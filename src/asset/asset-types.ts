import type { Animation, AnimationOptions } from '../flipbook/animation.ts';
import type { AnimatedImage } from '../image/animated-image.ts';
import type { AsepriteSprite } from '../image/aseprite-sprite.ts';
import type { Atlas } from '../image/atlas.ts';
import type { Frame } from '../image/frame.ts';
import type { ModelAsset } from '../model/model-asset.ts';
import type { Sound } from '../sound/sound.ts';
import type { Font } from '../text/font.ts';
import type { MapAsset, MapCollection } from '../tilemap/map-asset.ts';
import type { TileSource } from '../tilemap/tile-source.ts';
import type { DataAsset } from './data-asset.ts';

/** The type that each extension suggests, in lower case. A format adds its own by declaration merging. */
export interface AssetExtensions {
  /** An image. */
  png: Frame;
  /** An image. */
  jpg: Frame;
  /** An image. */
  jpeg: Frame;
  /** An image. */
  webp: Frame;
  /** An atlas, unless `load` is given another class. */
  json: Atlas;
  /** A Tiled map. */
  tmx: MapAsset;
  /** A Tiled map. */
  tmj: MapAsset;
  /** A Tiled tileset. */
  tsx: TileSource;
  /** A Tiled tileset. */
  tsj: TileSource;
  /** An LDtk project. */
  ldtk: MapCollection;
  /** A Tiled world. */
  world: MapCollection;
  /** A sound. */
  wav: Sound;
  /** A sound. */
  ogg: Sound;
  /** A sound. */
  mp3: Sound;
  /** A sound. */
  m4a: Sound;
  /** A sound. */
  flac: Sound;
  /** A sound. */
  opus: Sound;
  /** A sound that streams, or has several sources. */
  sound: Sound;
  /** A BMFont font. */
  fnt: Font;
  /** A web font. */
  ttf: Font;
  /** A web font. */
  otf: Font;
  /** A web font. */
  woff: Font;
  /** A web font. */
  woff2: Font;
  /** A model. */
  gltf: ModelAsset;
  /** A model. */
  glb: ModelAsset;
}

/** These are apart, so that a game's own format can declare the same extension with its own type. */
interface YieldingExtensions {
  avif: Frame;
  svg: Frame;
  gif: AnimatedImage;
  aseprite: AsepriteSprite;
  ase: AsepriteSprite;
  atlas: Atlas;
  xml: Atlas;
  csv: DataAsset<readonly Readonly<Record<string, string>>[]>;
  tsv: DataAsset<readonly Readonly<Record<string, string>>[]>;
  txt: DataAsset<string>;
  md: DataAsset<string>;
  bin: DataAsset<Uint8Array>;
  bytes: DataAsset<Uint8Array>;
  webm: Sound;
  aac: Sound;
}

/** Anything that the asset store can load, other than plain data. */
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

type AllExtensions = AssetExtensions & Omit<YieldingExtensions, keyof AssetExtensions>;

type SuggestedBy<Extension> = Extension extends keyof AllExtensions ? AllExtensions[Extension] : Asset;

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
  /** A frame by name. */
  frame<Name extends string>(name: Checked<Name, FrameName>): Frame;
  /** An animation by name, optionally with other timing or events. */
  animation<Name extends string>(name: Checked<Name, AnimationName>, changes?: AnimationOptions): Animation;
}
