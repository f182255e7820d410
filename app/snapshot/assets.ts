import { Assets } from '../../components/asset/assets.ts';
import { reclaimSceneAssets } from '../../components/scene/internal/scene-assets.ts';
import type { AssetStore } from '../../src/asset/asset-store.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { isPlain, type Graph, type Kind } from '../../src/snapshot/graph.ts';
import type { Migrator } from '../../src/snapshot/migrations.ts';

/** Thrown when a save turns out to need a file that is not there. */
class NeededFile extends GloamError {
  readonly path: string;

  constructor(path: string) {
    super('asset-missing', `${path} is not loaded.`);
    this.path = path;
  }
}

/** Loaded assets and their parts are stored by address. A copy in memory must not count on a file that was unloaded. */
export function assetKind(assets: AssetStore, migrator: Migrator, isInMemory: boolean): Kind {
  return {
    name: 'asset',
    save(value) {
      if (isPlain(value)) return undefined;
      const address = assets.addressOf(value) ?? (isInMemory ? undefined : assets.loader.index.addressOf(value));
      return address && [address.path, ...address.part];
    },
    load(saved: string, ...part: string[]) {
      const path = migrator.path(saved);
      if (path === undefined) return undefined;
      if (!assets.has(path)) throw new NeededFile(path);
      return assets.resolve({ path, part });
    },
  };
}

/** The files that a save asks for, by what they are called now. */
export interface WantedFiles {
  /** What its values refer to. Each must load, unless a migration removes all that uses it. */
  readonly used: readonly string[];
  /** What its scenes list. Each must load. */
  readonly listed?: readonly string[];
  /** What the game had loaded for itself, and has again afterwards. One that is gone is passed over. */
  readonly own?: readonly string[];
}

export function filesIn({ nodes }: Graph, migrator: Migrator): string[] {
  const paths = nodes.flatMap(([head, path]) => (head === 'asset' && typeof path === 'string' ? path : []));
  return [...new Set(paths)].flatMap((path) => migrator.path(path) ?? []);
}

/** Fetches a save's files and then applies it. Whether or not that succeeds, only the files that are needed stay. */
export async function withAssets<T>(world: World, files: WantedFiles, apply: () => T): Promise<T> {
  const { used, listed = [], own = [] } = files;
  const assets = world.resource(Assets);
  const paths = [...new Set([...own, ...listed, ...used])];
  const release = assets.loader.claims.add(paths);
  const failures = new Map<string, unknown>();
  try {
    const fetch = (path: string): Promise<unknown> =>
      assets.loader.load(path).catch((error) => failures.set(path, error));
    await Promise.all(paths.filter((path) => !assets.has(path)).map(fetch));
    for (const path of listed) if (failures.has(path)) throw failures.get(path);
    const result = apply();
    for (const path of own) if (assets.has(path)) assets.keep(path);
    return result;
  } catch (error) {
    const cause = error instanceof NeededFile ? error : Object(error).cause;
    throw (cause instanceof NeededFile && failures.get(cause.path)) || error;
  } finally {
    if (!world.isDestroyed) reclaimSceneAssets(world, release);
  }
}
