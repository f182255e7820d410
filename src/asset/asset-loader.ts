import { attempt } from '../attempt.ts';
import { GloamError, show } from '../errors.ts';
import {
  checkNotStandIn,
  KIND_NAMES,
  type DataFile,
  type FileKind,
  type ImageFile,
  type OtherFile,
} from '../formats/detect.ts';
import { readImageHeader } from '../formats/image.ts';
import { invalid, locate, within } from '../formats/problems.ts';
import { decodeBase64 } from '../formats/text.ts';
import type { AsepriteSprite } from '../image/aseprite-sprite.ts';
import { Frame } from '../image/frame.ts';
import { createAssetFile, findFormat, type AssetFile, type AssetFormat } from './asset-format.ts';
import { builtInParts, PartIndex } from './asset-parts.ts';
import { buildAsset, buildImage, buildOtherImage } from './build-asset.ts';
import { Claims } from './claims.ts';
import type { FileSource } from './file-source.ts';
import { withRealName } from './letter-case.ts';
import type { LoadContext } from './load-context.ts';
import { candidatePaths, fileName, normalizePath } from './paths.ts';

/** Files read since the store was last idle. `total` grows as files turn out to refer to others. */
export interface LoadProgress {
  /** How many files have arrived. */
  readonly loaded: number;
  /** How many have been asked for so far. */
  readonly total: number;
}

type ExpectedKind = FileKind | AssetFormat;
type DetectedFile = ImageFile | OtherFile | DataFile | { readonly kind: AssetFormat; readonly file: AssetFile };

/** What an asset gathers while it is built. */
interface Holdings {
  /** The paths of the assets that it shares with others. */
  readonly needs: Set<string>;
  /** Those, and the ones that it has yet to find the kind of. None is freed while it is loaded or on its way. */
  readonly sought: Set<string>;
  /** The paths of the files that are only parts of it. */
  readonly partFiles: Set<string>;
  /** The images that were embedded in it, or made for it. */
  readonly images: Frame[];
}

export interface Loaded extends Holdings {
  readonly asset: object;
  readonly format: AssetFormat | undefined;
}

interface CachedAsset {
  readonly kind: Promise<ExpectedKind>;
  /** Builds the asset, once. That waits until someone has checked the kind, so a file that names itself cannot hang. */
  readonly asset: () => Promise<object>;
  readonly holdings: Holdings;
}

/** The workings of an `AssetStore`: which files are loaded or on their way, and which of them need which. */
export class AssetLoader {
  readonly source: FileSource;
  readonly formats: readonly AssetFormat[];
  readonly redirects: Map<string, string>;
  readonly entries = new Map<string, CachedAsset>();
  readonly claims = new Claims(() => this.sweep());
  readonly ready = new Map<string, Loaded>();
  readonly listeners = new Set<(progress: LoadProgress) => void>();
  index = new PartIndex();
  counts: LoadProgress = { loaded: 0, total: 0 };
  /** The claims of the loads that are under way. Not even `unloadAll` takes those, so each load comes to its end. */
  private readonly loads = new Claims(() => this.sweep());
  /** How many calls of `load` are under way. */
  pending = 0;
  private isSweepHeld = false;
  warn: LoadContext['warn'] | undefined;

  constructor(source: FileSource, formats: readonly AssetFormat[], redirects = new Map<string, string>()) {
    this.source = source;
    this.formats = formats;
    this.redirects = redirects;
  }

  /** It holds the file only until it has loaded. To keep it, claim it first. */
  async load(key: string, type?: { prototype: object }): Promise<object> {
    if (this.pending++ === 0) this.counts = { loaded: 0, total: 0 };
    const release = this.loads.add([key]);
    try {
      const entry = this.entry(key);
      const asset = await entry.asset();
      if (type && !Object.prototype.isPrototypeOf.call(type.prototype, asset)) {
        invalid(`it is ${titleOf(await entry.kind)}, which is not the kind that was asked for.`);
      }
      return asset;
    } catch (error) {
      throw await withRealName(locate(shorten(key), error), this.source, [key]);
    } finally {
      this.pending--;
      release();
    }
  }

