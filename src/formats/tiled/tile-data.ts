import { gunzipSync, unzlibSync } from 'fflate';
import { Decompress } from 'fzstd';
import { GloamError, messageOf, show } from '../../errors.ts';
import { invalid, LIMITS, unsupported } from '../problems.ts';
import { decodeBase64 } from '../text.ts';

interface Encoding {
  readonly encoding: string;
  readonly compression: string;
}

/** The global tile ids of a layer or chunk, with their flip bits. It never takes more memory than `count` ids need. */
export function decodeTileData(
  data: string | unknown[],
  { encoding, compression }: Encoding,
  count: number,
): ArrayLike<number> {
  if (typeof data !== 'string') return fromList(data, count);
  if (encoding === 'csv') return fromList(parseCsv(data), count);
  if (encoding !== 'base64') unsupported(`the encoding ${show(encoding)} is not supported. Use csv or base64.`);
  const bytes = decompress(decodeBase64(data), compression, count * 4);
  checkCount(bytes.length / 4, count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const ids = new Uint32Array(count);
  for (let i = 0; i < count; i++) ids[i] = view.getUint32(i * 4, true);
  return ids;
}

function parseCsv(text: string): unknown[] {
  const cells = text.trim().replace(/,$/, '');
  return cells === '' ? [] : cells.split(',').map((cell) => (/^\s*\d+\s*$/.test(cell) ? Number(cell) : cell.trim()));
}

function fromList(list: readonly unknown[], count: number): readonly number[] {
  checkCount(list.length, count);
  for (let i = 0; i < count; i++) {
    const id = list[i];
    if (typeof id !== 'number' || id >>> 0 !== id)
      invalid(`entry ${i + 1} of its data is ${show(id)}, which is not a tile number.`);
  }
  return list as number[];
}

function checkCount(found: number, expected: number): void {
  if (found > expected) invalid(`its data holds more than the ${expected} cells that its size calls for.`);
  if (found < expected)
    invalid(`its data holds ${Math.floor(found)} cells, but its size calls for ${expected}. Is it truncated?`);
}

function decompress(bytes: Uint8Array, compression: string, size: number): Uint8Array {
  if (compression === '') return bytes;
  // One spare byte shows whether there was too much.
  const out = new Uint8Array(size + 1);
  try {
    if (compression === 'zlib') return unzlibSync(bytes, { out });
    if (compression === 'gzip') return gunzipSync(bytes, { out });
    if (compression === 'zstd') return unzstd(bytes, out);
  } catch (error) {
    if (error instanceof GloamError) throw error;
    return invalid(`its ${compression} data is damaged or truncated (${messageOf(error)}).`);
  }
  return unsupported(`the compression ${show(compression)} is not supported. Use zlib, gzip or zstd.`);
}

function unzstd(bytes: Uint8Array, out: Uint8Array): Uint8Array {
  if (zstdWindowSize(bytes) > LIMITS.cells * 4) {
    throw new GloamError('limit-exceeded', `its zstd data asks for more than ${LIMITS.cells * 4} bytes of memory.`);
  }
  let length = 0;
  new Decompress((chunk) => {
    if (length + chunk.length >= out.length) checkCount(Infinity, (out.length - 1) / 4);
    out.set(chunk, length);
    length += chunk.length;
  }).push(bytes, true);
  return out.subarray(0, length);
}

/** The memory that a zstd frame's header tells the decoder to take. */
function zstdWindowSize(bytes: Uint8Array): number {
  const descriptor = bytes[4];
  const isSingleSegment = (descriptor & 0x20) !== 0;
  if (!isSingleSegment) return 1024 * ((1 << (bytes[5] >> 3)) >>> 0);
  const start = 5 + [0, 1, 2, 4][descriptor & 3];
  return bytes.subarray(start, start + (1 << (descriptor >> 6))).reduceRight((size, byte) => size * 256 + byte, 0);
}
