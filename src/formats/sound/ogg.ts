// RFC 3533. Each page says how many samples have been decoded by its end, which is called its granule position.
import { hasText } from '../image.ts';
import { readStreamInfo } from './flac.ts';
import { damaged, secondsOf, viewOf, type SoundHeader } from './reading.ts';

const PAGE_HEADER = 27;
const BEGINS_STREAM = 2;

interface Page {
  readonly isFirst: boolean;
  readonly serial: number;
  /** It is -1 if no packet ends on the page. */
  readonly granule: number;
  readonly body: Uint8Array;
}

interface Codec {
  readonly name: string;
  readonly rate: number;
  /** The samples at the start that a decoder drops. */
  readonly skipped: number;
}

/** A file that is cut short lasts to the end of its last whole page. Streams that follow one another add up. */
export function readOgg(bytes: Uint8Array): SoundHeader {
  const streams: (Codec & { serial: number; samples: number })[] = [];
  let pages = 0;
  for (const { isFirst, serial, granule, body } of pagesOf(bytes)) {
    pages++;
    const current = streams.at(-1);
    // Streams that play side by side all begin before any has samples, and a browser plays the first.
    const codec = isFirst && current?.samples !== 0 && codecOf(body);
    if (codec) streams.push({ ...codec, serial, samples: 0 });
    else if (current?.serial === serial && granule > 0) current.samples = granule;
  }
  if (pages === 0) damaged('its first Ogg page is cut short');
  if (streams.length === 0) return { type: 'audio/ogg', duration: undefined };
  if (streams[0].samples === 0) damaged('it ends before its first samples');
  return {
    type: `audio/ogg; codecs="${streams[0].name}"`,
    duration: streams.reduce((sum, { samples, skipped, rate }) => sum + secondsOf(samples - skipped, rate), 0),
  };
}

function* pagesOf(bytes: Uint8Array): Generator<Page> {
  const view = viewOf(bytes);
  for (let at = 0; at + PAGE_HEADER <= bytes.length;) {
    if (bytes[at] !== 0x4f || !hasText(bytes, at, 'OggS\0')) {
      at++;
      continue;
    }
    const start = at + PAGE_HEADER + bytes[at + 26];
    const end = bytes.subarray(at + PAGE_HEADER, start).reduce((sum, size) => sum + size, start);
    if (end > bytes.length) return;
    yield {
      isFirst: (bytes[at + 5] & BEGINS_STREAM) !== 0,
      granule: Number(view.getBigInt64(at + 6, true)),
      serial: view.getUint32(at + 14, true),
      body: bytes.subarray(start, end),
    };
    at = end;
  }
}

function codecOf(packet: Uint8Array): Codec | undefined {
  const view = viewOf(packet);
  if (hasText(packet, 0, '\x01vorbis')) return { name: 'vorbis', rate: view.getUint32(12, true), skipped: 0 };
  // Opus counts at 48 kHz, whatever rate it was recorded at.
  if (hasText(packet, 0, 'OpusHead')) return { name: 'opus', rate: 48_000, skipped: view.getUint16(10, true) };
  if (hasText(packet, 0, '\x7fFLAC'))
    return { name: 'flac', rate: readStreamInfo(packet.subarray(9)).rate, skipped: 0 };
  return undefined;
}
