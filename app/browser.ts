import { FrameDrawList, Screen } from '../components/screen.ts';
import { checkNumber, checkOptions, GloamError, show } from '../src/errors.ts';
import { createCanvas, watchSize } from '../src/platform/canvas.ts';
import { runEveryFrame } from '../src/platform/frame-clock.ts';
import type { FrameStats } from '../src/render/quad-pass.ts';
import { Stage } from '../src/render/stage.ts';
import type { Game } from './game.ts';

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
  readonly canvas: HTMLCanvasElement;
  /** What the last frame cost the GPU. */
  readonly stats: Readonly<FrameStats>;
  /** Steps the game by some real seconds, and draws it. */
  frame(seconds: number): void;
  /** Removes the canvas and frees its GPU memory. The game itself lives on, and can be mounted again. */
  unmount(): void;
}

const mountedGames = new WeakSet<Game>();

/** Shows a game in a canvas that fills `parent`, feeds it input, and runs it. A system that throws stops the loop. */
export async function mount(game: Game, parent: Element, options: MountOptions = {}): Promise<MountedGame> {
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
    stage = await Stage.create(canvas, (error) => world.warn(error));
    world.checkIdle('mount the game');
  } catch (error) {
    stage?.destroy();
    unmount();
    throw error;
  }

  const readyStage = stage;
  const frame = (seconds: number): void => {
    if (signal.aborted) throw new GloamError('invalid-state', 'Cannot draw a frame: the game has been unmounted.');
    for (const hook of hooks) hook?.beforeFrame?.();
    game.step(seconds);
    if (signal.aborted) return;
    const ratio = options.pixelRatio ?? devicePixelRatio;
    readyStage.resize(Math.max(1, Math.round(screen.width * ratio)), Math.max(1, Math.round(screen.height * ratio)));
    readyStage.draw(world.resource(FrameDrawList));
    for (const hook of hooks) hook?.afterFrame?.();
  };
  parent.append(canvas);
  watchSize(canvas, (width, height) => Object.assign(screen, { width, height }), signal);
  onUnmount(() => {
    readyStage.destroy();
    canvas.remove();
  });
  const hooks = game.plugins.map((plugin) => plugin.mount?.(world, canvas, signal));
  if (options.run ?? true) runEveryFrame(frame, signal);
  return { canvas, stats: readyStage.stats, frame, unmount };
}
