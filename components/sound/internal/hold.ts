import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';

/** The page's hold on a game's sound. It belongs to the device, so no snapshot or hash has it. */
export const SoundHold = /* @__PURE__ */ defineLocal<{ isHeld: boolean; onChange?: () => void }>('SoundHold', () => ({
  isHeld: false,
}));

/** Silences all of a game's sound at once, with no need of a frame, or lets it go on. The game's groups are untouched. */
export function holdSound(world: World, isHeld: boolean): void {
  const hold = world.resource(SoundHold);
  hold.isHeld = isHeld;
  hold.onChange?.();
}
