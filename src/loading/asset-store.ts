import { GloamError, show, suggest } from '../errors.ts';
import { defineAssetFormat, type AssetFormat } from './asset-format.ts';
import { AssetLoader, type LoadProgress } from './asset-loader.ts';
import type { AssetAddress } from './asset-parts.ts';
import type { AssetOf, CheckedPath } from './asset-types.ts';
import type { FileSource } from './file-source.ts';
import { normalizePath } from './paths.ts';

/** Loads each file once, with the files that it refers to, and frees them when nothing needs them. */
export class AssetStore {
  /** @internal */
  readonly loader: AssetLoader;

  /** @internal */
  constructor(source: FileSource, formats: readonly AssetFormat[] = []) {
    this.loader = new AssetLoader(source, formats.map(defineAssetFormat));
  }

  /** How far the current loads have got. */
  get progress(): LoadProgress {
    return this.loader.counts;
  }

  /** Loads a file of any supported kind, or gives the asset that it has already become. */
  load<Path extends string>(path: CheckedPath<Path>): Promise<AssetOf<Path>>;
  /** Loads a file that must be of the given class, such as a Tiled map named `.json`: `load(path, MapAsset)`. */
  load<T extends object, Path extends string = string>(path: CheckedPath<Path>, type: { prototype: T }): Promise<T>;
  async load(path: string, type?: { prototype: object }): Promise<object> {
    if (typeof path !== 'string' || path === '')
      throw new GloamError('invalid-argument', `An asset's path must be text, but is ${show(path)}.`);
    return this.loader.load(normalizePath(path), type);
  }

  /** Loads several files side by side, and gives them under the same keys. */
  async loadAll<const Paths extends Record<string, string>>(
    paths: Paths & { readonly [Key in keyof Paths]: CheckedPath<Paths[Key]> },
  ): Promise<{ [Key in keyof Paths]: AssetOf<Paths[Key]> }> {
    const entries = Object.entries<string>(paths).map(async ([key, path]) => [key, await this.load(path)]);
    return Object.fromEntries(await Promise.all(entries));
  }

  /** An asset that has finished loading. */
  get<Path extends string>(path: CheckedPath<Path>): AssetOf<Path> {
    const asset = this.loader.ready.get(normalizePath(path))?.asset;
    if (asset) return asset as AssetOf<Path>;
    throw new GloamError('asset-missing', `${path} is not loaded. Await assets.load() first.`);
  }

  /** Whether a file has finished loading, for its own sake or for another's. */
  has(path: string): boolean {
    return this.loader.ready.has(normalizePath(path));
  }

  /** The paths that were asked for and have finished loading, without the files that those refer to. */
  paths(): string[] {
    return [...this.loader.wanted].filter((path) => this.loader.ready.has(path));
  }

  /** Where a loaded asset, or a part of one such as a frame, comes from. What was made in code has no address. */
  addressOf(value: object): AssetAddress | undefined {
    if (!this.loader.index.addressOf(value)) this.loader.indexAll();
    const address = this.loader.index.addressOf(value);
    return address && this.loader.ready.has(address.path) ? address : undefined;
  }

  /** What is at an address that `addressOf` gave. Its file must be loaded. */
  resolve({ path, part }: AssetAddress): object {
    this.loader.indexAll();
    return part.reduce<object>((owner, name) => {
      const parts = this.loader.index.partsOf(owner);
      const found = parts.get(name);
      if (found) return found;
      throw new GloamError('unknown-name', `${show(name)} is not in ${path}.${suggest(name, parts.keys())}`);
    }, this.get(path));
  }

  /** Frees an asset and the files that it refers to, except those that another asset still needs. */
  unload(path: string): void {
    this.loader.wanted.delete(normalizePath(path));
    this.loader.sweep();
  }

  /** Frees every asset. */
  unloadAll(): void {
    this.loader.wanted.clear();
    this.loader.sweep();
  }

  /** Loads `path` wherever a file refers to `reference`, given as it is written there or as just its file name. */
  redirect(reference: string, path: string): void {
    this.loader.redirects.set(normalizePath(reference), normalizePath(path));
  }

  /** Calls `listener` whenever the progress changes. Returns a function that stops it. */
  onProgress(listener: (progress: LoadProgress) => void): () => void {
    this.loader.listeners.add(listener);
    return () => void this.loader.listeners.delete(listener);
  }
}
