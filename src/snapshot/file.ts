import { GloamError, show } from '../errors.ts';
import { findMisshapen } from './file-shapes.ts';

/** The version of each stored format. A change to what one holds needs a new version, and code that reads the old. */
const VERSIONS = { snapshot: 2, recording: 1 };

type Format = keyof typeof VERSIONS;

/** Far more than any format needs, and far less than would overflow the stack of whatever walks a file. */
const MAX_DEPTH = 64;

/** FNV-1a over UTF-16 code units. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export function refuseFile(format: Format, problem: string, cause?: unknown): never {
  throw new GloamError('snapshot-invalid', `This ${format} cannot be loaded: ${problem}`, { cause });
}

export function writeFile(format: Format, content: object): string {
  const text = JSON.stringify(content);
  return `{"format":"gloam-${format}","version":${VERSIONS[format]},"checksum":${hashText(text)},"content":${text}}`;
}

/** The checksum is of the content and not of its spelling, so a file survives being indented. */
export function readFile<Content>(format: Format, text: string): Content {
  if (typeof text !== 'string')
    throw new GloamError('invalid-argument', `A ${format} is the text that was saved, but got ${show(text)}.`);
  let file: { format?: unknown; version?: unknown; checksum?: unknown; content?: Content };
  try {
    file = Object(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch (cause) {
    refuseFile(format, 'it is cut short, or is not JSON.', cause);
  }
  if (file.format !== `gloam-${format}`) refuseFile(format, `it is not a Gloam ${format}.`);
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
  return content;
}

function isDeeper(value: object, depth: number): boolean {
  if (depth === 0) return true;
  for (const item of Array.isArray(value) ? value : Object.values(value))
    if (typeof item === 'object' && item !== null && isDeeper(item, depth - 1)) return true;
  return false;
}
