import { FrameDrawing } from '../components/draw/screen.ts';
import { Flipbook } from '../components/flipbook/flipbook.ts';
import { Sprite } from '../components/sprite/sprite.ts';
import { LiveMaps } from '../components/tilemap/internal/live-maps.ts';
import { normalizePath } from '../src/asset/paths.ts';
import { prepareReload } from '../src/asset/reload.ts';
import { defineEvent } from '../src/ecs/events.ts';
import { includeDisabled } from '../src/ecs/query.ts';
import { GloamError, show } from '../src/errors.ts';
import { carryEdits } from '../src/tilemap/carry-edits.ts';
import type { MapAsset } from '../src/tilemap/map-asset.ts';
import { checkGame, type Game } from './game.ts';

/** Sent when changed files have been swapped into a game. `paths` are the assets that have new content. */
export const AssetsSwapped = /* @__PURE__ */ defineEvent<{ readonly paths: readonly string[] }>('AssetsSwapped');

/**
 * Loads changed images, atlases, tilesets, maps and data again, into the objects that a running game already holds.
 * The files are given as a list of paths or as a test of a path. If one cannot be loaded, nothing changes.
 */
export async function swapAssets(game: Game, changed: readonly string[] | ((path: string) => boolean)): Promise<void> {
  checkGame('swapAssets', game);
  const { world, assets } = game;
  if (typeof changed !== 'function' && !Array.isArray(changed))
    throw new GloamError('invalid-argument', `swapAssets takes a list of paths, but got ${show(changed)}.`);
  const listed = new Set(Array.isArray(changed) ? changed.map(normalizePath) : []);
  const { paths, apply } = await prepareReload(
    assets.loader,
    typeof changed === 'function' ? changed : (path) => listed.has(path),
  );
  if (paths.length === 0) return;
  const before = apply();
  const maps = world.resource(LiveMaps);
  for (const [entity, live] of maps) {
    const old = before.get(live.asset) as MapAsset | undefined;
    // A map that was made in code has no file, but its cached meshes may hold the old places of tiles.
    maps.set(entity, old ? carryEdits(live, old.sources) : Object.assign(live, { sources: [...live.sources] }));
  }
  for (const row of world.query(Sprite, includeDisabled)) world.set(row, Sprite, {});
  for (const row of world.query(Flipbook, includeDisabled)) world.registry.store(Flipbook).watch.listener?.touch(row);
  world.resource(FrameDrawing).forgetLooks();
  world.emit(AssetsSwapped, { paths });
}
