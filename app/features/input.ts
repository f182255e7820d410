import { Input } from '../../components/input/input.ts';
import type { FrameHooks } from '../../src/ecs/plugin.ts';
import type { RawInput } from '../../src/input/raw-input.ts';
import { listenForKeys } from '../../src/platform/dom-keys.ts';
import { listenForPointers } from '../../src/platform/dom-pointers.ts';
import { gamepadPoller } from '../../src/platform/gamepads.ts';
import { createGuard } from '../../src/platform/guard.ts';
import { frameInput } from '../../systems/input/frame-input.ts';
import { tickInput } from '../../systems/input/tick-input.ts';
import { link, linkedFeatures } from '../linking.ts';

export const inputFeature = link({
  name: 'input',
  systems: [frameInput, tickInput],
  mount(world, canvas, signal) {
    const input = world.resource(Input);
    const send = (raw: RawInput): void => input.send(raw);
    const guard = createGuard((error) => world.warn(error));
    listenForKeys(canvas, input, signal);
    listenForPointers(canvas, send, guard, signal);
    const pollGamepads = gamepadPoller(canvas.ownerDocument, send, guard);
    // It is linked only in games that use it, and a lazy import may bring it later.
    const mountDevice = (): FrameHooks | undefined => linkedFeatures.get('device')?.mount?.(world, canvas, signal);
    let device = mountDevice();
    return {
      beforeFrame() {
        (device ??= mountDevice())?.beforeFrame?.();
        pollGamepads();
      },
    };
  },
});
