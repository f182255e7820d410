import { Assets } from '../components/asset/assets.ts';
import { createScreen, Screen, type Filtering } from '../components/draw/screen.ts';
import { Input, type InputState } from '../components/input/input.ts';
import { Gravity } from '../components/physics/gravity.ts';
import { CollisionGroups } from '../components/physics/internal/collision-groups.ts';
import { AssetStore } from '../src/asset/asset-store.ts';
import { defaultFileSource, type FileSource } from '../src/asset/file-source.ts';
import { runFrame, runTicks } from '../src/ecs/loop.ts';
import { definePlugin, mergePlugins, systemsOf, type Plugin } from '../src/ecs/plugin.ts';
import { buildSchedule, type Schedule } from '../src/ecs/schedule.ts';
import { defineSystem, type System } from '../src/ecs/system.ts';
import { TICK } from '../src/ecs/time.ts';
import { World } from '../src/ecs/world.ts';
import {
  checkCallbacks,
  checkFunction,
  checkList,
  checkNumber,
  checkOptions,
  GloamError,
  refuse,
  show,
} from '../src/errors.ts';
import { checkVec2, type Vec2Input } from '../src/math/geometry.ts';

/** What `createGame` takes. All of it is optional. */
export interface GameOptions {
  /** The design size in pixels: the area that a camera at zoom 1 always shows. The default is 640 x 360. */
  readonly width?: number;
  /** That area's height. */
  readonly height?: number;
  /** `'nearest'` keeps pixel art crisp. The default is `'linear'`. */
  readonly filtering?: Filtering;
  /** In pixels per second squared, with y up. The default is none. */
  readonly gravity?: Vec2Input;
  /** The names of all collision groups. With this, any other name is refused, which catches misspellings. */
  readonly collisionGroups?: readonly string[];
  /** Where `world.random` starts: a whole number. The default is 0, so a game repeats unless you vary it. */
  readonly seed?: number;
  /** The game's own systems. */
  readonly systems?: readonly System[];
  /** More plugins. One with the name of a default plugin replaces it. */
  readonly plugins?: readonly Plugin[];
  /** The names of default plugins to leave out. */
  readonly omit?: readonly string[];
  /** The folder or URL that asset paths start from, or a source of your own. */
  readonly assets?: string | FileSource;
  /** The most real seconds that one frame may catch up on. The rest of a stall is dropped. The default is 0.25. */
  readonly maxFrameTime?: number;
}

const OPTIONS = [
  'width',
  'height',
  'filtering',
  'gravity',
  'collisionGroups',
  'seed',
  'systems',
  'plugins',
  'omit',
  'assets',
  'maxFrameTime',
];

/** Refuses options of the wrong shape. */
export function checkGameOptions(options: GameOptions): void {
  checkOptions('A game', options, OPTIONS);
  checkList("A game's systems", options.systems ?? []).forEach(defineSystem);
  checkList("A game's plugins", options.plugins ?? []).forEach(definePlugin);
  const { assets = '' } = options;
  if (typeof assets === 'string') return;
  if (typeof assets?.read !== 'function') refuse("A game's assets", 'a folder, a URL or { read }', assets);
  checkCallbacks("A game's assets", assets, 'list');
}

const gamesByWorld = new WeakMap<World, Game>();

/** For the test kit, whose calls take a game or just its world. */
export function gameOf(given: unknown): Game | undefined {
  const world = (given as Partial<Game> | undefined)?.world ?? given;
  return world instanceof World ? gamesByWorld.get(world) : undefined;
}

/** A world with its systems and its assets. It runs anywhere; `mount` from `gloam/browser` shows it. */
export class Game {
  /** The entities, resources and clock. */
  readonly world: World;
  /** The files that the game has loaded. */
  readonly assets: AssetStore;
  /** The systems of each phase, in the order that they run. */
  readonly schedule: Schedule;
  /** Its plugins, in order. */
  readonly plugins: readonly Plugin[];
  private readonly maxFrameTime: number;
  private readonly cleanUps = new Set<() => void>();
  private isDestroyed = false;

  /** @internal */
  constructor(options: GameOptions, defaults: readonly Plugin[]) {
    checkGameOptions(options);
    const {
      width = 640,
      height = 360,
      filtering = 'linear',
      gravity = [0, 0],
      seed = 0,
      assets = '',
      maxFrameTime = 0.25,
    } = options;
    if (filtering !== 'linear' && filtering !== 'nearest') {
      throw new GloamError(
        'invalid-argument',
        `A game's filtering must be "linear" or "nearest", but is ${show(filtering)}.`,
      );
    }
    if (!Number.isInteger(seed))
      throw new GloamError('invalid-argument', `A game's seed must be a whole number, but is ${show(seed)}.`);
    const plugins = (this.plugins = mergePlugins(defaults, options.plugins ?? [], options.omit ?? []));
    this.schedule = buildSchedule([...(options.systems ?? []), ...systemsOf(plugins)], systemsOf(defaults));
    this.maxFrameTime = checkNumber("A game's maxFrameTime", maxFrameTime, TICK);
    this.assets = new AssetStore(
      typeof assets === 'string' ? defaultFileSource(assets) : assets,
      plugins.flatMap(({ assetFormats = [] }) => assetFormats),
    );
    this.assets.loader.warn = (error) => void (this.world.isDestroyed || this.world.warn(error));

    const world = (this.world = new World(seed));
    world.plugins = plugins;
    gamesByWorld.set(world, this);
    world.setResource(Assets, this.assets);
    const [x, y] = checkVec2("A game's gravity", gravity);
    world.setResource(Gravity, { x, y });
    world.setResource(
      Screen,
      createScreen(checkNumber("A game's width", width, 1), checkNumber("A game's height", height, 1), filtering),
    );
    if (options.collisionGroups) world.resource(CollisionGroups).declare(options.collisionGroups);
    for (const plugin of plugins) plugin.setup?.(world);
  }

  /** The keyboard, pointers and gamepads: short for `world.resource(Input)`. */
  get input(): InputState {
    return this.world.resource(Input);
  }

  /** Runs one frame that lasts some real seconds, with as many fixed ticks as come due in it. */
  step(seconds: number): void {
    runFrame(this.world, this.schedule, seconds, this.maxFrameTime);
  }

  /** Runs frames of exactly one tick each, even while paused. It is for tests, and for stepping through a paused game. */
  tick(count = 1): void {
    runTicks(this.world, this.schedule, count);
  }

  /** Calls `cleanUp` when the game is destroyed. Returns a function that cancels that. */
  onDestroy(cleanUp: () => void): () => void {
    this.cleanUps.add(checkFunction('A clean-up', cleanUp));
    return () => void this.cleanUps.delete(cleanUp);
  }

  /** Unmounts the game, despawns its entities and frees its assets. Calling it again does nothing. */
  destroy(): void {
    if (this.isDestroyed) return;
    this.world.checkIdle('destroy the game');
    this.isDestroyed = true;
    for (const cleanUp of this.cleanUps) cleanUp();
    this.world.destroy();
    this.assets.unloadAll();
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** Refuses a call whose first argument is not a game. */
export function checkGame(call: string, game: Game): void {
  if (!(game instanceof Game)) refuse(`The first argument of ${call}`, 'a game, from createGame', game);
}

/** Makes a game with only the plugins that it is given, so that a bundler can drop the others. */
export function createBareGame(options: Omit<GameOptions, 'omit'> = {}): Game {
  return new Game(options, []);
}
