import { GloamError } from '../errors.ts';

/** A loaded sound. */
export class Sound {
  /** Its file's path. */
  readonly name: string;
  /** In seconds. With no browser to decode it, only a WAV file's is known, and any other's is 0. */
  readonly duration: number;
  /** @internal */
  readonly buffer: AudioBuffer | undefined;

  /** @internal */
  constructor(name: string, duration: number, buffer?: AudioBuffer) {
    this.name = name;
    this.duration = duration;
    this.buffer = buffer;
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
