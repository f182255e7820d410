import { checkWorld } from '../../src/ecs/check-world.ts';
import { betweenFrames } from '../../src/ecs/between-frames.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked, checkNumber, checkOptions, GloamError } from '../../src/errors.ts';
import { COLOR_FORMS, parseColor, type ColorInput } from '../../src/math/color.ts';
import { reclaimSceneAssets } from './internal/scene-assets.ts';
import { leaveScene, SceneChanges, type Manner } from './internal/scene-changes.ts';
import { definitionOf } from './scene-definition.ts';
import { currentScene, SceneChanged, SceneStack, type Scene } from './scene-stack.ts';

/** What `switchScene` takes. */
export interface SwitchSceneOptions {
  /** The real seconds that fading out and in takes. The default is 0. */
  readonly fade?: number;
  /** What it fades through. The default is black. */
  readonly color?: ColorInput;
}

/** Loads a scene, and then leaves all others and enters it. If loading fails, it rejects and nothing changes. */
export function switchScene(world: World, scene: Scene, options: SwitchSceneOptions = {}): Promise<void> {
  checkWorld('switchScene', world);
  checkOptions('switchScene', options, ['fade', 'color']);
  const fade = checkNumber("A scene's fade", options.fade ?? 0, 0);
  const color = checked("A fade's colour", options.color ?? '#000', COLOR_FORMS, parseColor);
  return ask(world, scene, { kind: 'switch', fade, color });
}

/** Loads a scene and enters it over the present one. Unless `freeze` is false, the world's clock is paused until it is left. */
export function pushScene(world: World, scene: Scene, options: { readonly freeze?: boolean } = {}): Promise<void> {
  checkWorld('pushScene', world);
  checkOptions('pushScene', options, ['freeze']);
  return ask(world, scene, { kind: 'push', freeze: Boolean(options.freeze ?? true) });
}

/** Leaves the top scene at once. */
export function popScene(world: World): void {
  checkWorld('popScene', world);
  if (!currentScene(world)) throw new GloamError('invalid-state', 'There is no scene to pop.');
  const failures: unknown[] = [];
  leaveScene(world, failures, false);
  // The code that closes a menu may yet use its files, as when it gives the hero what was chosen.
  const reclaim = (): void => void (world.isDestroyed || reclaimSceneAssets(world));
  if (world.isBusy) void betweenFrames(world, reclaim);
  else reclaim();
  world.emit(SceneChanged, { scene: currentScene(world) });
  if (failures.length > 0) throw failures[0];
}

function ask(world: World, scene: Scene, manner: Manner): Promise<void> {
  const { name } = definitionOf(scene);
  if (scene.systems?.length && !world.resource(SceneStack).plugged.has(scene))
    throw new GloamError('invalid-state', `Scene "${name}" has systems. Add it to the game's plugins.`);
  return world.resource(SceneChanges).ask(scene, manner);
}
