import { deliverMessages } from '../../components/message/messages.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Delivers the messages that were sent since the last tick. */
export const frameMessages = defineSystem({ name: 'frame-messages', phase: 'input', run: deliverMessages });

/** Delivers the messages that were sent in this tick. Handlers that move things are still interpolated. */
export const tickMessages = defineSystem({ name: 'tick-messages', phase: 'fixed', run: deliverMessages });
