import { defineComponent } from '../src/ecs/component.ts';
import type { Entity, Row } from '../src/ecs/entity.ts';
import { defineEvent, type EventType } from '../src/ecs/events.ts';
import type { Plugin } from '../src/ecs/plugin.ts';
import { includeDisabled } from '../src/ecs/query.ts';
import { defineLocal } from '../src/ecs/resource.ts';
import type { System } from '../src/ecs/system.ts';
import type { World } from '../src/ecs/world.ts';
import { checked, checkNumber, checkOptions, GloamError, show } from '../src/errors.ts';
import type { AssetOf } from '../src/loading/asset-types.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../src/math/color.ts';
import { Assets } from './assets.ts';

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
  /** Systems that run only while it is the top scene. To have any, a scene must be among the game's `plugins`. */
  readonly systems?: readonly System[];
  /** Spawns what is in it. Whatever is spawned from now until it is left belongs to it. */
  enter(scene: SceneContext<P>): void;
}

/** A part of a game, such as a level or a menu. */
export type Scene = Plugin;

/** What `switchScene` takes. */
export interface SwitchSceneOptions {
  /** The real seconds that fading out and in takes. The default is 0. */
  readonly fade?: number;
  /** What it fades through. The default is black. */
  readonly color?: ColorInput;
}

/** Keeps an entity and its descendants when the scene that it was spawned in is left. */
export const Persistent = defineComponent('Persistent');

/** Sent on each frame while a scene's assets load. */
export const SceneLoading = defineEvent<{ readonly scene: Scene; readonly loaded: number; readonly total: number }>(
  'SceneLoading',
);

/** Sent when another scene has come to the top. */
export const SceneChanged = defineEvent<{ readonly scene: Scene | undefined }>('SceneChanged');

export interface Entry {
  readonly scene: Scene;
  /** The entities that were there before it. */
  readonly outside: ReadonlySet<Entity>;
  readonly cleanUps: (() => void)[];
  /** For a pushed scene: whether the clock was paused before it. */
  readonly wasPaused?: boolean;
}

export const SceneStack = defineLocal('SceneStack', () => ({
  entries: [] as Entry[],
  plugged: new Set<Scene>(),
  /** The paths that were loaded for scenes, and not by the game itself. */
  paths: new Set<string>(),
  /** Changes wait for one another. */
  queue: Promise.resolve() as Promise<unknown>,
  loading: undefined as Scene | undefined,
  /** Awaited just before a scene is entered. Loading takes its own time, so a replay must hold that moment to its frame. */
  gate: undefined as (() => Promise<void> | void) | undefined,
  fade: {
    opacity: 0,
    speed: 0,
    color: { r: 0, g: 0, b: 0, a: 1 } as Color,
    onCovered: undefined as (() => void) | undefined,
  },
}));

export function hidesScreen(fade: { readonly opacity: number }): boolean {
  return fade.opacity > 1 - 1e-9;
}

const definitions = /* @__PURE__ */ new WeakMap<Scene, SceneOptions<Paths>>();

/** Defines a scene. */
export function defineScene<const P extends Paths = Record<never, never>>(options: SceneOptions<P>): Scene {
  if (typeof options?.name !== 'string' || typeof options.enter !== 'function')
    throw new GloamError('invalid-argument', `A scene is { name, enter }, but got ${show(options?.name ?? options)}.`);
  checkOptions(`Scene "${options.name}"`, options, ['name', 'assets', 'systems', 'enter']);
  const scene: Scene = {
    name: `scene ${options.name}`,
    systems: options.systems?.map((system) => ({
      ...system,
      run: (world, dt) => void (currentScene(world) === scene && system.run(world, dt)),
    })),
    setup: (world) => void world.resource(SceneStack).plugged.add(scene),
  };
  definitions.set(scene, options as unknown as SceneOptions<Paths>);
  return scene;
}

/** The scene on top. */
export function currentScene(world: World): Scene | undefined {
  return world.resource(SceneStack).entries.at(-1)?.scene;
}

/** Whether an entity lies under a scene that was pushed over it. */
export function isCovered(world: World, entity: Entity): boolean {
  const { entries } = world.resource(SceneStack);
  return entries.length > 1 && entries[entries.length - 1].outside.has(entity) && !isPersistent(world, entity);
}

