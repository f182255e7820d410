import type { Entity } from '../src/ecs/entity.ts';
import { defineLocal } from '../src/ecs/resource.ts';
import { World } from '../src/ecs/world.ts';
import { AssetStore } from '../src/loading/asset-store.ts';
import type { Release } from '../src/loading/claims.ts';
import { Assets } from './assets.ts';
import { SceneStack } from './scene-stack.ts';

/** The claim on the files of the open scenes, and on those of past ones that the world still uses. */
const SceneClaim = defineLocal('SceneClaim', (world) => {
  const claim = {
    release: undefined as Release | undefined,
    /** For each file of a past scene, one entity that uses it. When any goes, the world is searched again. */
    users: [] as Entity[],
  };
  const isGone = (user: Entity): boolean => !world.alive(user);
  world.watch({ beforeFrame: () => void (claim.users.some(isGone) && reclaimSceneAssets(world)) });
  return claim;
});

/**
 * Claims what the open scenes list, in place of what scenes held before and of the claim of a load that has `ended`.
 * Of the files that this would free, those that an entity or a resource still uses stay for as long as it does.
 */
export function reclaimSceneAssets(world: World, ended?: Release): void {
  const { loader } = world.resource(Assets);
  const claim = world.resource(SceneClaim);
  const listed = world.resource(SceneStack).open.flatMap(({ paths }) => paths);
  loader.reclaim(() => {
    const releaseListed = loader.claims.add(listed);
    claim.release?.();
    ended?.();
    const users = findUsers(world, new Set(loader.unneeded().filter((path) => loader.ready.has(path))));
    claim.release = loader.claims.add([...listed, ...users.keys()]);
    claim.users = [...users.values()].filter((user) => user !== undefined);
    releaseListed();
  });
}

/** Those of some files that the world uses, each with an entity that does, unless only a resource does. */
function findUsers(world: World, paths: ReadonlySet<string>): Map<string, Entity | undefined> {
  const users = new Map<string, Entity | undefined>();
  if (paths.size === 0) return users;
  const { loader } = world.resource(Assets);
  loader.indexAll();
  const seen = new Set<unknown>();
  // What was made in code, such as an animation or a material, may hold loaded things at any depth.
  const search = (root: unknown, user: Entity | undefined): void => {
    if (typeof root !== 'object' || seen.has(root)) return;
    const waiting: unknown[] = [root];
    for (const value of waiting) {
      if (typeof value !== 'object' || value === null || seen.has(value)) continue;
      seen.add(value);
      const path = loader.index.addressOf(value)?.path;
      if (path === undefined) for (const item of contentsOf(value)) waiting.push(item);
      else if (paths.has(path) && !users.has(path)) users.set(path, user);
    }
  };

  const { registry } = world;
  for (const [{ fields }, store] of registry.stores) {
    const names = Object.keys(fields).filter((name) => ['asset', 'custom'].includes(fields[name].kind));
    for (const row of names.length > 0 ? registry.match([store], []) : []) {
      if (users.size === paths.size) return users;
      if (registry.isLive(row)) for (const name of names) search(store.columns[name][row], registry.entity(row));
    }
  }
  for (const [resource, value] of world.resources)
    search(resource.assetsIn ? resource.assetsIn(value) : value, undefined);
  return users;
}

function contentsOf(value: object): Iterable<unknown> {
  // A world and its store lead to every asset.
  if (ArrayBuffer.isView(value) || value instanceof World || value instanceof AssetStore) return [];
  return /^\[object (Array|Map|Set)\]$/.test(Object.prototype.toString.call(value))
    ? (value as Iterable<unknown>)
    : Object.values(value);
}
