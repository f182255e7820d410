// One game of a story, on a page. Only a page loads this file, since it needs pixi.js.
import { Screen } from '../../components/draw/screen.ts';
import type { Plugin } from '../../src/ecs/plugin.ts';
import { runEveryFrame } from '../../src/platform/frame-clock.ts';
import { mount } from '../browser.ts';
import { createGame } from '../create-game.ts';
import type { Game } from '../game.ts';
import { pixiPlugin } from '../pixi.ts';
import { logEvents } from './event-log.ts';
import { createPlay } from './play.ts';
import { buildGame, type ControlValues, type Recipe } from './recipe.ts';
import { Timeline } from './timeline.ts';

/** Size is no matter here, so any story may hold pixi's containers and filters. */
const storyPlugin: Plugin = { name: 'gloam-story', requires: [pixiPlugin] };

/** What the page around a game gives it. */
export interface Surroundings {
  readonly stage: HTMLElement;
  /** Ends the game. */
  readonly signal: AbortSignal;
  isPaused(): boolean;
  log(title: string, details: unknown): void;
  frameEnded(): void;
}

export interface Showing {
  readonly game: Game;
  readonly timeline: Timeline;
  /** Applies other values of the controls, and tells whether it could. */
  change(args: ControlValues): Promise<boolean>;
  play(): Promise<void>;
}

export async function showGame(recipe: Recipe, args: ControlValues, page: Surroundings): Promise<Showing> {
  const { stage, signal } = page;
  signal.throwIfAborted();
  const game = createGame({ ...recipe.game, plugins: [...(recipe.game?.plugins ?? []), storyPlugin] });
  signal.addEventListener('abort', () => game.destroy());
  const { world } = game;
  const { designWidth, designHeight } = world.resource(Screen);
  const shape = designWidth / designHeight;
  stage.style.cssText = recipe.fill ? 'height: 100%' : `width: min(100cqw, 100cqh * ${shape}); aspect-ratio: ${shape}`;
  const update = await buildGame(game, recipe, args);
  world.time.paused ||= page.isPaused();
  const { frame } = await mount(game, stage, { run: false });
  const timeline = new Timeline(game, signal);
  logEvents(world, recipe.events, (title, details) => timeline.isSeeking || page.log(title, details));

  let isPlaying = false;
  runEveryFrame((seconds) => {
    frame(isPlaying ? 0 : seconds);
    page.frameEnded();
  }, signal);
  // A play function whose game has gone waits for good, and so fails no later story.
  const nextFrame = (): Promise<void> =>
    new Promise((resolve) => requestAnimationFrame(() => signal.aborted || resolve()));
  const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
  return {
    game,
    timeline,
    async change(changed) {
      const hasChanged = await update(changed);
      timeline.forget();
      return hasChanged;
    },
    async play() {
      isPlaying = true;
      try {
        await Promise.race([recipe.play?.(createPlay(game, nextFrame)), ended]);
      } finally {
        isPlaying = false;
      }
    },
  };
}
