import type { Component, Inputs, Part, Schema } from '../src/ecs/component.ts';
import type { Field } from '../src/ecs/field.ts';
import { messageOf } from '../src/errors.ts';
import { toHex, type Color } from '../src/math/color.ts';
import { mount } from './browser.ts';
import { createGame } from './create-game.ts';
import type { Game, GameOptions } from './game.ts';

/** What `componentStory` takes. */
export interface StoryOptions<S extends Schema> {
  /** Where the controls start, if not at the component's defaults. */
  readonly values?: Inputs<S>;
  /** Options for the story's game. */
  readonly game?: GameOptions;
  /** Fills the world. `part` is the component with the controls' values. */
  build(game: Game, part: Part): void | Promise<void>;
}

/** A story for Storybook's HTML renderer. */
export interface ComponentStory {
  readonly args: Record<string, unknown>;
  readonly argTypes: Record<string, object>;
  render(args: Record<string, unknown>): HTMLElement;
  beforeEach(): () => void;
}

function controlFor({ kind, range = {}, choices }: Field): object | undefined {
  if (kind === 'boolean' || kind === 'color') return { control: kind };
  if (kind === 'string') return { control: 'text' };
  if (kind === 'enum') return { control: 'select', options: choices };
  if (kind !== 'number') return undefined;
  const { min, max, integer } = range;
  const isSlider = min !== undefined && max !== undefined;
  return {
    control: { type: isSlider ? 'range' : 'number', min, max, step: integer ? 1 : isSlider ? (max - min) / 100 : 0.1 },
  };
}

/** The colour picker gives `rgba(...)` unless it is switched to hex. */
function fromPicker(value: unknown): unknown {
  const channels = /^rgba?\((.*)\)$/.exec(String(value))?.[1].split(',').map(Number);
  return channels?.map((channel, i) => (i < 3 ? channel / 255 : channel)) ?? value;
}

/** A story that shows a component in a running game, with a control for each number, boolean, string, enum and colour. */
export function componentStory<S extends Schema>(component: Component<S>, options: StoryOptions<S>): ComponentStory {
  const { values } = component(options.values);
  const args: Record<string, unknown> = {};
  const argTypes: Record<string, object> = {};
  for (const [name, field] of Object.entries(component.fields)) {
    const control = controlFor(field);
    if (!control) continue;
    const value = values[name] ?? field.initial;
    argTypes[name] = control;
    args[name] = field.kind === 'color' ? toHex(value as Color) : value;
  }

  let shown: Game | undefined;
  const show = async (game: Game, frame: HTMLElement, current: Record<string, unknown>): Promise<void> => {
    const changed = Object.keys(args).filter((name) => current[name] !== args[name]);
    const changes = changed.map((name) => [
      name,
      component.fields[name].kind === 'color' ? fromPicker(current[name]) : current[name],
    ]);
    try {
      await options.build(game, component({ ...options.values, ...Object.fromEntries(changes) }));
      await mount(game, frame);
    } catch (error) {
      // A game that was replaced while it loaded fails on purpose.
      if (shown !== game) return;
      frame.textContent = messageOf(error);
      console.error(error);
    }
  };
  const dispose = (): void => {
    shown?.destroy();
    shown = undefined;
  };
  return {
    args,
    argTypes,
    beforeEach: () => dispose,
    render(current) {
      // Storybook runs no clean-up when a control changes.
      dispose();
      const frame = document.createElement('div');
      // Storybook pads the page by 1rem.
      frame.style.height = 'calc(100vh - 2rem)';
      void show((shown = createGame(options.game)), frame, current);
      return frame;
    },
  };
}
