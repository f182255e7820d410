import { hasText } from '../formats/image.ts';
import { invalid } from '../formats/problems.ts';
import { Sound } from '../sound/sound.ts';
import { defineAssetFormat } from './asset-format.ts';

const isWav = (bytes: Uint8Array): boolean => hasText(bytes, 0, 'RIFF') && hasText(bytes, 8, 'WAVE');
/** An MP3 frame starts with eleven set bits, which UTF-16's mark has too. */
const isMp3 = (bytes: Uint8Array): boolean =>
  hasText(bytes, 0, 'ID3') || (bytes[0] === 0xff && (bytes[1] & 0xe6) === 0xe2);

export const soundFormat = /* @__PURE__ */ defineAssetFormat<Sound>({
  name: 'sound',
  title: 'a sound',
  detect: ({ bytes }) =>
    isWav(bytes) ||
    isMp3(bytes) ||
    hasText(bytes, 0, 'OggS') ||
    hasText(bytes, 0, 'fLaC') ||
    hasText(bytes, 4, 'ftypM4A'),
  async load({ bytes, path }) {
    if (typeof OfflineAudioContext !== 'function') return new Sound(path, isWav(bytes) ? wavDuration(bytes) : 0);
    // An offline context needs no gesture, and its buffers play in any other.
    const buffer = await new OfflineAudioContext(1, 1, 48_000)
      .decodeAudioData(Uint8Array.from(bytes).buffer)
      .catch(() => invalid('the sound is damaged, or this browser cannot decode its format.'));
    // Resampling changes the length a little, and a replay in Node must see the same.
    return new Sound(path, isWav(bytes) ? wavDuration(bytes) : buffer.duration, buffer);
  },
  describe: ({ duration }) => ({ duration }),
});

function wavDuration(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let bytesPerSecond = 0;
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = Math.min(view.getUint32(at + 4, true), bytes.length - at - 8);
    if (hasText(bytes, at, 'fmt ') && size >= 12) bytesPerSecond = view.getUint32(at + 16, true);
    if (hasText(bytes, at, 'data') && bytesPerSecond > 0) return size / bytesPerSecond;
    at += 8 + size + (size & 1);
  }
  return invalid('the sound is damaged: it has no format or no data.');
}
