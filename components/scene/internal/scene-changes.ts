import type { Release } from '../../../src/asset/claims.ts';
import { attempt } from '../../../src/attempt.ts';
import { NEAREST, UNLIT } from '../../../src/draw/quad.ts';
import { betweenFrames } from '../../../src/ecs/between-frames.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { checkFunction, GloamError } from '../../../src/errors.ts';
import { sharedPaint } from '../../../src/material/paint.ts';
import type { Color } from '../../../src/math/color.ts';
import { Assets } from '../../asset/assets.ts';
import { ANY_SURFACE, expectNewShaders, ShaderPlan } from '../../material/shader-forecast.ts';
import { definitionOf, type SceneContext } from '../scene-definition.ts';
import { despawnScene, Ownership } from '../scene-ownership.ts';
import { SceneChanged, SceneStack, type OpenScene, type Scene } from '../scene-stack.ts';
import { reclaimSceneAssets } from './scene-assets.ts';

/** How a scene is to be entered. */
export type Manner =
  | { readonly kind: 'switch'; readonly fade: number; readonly color: Color }
  | { readonly kind: 'push'; readonly freeze: boolean };

interface Change {
  readonly scene: Scene;
  readonly manner: Manner;
  readonly paths: Readonly<Record<string, string>>;
  readonly done: Promise<void>;
  resolve(): void;
  reject(error: unknown): void;
  /** There from when its files are asked for. */
  load?: {
    readonly release: Release;
    /** It never rejects. */
    readonly ended: Promise<void>;
    hasEnded: boolean;
  };
}

/**
 * The changes of scene that have been asked for, which take place one after another, between frames. One that is ready
 * takes place when promises next run, or else as the next frame begins, so a plain loop of ticks sees it too.
 */
export class SceneChanger {
  readonly fade = { opacity: 0, speed: 0, color: { r: 0, g: 0, b: 0, a: 1 } as Color };
  /** Loading takes its own time, so a recording notes when a scene is entered, and a replay holds it until then. */
  tape: { readonly holds: boolean; onEnter?(): void } | undefined = undefined;
  private readonly world: World;
  private readonly queue: Change[] = [];
  private isAdvancing = false;

  constructor(world: World) {
    this.world = world;
    world.watch({ beforeFrame: () => this.advance(), frameEnded: () => this.advanceSoon() });
  }

  /** The scene whose change has begun. */
  get loading(): Scene | undefined {
    return this.queue.find(({ load }) => load)?.scene;
  }

  /** A change that is on its way already is not made twice. It goes to the back, so that the last wish still wins. */
  ask(scene: Scene, manner: Manner): Promise<void> {
    const wanted = createChange(scene, manner);
    const index = this.queue.findIndex((change) => isSameChange(change, wanted));
    const change = index < 0 ? wanted : this.queue.splice(index, 1)[0];
    this.queue.push(change);
    // It begins in its turn at the frame's end, so a save that was asked for before it is not refused.
    if (index < 0 && this.world.isBusy) void betweenFrames(this.world, () => this.world.isDestroyed || this.isReady());
    this.advanceSoon();
    return change.done;
  }

  private advance(): void {
    if (this.queue.length === 0 || this.isAdvancing) return;
    if (this.world.isDestroyed) return this.abandon();
    // A scene that asks for itself as it is entered must not hold up the frame for ever.
    let left = this.queue.length;
    while (this.isReady() && !this.tape?.holds && left-- > 0) this.enterFirst();
  }

  /** For a replay: makes the next change once it has loaded. It tells whether there was one to make. */
  async enterHeld(): Promise<boolean> {
    // One that fails leaves the queue.
    let first: Change | undefined;
    while (this.queue[0] !== first && this.queue.length > 0 && !this.isReady())
      await (first = this.queue[0]).load?.ended;
    if (!this.isReady()) return false;
    this.enterFirst();
    this.advance();
    return true;
  }

  /** Makes those that are ready when promises next run. */
  advanceSoon(): void {
    if (this.queue.length > 0) void Promise.resolve().then(() => this.advance());
  }

  /** Begins the first change if need be, and tells whether its files and its fade have come to their ends. */
  private isReady(): boolean {
    const [change] = this.queue;
    if (!change) return false;
    const { manner } = change;
    // `unloadAll` may have taken its files again.
    if (!change.load || (change.load.hasEnded && !this.hasLoaded(change))) change.load = this.load(change);
    if (manner.kind === 'push' || manner.fade === 0) return this.hasLoaded(change);
    this.fade.speed = 2 / manner.fade;
    this.fade.color = manner.color;
    return this.fade.opacity > 1 - 1e-9 && this.hasLoaded(change);
  }

  private hasLoaded({ paths }: Change): boolean {
    const { ready } = this.world.resource(Assets).loader;
    return Object.values(paths).every((path) => ready.has(path));
  }

