import { unzlibSync, zlibSync } from 'fflate';
import { hasText } from './image.ts';

const [GREY_ALPHA, RGB_ALPHA, HAS_ALPHA] = [4, 6, 4];
/** The first column, the first row, and the steps between columns and between rows, of each pass. */
const INTERLACED = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const PLAIN = [[0, 0, 1, 1]];

/**
 * The same PNG with no transparency, so that its clear texels keep their colours. WebKit drops those as it decodes,
 * whatever it is asked. It takes a file that a browser has decoded, and gives any other kind of image back as it is.
 */
export function withoutPngAlpha(bytes: Uint8Array): Uint8Array {
  if (!hasText(bytes, 0, '\x89PNG')) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Record<string, Uint8Array[]> = { IHDR: [], PLTE: [], IDAT: [] };
  for (let at = 8; !hasText(bytes, at + 4, 'IEND'); at += 12 + view.getUint32(at))
    chunks[String.fromCharCode(...bytes.subarray(at + 4, at + 8))]?.push(
      bytes.subarray(at + 8, at + 8 + view.getUint32(at)),
    );
  const header = Uint8Array.from(chunks.IHDR[0]);
  const [depth, colorType, , , isInterlaced] = header.subarray(8);
  let pixels = join(chunks.IDAT);
  if (colorType === GREY_ALPHA || colorType === RGB_ALPHA) {
    const [width, height] = [view.getUint32(16), view.getUint32(20)];
    const passes = (isInterlaced ? INTERLACED : PLAIN).map(([x, y, stepX, stepY]) => [
      Math.ceil((width - x) / stepX),
      Math.ceil((height - y) / stepY),
    ]);
    const kept = ((colorType === RGB_ALPHA ? 3 : 1) * depth) / 8;
    pixels = zlibSync(dropChannel(pixels, passes, kept, kept + depth / 8), { level: 0 });
    header[9] -= HAS_ALPHA;
  }
  const palette = chunks.PLTE.map((data) => chunk('PLTE', data));
  return join([
    bytes.subarray(0, 8),
    chunk('IHDR', header),
    ...palette,
    chunk('IDAT', pixels),
    chunk('IEND', new Uint8Array()),
  ]);
}

/** A PNG's filters work on each channel apart, so one can be cut out of rows that are still filtered. */
function dropChannel(packed: Uint8Array, passes: number[][], keptBytes: number, allBytes: number): Uint8Array {
  const filled = passes.filter(([columns, rows]) => columns > 0 && rows > 0);
  const size = filled.reduce((sum, [columns, rows]) => sum + rows * (1 + columns * allBytes), 0);
  const data = unzlibSync(packed, { out: new Uint8Array(size) });
  let [from, to] = [0, 0];
  for (const [columns, rows] of filled) {
    for (let row = 0; row < rows; row++) {
      data[to++] = data[from++];
      for (let column = 0; column < columns; column++, from += allBytes)
        for (let i = 0; i < keptBytes; i++) data[to++] = data[from + i];
    }
  }
  return data.subarray(0, to);
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const table = new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  const whole = join([new Uint8Array(4), new TextEncoder().encode(type), data, new Uint8Array(4)]);
  const checksum = whole.subarray(4, -4).reduce((crc, byte) => (crc >>> 8) ^ table[(crc ^ byte) & 255], -1);
  const view = new DataView(whole.buffer);
  view.setUint32(0, data.length);
  view.setInt32(whole.length - 4, ~checksum);
  return whole;
}

function join(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
