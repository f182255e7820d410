import { spawnTree, type Prefab, type Tree } from '../components/prefab/prefab.ts';
import { checkComponent, type Component, type Inputs, type Part, type Schema } from '../src/ecs/component.ts';
import { field } from '../src/ecs/field.ts';
import { systemsOf } from '../src/ecs/plugin.ts';
import { defineSystem, type System } from '../src/ecs/system.ts';
import { checkCallbacks, checkFunction, checkObject, checkOptions, refuse } from '../src/errors.ts';
import { checkGameOptions, type Game, type GameOptions } from './game.ts';
import { builtInSystem, defaultPlugins } from './plugins.ts';
import { createStory, type Story } from './storybook/story.ts';

export type { Story };

/** What `componentStory` and `prefabStory` take. */
export interface StoryOptions<S extends Schema, Subject = Part> {
  /** Where the controls start, if not at the defaults. */
  readonly values?: Inputs<S>;
  /** Options for the story's game. */
  readonly game?: GameOptions;
  /** Whether the canvas takes all the room, and not the shape of the game's design size. */
  readonly fill?: boolean;
  /** Fills the world. `subject` has the controls' values. By default, it is spawned alone. */
  build?(game: Game, subject: Subject): unknown;
}

/** What `systemStory` takes. */
export interface SystemStoryOptions {
  /** Options for the story's game. A system that is not among its own or its plugins' is added. */
  readonly game?: GameOptions;
  /** Whether the canvas takes all the room, and not the shape of the game's design size. */
  readonly fill?: boolean;
  /** Fills the world. */
  build(game: Game): unknown;
}

const OPTIONS = ['values', 'game', 'fill', 'build'];

/** A story makes its game only when it is shown, which is too late to point at the slip. */
function checkStory(
  call: string,
  options: { values?: object; game?: GameOptions; build?: unknown },
  known: string[],
): void {
  checkOptions(call, options, known);
  checkCallbacks(call, options, 'build');
  const { values = {}, game } = options;
  checkObject(`${call}: values`, values);
  checkGameOptions(game ?? {});
}

/** A story that shows a component in a running game, with a control for each field that can have one. */
export function componentStory<S extends Schema>(component: Component<S>, options: StoryOptions<S> = {}): Story {
  checkComponent(component);
  checkStory('componentStory', options, OPTIONS);
  const { build = ({ world }: Game, part: Part) => world.spawn(part) } = options;
  return createStory(component.fields, options.values, (values) => ({
    options: options.game,
    fill: options.fill,
    build: (game) => build(game, component(values as Inputs<S>)),
  }));
}

/** A story that shows a prefab in a running game, with a control for each of its properties. */
export function prefabStory<S extends Schema>(prefab: Prefab<S>, options: StoryOptions<S, Tree> = {}): Story {
  if (!prefab?.fields) refuse("A story's prefab", 'from definePrefab', prefab);
  checkStory('prefabStory', options, OPTIONS);
  const { build = ({ world }: Game, tree: Tree) => spawnTree(world, tree) } = options;
  return createStory(prefab.fields, options.values, (values) => ({
    options: options.game,
    fill: options.fill,
    build: (game) => build(game, prefab(values as Inputs<S>)),
  }));
}

/** A story that shows what a system does, with a control that switches it off. A built-in one is given by its name. */
export function systemStory(system: System | string, options: SystemStoryOptions): Story {
  checkStory('systemStory', options, ['game', 'fill', 'build']);
  checkFunction('systemStory: build', options.build);
  const [systems, plugins] = [options.game?.systems ?? [], options.game?.plugins ?? []];
  const present = [...systems, ...systemsOf([...plugins, ...defaultPlugins])];
  const subject =
    typeof system === 'string'
      ? (present.find(({ name }) => name === system) ?? builtInSystem(system))
      : defineSystem(system);
  const own = present.some(({ name }) => name === subject.name) ? systems : [...systems, subject];
  return createStory({ running: field.boolean(true) }, {}, ({ running = true }) => ({
    options: { ...options.game, systems: own },
    fill: options.fill,
    build(game) {
      const stopped = (one: System): System => (one.name === subject.name ? { ...one, run: () => undefined } : one);
      if (!running) Object.assign(game.schedule, { [subject.phase]: game.schedule[subject.phase].map(stopped) });
      return options.build(game);
    },
  }));
}
