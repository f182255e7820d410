import { Assets, playSound, type SoundOptions, type World } from 'gloam';

export const SOUNDS = {
  jump: 'cave/jump.wav',
  land: 'cave/land.wav',
  coin: 'cave/coin.wav',
  click: 'cave/click.wav',
  win: 'cave/win.wav',
  // This file asks for the music to be streamed.
  music: 'cave/music.sound',
} as const;

export function sound(world: World, name: keyof typeof SOUNDS, options?: SoundOptions): ReturnType<typeof playSound> {
  return playSound(world, world.resource(Assets).get(SOUNDS[name]), options);
}
