import type { Atlas } from '../draw/atlas.ts';
import { Frame } from '../draw/frame.ts';
import { GloamError, show } from '../errors.ts';
import { detectFile, KIND_NAMES, type DataFile, type FileKind, type ImageFile } from '../formats/detect.ts';
import { invalid, locate, within } from '../formats/problems.ts';
import type { MapAsset, MapCollection } from '../tiles/map-asset.ts';
import type { TileSource } from '../tiles/tile-source.ts';
import { buildAsset } from './build-asset.ts';
import type { FileSource } from './file-source.ts';
import type { Asset, Dependencies, LoadContext } from './load-context.ts';
import { candidatePaths, fileName, normalizePath } from './paths.ts';

/** The type that a path's extension suggests. */
export type AssetOf<Path extends string> =
  Lowercase<Path> extends `${string}.${'png' | 'jpg' | 'jpeg' | 'webp'}`
    ? Frame
    : Lowercase<Path> extends `${string}.json`
      ? Atlas
      : Lowercase<Path> extends `${string}.${'tmx' | 'tmj'}`
        ? MapAsset
        : Lowercase<Path> extends `${string}.${'tsx' | 'tsj'}`
          ? TileSource
          : Lowercase<Path> extends `${string}.${'ldtk' | 'world'}`
            ? MapCollection
            : Asset;

/** Files read since the store was last idle. `total` grows as files turn out to refer to others. */
export interface LoadProgress {
  readonly loaded: number;
  readonly total: number;
}

interface Entry {
  readonly kind: Promise<FileKind>;
  /** Builds the asset, once. That waits until someone has checked the kind, so a file that names itself cannot hang. */
  readonly asset: () => Promise<Asset>;
  readonly needs: Set<string>;
}

/** Loads each file once, with the files that it refers to, and frees them when nothing needs them. */
export class AssetStore {
  private readonly source: FileSource;
  private readonly entries = new Map<string, Entry>();
  private readonly wanted = new Set<string>();
  private readonly ready = new Map<string, Asset>();
  private readonly redirects = new Map<string, string>();
  private readonly listeners = new Set<(progress: LoadProgress) => void>();
  private counts: LoadProgress = { loaded: 0, total: 0 };
  private pending = 0;

  /** @internal */
  constructor(source: FileSource) {
    this.source = source;
  }

  /** How far the current loads have got. */
  get progress(): LoadProgress {
    return this.counts;
  }

  /** Loads a file of any supported kind, or gives the asset that it has already become. */
  load<Path extends string>(path: Path): Promise<AssetOf<Path>>;
  /** Loads a file that must be of the given class, such as a Tiled map named `.json`: `load(path, MapAsset)`. */
  load<T extends Asset>(path: string, type: { prototype: T }): Promise<T>;
  async load(path: string, type?: { prototype: Asset }): Promise<Asset> {
    if (typeof path !== 'string' || path === '')
      throw new GloamError('invalid-argument', `An asset's path must be text, but is ${show(path)}.`);
    const key = normalizePath(path);
    if (this.pending++ === 0) this.counts = { loaded: 0, total: 0 };
    const wasWanted = this.wanted.has(key);
    this.wanted.add(key);
    try {
      const entry = this.entry(key);
      const asset = await entry.asset();
      if (type && !Object.prototype.isPrototypeOf.call(type.prototype, asset)) {
        invalid(`it is ${KIND_NAMES[await entry.kind]}, which is not the kind that was asked for.`);
      }
      return asset;
    } catch (error) {
      if (!wasWanted) this.wanted.delete(key);
      throw locate(shorten(key), error);
    } finally {
      this.pending--;
      this.sweep();
    }
  }

  /** Loads several files side by side, and gives them under the same keys. */
  async loadAll<const Paths extends Record<string, string>>(
    paths: Paths,
  ): Promise<{ [Key in keyof Paths]: AssetOf<Paths[Key]> }> {
    const entries = Object.entries(paths).map(async ([key, path]) => [key, await this.load(path)]);
    return Object.fromEntries(await Promise.all(entries));
  }

  /** An asset that has finished loading. */
  get<Path extends string>(path: Path): AssetOf<Path> {
    const asset = this.ready.get(normalizePath(path));
    if (asset) return asset as AssetOf<Path>;
    throw new GloamError('asset-missing', `${path} is not loaded. Await assets.load() first.`);
  }

  /** Whether a file has finished loading, for its own sake or for another's. */
  has(path: string): boolean {
    return this.ready.has(normalizePath(path));
  }

  /** Frees an asset and the files that it refers to, except those that another asset still needs. */
  unload(path: string): void {
    this.wanted.delete(normalizePath(path));
    this.sweep();
  }

