import { Assets, playSound, type SoundOptions, type World } from 'gloam';

export const SOUNDS = ['jump', 'land', 'coin', 'click', 'win', 'music'] as const;

export function sound(
  world: World,
  name: (typeof SOUNDS)[number],
  options?: SoundOptions,
): ReturnType<typeof playSound> {
  return playSound(world, world.resource(Assets).get(`cave/${name}.wav`), options);
}
