// GIF89a. Browsers give only a GIF's first frame, so Gloam decodes them all itself.
import { checkTextureSize } from '../image/texture.ts';
import type { Rectangle } from '../math/geometry.ts';
import { ByteReader } from './byte-reader.ts';
import { hasText } from './image.ts';
import { checkLimit, invalid, LIMITS } from './problems.ts';

const Block = { extension: 0x21, image: 0x2c, trailer: 0x3b };
const Extension = { control: 0xf9, application: 0xff };
const Disposal = { clear: 2, restore: 3 };
const MAX_CODES = 4096;
const MAX_FRAMES = 2 ** 14;
/** The first row and the step of each pass of an interlaced picture. */
const INTERLACED = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

export interface Gif {
  readonly width: number;
  readonly height: number;
  /** Seconds for each frame. */
  readonly durations: number[];
  /** How many times it plays. For ever is 0. */
  readonly plays: number;
  /** The whole picture at each frame, as red, green, blue and alpha. */
  paint(count?: number): Uint8ClampedArray<ArrayBuffer>[];
}

interface Control {
  readonly disposal: number;
  readonly hundredths: number;
  readonly transparentIndex: number;
}

/** What one frame draws over those before it. */
interface Patch extends Rectangle, Control {
  readonly palette: Uint8Array;
  readonly isInterlaced: boolean;
  readonly codeSize: number;
  readonly codes: Uint8Array;
}

const NO_CONTROL: Control = { disposal: 0, hundredths: 0, transparentIndex: -1 };

export function parseGif(bytes: Uint8Array): Gif {
  const reader = new ByteReader(bytes, 'the GIF image');
  reader.skip(6);
  const [screenWidth, screenHeight, flags] = [reader.u16(), reader.u16(), reader.u8()];
  reader.skip(2);
  const sharedPalette = readPalette(reader, flags);
  const patches: Patch[] = [];
  let [control, plays] = [NO_CONTROL, 1];
  // Some writers leave out the trailer.
  while (reader.left > 0) {
    const block = reader.u8();
    if (block === Block.trailer) break;
    if (block === Block.image) {
      checkLimit(patches.push(readPatch(reader, control, sharedPalette)), MAX_FRAMES, 'frames');
      control = NO_CONTROL;
    } else if (block === Block.extension) {
      const [label, data] = [reader.u8(), readPieces(reader)];
      if (label === Extension.control && data.length >= 4) {
        const transparentIndex = data[0] & 1 ? data[3] : -1;
        control = { disposal: (data[0] >> 2) & 7, hundredths: data[1] | (data[2] << 8), transparentIndex };
      }
      if (label === Extension.application && hasText(data, 0, 'NETSCAPE2.0\x01')) {
        const repeats = data[12] | (data[13] << 8);
        plays = repeats && repeats + 1;
      }
    } else if (block !== 0) invalid(`the GIF image is damaged at byte ${bytes.length - reader.left - 1}.`);
  }
  const [first = invalid('the GIF image has no frames. Is the file truncated?')] = patches;
  // As in browsers, the picture grows to hold its first frame.
  const [width, height] = [
    Math.max(screenWidth, first.x + first.width),
    Math.max(screenHeight, first.y + first.height),
  ];
  checkTextureSize(width, height);
  const pixels = patches.reduce((sum, patch) => sum + Math.max(width * height, patch.width * patch.height), 0);
  checkLimit(pixels, LIMITS.pixels, 'pixels in its frames');
  // Browsers show a frame that asks for less than 2/100 s for a tenth of a second, and GIFs are timed by eye in them.
  const durations = patches.map(({ hundredths }) => (hundredths < 2 ? 10 : hundredths) / 100);
  return { width, height, durations, plays, paint: (count) => paintFrames(width, height, patches.slice(0, count)) };
}

function readPalette(reader: ByteReader, flags: number): Uint8Array | undefined {
  return flags & 0x80 ? reader.take(3 * (2 << (flags & 7))) : undefined;
}

/** Joins pieces, each of which starts with its length. */
function readPieces(reader: ByteReader): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let length = reader.u8(); length > 0; length = reader.u8()) pieces.push(reader.take(length));
  const joined = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (joined.set(piece, at), at + piece.length), 0);
  return joined;
}

function readPatch(reader: ByteReader, control: Control, sharedPalette: Uint8Array | undefined): Patch {
  const [x, y, width, height, flags] = [reader.u16(), reader.u16(), reader.u16(), reader.u16(), reader.u8()];
  const palette = readPalette(reader, flags) ?? sharedPalette ?? invalid('the GIF image has no colours.');
  const codeSize = reader.u8();
  if (codeSize < 1 || codeSize > 11) invalid(`the GIF image is damaged: its codes start at ${codeSize + 1} bits.`);
  const isInterlaced = (flags & 0x40) !== 0;
  return { ...control, x, y, width, height, palette, isInterlaced, codeSize, codes: readPieces(reader) };
}

function paintFrames(width: number, height: number, patches: readonly Patch[]): Uint8ClampedArray<ArrayBuffer>[] {
  let canvas = new Uint8ClampedArray(width * height * 4);
  return patches.map((patch) => {
    const shown = canvas.slice();
    const indices = expand(patch);
    let from = 0;
    for (const [firstRow, step] of patch.isInterlaced ? INTERLACED : [[0, 1]]) {
      for (let y = patch.y + firstRow; y < patch.y + patch.height; y += step) {
        for (let x = patch.x; x < patch.x + patch.width && from < indices.length; x++) {
          const [index, at] = [indices[from++], (y * width + x) * 4];
          if (index === patch.transparentIndex || x >= width || y >= height) continue;
          for (let channel = 0; channel < 3; channel++) shown[at + channel] = patch.palette[index * 3 + channel];
          shown[at + 3] = 255;
        }
      }
    }
    if (patch.disposal !== Disposal.restore) canvas = shown.slice();
    for (let y = patch.y; patch.disposal === Disposal.clear && y < patch.y + patch.height; y++)
      canvas.fill(0, (y * width + patch.x) * 4, (y * width + Math.min(width, patch.x + patch.width)) * 4);
    return shown;
  });
}

/** Undoes LZW. Each new code stands for a run that is already in the output. It stops at damage, as browsers do. */
function expand({ width, height, codeSize, codes }: Patch): Uint8Array {
  const out = new Uint8Array(width * height);
  const [starts, lengths] = [new Uint32Array(MAX_CODES), new Uint16Array(MAX_CODES)];
  const [reset, end] = [1 << codeSize, (1 << codeSize) + 1];
  let [written, lastLength, next, bits] = [0, 0, end + 1, codeSize + 1];
  for (let bit = 0; written < out.length && bit + bits <= codes.length * 8;) {
    const at = bit >> 3;
    const code = ((codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === reset) {
      [lastLength, next, bits] = [0, end + 1, codeSize + 1];
      continue;
    }
    if (lastLength > 0 && next < MAX_CODES) {
      starts[next] = written - lastLength;
      lengths[next++] = lastLength + 1;
      if (next >= 1 << bits && next < MAX_CODES) bits++;
    }
    if (code === end || code >= next) break;
    lastLength = code < reset ? 1 : lengths[code];
    for (let i = 0; i < lastLength; i++) out[written++] = code < reset ? code : out[starts[code] + i];
  }
  return out.subarray(0, written);
}
