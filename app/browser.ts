import { FrameDrawing, Screen } from '../components/draw/screen.ts';
import type { FrameHooks } from '../src/ecs/plugin.ts';
import { checkNumber, checkOptions, GloamError, show } from '../src/errors.ts';
import { ALL_CAPABILITIES, type Capabilities } from '../src/pass/capabilities.ts';
import { createCanvas, watchSize } from '../src/platform/canvas.ts';
import { runEveryFrame } from '../src/platform/frame-clock.ts';
import { createGuard } from '../src/platform/guard.ts';
import type { FrameStats } from '../src/render/gpu.ts';
import { Stage } from '../src/render/stage.ts';
import { checkGame, type Game } from './game.ts';
import { SceneGraphSource } from './scene-graph.ts';
import { isLoadingShaders, loadShaders, startShaders } from './shader-loading.ts';

export type { FrameStats };

/** What `mount` takes. */
export interface MountOptions {
  /** Whether the game runs by itself on every animation frame. If not, call `frame`. The default is true. */
  readonly run?: boolean;
  /** Device pixels per CSS pixel. By default it follows the screen. Lower it to draw fewer pixels. */
  readonly pixelRatio?: number;
}

/** A game that is showing in a page. */
export interface MountedGame {
  /** What the game is drawn on. */
  readonly canvas: HTMLCanvasElement;
  /** What the last frame cost the GPU. */
  readonly stats: Readonly<FrameStats>;
  /** What the device can do. */
  readonly capabilities: Capabilities;
  /** Steps the game by some real seconds, and draws it. */
  frame(seconds: number): void;
  /** A PNG of the canvas. It draws a frame that takes no game time. */
  screenshot(): Promise<Blob>;
  /** Removes the canvas and frees its GPU memory. The game itself lives on, and can be mounted again. */
  unmount(): void;
}

const mountedGames = new WeakSet<Game>();

const beginFrame = (hooks: FrameHooks): void => hooks.beforeFrame?.();
const endFrame = (hooks: FrameHooks): void => hooks.afterFrame?.();

/** Shows a game in a canvas that fills `parent`, feeds it input, and runs it. A system that throws stops the loop. */
export async function mount(game: Game, parent: Element, options: MountOptions = {}): Promise<MountedGame> {
  checkGame('mount', game);
  checkOptions('mount', options, ['run', 'pixelRatio']);
  if (!parent?.ownerDocument)
    throw new GloamError('invalid-argument', `mount needs an element to put the game in, but got ${show(parent)}.`);
  if (options.pixelRatio !== undefined) checkNumber('pixelRatio', options.pixelRatio, 0.1);
  if (mountedGames.has(game)) throw new GloamError('invalid-state', 'This game is mounted already. Unmount it first.');
  const { world } = game;
  const screen = world.resource(Screen);
  const canvas = createCanvas(parent.ownerDocument, screen.designWidth, screen.designHeight);
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const unmount = (): void => lifetime.abort();
  const onUnmount = (cleanUp: () => void): void => signal.addEventListener('abort', cleanUp);
  mountedGames.add(game);
  onUnmount(() => mountedGames.delete(game));
  onUnmount(game.onDestroy(unmount));

  let stage: Stage | undefined;
  try {
    stage = await Stage.create(canvas, (error) => world.warn(error), world.resource(SceneGraphSource).create?.());
    await loadShaders(world, stage, signal);
    world.checkIdle('mount the game');
  } catch (error) {
    stage?.destroy();
    unmount();
    throw error;
  }

  const readyStage = stage;
  const frame = (seconds: number): void => {
    if (signal.aborted) throw new GloamError('invalid-state', 'Cannot draw a frame: the game has been unmounted.');
    screen.pixelRatio = readyStage.fit(screen.width, screen.height, options.pixelRatio ?? devicePixelRatio);
    hooks.forEach(beginFrame);
    game.step(screen.isAway ? 0 : seconds);
    if (signal.aborted) return;
    startShaders(world, readyStage);
    readyStage.draw(world.resource(FrameDrawing));
    if (signal.aborted) return;
    hooks.forEach(endFrame);
  };
  const screenshot = async (): Promise<Blob> => {
    // A system may ask, and the frame that it is in must end first.
    await Promise.resolve();
    frame(0);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!blob) throw new GloamError('invalid-state', 'The browser could not take a picture of the canvas.');
    return blob;
  };
  const { capabilities, stats } = readyStage;
  const drawing = Object.assign(world.resource(FrameDrawing), { capabilities, isMounted: true });
  screen.pixelRatio = options.pixelRatio ?? devicePixelRatio;
  parent.append(canvas);
  const guard = createGuard((error) => world.warn(error));
  watchSize(canvas, (width, height) => Object.assign(screen, { width, height }), guard, signal);
  onUnmount(() => {
    Object.assign(drawing, { capabilities: ALL_CAPABILITIES, isMounted: false });
    readyStage.destroy();
    canvas.remove();
  });
  const hooks = game.plugins.flatMap(
    (plugin) => guard(`Plugin "${plugin.name}"`, () => plugin.mount?.(world, canvas, signal)) ?? [],
  );
  // The development server finds running games by this, with no global.
  parent.ownerDocument.dispatchEvent(new CustomEvent('gloam:mount', { detail: { game, signal } }));
  if (options.run ?? true) runEveryFrame((seconds) => isLoadingShaders(world, readyStage) || frame(seconds), signal);
  return { canvas, stats, capabilities, frame, screenshot, unmount };
}
