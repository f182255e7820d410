// ISO/IEC 14496-12.
import { hasText } from '../image.ts';
import { findBoxes, nameAt } from '../iso-boxes.ts';
import { damaged, secondsOf, viewOf, type SoundHeader } from './reading.ts';

const CODECS = new Map([
  ['mp4a', 'mp4a.40.2'],
  ['Opus', 'opus'],
  ['fLaC', 'flac'],
  ['alac', 'alac'],
]);

const boxes = (parent: Uint8Array, ...path: [string, ...string[]]): Uint8Array[] => findBoxes(parent, damaged, ...path);
const isWide = (box: Uint8Array): boolean => box[0] === 1;

export function readMp4(bytes: Uint8Array): SoundHeader {
  const [movie] = boxes(bytes, 'moov');
  if (!movie) return { type: 'audio/mp4', duration: undefined };
  const track =
    boxes(movie, 'trak').find((one) => hasText(only(one, 'mdia', 'hdlr'), 8, 'soun')) ??
    damaged('it has no sound track');
  const table = only(track, 'mdia', 'minf', 'stbl');
  const rate = fieldAfterDates(only(track, 'mdia', 'mdhd'));
  const samples = tabledSamples(only(table, 'stts')) + fragmentSamples(bytes, movie, track);
  const [edits] = boxes(track, 'edts', 'elst');
  const codec = CODECS.get(nameAt(only(table, 'stsd'), 12));
  return {
    type: codec ? `audio/mp4; codecs="${codec}"` : 'audio/mp4',
    duration: edits
      ? editedSeconds(edits, fieldAfterDates(only(movie, 'mvhd')), samples, rate)
      : secondsOf(Math.min(samples, gaplessSamples(movie) || samples), rate),
  };
}

function only(parent: Uint8Array, ...path: [string, ...string[]]): Uint8Array {
  return boxes(parent, ...path)[0] ?? damaged(`it has no "${path.at(-1)}" box`);
}

/** The units to a second of a movie or its media, or the id of a track. */
function fieldAfterDates(header: Uint8Array): number {
  return viewOf(header).getUint32(isWide(header) ? 20 : 12);
}

/** The table lists runs of packets, each with a count and a length. */
function tabledSamples(table: Uint8Array): number {
  const view = viewOf(table);
  let samples = 0;
  for (let i = 0; i < view.getUint32(4); i++) samples += view.getUint32(8 + 8 * i) * view.getUint32(12 + 8 * i);
  return samples;
}

/** A file that was written as it was recorded lists its packets in fragments, where flags say which fields are there. */
function fragmentSamples(file: Uint8Array, movie: Uint8Array, track: Uint8Array): number {
  const id = fieldAfterDates(only(track, 'tkhd'));
  const isOwn = (box: DataView): boolean => box.getUint32(4) === id;
  const sizeOf = (box: DataView, ...flags: number[]): number =>
    4 * flags.filter((flag) => box.getUint32(0) & flag).length;
  const trackDefault = boxes(movie, 'mvex', 'trex').map(viewOf).find(isOwn)?.getUint32(12) ?? 0;
  let samples = 0;
  for (const fragment of boxes(file, 'moof', 'traf')) {
    const header = viewOf(only(fragment, 'tfhd'));
    if (!isOwn(header)) continue;
    const usual = sizeOf(header, 8) ? header.getUint32(8 + 2 * sizeOf(header, 1) + sizeOf(header, 2)) : trackDefault;
    for (const run of boxes(fragment, 'trun').map(viewOf)) {
      const [count, first, stride] = [run.getUint32(4), 8 + sizeOf(run, 1, 4), sizeOf(run, 0x100, 0x200, 0x400, 0x800)];
      if (sizeOf(run, 0x100)) for (let i = 0; i < count; i++) samples += run.getUint32(first + i * stride);
      else samples += count * usual;
    }
  }
  return samples;
}

/** Each edit plays a stretch of the media, which leaves out the encoder's delay and padding. */
function editedSeconds(edits: Uint8Array, movieRate: number, samples: number, rate: number): number {
  const view = viewOf(edits);
  const width = isWide(edits) ? 8 : 4;
  const read = (at: number): number => (isWide(edits) ? Number(view.getBigInt64(at)) : view.getInt32(at));
  let seconds = 0;
  for (let i = 0, at = 8; i < view.getUint32(4); i++, at += 2 * width + 4) {
    const [length, start] = [secondsOf(read(at), movieRate), read(at + width)];
    // One that starts at -1 is a wait, which decoders leave out. A length of 0 means all the rest.
    if (start >= 0) seconds += Math.min(length || Infinity, secondsOf(samples - start, rate));
  }
  return seconds || secondsOf(samples, rate);
}

/** Apple's encoder writes no edits. It notes the delay, the padding and the true count in a tag, as hexadecimal text. */
function gaplessSamples(movie: Uint8Array): number {
  const tags = boxes(movie, 'udta').map((box) => new TextDecoder().decode(box));
  return parseInt(/iTunSMPB[^]{16}(?: [\da-f]{8}){3} ([\da-f]{16})/i.exec(tags.join())?.[1] ?? '0', 16);
}
