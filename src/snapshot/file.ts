import { GloamError, show } from '../errors.ts';

/** The version of each stored format. A change to what one holds needs a new version, and code that reads the old. */
const VERSIONS = { snapshot: 1, recording: 1 };

type Format = keyof typeof VERSIONS;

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
  if (Number(file.version) > VERSIONS[format])
    refuseFile(format, `a newer Gloam wrote it, in version ${show(file.version)}. This one reads ${VERSIONS[format]}.`);
  if (file.version !== VERSIONS[format] || !file.content || file.checksum !== hashText(JSON.stringify(file.content)))
    refuseFile(format, 'it is damaged, since it does not match its checksum.');
  return file.content;
}
