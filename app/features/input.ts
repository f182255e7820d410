import { Input } from '../../components/input/input.ts';
import type { RawInput } from '../../src/input/raw-input.ts';
import { listenForInput } from '../../src/platform/dom-input.ts';
import { gamepadPoller } from '../../src/platform/gamepads.ts';
import { frameInput } from '../../systems/input/frame-input.ts';
import { tickInput } from '../../systems/input/tick-input.ts';
import { link } from '../linking.ts';

export const inputFeature = link({
  name: 'input',
  systems: [frameInput, tickInput],
  mount(world, canvas, signal) {
    const send = (raw: RawInput): void => world.resource(Input).send(raw);
    listenForInput(canvas, send, signal);
    signal.addEventListener('abort', () => send({ kind: 'blur' }));
    return { beforeFrame: gamepadPoller(canvas.ownerDocument, send) };
  },
});
