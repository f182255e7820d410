import { hasText } from '../image.ts';
import { damaged, viewOf, type SoundHeader } from './reading.ts';

export function readWav(bytes: Uint8Array): SoundHeader {
  const view = viewOf(bytes);
  let bytesPerSecond = 0;
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = Math.min(view.getUint32(at + 4, true), bytes.length - at - 8);
    if (hasText(bytes, at, 'fmt ') && size >= 12) bytesPerSecond = view.getUint32(at + 16, true);
    if (hasText(bytes, at, 'data') && bytesPerSecond > 0) return { type: 'audio/wav', duration: size / bytesPerSecond };
    at += 8 + size + (size & 1);
  }
  return damaged('it has no format or no data');
}
