import { GloamError } from '../errors.ts';

/** The version of each stored format. A change to what one holds needs a new version, and code that reads the old. */
export const VERSIONS = { snapshot: 3, recording: 2, save: 1, settings: 1, slot: 1 };

/**
 * The version of the simulation's results, which recordings store. Raise it whenever the same input comes to give other
 * hashes, if only in the last bit. The first release was 1, and test/stored/simulations.json holds the later ones.
 */
export const SIMULATION_VERSION = 4;

export type Format = keyof typeof VERSIONS;

/** FNV-1a over UTF-16 code units. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export const nounOf = (format: Format): string => (format === 'settings' ? 'settings file' : format);

export function refuseFile(format: Format, problem: string, cause?: unknown): never {
  throw new GloamError('snapshot-invalid', `This ${nounOf(format)} cannot be loaded: ${problem}`, { cause });
}

export function writeFile(format: Format, content: object): string {
  const text = JSON.stringify(content);
  return `{"format":"gloam-${format}","version":${VERSIONS[format]},"checksum":${hashText(text)},"content":${text}}`;
}
