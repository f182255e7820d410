import { attempt } from '../../../src/attempt.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import { GloamError } from '../../../src/errors.ts';
import type { Color } from '../../../src/math/color.ts';
import { section } from '../../../src/snapshot/section.ts';
import { Assets } from '../../asset/assets.ts';
import { definitionOf } from '../scene-definition.ts';
import { assign, Ownership, Tie } from '../scene-ownership.ts';
import { SceneStack, type OpenScene, type Scene } from '../scene-stack.ts';
import { SceneChanges } from './scene-changes.ts';

interface SavedScene extends Pick<OpenScene, 'cleanUps' | 'wasPaused' | 'isSeeThrough'> {
  /** In memory, a function keeps the scene itself, which would otherwise be taken for plain data. */
  readonly scene: Scene | (() => Scene);
  /** In version 1: the entities that were there before it. */
  readonly outside?: ReadonlySet<Entity>;
}

export interface SavedScenes {
  readonly entries: readonly SavedScene[];
  /** The snapshot's assets that were loaded for scenes, and not by the game itself. */
  readonly paths: ReadonlySet<string>;
  /** Per row, since version 2: the depth of its scene, and its tie to that. */
  readonly depths?: readonly number[];
  readonly ties?: readonly Tie[];
  readonly fade: { readonly opacity: number; readonly speed: number; readonly color?: Color };
}

/** For a save from a program that had not loaded scenes. */
export const NO_SCENES: SavedScenes = { entries: [], paths: new Set(), fade: { opacity: 0, speed: 0 } };

function sceneIn({ scene }: SavedScene): Scene {
  return typeof scene === 'function' ? scene() : scene;
}

export const scenes = section<SavedScenes>({
  save(world, { keepsClosures, knows, refuse }) {
    const { open } = world.resource(SceneStack);
    const { loading, fade } = world.resource(SceneChanges);
    if (loading) refuse(`The change to ${loading.name}, which is under way`);
    const entries: SavedScene[] = [];
    for (const { scene, cleanUps, wasPaused, isSeeThrough } of open) {
      if (keepsClosures) entries.push({ scene: () => scene, cleanUps, wasPaused, isSeeThrough });
      else {
        if (cleanUps.length > 0) refuse(`What ${scene.name} gave to on and onLeave`);
        if (!knows(scene)) refuse(`The ${scene.name}, which is not among the definitions`);
        // A load passes over a scene that is left out, as it does one that a migration has removed.
        entries.push({ scene: (knows(scene) ? scene : undefined) as Scene, cleanUps: [], wasPaused, isSeeThrough });
      }
    }
    const { depths, ties } = world.resource(Ownership);
    const byRow = <T>(valueAt: (row: Row) => T, empty: T): T[] =>
      Array.from({ length: world.registry.rowCount }, (_, row) =>
        world.registry.isLive(row as Row) ? (valueAt(row as Row) ?? empty) : empty,
      );
    const assets = world.resource(Assets);
    const own = new Set(assets.ownPaths());
    return {
      entries,
      paths: new Set(assets.paths().filter((path) => !own.has(path))),
      depths: byRow((row) => depths[row], 0),
      ties: byRow<Tie>((row) => ties[row], Tie.spawned),
      fade: { opacity: fade.opacity, speed: -Math.abs(fade.speed), color: fade.color },
    };
  },
  files: ({ entries, paths }) => ({
    // A migration may have removed a scene.
    listed: entries.flatMap((entry) => (entry.scene ? Object.values(definitionOf(sceneIn(entry)).paths) : [])),
    borrowed: paths,
  }),
  check(world) {
    if (world.resource(SceneChanges).loading)
      throw new GloamError('invalid-state', 'Cannot load a snapshot while the scene changes. Await that first.');
  },
  leave(world, saved = NO_SCENES) {
    const kept = saved.entries.flatMap(({ cleanUps }) => cleanUps);
    const cleanUps = world.resource(SceneStack).open.flatMap((entry) => entry.cleanUps);
    const failures: unknown[] = [];
    for (const cleanUp of cleanUps.reverse()) if (!kept.includes(cleanUp)) attempt(failures, cleanUp);
    if (failures.length > 0) throw failures[0];
  },
  restore(world, { entries, depths, ties, fade } = NO_SCENES) {
    const restored = entries.map((entry): OpenScene => {
      const scene = sceneIn(entry);
      const { paths, ownsEverything } = definitionOf(scene);
      const { cleanUps, wasPaused, isSeeThrough } = entry;
      return { scene, ownsEverything, cleanUps, wasPaused, isSeeThrough, paths: Object.values(paths) };
    });
    world.resource(SceneStack).open.splice(0, Infinity, ...restored);
    const ownership = world.resource(Ownership);
    for (let row = 1 as Row; row < world.registry.rowCount; row++) {
      const entity = world.registry.entity(row);
      const depth = depths?.[row] ?? entries.findLastIndex(({ outside }) => !outside?.has(entity)) + 1;
      assign(ownership, row, depth, ties?.[row] ?? Tie.spawned);
    }
    Object.assign(world.resource(SceneChanges).fade, fade);
  },
});
