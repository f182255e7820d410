// Writes Aseprite files and GIFs, from their specifications.
import { deflateSync } from 'node:zlib';

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
export const u16 = (...values) => Buffer.from(Int16Array.from(values).buffer);
export const u32 = (...values) => Buffer.from(Int32Array.from(values).buffer);
export const zeros = (length) => Buffer.alloc(length);
export const string = (text) => join(u16(Buffer.byteLength(text)), text);

const chunk = (type, ...parts) => join(u32(join(...parts).length + 6), u16(type), ...parts);

/** Each frame is a list of chunks. */
export function aseprite(frames, { width = 2, height = 1, depth = 32, flags = 1, clear = 0, milliseconds = [] } = {}) {
  const body = frames.map((chunks, i) => {
    const content = join(...chunks);
    return join(u32(content.length + 16), u16(0xf1fa, chunks.length, milliseconds[i] ?? 100, 0), u32(0), content);
  });
  const head = join(u16(0xa5e0, frames.length, width, height, depth), u32(flags), u16(100), zeros(8), [clear]);
  return join(u32(128 + join(...body).length), head, zeros(124 - head.length), ...body);
}

const celHead = (layer, type, { x = 0, y = 0, opacity = 255, z = 0 }) =>
  join(u16(layer, x, y), [opacity], u16(type, z), zeros(5));

export const ase = {
  layer: (name, { flags = 1, type = 0, level = 0, blend = 0, opacity = 255 } = {}) =>
    chunk(0x2004, u16(flags, type, level, 0, 0, blend), [opacity, 0, 0, 0], string(name), type === 2 ? u32(0) : []),
  /** `rows` are lists of pixels. */
  cel(layer, rows, options = {}) {
    const [size, data] = [u16(...(options.size ?? [rows[0].length, rows.length])), Buffer.from(rows.flat(2))];
    return chunk(
      0x2005,
      celHead(layer, options.isRaw ? 0 : 2, options),
      size,
      options.isRaw ? data : deflateSync(data),
    );
  },
  link: (layer, frame, options = {}) => chunk(0x2005, celHead(layer, 1, options), u16(frame)),
  tilemap: (layer, cells, options = {}) =>
    chunk(
      0x2005,
      celHead(layer, 3, options),
      u16(cells.length, 1, 32),
      u32(0x1fffffff, 1 << 31, 1 << 30, 1 << 29),
      zeros(10),
      deflateSync(u32(...cells)),
    ),
  tileset(side, tiles, count = tiles.length) {
    const data = deflateSync(Buffer.from(tiles.flat(3)));
    return chunk(0x2023, u32(0, 6, count), u16(side, side, 1), zeros(14), string('tiles'), u32(data.length), data);
  },
  palette: (colors, first = 0) =>
    chunk(0x2019, u32(256, first, first + colors.length - 1), zeros(8), ...colors.map((rgba) => [0, 0, ...rgba])),
  oldPalette: (colors) => chunk(0x0004, u16(1), [0, colors.length], ...colors.map((rgba) => rgba.slice(0, 3))),
  tags: (...tags) =>
    chunk(
      0x2018,
      u16(tags.length),
      zeros(8),
      ...tags.map(([name, from, to, direction = 0, repeat = 0]) =>
        join(u16(from, to), [direction], u16(repeat), zeros(10), string(name)),
      ),
    ),
  /** A key is its frame, its bounds, its middle and its pivot. */
  slice: (name, ...keys) => chunk(0x2022, u32(keys.length, 3, 0), string(name), u32(...keys.flat())),
  text: (text) => chunk(0x2020, u32(3), string(text), [255, 128, 0, 255]),
  /** Each is a name, a type and the bytes of a value. */
  properties: (...all) =>
    chunk(
      0x2020,
      u32(4, 0, 1, 0, all.length),
      ...all.map(([name, type, value]) => join(string(name), u16(type), value)),
    ),
};

/** LZW with no resets, so that a long picture fills the table. */
function compress(indices, size) {
  const table = new Map();
  let [next, width, bits] = [(1 << size) + 2, size + 1, ''];
  const put = (code) => (bits += [...code.toString(2).padStart(width, '0')].reverse().join(''));
  put(1 << size);
  let run = indices[0];
  for (const index of indices.slice(1)) {
    const key = run * 256 + index;
    if (table.has(key)) run = table.get(key);
    else {
      put(run);
      if (next === 1 << width && width < 12) width++;
      if (next < 4096) table.set(key, next++);
      run = index;
    }
  }
  put(run);
  return bits.match(/.{1,8}/g).map((byte) => parseInt([...byte].reverse().join(''), 2));
}

/** `palette` has four colours. A frame has `rows` of indices, in the order in which they are stored. */
export function gif(width, height, palette, frames, repeats = undefined) {
  const loop = repeats === undefined ? [] : join([0x21, 0xff, 11], 'NETSCAPE2.0', [3, 1], u16(repeats), [0]);
  const body = frames.map(({ rows, x = 0, y = 0, hundredths = 10, disposal = 0, clear, isInterlaced }) => {
    const codes = compress(rows.flat(), 2);
    const pieces = Array.from({ length: Math.ceil(codes.length / 255) }, (_, i) => codes.slice(i * 255, i * 255 + 255));
    return join(
      [0x21, 0xf9, 4, (disposal << 2) | (clear === undefined ? 0 : 1), ...u16(hundredths), clear ?? 0, 0],
      [0x2c, ...u16(x, y, rows[0].length, rows.length), isInterlaced ? 0x40 : 0, 2],
      ...pieces.map((piece) => [piece.length, ...piece]),
      [0],
    );
  });
  return join('GIF89a', u16(width, height), [0x81, 0, 0], ...palette.map((rgb) => rgb.slice(0, 3)), loop, ...body, ';');
}

/** The rows of pixels of a frame that Gloam has painted itself, with its trimmed margins. */
export function pixelsOf({ surface: { color }, layout: { packed, trimX, trimY, fullWidth, fullHeight } }) {
  const at = (x, y) => {
    if (x < 0 || y < 0 || x >= packed.width || y >= packed.height) return [0, 0, 0, 0];
    const start = ((packed.y + y) * color.width + packed.x + x) * 4;
    return [...color.content.pixels.subarray(start, start + 4)];
  };
  return Array.from({ length: fullHeight }, (_, y) =>
    Array.from({ length: fullWidth }, (_, x) => at(x - trimX, y - trimY)),
  );
}
