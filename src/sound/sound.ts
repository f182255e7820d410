import { GloamError } from '../errors.ts';

/** A file that stays compressed. `url` is where it came from, for a page that lets nothing play from memory. */
export interface StreamedMedia {
  readonly kind: 'streamed';
  readonly file: Blob;
  readonly url: string | undefined;
}

/** What a browser plays a sound from, or why it cannot. */
export type SoundMedia =
  | { readonly kind: 'decoded'; readonly buffer: AudioBuffer }
  | StreamedMedia
  | { readonly kind: 'silent'; readonly reason: string };

/** What is done to the sum of a group's sounds. */
export interface GroupEffects {
  readonly lowpass?: number;
  readonly reverb?: number;
  readonly reverbTime?: number;
}

export type AudioSessionType = 'auto' | 'ambient' | 'playback';

/** A loaded sound. */
export class Sound {
  /** Its file's path. */
  readonly name: string;
  /** In seconds, as its file states it, and so the same in every browser and with none. */
  readonly duration: number;
  /** @internal */
  readonly media: SoundMedia | undefined;

  /** @internal */
  constructor(name: string, duration: number, media?: SoundMedia) {
    this.name = name;
    this.duration = duration;
    this.media = media;
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** A sound as it is to be heard on this frame. */
export interface Voice {
  /** What is played. */
  readonly sound: Sound;
  /** With its group, fade and distance in it. */
  readonly gain: number;
  /** From -1 on the left to 1 on the right. */
  readonly pan: number;
  /** Multiplies its speed. */
  readonly pitch: number;
  /** Whether it repeats. */
  readonly loop: boolean;
  /** Seconds into the sound. */
  readonly time: number;
}
