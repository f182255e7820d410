import { isAbsolute, isUrl } from '../../src/asset/paths.ts';
import type { FileSource } from '../../src/asset/file-source.ts';
import { Warning } from '../../src/ecs/world.ts';
import { checkNumber, checkObject, checkOptions, type GloamError } from '../../src/errors.ts';
import { createGame } from '../create-game.ts';
import type { Game } from '../game.ts';
import { createPlay } from '../storybook/play.ts';
import { buildGame, controlsOf, recipeOf } from '../storybook/recipe.ts';
import { checkStory, type Story } from '../storybook/story.ts';

/** What `runStory` takes. */
export interface RunStoryOptions {
  /** Values of the story's controls. */
  readonly args?: Readonly<Record<string, unknown>>;
  /** How many ticks run at the end, after any play function. The default is 60. */
  readonly ticks?: number;
  /** The files that Storybook would serve. The default is `.gloam/assets`, where the pipeline builds them. */
  readonly assets?: string | FileSource;
}

/** The stories among a module's exports, each with its name, for `test.each`. */
export function storiesOf(module: object): [name: string, story: Story][] {
  return Object.entries(checkObject('A module of stories', module)).filter(([, value]) => recipeOf(value));
}

/** A story's own folder lies within the one that is served. */
function assetsFor(own: string | FileSource = '', served: string | FileSource): string | FileSource {
  if (typeof own !== 'string' || isUrl(own)) return own;
  return typeof served === 'string' ? [served, isAbsolute(own) ? own.slice(1) : own].filter(Boolean).join('/') : served;
}

/** Builds a story's game with no page, plays it and gives it. It rejects if anything throws or warns. */
export async function runStory(story: Story, options: RunStoryOptions = {}): Promise<Game> {
  const recipe = checkStory(story);
  checkOptions('runStory', options, ['args', 'ticks', 'assets']);
  const { args = {}, ticks = 60, assets = '.gloam/assets' } = options;
  checkOptions(
    "A story's args",
    args,
    controlsOf(recipe).map(({ name }) => name),
  );
  checkNumber('The number of ticks', ticks, 0);
  const game = createGame({ ...recipe.game, assets: assetsFor(recipe.game?.assets, assets) });
  const warnings: GloamError[] = [];
  const stopListening = game.world.on(Warning, (warning) => warnings.push(warning));
  await buildGame(game, recipe, { ...story.args, ...args });
  // A scene that is being entered gets its files between ticks, as it would between frames.
  const play = createPlay(game, () => filesLoaded(game));
  await recipe.play?.(play);
  await play.tick(ticks);
  stopListening();
  if (warnings.length > 0) throw warnings[0];
  return game;
}

async function filesLoaded({ assets }: Game): Promise<void> {
  while (assets.loader.pending > 0) await new Promise((resolve) => setTimeout(resolve));
}
