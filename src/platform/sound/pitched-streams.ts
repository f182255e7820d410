import { decodeSound } from '../../asset/sound-decoder.ts';
import type { SoundMedia, Voice } from '../../sound/sound.ts';

/** It is `undefined` while the stream is being decoded, and if that fails. */
const decoded = /* @__PURE__ */ new WeakMap<SoundMedia, SoundMedia | undefined>();

/** WebKit ignores or garbles the rate of an audio element that plays through Web Audio, and no call tells of that. */
export function canPitchStreams(): boolean {
  return !navigator.vendor?.startsWith('Apple');
}

/** What to play a voice from. Where a stream cannot take a pitch, one that is given one is decoded whole after all. */
export function mediaOf({ sound: { media }, pitch }: Voice): SoundMedia | undefined {
  if (media?.kind !== 'streamed') return media;
  if (pitch !== 1 && !canPitchStreams() && !decoded.has(media)) {
    decoded.set(media, undefined);
    media.file.arrayBuffer().then(
      async (bytes) => decoded.set(media, await decodeSound(new Uint8Array(bytes))),
      () => undefined,
    );
  }
  return decoded.get(media) ?? media;
}