  /** An asset is ready only after those that it needs, so a shared part is addressed by the file that it came from. */
  indexAll(): void {
    for (const [path, { asset, format, images }] of this.ready) {
      if (this.index.addressOf(asset)) continue;
      const embedded = images.map((image) => [`embedded:${image.name}`, image] as const);
      if (format) this.index.partsOf(asset, () => [...(format.parts?.(asset) ?? builtInParts(asset)), ...embedded]);
      this.index.add(asset, { path, part: [] });
    }
  }

  private entry(path: string): CachedAsset {
    const known = this.entries.get(path);
    if (known) return known;
    const holdings: Holdings = { needs: new Set(), sought: new Set(), partFiles: new Set(), images: [] };
    let file: Promise<DetectedFile> | undefined = this.detect(path);
    let asset: Promise<object> | undefined;
    const build = async (): Promise<object> => {
      const detected = await (file as Promise<DetectedFile>);
      file = undefined;
      const loaded = await buildLoaded(detected, this.context(path, path, holdings), holdings);
      if (this.entries.get(path) === entry) this.ready.set(path, loaded);
      else free(loaded);
      return loaded.asset;
    };
    // A failure is not remembered, so that a later load tries again.
    const forget = (): void => {
      if (this.entries.get(path) === entry) this.entries.delete(path);
      if (holdings.sought.size > 0) this.sweep();
    };
    const watched = <T>(promise: Promise<T>): Promise<T> => (promise.catch(forget), promise);
    const entry: CachedAsset = {
      kind: watched(file.then(({ kind }) => kind)),
      asset: () => (asset ??= watched(build())),
      holdings,
    };
    this.entries.set(path, entry);
    return entry;
  }

  private async read(path: string): Promise<AssetFile> {
    this.report(0, 1);
    try {
      const isEmbedded = /^data:[^,]*;base64,/i.test(path);
      const bytes = isEmbedded ? decodeBase64(path.slice(path.indexOf(',') + 1)) : await this.source.read(path);
      if (!bytes) throw new GloamError('asset-missing', 'there is no such file.');
      checkNotStandIn(bytes);
      return createAssetFile(path, bytes);
    } finally {
      this.report(1, 0);
    }
  }

  private async detect(path: string): Promise<DetectedFile> {
    const file = await this.read(path);
    const header = readImageHeader(file.bytes);
    if (header) return { kind: 'image', header, bytes: file.bytes };
    const format = findFormat(this.formats, file);
    return format ? { kind: format, file } : (await import('./identify.ts')).identify(file, this.formats);
  }

  /** Whether loading one asset waits for another. */
  private awaits(path: string, other: string): boolean {
    const needs = this.entries.get(path)?.holdings.needs ?? [];
    return path === other || [...needs].some((need) => this.awaits(need, other));
  }

