import { invalid } from '../problems.ts';

/** What a sound file says of itself. */
export interface SoundHeader {
  /** Its media type, with its codec, as `canPlayType` takes it. */
  readonly type: string;
  /** In seconds, or `undefined` if only a decoder could tell. */
  readonly duration: number | undefined;
}

export function damaged(problem: string): never {
  return invalid(`the sound is damaged: ${problem}.`);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function secondsOf(samples: number, rate: number): number {
  return rate > 0 ? Math.max(0, samples) / rate : damaged('its sample rate is 0');
}
