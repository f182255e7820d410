import { checkCallbacks, checkFunction, refuse } from '../../src/errors.ts';
import { LOG_ARG, Player } from './player.ts';
import { controlsOf, RECIPE, recipeOf, type ControlValues, type Recipe } from './recipe.ts';

/** A story for Storybook's HTML renderer. Spread it into an export: `export const Lamp = { ...story }`. */
export interface Story {
  /** Where the controls start. */
  readonly args: ControlValues;
  /** The controls. */
  readonly argTypes: Record<string, object>;
  /** Shows the game with these values of the controls. Storybook gives the context. */
  render(args: ControlValues, context?: { readonly viewMode?: string; readonly abortSignal?: unknown }): HTMLElement;
  /** Gives what Storybook calls when it leaves the story. */
  beforeEach(): () => void;
  /** Runs the story's play function on the game that is shown. Only a story that was given one has it. */
  play?(): Promise<void>;
}

/** Gives the recipe of what must be one of Gloam's stories. */
export function checkStory(story: Story): Recipe {
  const recipe = recipeOf(story) ?? refuse('A story', 'from componentStory, prefabStory or systemStory', story);
  for (const name of ['render', 'beforeEach'] as const) checkFunction(`A story's ${name}`, story[name]);
  checkCallbacks('A story', story, 'play');
  return recipe;
}

export function createStory(recipe: Recipe): Story {
  const controls = controlsOf(recipe);
  let player: Player | undefined;
  let run: unknown;
  const story: Story = {
    args: Object.fromEntries(controls.map(({ name, arg }) => [name, arg])),
    argTypes: {
      ...Object.fromEntries(controls.map(({ name, argType }) => [name, argType])),
      [LOG_ARG]: { action: 'event', table: { disable: true } },
    },
    beforeEach: () => () => {
      player?.end();
      player = undefined;
    },
    render(args, context) {
      // Storybook runs no clean-up when a control changes or a story is run again. For the second, its signal is new.
      const isFresh = context?.abortSignal !== run;
      run = context?.abortSignal;
      // Storybook pads the page by 1rem, and leaves an element in place if it is given the same one again.
      player ??= new Player(recipe, context?.viewMode === 'docs' ? '400px' : 'calc(100vh - 2rem)');
      player.show(args, isFresh);
      return player.element;
    },
  };
  return Object.assign(story, { [RECIPE]: recipe }, recipe.play && { play: async () => player?.play() });
}
