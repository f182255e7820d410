// An MP3 file is a run of frames, perhaps between tags. Counting them is right for any bit rate, and for a cut file.
import { hasText } from '../image.ts';
import { damaged, secondsOf, viewOf, type SoundHeader } from './reading.ts';

const type = 'audio/mpeg';
const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG_1_RATES = [44_100, 48_000, 32_000];
/** By the version's code: MPEG 2.5, none, MPEG 2 and MPEG 1. */
const RATE_DIVISORS = [4, undefined, 2, 1];
/** The samples by which a decoder's output lags. */
const DECODER_DELAY = 529;

interface Frame {
  readonly at: number;
  readonly end: number;
  readonly rate: number;
  readonly samples: number;
  /** Where its side information ends. */
  readonly body: number;
}

/** What an encoder notes in a first frame that holds no sound. */
interface Notes {
  readonly frames?: number;
  /** The silent samples that it added before and after the sound. */
  readonly added?: readonly [delay: number, padding: number];
}

/** The place after any ID3v2 tags. Their sizes have seven bits to a byte. */
export function skipId3(bytes: Uint8Array, start: number): number {
  let at = start;
  while (hasText(bytes, at, 'ID3')) {
    const footer = bytes[at + 5] & 0x10 ? 10 : 0;
    at += 10 + footer + bytes.subarray(at + 6, at + 10).reduce((size, byte) => size * 128 + (byte & 127), 0);
  }
  return at;
}

export function readMp3(bytes: Uint8Array): SoundHeader {
  const first = findFrame(bytes, 0);
  // A free bit rate and another layer begin with the same eleven set bits.
  if (!first && bytes[0] === 0xff && bytes[1] >= 0xe0) return { type, duration: undefined };
  if (!first) damaged('it has no MP3 frames');
  const notes = readNotes(bytes.subarray(0, first.end), first);
  let frames = notes ? -1 : 0;
  for (let frame: Frame | undefined = first; frame; frame = frameAt(bytes, frame.end) ?? findFrame(bytes, frame.end))
    frames++;
  if (frames === 0) damaged('it ends before its first samples');

  const [delay, padding] = notes?.added ?? [0, 0];
  const isWhole = frames === (notes?.frames ?? frames);
  const lost = notes?.added ? delay + Math.max(isWhole ? padding : 0, DECODER_DELAY) : 0;
  return { type, duration: secondsOf(frames * first.samples - lost, first.rate) };
}

/** Other bytes may look like one frame, but hardly like two in a row. */
function findFrame(bytes: Uint8Array, from: number): Frame | undefined {
  for (let at = skipId3(bytes, from); at < bytes.length; at++) {
    const frame = frameAt(bytes, at);
    if (frame && (frame.end === bytes.length || frameAt(bytes, frame.end)?.rate === frame.rate)) return frame;
  }
  return undefined;
}

/** The whole frame of layer III that starts at a place, if one does. */
function frameAt(bytes: Uint8Array, at: number): Frame | undefined {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return undefined;
  const divisor = RATE_DIVISORS[(bytes[at + 1] >> 3) & 3];
  const isMpeg1 = divisor === 1;
  const kilobits = (isMpeg1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[bytes[at + 2] >> 4];
  const fullRate = MPEG_1_RATES[(bytes[at + 2] >> 2) & 3];
  if (!divisor || !kilobits || !fullRate) return undefined;
  const [rate, samples] = [fullRate / divisor, isMpeg1 ? 1152 : 576];
  const end = at + Math.floor((samples * kilobits * 125) / rate) + ((bytes[at + 2] >> 1) & 1);
  const isMono = bytes[at + 3] >> 6 === 3;
  const sideInformation = isMpeg1 ? (isMono ? 17 : 32) : isMono ? 9 : 17;
  return end <= bytes.length ? { at, end, rate, samples, body: at + 4 + sideInformation } : undefined;
}

function readNotes(bytes: Uint8Array, { at, body }: Frame): Notes | undefined {
  if (hasText(bytes, at + 36, 'VBRI')) return {};
  if (!hasText(bytes, body, 'Xing') && !hasText(bytes, body, 'Info')) return undefined;
  const view = viewOf(bytes);
  const flags = view.getUint32(body + 4);
  const frames = flags & 1 ? view.getUint32(body + 8) : undefined;
  // Each flag adds a field: the frames, the bytes, a table for seeking and the quality. LAME's own tag follows.
  const tag = [4, 4, 100, 4].reduce((place, size, bit) => place + ((flags >> bit) & 1) * size, body + 8);
  if (!['LAME', 'Lavf', 'Lavc'].some((encoder) => hasText(bytes, tag, encoder))) return { frames };
  const twelveBitsEach = view.getUint32(tag + 20);
  return { frames, added: [(twelveBitsEach >> 12) & 0xfff, twelveBitsEach & 0xfff] };
}
