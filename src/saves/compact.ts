/** The compact form of a stored file: its JSON by columns, deflated, as text. It is the same file, bit for bit. */
import { deflateSync, inflateSync } from 'fflate';
import { GloamError } from '../errors.ts';
import { readColumns, writeColumns } from './columns.ts';

export const COMPACT_VERSION = 1;

/** The form's version, and then the length of the inflated bytes. */
const HEADING = /^gloam-compact (\d{1,9}) (?:(\d{1,15}) )?/;

/** A little text can stand for any amount, so these bound the memory that opening one takes. */
const MAX_BYTES = 2 ** 26;
const MAX_CHARACTERS = 2 ** 27;

/**
 * Each character carries 14 bits, as one of the first 16,384 CJK ideographs. They are single UTF-16 units, which is
 * what localStorage counts, and neither JSON nor Unicode normalisation changes them. Base64 would carry 6.
 */
const BITS = 14;
const FIRST_CHARACTER = 0x4e00;

/** The version of a compact text, or nothing for any other text. */
export function compactVersionOf(text: string): number | undefined {
  const heading = HEADING.exec(text);
  return heading ? Number(heading[1]) : undefined;
}

export function compact(json: string): string {
  // What is too large to be opened must not be written.
  checkSize(json.length, MAX_CHARACTERS, 'characters');
  const bytes = writeColumns(JSON.parse(json));
  checkSize(bytes.length, MAX_BYTES, 'bytes');
  const codes = regroup(deflateSync(bytes), 8, BITS).map((code) => FIRST_CHARACTER + code);
  let text = `gloam-compact ${COMPACT_VERSION} ${bytes.length} `;
  for (let at = 0; at < codes.length; at += 4096) text += String.fromCharCode(...codes.subarray(at, at + 4096));
  return text;
}

/** Gives what `JSON.parse` would of the plain file. Damage is a plain error, for the caller to put in its words. */
export function expand(text: string, maxDepth: number): unknown {
  const [heading, , length] = HEADING.exec(text) as RegExpExecArray;
  if (!length) throw new Error('it does not say its length');
  checkSize(Number(length), MAX_BYTES, 'bytes');
  const body = text.slice(heading.length).trimEnd();
  const codes = Uint16Array.from({ length: body.length }, (_, i) => body.charCodeAt(i) - FIRST_CHARACTER);
  if (codes.some((code) => code >= 1 << BITS)) throw new Error('it has a stray character');
  // The inflater never writes past `out`. One spare byte shows whether there was too much.
  const bytes = inflateSync(new Uint8Array(regroup(codes, BITS, 8)), { out: new Uint8Array(Number(length) + 1) });
  if (bytes.length !== Number(length)) throw new Error('it is not as long as it says');
  let characters = 0;
  return readColumns(bytes, (more, depth) => {
    if (depth > maxDepth) throw new Error(`it nests more than ${maxDepth} deep`);
    checkSize((characters += more), MAX_CHARACTERS, 'characters');
  });
}

function checkSize(size: number, most: number, unit: string): void {
  if (size > most) throw new GloamError('limit-exceeded', `A compact save may unpack to at most ${most} ${unit}.`);
}

/** The same bits in groups of another size. The last is filled up with zeros. */
function regroup(groups: ArrayLike<number>, from: number, to: number): Uint16Array {
  const result = new Uint16Array(Math.ceil((groups.length * from) / to));
  let [waiting, bits, at] = [0, 0, 0];
  for (let i = 0; i < groups.length; i++) {
    waiting |= groups[i] << bits;
    for (bits += from; bits >= to; bits -= to) {
      result[at++] = waiting & ((1 << to) - 1);
      waiting >>>= to;
    }
  }
  if (bits > 0) result[at] = waiting;
  return result;
}
