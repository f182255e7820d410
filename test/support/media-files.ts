// Writes the containers of AVIF, WebM, AAC and binary BMFont files. The pictures and samples in them are not real.
import { join, u16, u32, zeros } from './sprite-files.ts';

const big32 = (...values) => u32(...values).swap32();
const box = (name, ...parts) => join(big32(8 + join(...parts).length), name, ...parts);

/** Its first item is a thumbnail, and its second the picture. */
export function avif(width, height, quarterTurns = 0) {
  const properties = box(
    'ipco',
    box('ispe', big32(0, 1, 1)),
    box('ispe', big32(0, width, height)),
    box('irot', [quarterTurns]),
  );
  const links = box('ipma', big32(0, 2), [0, 1, 1, 1], [0, 2, 2, 2, 0x83]);
  const meta = box('meta', zeros(4), box('pitm', zeros(4), [0, 2]), box('iprp', properties, links));
  return join(box('ftyp', 'mif1', zeros(4), 'miafavif'), meta, box('mdat', zeros(9)));
}

const element = (id, ...parts) => join(Buffer.from(id, 'hex'), big32(0x1000_0000 + join(...parts).length), ...parts);
/** A recorder does not know a container's size when it starts it. */
const unsized = (id, ...parts) => join(Buffer.from(`${id}01ffffffffffffff`, 'hex'), ...parts);

/** Its blocks are 20 ms apart, and each holds an Opus packet of that length. Other times are in milliseconds too. */
export function webm({ codec = 'A_OPUS', type = 2, blocks = 50, delay = 0, padding = 0, duration = undefined }) {
  const block = (i) => join([0x81], u16(i * 20).swap16(), [0x80, 0xfc, 0xff, 0xfe]);
  const stated = duration ? element('4489', Buffer.from(Float64Array.of(duration).buffer).swap64()) : [];
  const track = [element('d7', [1]), element('83', [type]), element('86', codec), element('56aa', big32(delay * 1e6))];
  return join(
    element('1a45dfa3', element('4282', 'webm')),
    unsized('18538067', element('1549a966', stated), element('1654ae6b', element('ae', ...track))),
    unsized('1f43b675', element('e7', [0]), ...Array.from({ length: blocks - 1 }, (_, i) => element('a3', block(i)))),
    element('a0', element('a1', block(blocks - 1)), element('75a2', big32(padding * 1e6))),
  );
}

/** Frames of 1,024 samples at 32 kHz. */
export const aac = (frames) => join(...Array(frames).fill([0xff, 0xf1, 0x54, 0x80, 0x01, 0x3f, 0xfc, 0xff, 0xf1]));

/** A font of size 8 with two letters on `f.png`, which are kerned by -2. */
export function binaryFont({ flags = 0x40, charset = 0, ids = [65, 66] } = {}) {
  const block = (type, ...parts) => join([type], u32(join(...parts).length), ...parts);
  return join(
    'BMF\x03',
    block(1, u16(-8), [flags, charset], zeros(10), 'Face\0'),
    block(2, u16(10, 8, 8, 8, 1), [0, 0, 4, 4, 4]),
    block(3, 'f.png\0'),
    block(4, ...ids.map((id, i) => join(u32(id), u16(4 * i, 0, 4, 8, -1, 2, 5), [0, 15]))),
    block(5, u32(...ids), u16(-2)),
  );
}