  /** The context of the file at `from`, which is the asset at `owner` or a part of it. */
  private context(owner: string, from: string, holdings: Holdings): LoadContext {
    const keep = (image: Frame): Frame => (holdings.images.push(image), image);
    return {
      path: from,
      url: this.source.urlOf?.(from),
      load: <T>(kind: ExpectedKind, reference: string, lastResort?: string) =>
        this.follow(from, reference, lastResort, async (path) => {
          // An asset that has failed, or that nobody waits for any more, must not leave files behind.
          if (this.entries.get(owner)?.holdings !== holdings) throw new GloamError('invalid-state', 'it was unloaded.');
          holdings.sought.add(path);
          const entry = this.entry(path);
          const found = await entry.kind;
          const isFlattened = found === 'aseprite' && kind === 'image';
          if (!isFlattened) checkKind(found, kind);
          if (this.awaits(path, owner)) invalid(`it refers back to ${owner}.`);
          holdings.needs.add(path);
          return async () => (isFlattened ? ((await entry.asset()) as AsepriteSprite).image : entry.asset()) as T;
        }),
      open: (kind, reference) =>
        this.follow(from, reference, undefined, async (path) => {
          const file = await this.detect(path);
          checkKind(file.kind, kind);
          holdings.partFiles.add(path);
          return () => ({ ...(file as DataFile), context: this.context(owner, path, holdings) });
        }),
      read: (reference) =>
        this.follow(from, reference, undefined, async (path) => {
          const file = await this.read(path);
          holdings.partFiles.add(path);
          return () => ({ file, context: this.context(owner, path, holdings) });
        }),
      decodeImage: (bytes, name, isPremultiplied) =>
        within(`image ${show(name)}`, async () => {
          const header = readImageHeader(bytes);
          return keep(
            await (header ? buildImage({ header, bytes }, name, isPremultiplied) : buildOtherImage(bytes, name, keep)),
          );
        }),
      keep,
      warn: (error) => this.warn?.(error),
      siblings: async (up = 0) => this.source.list?.([...from.split('/').slice(0, -1 - up), ''].join('/')),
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
    throw await withRealName(firstFailure ?? invalid('it refers to a file with no name.'), this.source, paths);
  }

  private report(loaded: number, total: number): void {
    this.counts = { loaded: this.counts.loaded + loaded, total: this.counts.total + total };
    for (const listener of this.listeners) listener(this.counts);
  }

  /** Some files, and all that they refer to. */
  withNeeds(paths: readonly string[]): Set<string> {
    const all = new Set(paths);
    for (const path of all) this.entries.get(path)?.holdings.sought.forEach((need) => all.add(need));
    return all;
  }

  /** The files, loaded or on their way, that nothing claimed needs. */
  unneeded(): string[] {
    const needed = this.withNeeds([...this.claims.paths, ...this.loads.paths]);
    return [...this.entries.keys()].filter((path) => !needed.has(path));
  }

  /** Changes some claims as one step, so that a file which passes from one to another is not freed in between. */
  reclaim(change: () => void): void {
    const wasHeld = this.isSweepHeld;
    this.isSweepHeld = true;
    try {
      change();
    } finally {
      this.isSweepHeld = wasHeld;
      this.sweep();
    }
  }

  sweep(): void {
    if (this.isSweepHeld) return;
    const failures: unknown[] = [];
    const unneeded = this.unneeded();
    // What is freed keeps its address, since an unread event may hold it when the world is saved.
    if (unneeded.some((path) => this.ready.has(path))) attempt(failures, () => this.indexAll());
    for (const path of unneeded) {
      const loaded = this.ready.get(path);
      this.entries.delete(path);
      this.ready.delete(path);
      if (loaded) attempt(failures, () => free(loaded));
    }
    if (failures.length > 0) throw failures[0];
  }
}

async function buildLoaded(detected: DetectedFile, context: LoadContext, holdings: Holdings): Promise<Loaded> {
  try {
    if (!('file' in detected)) return { ...holdings, asset: await buildAsset(detected, context), format: undefined };
    return { ...holdings, asset: await detected.kind.load(detected.file, context), format: detected.kind };
  } catch (error) {
    for (const image of holdings.images) image.surface.color.unload();
    throw error;
  }
}

function titleOf(kind: ExpectedKind): string {
  return typeof kind === 'string' ? KIND_NAMES[kind] : kind.title;
}

function checkKind(found: ExpectedKind, expected: ExpectedKind): void {
  if (found !== expected) invalid(`it is ${titleOf(found)}, but ${titleOf(expected)} is needed here.`);
}

function free({ asset, format, images }: Loaded): void {
  format?.unload?.(asset);
  for (const image of asset instanceof Frame && !format ? [asset, ...images] : images) image.surface.color.unload();
}

function shorten(path: string): string {
  return path.startsWith('data:') ? 'embedded data' : path;
}