  private load(change: Change): Change['load'] {
    const { loader } = this.world.resource(Assets);
    const list = Object.values(change.paths);
    const release = loader.claims.add(list);
    const loading = Promise.all(list.filter((path) => !loader.ready.has(path)).map((path) => loader.load(path)));
    const fail = (error: unknown): void => {
      if (this.world.isDestroyed || !this.queue.includes(change)) return;
      this.dequeue(change);
      change.reject(error);
      reclaimSceneAssets(this.world, release);
    };
    const end = (): void => {
      load.hasEnded = true;
      this.advance();
    };
    const load = { release, hasEnded: false, ended: loading.catch(fail).then(end) };
    return load;
  }

  private dequeue(change: Change): void {
    this.queue.splice(this.queue.indexOf(change), 1);
    this.fade.speed = -Math.abs(this.fade.speed);
  }

  private enterFirst(): void {
    const [change] = this.queue;
    const failures: unknown[] = [];
    this.dequeue(change);
    this.tape?.onEnter?.();
    this.isAdvancing = true;
    attempt(failures, () => enterScene(this.world, change, failures));
    this.isAdvancing = false;
    if (failures.length > 0) change.reject(failures[0]);
    else change.resolve();
  }

  private abandon(): void {
    for (const { done, reject } of this.queue.splice(0)) {
      // Whoever awaits it is told. Whoever let it go has nothing to handle.
      done.catch(() => undefined);
      reject(new GloamError('invalid-state', 'Cannot change the scene: the game has been destroyed.'));
    }
  }
}

export const SceneChanges = defineLocal('SceneChanges', (world) => new SceneChanger(world));

function createChange(scene: Scene, manner: Manner): Change {
  let settlers: Pick<Change, 'resolve' | 'reject'> | undefined;
  const done = new Promise<void>((resolve, reject) => (settlers = { resolve, reject }));
  return { scene, manner, paths: definitionOf(scene).paths, done, ...(settlers as Pick<Change, 'resolve' | 'reject'>) };
}

/** A game may change a scene's paths between two requests, to use it for another level. */
function isSameChange(a: Change, b: Change): boolean {
  return a.scene === b.scene && a.manner.kind === b.manner.kind && JSON.stringify(a.paths) === JSON.stringify(b.paths);
}

function enterScene(world: World, { scene, manner, paths, load }: Change, failures: unknown[]): void {
  const { open } = world.resource(SceneStack);
  const { enter, ownsEverything } = definitionOf(scene);
  world.resource(Ownership);
  while (manner.kind === 'switch' && open.length > 0) leaveScene(world, failures, true);

  const pushed = manner.kind === 'push' && {
    wasPaused: world.time.paused,
    isSeeThrough: !manner.freeze && !ownsEverything,
  };
  const entry: OpenScene = { scene, ownsEverything, cleanUps: [], paths: Object.values(paths), ...pushed };
  world.time.paused ||= manner.kind === 'push' && manner.freeze;
  open.push(entry);
  const store = world.resource(Assets);
  // Code that goes on after an await may find that the scene has been left.
  const onLeave = (cleanUp: () => void): void => {
    checkFunction('A clean-up', cleanUp);
    if (open.includes(entry)) entry.cleanUps.push(cleanUp);
    else cleanUp();
  };
  const context: SceneContext = {
    world,
    assets: Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, store.get(path)])),
    on: (type, listener) => world.events.runAs(scene, () => onLeave(world.on(type, listener))),
    onLeave,
  };
  const fill = (): void => {
    try {
      world.events.runAs(scene, () => enter(context));
      if (open.includes(entry)) world.emit(SceneChanged, { scene });
    } catch (error) {
      failures.push(error);
      if (open.includes(entry)) leaveScene(world, failures, false);
    }
  };
  expectNewShaders(world, manner.kind === 'push');
  // This is for the fade with which the scene may be left.
  world.resource(ShaderPlan).wanted.addQuads(sharedPaint('gui'), UNLIT | NEAREST, ANY_SURFACE);
  attempt(failures, () => world.batch(fill));
  if (!world.isDestroyed) reclaimSceneAssets(world, load?.release);
}

/** Leaves the top scene whole, whatever its clean-ups and hooks throw. */
export function leaveScene(world: World, failures: unknown[], isReplaced: boolean): void {
  const { open } = world.resource(SceneStack);
  const ownership = world.resource(Ownership);
  const [outer, depth] = [ownership.leaving, open.length];
  ownership.leaving = [...open];
  const { scene, cleanUps, wasPaused } = open.pop() as OpenScene;
  const leave = (): void => {
    // First, since a clean-up may pop the next scene too.
    world.time.paused = wasPaused ?? world.time.paused;
    for (const cleanUp of cleanUps.toReversed()) attempt(failures, cleanUp);
    attempt(failures, () => despawnScene(world, depth, isReplaced));
    ownership.leaving = outer;
  };
  attempt(failures, () => world.batch(() => world.events.runAs(scene, leave)));
}