  /** Frees every asset. */
  unloadAll(): void {
    this.wanted.clear();
    this.sweep();
  }

  /** Loads `path` wherever a file refers to `reference`, given as it is written there or as just its file name. */
  redirect(reference: string, path: string): void {
    this.redirects.set(normalizePath(reference), normalizePath(path));
  }

  /** Calls `listener` whenever the progress changes. Returns a function that stops it. */
  onProgress(listener: (progress: LoadProgress) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private entry(path: string): Entry {
    const known = this.entries.get(path);
    if (known) return known;
    const needs = new Set<string>();
    let file: Promise<ImageFile | DataFile> | undefined = this.read(path);
    let asset: Promise<Asset> | undefined;
    const build = async (): Promise<Asset> => {
      const parsed = await (file as Promise<ImageFile | DataFile>);
      file = undefined;
      const built = await buildAsset(parsed, this.context(path, needs));
      if (this.entries.get(path) === entry) this.ready.set(path, built);
      else free(built);
      return built;
    };
    // A failure is not remembered, so that a later load tries again.
    const forget = (): void => void (this.entries.get(path) === entry && this.entries.delete(path));
    const watched = <T>(promise: Promise<T>): Promise<T> => (promise.catch(forget), promise);
    const entry: Entry = {
      kind: watched(file.then(({ kind }) => kind)),
      asset: () => (asset ??= watched(build())),
      needs,
    };
    this.entries.set(path, entry);
    return entry;
  }

  private async read(path: string): Promise<ImageFile | DataFile> {
    this.report(0, 1);
    try {
      const bytes = await this.source.read(path);
      if (!bytes) throw new GloamError('asset-missing', 'there is no such file.');
      return await detectFile(bytes);
    } finally {
      this.report(1, 0);
    }
  }

  private context(from: string, needs: Set<string>): LoadContext {
    return {
      path: from,
      load: <Kind extends keyof Dependencies>(kind: Kind, reference: string, lastResort?: string) =>
        this.follow(from, reference, lastResort, async (path) => {
          const entry = this.entry(path);
          checkKind(await entry.kind, kind);
          needs.add(path);
          return entry.asset as () => Promise<Dependencies[Kind]>;
        }),
      open: (kind, reference) =>
        this.follow(from, reference, undefined, async (path) => {
          const file = await this.read(path);
          checkKind(file.kind, kind);
          return () => ({ ...(file as DataFile), context: this.context(path, needs) });
        }),
      siblings: async () => this.source.list?.(from.slice(0, from.lastIndexOf('/') + 1)),
    };
  }

  /** Takes the first candidate that exists. `find` only checks a file, and gives a function that finishes the job. */
  private async follow<T>(
    from: string,
    reference: string,
    lastResort: string | undefined,
    find: (path: string) => Promise<() => T | Promise<T>>,
  ): Promise<T> {
    const redirected = this.redirects.get(normalizePath(reference)) ?? this.redirects.get(fileName(reference));
    const references = [reference, lastResort].filter((written): written is string => !!written);
    const paths = redirected ? [redirected] : references.flatMap((written) => candidatePaths(from, written));
    let firstFailure: GloamError | undefined;
    for (const path of new Set(paths)) {
      let finish: () => T | Promise<T>;
      try {
        finish = await find(path);
      } catch (error) {
        const failure = locate(shorten(path), error);
        if (failure.code !== 'asset-missing') throw failure;
        firstFailure ??= failure;
        continue;
      }
      return within(shorten(path), async () => finish());
    }
    throw firstFailure ?? invalid('it refers to a file with no name.');
  }

  private report(loaded: number, total: number): void {
    this.counts = { loaded: this.counts.loaded + loaded, total: this.counts.total + total };
    for (const listener of this.listeners) listener(this.counts);
  }

  /** Drops what no wanted asset needs. It waits for loads to end, since their needs are not yet known. */
  private sweep(): void {
    if (this.pending > 0) return;
    const needed = new Set(this.wanted);
    for (const path of needed) this.entries.get(path)?.needs.forEach((need) => needed.add(need));
    for (const path of this.entries.keys()) {
      if (needed.has(path)) continue;
      free(this.ready.get(path));
      this.entries.delete(path);
      this.ready.delete(path);
    }
  }
}

function checkKind(found: FileKind, expected: FileKind): void {
  if (found !== expected) invalid(`it is ${KIND_NAMES[found]}, but ${KIND_NAMES[expected]} is needed here.`);
}

function free(asset: Asset | undefined): void {
  if (asset instanceof Frame) asset.surface.color.unload();
}

function shorten(path: string): string {
  return path.startsWith('data:') ? 'embedded data' : path;
}
