// Version 3 of BMFont's binary form: a list of blocks, each with a type and a size.
import { ByteReader } from './byte-reader.ts';
import { checkLimit, unsupported } from './problems.ts';

/** One line of a text file, one element of an XML file, or the like. */
export interface FontRecord {
  readonly tag: string;
  readonly values: Readonly<Record<string, unknown>>;
}

export const MAX_FONT_RECORDS = 2 ** 20;

/** Windows' numbers for character sets, with the names that the text form uses. */
const CHARSETS = new Map(
  Object.entries({
    ...{ 0: 'ANSI', 161: 'GREEK', 162: 'TURKISH', 163: 'VIETNAMESE', 177: 'HEBREW', 178: 'ARABIC' },
    ...{ 186: 'BALTIC', 204: 'RUSSIAN', 222: 'THAI', 238: 'EASTEUROPE' },
  }),
);

const namesIn = (reader: ByteReader): string[] => new TextDecoder().decode(reader.take()).split('\0').slice(0, -1);

function repeat(reader: ByteReader, size: number, tag: string, read: () => FontRecord['values']): FontRecord[] {
  checkLimit(reader.left / size, MAX_FONT_RECORDS, 'letters and pairs');
  return Array.from({ length: Math.ceil(reader.left / size) }, () => ({ tag, values: read() }));
}

/** By the type of each block, from 1. */
const BLOCKS: readonly ((block: ByteReader) => FontRecord[])[] = [
  (block) => {
    // The specification counts its bits from the top.
    const [size, flags, charset] = [block.i16(), block.u8(), CHARSETS.get(String(block.u8()))];
    block.skip(10);
    const values = { size, charset, smooth: flags >> 7, unicode: (flags >> 6) & 1, face: namesIn(block)[0] };
    return [{ tag: 'info', values }];
  },
  (block) => {
    const [lineHeight, base] = [block.u16(), block.u16()];
    block.skip(6);
    const [packed, alphaChnl, redChnl] = block.take(3);
    return [{ tag: 'common', values: { lineHeight, base, packed, alphaChnl, redChnl } }];
  },
  (block) => namesIn(block).map((file, id) => ({ tag: 'page', values: { id, file } })),
  (block) =>
    repeat(block, 20, 'char', () => ({
      ...{ id: block.i32(), x: block.u16(), y: block.u16(), width: block.u16(), height: block.u16() },
      ...{ xoffset: block.i16(), yoffset: block.i16(), xadvance: block.i16(), page: block.u8(), chnl: block.u8() },
    })),
  (block) => repeat(block, 10, 'kerning', () => ({ first: block.i32(), second: block.i32(), amount: block.i16() })),
];

export function binaryEntries(bytes: Uint8Array): FontRecord[] {
  const reader = new ByteReader(bytes, 'the binary BMFont file');
  const [, , , version] = reader.take(4);
  if (version !== 3) unsupported(`this is version ${version} of BMFont's binary form, and only 3 is read.`);
  const blocks: FontRecord[][] = [];
  do {
    const [type, block] = [reader.u8(), reader.part(reader.u32())];
    blocks.push(BLOCKS[type - 1]?.(block) ?? []);
  } while (reader.left > 0);
  return blocks.flat();
}
