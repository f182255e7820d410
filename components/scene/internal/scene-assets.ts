import { AssetStore } from '../../../src/asset/asset-store.ts';
import type { Release } from '../../../src/asset/claims.ts';
import { rowOf, type Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import { World } from '../../../src/ecs/world.ts';
import { Assets } from '../../asset/assets.ts';
import { SceneStack } from '../scene-stack.ts';

/** A field of an entity, with the value through which it uses a file. */
interface AssetUse {
  readonly path: string;
  readonly entity: Entity;
  readonly column: readonly unknown[];
  readonly value: unknown;
}

/** The claim on the files of the open scenes, and on those of past ones that the world still uses. */
const SceneClaim = defineLocal('SceneClaim', (world) => {
  const claim = {
    paths: [] as readonly string[],
    release: undefined as Release | undefined,
    /** For each file of a past scene, one use of it. When any ends, the world is searched again. */
    uses: [] as AssetUse[],
  };
  const hasEnded = ({ path, entity, column, value }: AssetUse): boolean => {
    const now = column[rowOf(entity)];
    if (!world.alive(entity)) return true;
    // An animated sprite goes from one frame of its atlas to the next.
    return now !== value && world.resource(Assets).loader.index.addressOf(Object(now))?.path !== path;
  };
  world.watch({ beforeFrame: () => void (claim.uses.some(hasEnded) && reclaimSceneAssets(world)) });
  return claim;
});

/**
 * Claims what the open scenes list, in place of what scenes held before and of the claim of a load that has `ended`.
 * Of the files that this gives up, those that an entity or a resource still uses stay for as long as it does.
 */
export function reclaimSceneAssets(world: World, ended?: Release): void {
  const { loader } = world.resource(Assets);
  const claim = world.resource(SceneClaim);
  const listed = world.resource(SceneStack).open.flatMap(({ paths }) => paths);
  loader.reclaim(() => {
    const releaseListed = loader.claims.add(listed);
    claim.release?.();
    ended?.();
    // Another's claim may end later, so a file is looked for even if it would stay for now.
    const stillListed = loader.withNeeds(listed);
    const givenUp = [...loader.withNeeds(claim.paths), ...loader.unneeded()];
    const uses = findUses(world, new Set(givenUp.filter((path) => loader.ready.has(path) && !stillListed.has(path))));
    claim.paths = [...listed, ...uses.keys()];
    claim.release = loader.claims.add(claim.paths);
    claim.uses = [...uses.values()].filter((use) => use !== undefined);
    releaseListed();
  });
}

/** Those of some files that the world uses, each with one use, unless only a resource holds it. */
function findUses(world: World, paths: ReadonlySet<string>): Map<string, AssetUse | undefined> {
  const uses = new Map<string, AssetUse | undefined>();
  if (paths.size === 0) return uses;
  const { loader } = world.resource(Assets);
  loader.indexAll();
  const seen = new Set<unknown>();
  // What was made in code, such as an animation or a material, may hold loaded things at any depth.
  const search = (root: unknown, entity?: Entity, column?: unknown[]): void => {
    if (typeof root !== 'object' || seen.has(root)) return;
    const waiting: unknown[] = [root];
    for (const value of waiting) {
      if (typeof value !== 'object' || value === null || seen.has(value)) continue;
      seen.add(value);
      const path = loader.index.addressOf(value)?.path;
      if (path === undefined) for (const item of contentsOf(value)) waiting.push(item);
      else if (paths.has(path) && !uses.has(path))
        uses.set(path, entity && column && { path, entity, column, value: root });
    }
  };

  const { registry } = world;
  for (const [{ fields }, store] of registry.stores) {
    const names = Object.keys(fields).filter((name) => ['asset', 'custom'].includes(fields[name].kind));
    const columns = names.map((name) => store.columns[name]);
    for (const row of columns.length > 0 ? registry.match([store], []) : []) {
      if (uses.size === paths.size) return uses;
      if (registry.isLive(row)) for (const column of columns) search(column[row], registry.entity(row), column);
    }
  }
  for (const [resource, value] of world.resources) search(resource.assetsIn ? resource.assetsIn(value) : value);
  return uses;
}

function contentsOf(value: object): Iterable<unknown> {
  // A world and its store lead to every asset.
  if (ArrayBuffer.isView(value) || value instanceof World || value instanceof AssetStore) return [];
  return /^\[object (Array|Map|Set)\]$/.test(Object.prototype.toString.call(value))
    ? (value as Iterable<unknown>)
    : Object.values(value);
}
