import { GloamError, messageOf, show } from '../errors.ts';
import { COMPACT_VERSION, compactVersionOf, expand } from '../saves/compact.ts';
import { findMisshapen } from './file-shapes.ts';
import { hashText, nounOf, refuseFile, VERSIONS, type Format } from './file.ts';

/** Far more than any format needs, and far less than would overflow the stack of whatever walks a file. */
const MAX_DEPTH = 64;

/** Reads the plain or the compact form. */
export function readFile<Content>(format: Format, text: string): Content {
  return contentOf(format, parseFile(format, text));
}

export interface ParsedFile {
  readonly format?: unknown;
  readonly version?: unknown;
  readonly checksum?: unknown;
  readonly content?: unknown;
}

/** A file of any format, as yet unchecked. `format` is what errors call it. */
export function parseFile(format: Format, text: string): ParsedFile {
  if (typeof text !== 'string')
    throw new GloamError('invalid-argument', `A ${nounOf(format)} is the text that was saved, but got ${show(text)}.`);
  const bare = text.replace(/^\uFEFF/, '');
  const form = compactVersionOf(bare);
  if (form !== undefined && form > COMPACT_VERSION)
    refuseFile(format, `a newer Gloam wrote it, in compact form ${form}. This one reads up to ${COMPACT_VERSION}.`);
  try {
    return Object(form ? expand(bare, MAX_DEPTH) : JSON.parse(bare));
  } catch (cause) {
    if (cause instanceof GloamError) throw cause;
    const problem = form ? `it is cut short or damaged (${messageOf(cause)}).` : 'it is cut short, or is not JSON.';
    return refuseFile(format, problem, cause);
  }
}

/** The checksum is of the content and not of its spelling, so a file survives being indented. */
export function contentOf<Content>(format: Format, file: ParsedFile): Content {
  if (file.format === 'gloam-save' && format === 'snapshot')
    refuseFile(format, 'it is a save of chosen parts. Open it with loadGame, from gloam/saves.');
  if (file.format !== `gloam-${format}`) refuseFile(format, `it is not a Gloam ${nounOf(format)}.`);
  if (isDeeper(file, MAX_DEPTH)) refuseFile(format, `it is damaged, since it nests more than ${MAX_DEPTH} deep.`);
  const { version, checksum, content } = file;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    refuseFile(format, `it is damaged, since its version is ${show(version)}.`);
  if (version > VERSIONS[format])
    refuseFile(format, `a newer Gloam wrote it, in version ${version}. This one reads up to ${VERSIONS[format]}.`);
  if (!content || checksum !== hashText(JSON.stringify(content)))
    refuseFile(format, 'it is damaged, since it does not match its checksum.');
  const misshapen = findMisshapen(format, content);
  if (misshapen) refuseFile(format, `it is damaged, since ${show(misshapen)} is not as Gloam writes it.`);
  return content as Content;
}

function isDeeper(value: object, depth: number): boolean {
  if (depth === 0) return true;
  for (const item of Array.isArray(value) ? value : Object.values(value))
    if (typeof item === 'object' && item !== null && isDeeper(item, depth - 1)) return true;
  return false;
}
