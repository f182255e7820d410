import { checkNumber, refuse } from '../errors.ts';
import { Animation } from '../flipbook/animation.ts';
import type { CueOptions } from './chart-options.ts';

/** A checked request to play an animation, from a state or a timeline. */
export interface Cue {
  readonly play: string | Animation | undefined;
  /** `undefined` leaves it to the animation. */
  loop: boolean | undefined;
  readonly rate: number;
  readonly fade: number;
}

export function checkFlag(what: string, value: boolean | undefined): boolean | undefined {
  if (value !== undefined && typeof value !== 'boolean') refuse(what, 'true or false', value);
  return value;
}

export function parseCue(owner: string, { play, loop, rate = 1, fade = 0 }: CueOptions): Cue {
  if (play !== undefined && typeof play !== 'string' && !(play instanceof Animation))
    refuse(`${owner}: play`, 'an animation, or the name of one', play);
  return {
    play,
    loop: checkFlag(`${owner}: loop`, loop),
    rate: checkNumber(`${owner}: rate`, rate, 0),
    fade: checkNumber(`${owner}: fade`, fade, 0),
  };
}
