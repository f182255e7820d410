// RFC 9639.
import { damaged, secondsOf, viewOf, type SoundHeader } from './reading.ts';

const LAST_BLOCK = 0x80;

interface StreamInfo {
  readonly rate: number;
  /** It is 0 if the encoder could not go back to write it. */
  readonly samples: number;
  readonly blockSize: number;
}

/** Reads the block that follows `fLaC`. */
export function readStreamInfo(bytes: Uint8Array): StreamInfo {
  const view = viewOf(bytes);
  if ((view.getUint8(4) & ~LAST_BLOCK) !== 0) damaged('it does not begin with its stream info');
  return {
    blockSize: view.getUint16(10),
    rate: view.getUint32(18) >>> 12,
    samples: (view.getUint8(21) & 15) * 0x1_0000_0000 + view.getUint32(22),
  };
}

export function readFlac(bytes: Uint8Array): SoundHeader {
  const { rate, samples, blockSize } = readStreamInfo(bytes);
  const view = viewOf(bytes);
  let first = 4;
  for (let isLast = false; !isLast; first += 4 + (view.getUint32(first) & 0xffffff))
    isLast = (view.getUint8(first) & LAST_BLOCK) !== 0;
  if (first >= bytes.length) damaged('it ends before its first samples');

  // The last frame tells the length of a file that does not state it, or that is cut short.
  for (let at = bytes.length - 6; at >= first; at--) {
    const end = isLikeFrame(bytes, at, first) ? endOfFrame(bytes, at, blockSize) : undefined;
    if (end !== undefined && end <= (samples || Infinity))
      return { type: 'audio/flac', duration: secondsOf(end, rate) };
  }
  return damaged('it has no FLAC frames');
}

/** All frames have the sync code, the sample rate and the sample size of the first. */
function isLikeFrame(bytes: Uint8Array, at: number, first: number): boolean {
  const matches = (offset: number, mask: number): boolean =>
    ((bytes[at + offset] ^ bytes[first + offset]) & mask) === 0;
  return bytes[at] === 0xff && (bytes[at + 1] & 0xfe) === 0xf8 && matches(1, 1) && matches(2, 15) && matches(3, 15);
}

/** How many samples have been decoded by the end of a frame, unless its header fails its checksum. */
function endOfFrame(bytes: Uint8Array, start: number, usualSize: number): number | undefined {
  const [countsSamples, sizeCode, rateCode] = [bytes[start + 1] & 1, bytes[start + 2] >> 4, bytes[start + 2] & 15];
  let at = start + 4;
  // Its number is spelt as UTF-8 spells a character.
  const leadingOnes = Math.clz32(~bytes[at] << 24);
  let number = bytes[at++] & (0x7f >> leadingOnes);
  for (let i = 1; i < leadingOnes; i++) number = number * 64 + (bytes[at++] & 63);

  let size = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) size = bytes[at++] + 1;
  if (sizeCode === 7) size = bytes[at++] * 256 + bytes[at++] + 1;
  if (rateCode >= 12) at += rateCode === 12 ? 1 : 2;
  if (crc8(bytes.subarray(start, at)) !== bytes[at]) return undefined;
  return (countsSamples ? number : number * usualSize) + size;
}

function crc8(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 7 : 0)) & 0xff;
  }
  return crc;
}
