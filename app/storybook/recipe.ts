// How a story makes its game. It needs no page, so a test runs the very game that Storybook shows.
import { Camera, mainCamera } from '../../components/camera/camera.ts';
import type { EventType } from '../../src/ecs/events.ts';
import type { Field } from '../../src/ecs/field.ts';
import { GloamError } from '../../src/errors.ts';
import type { Game, GameOptions } from '../game.ts';
import { controlFor, type Control } from './controls.ts';
import type { StoryPlay } from './play.ts';
import { findReference, loadReference, readShape } from './references.ts';

export type ControlValues = Record<string, unknown>;

/** What every kind of story takes. */
export interface StorySettings {
  /** Options for the story's game. */
  readonly game?: GameOptions;
  /** Whether the canvas takes all the room, and not the shape of the game's design size. */
  readonly fill?: boolean;
  /** Whether a control changes the running game. Without it, each change builds a new one. */
  readonly live?: boolean;
  /** The events that the Actions panel lists. By default, it lists every kind that is not sent on every tick. */
  readonly events?: readonly EventType<unknown>[];
  /** Plays the game once it is built, in Storybook and in a test alike. It fails by throwing. */
  play?(play: StoryPlay): unknown;
}

/** Applies other inputs to the game, and tells whether it could. */
type Update = (inputs: ControlValues) => boolean;

export interface Recipe extends StorySettings {
  readonly fields: Readonly<Record<string, Field>>;
  readonly values: ControlValues;
  readonly choices: Readonly<Record<string, readonly string[] | undefined>>;
  build(game: Game, inputs: ControlValues): Promise<Update>;
}

/** Where a story keeps its recipe. Spreading copies a symbol, and Storybook passes over one. */
export const RECIPE = Symbol('story');

export function recipeOf(story: unknown): Recipe | undefined {
  return Object(story)[RECIPE];
}

export function controlsOf({ fields, values, choices }: Recipe): (Control & { name: string })[] {
  return Object.entries(fields).flatMap(([name, field]) => {
    const control = controlFor(field, values[name], choices[name]);
    return control ? { name, ...control } : [];
  });
}

/** What the controls' values stand for. Entities stay names, since they exist only once the game is built. */
interface Reading {
  readonly inputs: ControlValues;
  readonly entities: [field: string, name: string][];
}

async function readControls(game: Game, recipe: Recipe, args: ControlValues): Promise<Reading> {
  const inputs = { ...recipe.values };
  const entities: Reading['entities'] = [];
  for (const { name, arg, read, refersTo } of controlsOf(recipe)) {
    const given = args[name] ?? arg;
    const text = String(given).trim();
    if (!refersTo && given !== arg) inputs[name] = read(given);
    if (!refersTo || text === '') continue;
    if (refersTo === 'entity') entities.push([name, text]);
    else inputs[name] = refersTo === 'shape' ? readShape(text) : await loadReference(game, recipe.fields[name], text);
  }
  return { inputs, entities };
}

/** Fills a game. It gives a function that applies other values of the controls, and tells whether it could. */
export async function buildGame(
  game: Game,
  recipe: Recipe,
  args: ControlValues,
): Promise<(args: ControlValues) => Promise<boolean>> {
  const first = await readControls(game, recipe, args);
  const update = await recipe.build(game, first.inputs);
  const apply = ({ inputs, entities }: Reading): boolean =>
    update({ ...inputs, ...Object.fromEntries(entities.map(([field, name]) => [field, findReference(game, name)])) });
  if (first.entities.length > 0 && !apply(first)) {
    throw new GloamError('invalid-state', "An entity's control cannot change which parts a prefab has.");
  }
  if (mainCamera(game.world) === undefined) game.world.spawn(Camera());
  return async (changed) => apply(await readControls(game, recipe, changed));
}
