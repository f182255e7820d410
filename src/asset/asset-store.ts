import { checkFunction, checkList, checkObject, GloamError, isForeign, refuse, show, suggest } from '../errors.ts';
import { defineAssetFormat, type AssetFormat } from './asset-format.ts';
import { AssetLoader, type LoadProgress } from './asset-loader.ts';
import type { AssetAddress } from './asset-parts.ts';
import type { AssetOf, CheckedPath } from './asset-types.ts';
import type { Release } from './claims.ts';
import type { FileSource } from './file-source.ts';
import { normalizePath } from './paths.ts';

function checkPath(path: string): string {
  if (typeof path === 'string' && path !== '') return normalizePath(path);
  throw new GloamError('invalid-argument', `An asset's path must be text, but is ${show(path)}.`);
}

/** Checks some paths by name, and gives them normalised. */
export function checkPaths(owner: string, paths: Readonly<Record<string, string>>): Record<string, string> {
  if (typeof paths !== 'object' || paths === null)
    throw new GloamError('invalid-argument', `${owner} takes paths by name, but got ${show(paths)}.`);
  return Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, checkPath(path)]));
}

/** Loads each file once, with the files that it refers to, and frees them when nothing needs them. */
export class AssetStore {
  /** @internal */
  readonly loader: AssetLoader;
  /** The game's own claim on each path, with how many calls of `load` have asked for it and not failed. */
  private readonly own = new Map<string, { readonly release: Release; loads: number }>();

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
    if (type && (!type.prototype || isForeign(type.prototype)))
      refuse(`The kind of asset that ${path} is loaded as`, 'a class, such as Atlas', type.prototype ?? type);
    const key = checkPath(path);
    return this.claimWhile([key], () => this.loader.load(key, type));
  }

  /** Loads several files side by side, and gives them under the same keys. If one fails, none is kept. */
  async loadAll<const Paths extends Record<string, string>>(
    paths: Paths & { readonly [Key in keyof Paths]: CheckedPath<Paths[Key]> },
  ): Promise<{ [Key in keyof Paths]: AssetOf<Paths[Key]> }> {
    const keys = checkPaths('loadAll', paths);
    const loadOne = async ([name, key]: [string, string]): Promise<[string, object]> => [
      name,
      await this.loader.load(key),
    ];
    const loaded = await this.claimWhile(Object.values(keys), () => Promise.all(Object.entries(keys).map(loadOne)));
    return Object.fromEntries(loaded) as { [Key in keyof Paths]: AssetOf<Paths[Key]> };
  }

  /** Claims some paths for the game, and takes that back if their load fails. */
  private async claimWhile<T>(keys: readonly string[], load: () => Promise<T>): Promise<T> {
    const claims = keys.map((key) => this.keep(key));
    try {
      return await load();
    } catch (error) {
      keys.forEach((key, i) => --claims[i].loads === 0 && this.own.get(key) === claims[i] && this.unload(key));
      throw error;
    }
  }

  /** @internal Claims a normalised path for the game, as `load` does. */
  keep(key: string): { loads: number } {
    const claim = this.own.get(key) ?? { release: this.loader.claims.add([key]), loads: 0 };
    this.own.set(key, claim);
    claim.loads++;
    return claim;
  }

  /** @internal The loaded paths that the game has claimed for itself. */
  ownPaths(): string[] {
    return [...this.own.keys()].filter((path) => this.loader.ready.has(path));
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
    return this.loader.claims.paths.filter((path) => this.loader.ready.has(path));
  }

  /** Where a loaded asset, or a part of one such as a frame, comes from. What was made in code has no address. */
  addressOf(value: object): AssetAddress | undefined {
    if (!this.loader.index.addressOf(value)) this.loader.indexAll();
    const address = this.loader.index.addressOf(value);
    return address && this.loader.ready.has(address.path) ? address : undefined;
  }

  /** What is at an address that `addressOf` gave. Its file must be loaded. */
  resolve(address: AssetAddress): object {
    const { path, part } = checkObject("An asset's address", address);
    checkList("An address's part", part);
    this.loader.indexAll();
    return part.reduce<object>((owner, name) => {
      const parts = this.loader.index.partsOf(owner);
      const found = parts.get(name);
      if (found) return found;
      throw new GloamError('unknown-name', `${show(name)} is not in ${path}.${suggest(name, parts.keys())}`);
    }, this.get(path));
  }

  /** Frees an asset and the files that it refers to, except those that a scene or another asset still needs. */
  unload(path: string): void {
    const key = normalizePath(path);
    const claim = this.own.get(key);
    this.own.delete(key);
    claim?.release();
  }

  /** Frees every asset, whoever needs it. */
  unloadAll(): void {
    this.own.clear();
    this.loader.claims.clear();
  }

  /** Loads `path` wherever a file refers to `reference`, given as it is written there or as just its file name. */
  redirect(reference: string, path: string): void {
    this.loader.redirects.set(normalizePath(reference), normalizePath(path));
  }

  /** Calls `listener` whenever the progress changes. Returns a function that stops it. */
  onProgress(listener: (progress: LoadProgress) => void): () => void {
    this.loader.listeners.add(checkFunction('A listener', listener));
    return () => void this.loader.listeners.delete(listener);
  }
}
