import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions, checkString } from '../../src/errors.ts';
import { checkBoolean } from '../../src/input/device-input.ts';

/** Sent by `announce`. A mounted game passes it on to screen readers, and captions and tests can listen too. */
export const Announced = defineEvent<{ readonly text: string; readonly urgent: boolean }>('Announced');

/** Has screen readers say a message when they have finished what they are saying, or if it is `urgent`, at once. */
export function announce(world: World, text: string, options: { readonly urgent?: boolean } = {}): void {
  checkWorld('announce', world);
  checkOptions('announce', options, ['urgent']);
  const urgent = checkBoolean("An announcement's urgent", options.urgent ?? false);
  world.emit(Announced, { text: checkString('What is announced', text), urgent });
}
