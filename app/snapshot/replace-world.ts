import { SceneStack } from '../../components/scene/scene-stack.ts';
import { attempt } from '../../src/attempt.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, messageOf } from '../../src/errors.ts';
import { refuseFile } from '../../src/snapshot/file.ts';
import { allEntities, Checkpoint, discard, rememberWiring } from './checkpoint.ts';
import { runRestoreHook, type Restoration } from './entities.ts';

/** A world that has been read, and is ready to take the place of the present one. */
export interface Replacement {
  /** What `fill` changes outside the world. */
  readonly shared: readonly object[];
  /** Whether it brings its entities' listeners, so that those of `onRestore` would be doubles. */
  readonly hasListeners: boolean;
  /** Fills the emptied world, and gives the hooks that are left to run. */
  fill(): Restoration[];
  /** Ends the old world's scenes. */
  leave(): void;
}

/** How far a load has come, and so what there is to undo. */
interface Progress {
  /** The entities that no hook has touched, so that none need hear of their going. */
  untouched?: Set<Entity>;
  hasEmptied: boolean;
}

/** All or nothing: whichever of the game's functions throws, the old world comes back, and no listener hears of it. */
export function allOrNothing(world: World, change: (old: Checkpoint, progress: Progress) => void): void {
  let isDone = false;
  try {
    world.batch(() => {
      const old = new Checkpoint(world);
      const putBackWiring = rememberWiring(world);
      const progress: Progress = { untouched: new Set(old.entities), hasEmptied: false };
      try {
        change(old, progress);
      } catch (error) {
        rollBack(world, old, progress, putBackWiring);
        throw error;
      }
      isDone = true;
    });
  } catch (cause) {
    if (!isDone) {
      if (cause instanceof GloamError) throw cause;
      refuseFile('snapshot', `a hook or a scene's clean-up threw: ${messageOf(cause)}`, cause);
    }
    const message = `The snapshot is loaded, but a listener to an event from a hook threw: ${messageOf(cause)}`;
    world.warn(new GloamError('system-failed', message, { cause }));
  }
}

export function replaceWorld(world: World, read: () => Replacement): void {
  allOrNothing(world, (old, progress) => {
    const next = read();
    old.include(next.shared);
    const hasCleanUps = world.resource(SceneStack).open.some(({ cleanUps }) => cleanUps.length > 0);
    world.despawnWhere(() => true);
    world.registry.recycle();
    Object.assign(progress, { untouched: undefined, hasEmptied: true });
    const hooks = next.fill();
    const untouched = (progress.untouched = new Set(allEntities(world)));
    const putBackEvents = next.hasListeners ? world.events.checkpoint() : undefined;
    for (const hook of hooks) {
      untouched.delete(hook[0]);
      runRestoreHook(world, hook);
    }
    putBackEvents?.();
    if (hasCleanUps) leaveOldWorld(world, old, next);
  });
}

/**
 * A clean-up cannot be taken back, so it runs last. But it expects its own entities and resources, and must not reach
 * the loaded ones, so the old world stands in for that moment.
 */
function leaveOldWorld(world: World, old: Checkpoint, next: Replacement): void {
  const loaded = new Checkpoint(world);
  loaded.include(next.shared);
  try {
    old.putBack();
    // Their remove hooks have run, and must not run again if a clean-up despawns one.
    world.alreadyRemoved = new Set(old.entities);
    next.leave();
    world.despawnWhere((row) => !world.alreadyRemoved?.has(world.entity(row)));
  } finally {
    world.alreadyRemoved = undefined;
    loaded.putBack();
  }
}

/** What hooks keep outside the world is undone by their opposites: remove hooks for the new, `onRestore` for the old. */
function rollBack(world: World, old: Checkpoint, { untouched, hasEmptied }: Progress, putBackWiring: () => void): void {
  // The error that stopped the load is the one to report, and nothing may stop the old world's return.
  const despiteErrors = (step: () => void): void => attempt([], step);
  const removed = new Set(old.entities.filter((entity) => hasEmptied || !world.alive(entity)));
  discard(
    world,
    allEntities(world).filter((entity) => untouched?.has(entity) ?? true),
  );
  for (const entity of allEntities(world)) despiteErrors(() => world.despawn(entity));

  const hooks = old.putBack().filter(([entity]) => removed.has(entity));
  if (hooks.length > 0) {
    for (const hook of hooks) despiteErrors(() => runRestoreHook(world, hook));
    // The old world has all that those hooks spawn, send and listen to already.
    const own = new Set(old.entities);
    old.adoptRebuilt();
    for (const entity of allEntities(world)) if (!own.has(entity)) despiteErrors(() => world.despawn(entity));
    old.putBack();
  }
  putBackWiring();
}
