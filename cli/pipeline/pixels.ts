import { PNG } from 'pngjs';
import { checkTextureSize } from '../../src/image/texture.ts';
import { messageOf } from '../../src/errors.ts';
import { hasText, readImageHeader } from '../../src/formats/image.ts';
import { invalid, unsupported } from '../../src/formats/problems.ts';

/** Red, green, blue and alpha bytes, row by row from the top. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Buffer;
}

export function blankPixels(width: number, height: number): Pixels {
  checkTextureSize(width, height);
  return { width, height, data: Buffer.alloc(width * height * 4) };
}

export function encodePng(pixels: Pixels): Buffer {
  return PNG.sync.write({ ...pixels } as PNG);
}

/** Decodes a PNG or a TGA. A TGA has no signature, so it is told by its name. */
export function decodePixels(name: string, bytes: Uint8Array): Pixels {
  const header = readImageHeader(bytes);
  if (!header && /\.tga$/i.test(name)) return decodeTga(bytes);
  if (header?.format !== 'png') return unsupported('it is not a PNG or a TGA. Save it as a PNG.');
  checkTextureSize(header.width, header.height);
  try {
    return PNG.sync.read(Buffer.from(bytes.subarray(0, pngLength(bytes))));
  } catch (error) {
    return invalid(`the PNG is damaged (${messageOf(error)}).`);
  }
}

/** A PNG ends with its IEND chunk. Browsers ignore what follows, and the decoder here refuses it. */
function pngLength(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 8;
  while (!hasText(bytes, at + 4, 'IEND')) at += 12 + view.getUint32(at);
  return at + 12;
}

const TGA_HEADER = 18;
const [TRUE_COLOR, GREY, RUN_LENGTH] = [2, 3, 8];

function decodeTga(bytes: Uint8Array): Pixels {
  const need = (end: number): void => void (end > bytes.length && invalid('the TGA ends too soon. Is it truncated?'));
  need(TGA_HEADER);
  const [idLength, hasPalette, type] = bytes;
  const [depth, descriptor] = bytes.subarray(16);
  const kind = type & ~RUN_LENGTH;
  if (hasPalette || !(kind === GREY ? depth === 8 : kind === TRUE_COLOR && (depth === 24 || depth === 32)))
    unsupported('only 8-bit grey and 24- or 32-bit colour TGAs are read. Save it as a PNG.');
  const [width, height] = [bytes[12] | (bytes[13] << 8), bytes[14] | (bytes[15] << 8)];
  checkTextureSize(width, height);
  // A packet holds at most 128 pixels.
  need(TGA_HEADER + (width * height) / 128);
  const pixels = blankPixels(width, height);
  const { data } = pixels;
  const size = depth / 8;
  let at = TGA_HEADER + idLength;
  for (let i = 0; i < width * height;) {
    const packet = type & RUN_LENGTH ? bytes[at++] : 0;
    const [count, repeats] = [(packet & 0x7f) + 1, packet >= 0x80];
    need(at + (repeats ? size : count * size));
    for (let n = 0; n < count && i < width * height; n++, i++) {
      const from = repeats ? at : at + n * size;
      const x = descriptor & 0x10 ? width - 1 - (i % width) : i % width;
      const y = descriptor & 0x20 ? Math.floor(i / width) : height - 1 - Math.floor(i / width);
      const to = (y * width + x) * 4;
      for (let channel = 0; channel < 3; channel++) data[to + channel] = bytes[size === 1 ? from : from + 2 - channel];
      data[to + 3] = size === 4 ? bytes[from + 3] : 255;
    }
    at += repeats ? size : count * size;
  }
  return pixels;
}
