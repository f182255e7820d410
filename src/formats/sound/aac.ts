// AAC in ADTS, ISO/IEC 14496-3. It is a run of frames, each of which states its length.
import { damaged, secondsOf, type SoundHeader } from './reading.ts';

const RATES = [96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000, 7350];
const HEADER_SIZE = 7;
const SAMPLES_PER_BLOCK = 1024;

/** Twelve set bits, a version, and a layer of 0, which MP3 never has. */
export function isAac(bytes: Uint8Array, at = 0): boolean {
  return bytes[at] === 0xff && (bytes[at + 1] & 0xf6) === 0xf0;
}

/** The form cannot say how much silence the encoder added, so a decoder plays that too. */
export function readAac(bytes: Uint8Array): SoundHeader {
  const rateCodeAt = (at: number): number => (bytes[at + 2] >> 2) & 15;
  let blocks = 0;
  for (let at = 0; at + HEADER_SIZE <= bytes.length;) {
    const size = ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5);
    const isFrame = isAac(bytes, at) && rateCodeAt(at) === rateCodeAt(0) && size >= HEADER_SIZE;
    if (isFrame && at + size > bytes.length) break;
    if (isFrame) blocks += (bytes[at + 6] & 3) + 1;
    at += isFrame ? size : 1;
  }
  if (blocks === 0) damaged('it has no whole AAC frame');
  const rate = RATES[rateCodeAt(0)] ?? damaged('its AAC sample rate is unknown');
  return { type: 'audio/aac', duration: secondsOf(blocks * SAMPLES_PER_BLOCK, rate) };
}
