// WebM is Matroska, RFC 9559: a tree of elements, each with an id and a size whose first byte tells their width.
import { hasText } from '../image.ts';
import { damaged, viewOf, type SoundHeader } from './reading.ts';

const Id = {
  timeScale: 0x2ad7b1,
  duration: 0x4489,
  track: 0xae,
  trackNumber: 0xd7,
  trackType: 0x83,
  codec: 0x86,
  codecData: 0x63a2,
  codecDelay: 0x56aa,
  clusterTime: 0xe7,
  simpleBlock: 0xa3,
  block: 0xa1,
  discardPadding: 0x75a2,
};
/** The segment, its info, its tracks, a track, a cluster and a block's group. */
const CONTAINERS = new Set([0x18538067, 0x1549a966, 0x1654ae6b, Id.track, 0x1f43b675, 0xa0]);
const TrackType = { video: 1, audio: 2 };
const CODECS = new Map([
  ['A_OPUS', 'opus'],
  ['A_VORBIS', 'vorbis'],
]);
const NANOSECOND = 1e-9;

export function isMatroska(bytes: Uint8Array): boolean {
  return hasText(bytes, 0, '\x1a\x45\xdf\xa3');
}

export function hasPictures(bytes: Uint8Array): boolean {
  for (const [id, body] of elementsOf(bytes))
    if (id === Id.trackType && unsigned(body) === TrackType.video) return true;
  return false;
}

export function readWebm(bytes: Uint8Array): SoundHeader {
  const tracks: Map<number, Uint8Array>[] = [];
  const blocks: { track: number; time: number; rest: Uint8Array }[] = [];
  let [scale, stated, clusterTime, padding] = [1e6, 0, 0, 0];
  for (const [id, body] of elementsOf(bytes)) {
    if (id === Id.timeScale) scale = unsigned(body);
    else if (id === Id.duration) stated = body.length === 4 ? viewOf(body).getFloat32(0) : viewOf(body).getFloat64(0);
    else if (id === Id.track) tracks.push(new Map());
    else if (id === Id.clusterTime) clusterTime = unsigned(body);
    else if (id === Id.discardPadding) padding += body[0] < 0x80 ? unsigned(body) : 0;
    else if (id === Id.simpleBlock || id === Id.block) {
      const width = widthOf(body[0]);
      const time = clusterTime + viewOf(body).getInt16(width);
      blocks.push({ track: sizeOf(body.subarray(0, width)), time, rest: body.subarray(width + 2) });
    } else tracks.at(-1)?.set(id, body);
  }
  const track =
    tracks.find((one) => unsigned(one.get(Id.trackType)) === TrackType.audio) ??
    damaged('the WebM file has no sound track');
  const own = blocks.filter((block) => block.track === unsigned(track.get(Id.trackNumber)));
  const codec = CODECS.get(new TextDecoder().decode(track.get(Id.codec)).replaceAll('\0', ''));
  const type = codec ? `audio/webm; codecs="${codec}"` : 'audio/webm';
  const tick = scale * NANOSECOND;
  const statedSeconds = stated > 0 && stated < Infinity ? stated * tick : undefined;
  if (own.length === 0) return { type, duration: statedSeconds ?? damaged('the WebM file ends before its samples') };

  // A recorder writes no length, and a stated one includes what the encoder added. Opus's packets tell their own.
  const added = (unsigned(track.get(Id.codecDelay)) + padding) * NANOSECOND;
  if (codec === 'opus') {
    const seconds = own.reduce((sum, { rest }) => sum + opusMilliseconds(rest), 0) / 1000;
    return { type, duration: Math.max(0, seconds - added) };
  }
  const span = (own[own.length - 1].time - own[0].time) * tick;
  const counted = span + span / Math.max(1, own.length - 1);
  // A file that is cut short still states its whole length.
  const isWhole = statedSeconds !== undefined && statedSeconds < counted + 0.25;
  return { type, duration: Math.max(0, isWhole ? statedSeconds - added : counted) };
}

const widthOf = (first: number): number => Math.clz32(first) - 23;
const unsigned = (bytes: Uint8Array = new Uint8Array()): number => bytes.reduce((sum, byte) => sum * 256 + byte, 0);
/** The leading zeros and the one after them are no part of the number. */
const sizeOf = (bytes: Uint8Array): number =>
  bytes.reduce((sum, byte, i) => sum * 256 + (i === 0 ? byte & (0xff >> bytes.length) : byte), 0);

/** It steps into containers without using their sizes, which a recorder leaves open. */
function* elementsOf(bytes: Uint8Array): Generator<[id: number, body: Uint8Array]> {
  for (let at = 0; at < bytes.length;) {
    const sizeAt = at + widthOf(bytes[at]);
    const start = sizeAt + widthOf(bytes[sizeAt]);
    const id = unsigned(bytes.subarray(at, sizeAt));
    at = CONTAINERS.has(id) ? start : start + sizeOf(bytes.subarray(sizeAt, start));
    if (at <= bytes.length) yield [id, bytes.subarray(start, at)];
  }
}

/** RFC 6716, 3.1. `block` starts at its flags, which tell whether several packets are laced into it. */
function opusMilliseconds(block: Uint8Array): number {
  const lacing = (block[0] >> 1) & 3;
  const packets = lacing ? block[1] + 1 : 1;
  let at = lacing ? 2 : 1;
  // The sizes of all packets but the last come first, in Xiph's way or in EBML's, unless they are equal.
  for (let i = 1; i < packets && lacing === 1; i++) while (block[at++] === 255);
  for (let i = 1; i < packets && lacing === 3; i++) at += widthOf(block[at]);
  if (at >= block.length) return 0;
  const [mode, countCode] = [block[at] >> 3, block[at] & 3];
  const each = mode < 12 ? [10, 20, 40, 60][mode & 3] : mode < 16 ? 10 << (mode & 1) : 2.5 * (1 << (mode & 3));
  return packets * each * (countCode === 0 ? 1 : countCode < 3 ? 2 : block[at + 1] & 63);
}
