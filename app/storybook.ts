import { spawnTree, type Prefab, type Tree } from '../components/prefab/prefab.ts';
import { checkComponent, type Component, type Inputs, type Part, type Schema } from '../src/ecs/component.ts';
import { checkEvent } from '../src/ecs/events.ts';
import { field } from '../src/ecs/field.ts';
import { systemsOf } from '../src/ecs/plugin.ts';
import { defineSystem, type System } from '../src/ecs/system.ts';
import { checkCallbacks, checkFunction, checkList, checkObject, checkOptions, refuse } from '../src/errors.ts';
import { checkGameOptions, type Game } from './game.ts';
import { builtInSystem, defaultPlugins } from './plugins.ts';
import { followParts } from './storybook/live.ts';
import type { StoryPlay } from './storybook/play.ts';
import type { Recipe, StorySettings } from './storybook/recipe.ts';
import { createStory, type Story } from './storybook/story.ts';

export { describeFields } from './storybook/describe-fields.ts';
export type { Story, StoryPlay, StorySettings };

/** What `componentStory` and `prefabStory` take. */
export interface StoryOptions<S extends Schema, Subject = Part> extends StorySettings {
  /** Where the controls start, if not at the defaults. */
  readonly values?: Inputs<S>;
  /**
   * Turns the control of an asset, a shape or an entity into a list, which starts at its first item. An item is a path,
   * such as `'art.json#hero'`, a shape, such as `'box(16, 16)'`, or the name of a game object.
   */
  readonly choices?: { readonly [Name in keyof S]?: readonly string[] };
  /** Fills the world. `subject` has the controls' values. By default, it is spawned alone. */
  build?(game: Game, subject: Subject): unknown;
}

/** What `systemStory` takes. A system that is not among the game's own or its plugins' is added. */
export interface SystemStoryOptions extends StorySettings {
  /** Fills the world. */
  build(game: Game): unknown;
}

const SETTINGS = ['game', 'fill', 'live', 'events', 'play', 'build'];

/** A story makes its game only when it is shown, which is too late to point at the slip. */
function checkSettings(call: string, options: StorySettings & { build?: unknown }, known: string[]): void {
  checkOptions(call, options, known);
  checkCallbacks(call, options, 'build', 'play');
  checkGameOptions(options.game ?? {});
  checkList(`${call}: events`, options.events ?? []).forEach(checkEvent);
}

/** The story of something that is made from fields, and ends up as parts of entities. */
function subjectStory<S extends Schema, Subject extends Part | Tree>(
  call: string,
  make: ((values: Inputs<S>) => Subject) & Pick<Recipe, 'fields'>,
  options: StoryOptions<S, Subject>,
  spawnAlone: (game: Game, subject: Subject) => unknown,
): Story {
  checkSettings(call, options, [...SETTINGS, 'values', 'choices']);
  const { values = {}, choices = {}, build = spawnAlone } = options;
  checkObject(`${call}: values`, values);
  checkOptions(`${call}: choices`, choices, Object.keys(make.fields));
  return createStory({
    ...options,
    fields: make.fields,
    values,
    choices,
    async build(game, inputs) {
      const followed = followParts(game.world, make(inputs as Inputs<S>));
      await build(game, followed.subject);
      return (changed) => followed.update(make(changed as Inputs<S>));
    },
  });
}

/** A story that shows a component in a running game, with a control for each field that can have one. */
export function componentStory<S extends Schema>(component: Component<S>, options: StoryOptions<S> = {}): Story {
  checkComponent(component);
  return subjectStory('componentStory', component, options, ({ world }, part) => world.spawn(part));
}

/** A story that shows a prefab in a running game, with a control for each of its properties. */
export function prefabStory<S extends Schema>(prefab: Prefab<S>, options: StoryOptions<S, Tree> = {}): Story {
  if (!prefab?.fields) refuse("A story's prefab", 'from definePrefab', prefab);
  return subjectStory('prefabStory', prefab, options, ({ world }, tree) => spawnTree(world, tree));
}

/** A story that shows what a system does, with a control that switches it off. A built-in one is given by its name. */
export function systemStory(system: System | string, options: SystemStoryOptions): Story {
  checkSettings('systemStory', options, SETTINGS);
  checkFunction('systemStory: build', options.build);
  const [systems, plugins] = [options.game?.systems ?? [], options.game?.plugins ?? []];
  const present = [...systems, ...systemsOf([...plugins, ...defaultPlugins])];
  const subject =
    typeof system === 'string'
      ? (present.find(({ name }) => name === system) ?? builtInSystem(system))
      : defineSystem(system);
  const own = present.some(({ name }) => name === subject.name) ? systems : [...systems, subject];
  return createStory({
    ...options,
    game: { ...options.game, systems: own },
    fields: { running: field.boolean(true) },
    values: {},
    choices: {},
    async build(game, inputs) {
      const all = game.schedule[subject.phase];
      const stopped = all.map((one) => (one.name === subject.name ? { ...one, run: () => undefined } : one));
      const update = ({ running = true }): boolean => {
        Object.assign(game.schedule, { [subject.phase]: running ? all : stopped });
        return true;
      };
      update(inputs);
      await options.build(game);
      return update;
    },
  });
}
