import { Input } from '../../components/input.ts';
import { definePlugin, type Plugin } from '../../src/ecs/plugin.ts';
import { listenForInput } from '../../src/platform/dom-input.ts';
import { frameInput } from '../../systems/input/frame-input.ts';
import { tickInput } from '../../systems/input/tick-input.ts';

/** Pressed and released buttons. */
export const inputPlugin = definePlugin({
  name: 'input',
  systems: [frameInput, tickInput],
  mount(world, canvas, signal) {
    listenForInput(canvas, world.resource(Input), signal);
    signal.addEventListener('abort', () => world.resource(Input).releaseAll());
    return undefined;
  },
});

export const playPlugins: readonly Plugin[] = [inputPlugin];
