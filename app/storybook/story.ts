import { Camera, mainCamera } from '../../components/camera/camera.ts';
import { Screen } from '../../components/draw/screen.ts';
import type { Field } from '../../src/ecs/field.ts';
import type { Plugin } from '../../src/ecs/plugin.ts';
import { messageOf } from '../../src/errors.ts';
import { button, element } from '../../src/platform/elements.ts';
import { mount } from '../browser.ts';
import { createGame } from '../create-game.ts';
import type { Game, GameOptions } from '../game.ts';
import { pixiPlugin } from '../pixi.ts';
import { controlFor } from './controls.ts';

/** Size is no matter here, so any story may hold pixi's containers and filters. */
const storyPlugin: Plugin = { name: 'gloam-story', requires: [pixiPlugin] };

type ControlValues = Record<string, unknown>;

/** A story for Storybook's HTML renderer. Spread it into an export: `export const Lamp = { ...story }`. */
export interface Story {
  /** Where the controls start. */
  readonly args: ControlValues;
  /** The controls. */
  readonly argTypes: Record<string, object>;
  /** Destroys the last game, and shows a new one. */
  render(args: ControlValues): HTMLElement;
  /** Gives what Storybook calls when it leaves the story. */
  beforeEach(): () => void;
}

interface StorySetup {
  readonly options: GameOptions | undefined;
  readonly fill: boolean | undefined;
  build(game: Game): unknown;
}

export function createStory(
  fields: Readonly<Record<string, Field>>,
  given: ControlValues = {},
  settingFor: (values: ControlValues) => StorySetup,
): Story {
  const controls = Object.entries(fields).flatMap(([name, field]) => {
    const control = controlFor(field, given[name]);
    return control ? { name, ...control } : [];
  });
  let shown: Game | undefined;
  let isPaused = false;
  const dispose = (): void => {
    shown?.destroy();
    shown = undefined;
  };

  const show = async (stage: HTMLElement, args: ControlValues): Promise<void> => {
    dispose();
    stage.replaceChildren();
    const changes = controls
      .filter(({ name, arg }) => args[name] !== arg)
      .map(({ name, read }) => [name, read(args[name])]);
    let game: Game | undefined;
    try {
      const { options, fill, build } = settingFor({ ...given, ...Object.fromEntries(changes) });
      shown = game = createGame({ ...options, plugins: [...(options?.plugins ?? []), storyPlugin] });
      const { designWidth, designHeight } = game.world.resource(Screen);
      const shape = designWidth / designHeight;
      stage.style.cssText = fill ? 'height: 100%' : `width: min(100cqw, 100cqh * ${shape}); aspect-ratio: ${shape}`;
      await build(game);
      if (mainCamera(game.world) === undefined) game.world.spawn(Camera());
      game.world.time.paused ||= isPaused;
      await mount(game, stage);
    } catch (error) {
      // A game that was replaced while it loaded fails on purpose.
      if (shown !== game) return;
      stage.textContent = messageOf(error);
      console.error(error);
    }
  };

  return {
    args: Object.fromEntries(controls.map(({ name, arg }) => [name, arg])),
    argTypes: Object.fromEntries(controls.map(({ name, argType }) => [name, argType])),
    beforeEach: () => () => {
      dispose();
      isPaused = false;
    },
    render(args) {
      const stage = element('div', '');
      const room = element('div', 'flex: 1; min-height: 0; container-type: size', stage);
      const setPaused = (paused: boolean): void => {
        isPaused = paused;
        pause.textContent = paused ? 'Play' : 'Pause';
        if (shown) shown.world.time.paused = paused;
      };
      const pause = button(isPaused ? 'Play' : 'Pause', () => setPaused(!isPaused));
      const step = button('Step', () => {
        setPaused(true);
        shown?.tick();
      });
      const bar = element(
        'div',
        'display: flex; gap: 4px; height: 24px; padding-top: 4px',
        pause,
        step,
        button('Reset', () => void show(stage, args)),
      );
      // Storybook runs no clean-up when a control changes, and pads the page by 1rem.
      void show(stage, args);
      return element('div', 'display: flex; flex-direction: column; height: calc(100vh - 2rem)', room, bar);
    },
  };
}