/** Loads a scene, and then leaves all others and enters it. If loading fails, it rejects and nothing changes. */
export function switchScene(world: World, scene: Scene, options: SwitchSceneOptions = {}): Promise<void> {
  checkOptions('switchScene', options, ['fade', 'color']);
  const seconds = checkNumber("A scene's fade", options.fade ?? 0, 0);
  const color = checked("A fade's colour", options.color ?? '#000', COLOR_FORMS, parseColor);
  const { entries, fade } = world.resource(SceneStack);
  const fadeOut = (): Promise<void> | undefined =>
    seconds > 0 ? new Promise((onCovered) => Object.assign(fade, { speed: 2 / seconds, color, onCovered })) : undefined;
  return change(world, scene, fadeOut, () => {
    while (entries.length > 0) leave(world);
    return {};
  });
}

/** Loads a scene and enters it over the present one. Unless `freeze` is false, the world's clock is paused until it is left. */
export function pushScene(world: World, scene: Scene, options: { readonly freeze?: boolean } = {}): Promise<void> {
  checkOptions('pushScene', options, ['freeze']);
  return change(world, scene, undefined, () => {
    const wasPaused = world.time.paused;
    world.time.paused ||= options.freeze ?? true;
    return { wasPaused };
  });
}

/** Leaves the top scene at once. */
export function popScene(world: World): void {
  if (!currentScene(world)) throw new GloamError('invalid-state', 'There is no scene to pop.');
  leave(world);
  unloadUnused(world);
  world.emit(SceneChanged, { scene: currentScene(world) });
}

function change(
  world: World,
  scene: Scene,
  fadeOut: (() => Promise<void> | undefined) | undefined,
  makeWay: () => Pick<Entry, 'wasPaused'>,
): Promise<void> {
  const definition = definitions.get(scene);
  const stack = world.resource(SceneStack);
  if (!definition)
    throw new GloamError('invalid-argument', `Expected a scene from defineScene, but got ${show(scene)}.`);
  if (definition.systems?.length && !stack.plugged.has(scene))
    throw new GloamError('invalid-state', `Scene "${definition.name}" has systems. Add it to the game's plugins.`);
  const run = async (): Promise<void> => {
    const store = world.resource(Assets);
    const paths = definition.assets ?? {};
    const known = store.paths();
    for (const path of Object.values(paths)) if (!known.includes(path)) stack.paths.add(path);
    stack.loading = scene;
    try {
      const [assets] = await Promise.all([store.loadAll(paths), fadeOut?.()]);
      await stack.gate?.();
      enter(world, { scene, ...makeWay() }, (context) => definition.enter({ ...context, assets }));
    } finally {
      stack.loading = stack.fade.onCovered = undefined;
      stack.fade.speed = -Math.abs(stack.fade.speed);
      unloadUnused(world);
    }
  };
  const result = stack.queue.then(run);
  stack.queue = result.catch(() => undefined);
  return result;
}

function enter(
  world: World,
  { scene, wasPaused }: Pick<Entry, 'scene' | 'wasPaused'>,
  fill: (context: Omit<SceneContext, 'assets'>) => void,
): void {
  const outside = new Set(world.query(includeDisabled).rows.map((row) => world.entity(row)));
  const cleanUps: (() => void)[] = [];
  world.resource(SceneStack).entries.push({ scene, outside, cleanUps, wasPaused });
  world.batch(() => {
    try {
      fill({
        world,
        on: (type, listener) => void cleanUps.push(world.on(type, listener)),
        onLeave: (cleanUp) => void cleanUps.push(cleanUp),
      });
    } catch (error) {
      leave(world);
      throw error;
    }
    world.emit(SceneChanged, { scene });
  });
}

function isPersistent(world: World, target: Entity | Row): boolean {
  for (let row: Row | undefined = world.row(target); row !== undefined; row = world.hierarchy.parentOf(row))
    if (world.has(row, Persistent)) return true;
  return false;
}

function leave(world: World): void {
  const { outside, cleanUps, wasPaused } = world.resource(SceneStack).entries.pop() as Entry;
  world.batch(() => {
    for (const cleanUp of cleanUps.reverse()) cleanUp();
    world.time.paused = wasPaused ?? world.time.paused;
    const own = world
      .query(includeDisabled)
      .rows.filter((row) => !outside.has(world.entity(row)) && !isPersistent(world, row));
    for (const row of own) world.despawn(row);
  });
}

function unloadUnused(world: World): void {
  const { entries, paths, loading } = world.resource(SceneStack);
  const store = world.resource(Assets);
  const used = [...entries.map(({ scene }) => scene), loading].flatMap((scene) =>
    Object.values((scene && definitions.get(scene)?.assets) ?? {}),
  );
  for (const path of paths) {
    if (used.includes(path)) continue;
    if (store.paths().includes(path)) store.unload(path);
    paths.delete(path);
  }
}
