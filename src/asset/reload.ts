import { GloamError } from '../errors.ts';
import { Animation } from '../flipbook/animation.ts';
import { Atlas } from '../image/atlas.ts';
import { Frame } from '../image/frame.ts';
import { Texture } from '../image/texture.ts';
import { MapAsset, MapCollection } from '../tilemap/map-asset.ts';
import { TileSource } from '../tilemap/tile-source.ts';
import { AssetLoader } from './asset-loader.ts';
import { PartIndex } from './asset-parts.ts';
import { DataAsset } from './data-asset.ts';

/** Assets that have been loaded again, and wait to take the place of those in use. */
export interface Reload {
  /** The assets that have changed, for their own files' sake or for others'. */
  readonly paths: readonly string[];
  /** Gives the objects in use their new content. For each, it returns a copy of the fields that it had. */
  apply(): ReadonlyMap<object, object>;
}

const isSwappable = (value: object): boolean =>
  [Frame, Animation, Atlas, TileSource, MapAsset, MapCollection, DataAsset].some((type) => value instanceof type);

/** Loads again what depends on some changed files. Nothing in use changes before `apply`. */
export async function prepareReload(live: AssetLoader, hasChanged: (path: string) => boolean): Promise<Reload> {
  const fresh = new AssetLoader(live.source, live.formats, live.redirects);
  const loaded = [...live.ready];
  const affected = new Map(loaded.filter(([path, { partFiles }]) => [path, ...partFiles].some(hasChanged)));
  try {
    for (const [path, { asset, format }] of affected) {
      if (format) refuse(`${path} is ${format.title}`);
      fresh.claims.add([path]);
      const next = await fresh.load(path);
      if (next.constructor !== asset.constructor) refuse(`${path} has become another kind of file`);
      if (next instanceof DataAsset) next.takeOverFrom(asset as DataAsset);
      // What is made from an image knows only its size.
      if (next instanceof Frame && asset instanceof Frame && next.width === asset.width && next.height === asset.height)
        continue;
      for (const [user, entry] of loaded) if (entry.needs.has(path)) affected.set(user, entry);
    }
  } catch (error) {
    fresh.claims.clear();
    throw error;
  }
  return { paths: [...affected.keys()], apply: () => graft(live, fresh) };
}

function refuse(fact: string): never {
  throw new GloamError('invalid-state', `${fact}, which cannot be swapped into a running game. Start the game again.`);
}

/** Games keep frames and maps in variables as well as in components, so the old objects stay and take new content. */
function graft(live: AssetLoader, fresh: AssetLoader): Map<object, object> {
  const { twins, gone } = pairUp(live, fresh);
  const seen = new Set<object>();
  for (const { asset } of fresh.ready.values()) substitute(asset, twins, seen);
  const before = new Map(Array.from(twins.values(), (old) => [old, { ...old }]));
  for (const [next, old] of twins) {
    if (old instanceof Texture) replaceTexture(old, next as Texture);
    else Object.assign(old, next);
    if (old instanceof Atlas) old.claimFrames();
  }
  for (const frame of gone) {
    const packed = { x: 0, y: 0, width: 0, height: 0, rotated: false };
    Object.assign(frame, new Frame(frame.name, frame.surface, { ...frame.layout, packed }));
  }

  for (const [path, loaded] of fresh.ready) {
    const [old, entry] = [live.ready.get(path), fresh.entries.get(path)];
    if (!entry || (!old && live.entries.has(path))) continue;
    const asset = old?.asset ?? loaded.asset;
    live.entries.set(path, { ...entry, asset: async () => asset });
    const images = [...(old?.images ?? []), ...loaded.images.filter(({ surface }) => !twins.has(surface.color))];
    live.ready.set(path, { ...loaded, asset, images });
  }
  live.index = new PartIndex();
  live.sweep();
  return before;
}

/** Finds the old object that each new one stands for, and the frames that their atlas no longer has. */
function pairUp(live: AssetLoader, fresh: AssetLoader): { twins: Map<object, object>; gone: Frame[] } {
  const twins = new Map<object, object>();
  const gone: Frame[] = [];
  const pair = (old: object, next: object): void => {
    twins.set(next, old);
    const nextParts = fresh.index.partsOf(next);
    for (const [name, part] of live.index.partsOf(old)) {
      const other = nextParts.get(name);
      if (!other && old instanceof Atlas && part instanceof Frame) gone.push(part);
      // A name that only borrows a part, as a map object borrows a tile, does not say what the part is.
      const isOwn =
        other && JSON.stringify(live.index.addressOf(part)) === JSON.stringify(fresh.index.addressOf(other));
      if (isOwn && isSwappable(part) && !twins.has(other)) pair(part, other);
    }
  };
  live.indexAll();
  fresh.indexAll();
  for (const [path, { asset, images }] of fresh.ready) {
    const { asset: old, images: oldImages } = live.ready.get(path) ?? {};
    for (const { name, surface } of images) {
      const twin = oldImages?.find((image) => image.name === name);
      if (twin) twins.set(surface.color, twin.surface.color);
    }
    if (old instanceof Frame && asset instanceof Frame) twins.set(asset.surface.color, old.surface.color);
    if (old) pair(old, asset);
  }
  return { twins, gone };
}

/** Makes everything inside a new object refer to the old twins. */
function substitute(owner: object, twins: ReadonlyMap<object, object>, seen: Set<object>): void {
  const isData = Array.isArray(owner) || owner instanceof Map || owner.constructor === Object;
  if (owner instanceof DataAsset || seen.has(owner) || !(isData || isSwappable(owner) || owner instanceof Texture))
    return;
  seen.add(owner);
  for (const [key, value] of owner instanceof Map ? owner : Object.entries(owner)) {
    if (typeof value !== 'object' || value === null) continue;
    substitute(value, twins, seen);
    const twin = twins.get(value);
    if (twin && owner instanceof Map) owner.set(key, twin);
    else if (twin) Reflect.set(owner, key, twin);
  }
}

function replaceTexture(old: Texture, { width, height, content }: Texture): void {
  if (old.content.kind === 'bitmap') old.content.bitmap.close();
  Object.assign(old, { width, height, content, version: old.version + 1 });
}
