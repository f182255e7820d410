import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkChoice } from '../../src/errors.ts';
import type { AudioSessionType } from '../../src/sound/sound.ts';

/** What the game has asked for, if anything. It belongs to the device, so no snapshot or hash has it. */
export const AudioSession = /* @__PURE__ */ defineLocal<{ type?: AudioSessionType }>('AudioSession', () => ({}));

/**
 * Says how the game's sound behaves on an iPhone or iPad, from its next frame in a page. `'playback'` is heard in silent
 * mode and stops other apps' music. `'ambient'` obeys silent mode and mixes with them. `'auto'` leaves it to Safari.
 */
export function setAudioSession(world: World, type: AudioSessionType): void {
  checkWorld('setAudioSession', world);
  world.resource(AudioSession).type = checkChoice('An audio session', type, ['auto', 'ambient', 'playback']);
}
