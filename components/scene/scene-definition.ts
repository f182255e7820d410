import { checkPaths } from '../../src/asset/asset-store.ts';
import type { AssetOf } from '../../src/asset/asset-types.ts';
import type { EventType } from '../../src/ecs/events.ts';
import { defineSystem, type System } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkChoice, checkList, checkOptions, GloamError, markOwn, show } from '../../src/errors.ts';
import { isRunning, SceneStack, type Scene } from './scene-stack.ts';

type Paths = Readonly<Record<string, string>>;

/** What a scene's `enter` works with. */
export interface SceneContext<P extends Paths = Paths> {
  /** The game's world. */
  readonly world: World;
  /** What the scene has loaded, under the keys of its `assets`. */
  readonly assets: { readonly [Name in keyof P]: AssetOf<P[Name]> };
  /** Like `world.on`, until the scene is left. */
  on<T>(type: EventType<T>, listener: (event: T) => void): void;
  /** Runs when the scene is left, before its entities are despawned. */
  onLeave(cleanUp: () => void): void;
}

/** What `defineScene` takes. */
export interface SceneOptions<P extends Paths> {
  /** What errors and snapshots call it. */
  readonly name: string;
  /** The paths of what is loaded before it is entered, and unloaded after it is left. */
  readonly assets?: P;
  /**
   * What belongs to it, and so ends with it. By default, that is `'everything'` that is spawned while it is on top.
   * With `'its-own'`, it is what its own code spawns. A child, timer or tween then belongs with its parent or owner,
   * and a sound that does not loop plays to its end.
   */
  readonly owns?: 'everything' | 'its-own';
  /** Systems that run while it is the top scene. To have any, a scene must be among the game's `plugins`. */
  readonly systems?: readonly System[];
  /** Spawns what is in it. */
  enter(scene: SceneContext<P>): void;
}

export interface SceneDefinition {
  readonly name: string;
  /** Normalised. */
  readonly paths: Paths;
  readonly ownsEverything: boolean;
  enter(scene: SceneContext): void;
}

const definitions = /* @__PURE__ */ new WeakMap<Scene, SceneDefinition>();

/** Defines a scene. */
export function defineScene<const P extends Paths = Record<never, never>>(options: SceneOptions<P>): Scene {
  if (typeof options?.name !== 'string' || typeof options.enter !== 'function')
    throw new GloamError('invalid-argument', `A scene is { name, enter }, but got ${show(options?.name ?? options)}.`);
  const title = `Scene "${options.name}"`;
  checkOptions(title, options, ['name', 'assets', 'owns', 'systems', 'enter']);
  const owns = checkChoice(`${title}: owns`, options.owns ?? 'everything', ['everything', 'its-own']);
  checkPaths(`${title}: assets`, options.assets ?? {});
  checkList(`${title}: systems`, options.systems ?? []);
  const scene: Scene = {
    name: `scene ${options.name}`,
    systems: options.systems?.map(defineSystem).map((system) => ({
      ...system,
      run(world, dt) {
        if (isRunning(world, scene)) world.events.runAs(scene, () => system.run(world, dt));
      },
    })),
    setup: (world) => void world.resource(SceneStack).plugged.add(scene),
  };
  definitions.set(scene, {
    name: options.name,
    // A game may fill in its paths later, to use one scene for many levels.
    get paths() {
      return checkPaths(`${title}: assets`, options.assets ?? {});
    },
    ownsEverything: owns === 'everything',
    enter: (context) => options.enter(context as SceneContext<P>),
  });
  return markOwn(scene);
}

export function definitionOf(scene: Scene): SceneDefinition {
  const definition = definitions.get(scene);
  if (definition) return definition;
  throw new GloamError('invalid-argument', `Expected a scene from defineScene, but got ${show(scene)}.`);
}
