import { messageOf } from '../errors.ts';
import type { SoundMedia } from '../sound/sound.ts';

export function hasDecoder(): boolean {
  return typeof OfflineAudioContext === 'function';
}

/** Whether the browser may be able to play a media type. One that cannot be asked is left to try. */
export function canPlay(type: string): boolean {
  try {
    return new Audio().canPlayType(type) !== '';
  } catch {
    return true;
  }
}

/** Gives `undefined` if the browser cannot decode these bytes, and silence if the page lets it decode nothing. */
export async function decodeSound(bytes: Uint8Array): Promise<SoundMedia | undefined> {
  try {
    // An offline context needs no gesture, and its buffers play in any other.
    return await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(Uint8Array.from(bytes).buffer).then(
      (buffer) => ({ kind: 'decoded', buffer }),
      () => undefined,
    );
  } catch (error) {
    return { kind: 'silent', reason: messageOf(error) };
  }
}
