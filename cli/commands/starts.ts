// The games that `gloam new` can start from. The default is `template/` itself, and each other one is a folder in it.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { GloamError } from '../../src/errors.ts';
import { renamePatiently } from '../pipeline/files.ts';

/** What each start is, by the name of its flag. The first is the default. */
export const STARTS = {
  sparks: 'A lantern that gathers sparks in the dark',
  platformer: 'Running and jumping, with coins, spikes and a flag',
  'top-down': 'A dungeon seen from above, with slimes, a key and a door',
  bare: 'One picture and one system, and the rest is up to you',
  online: 'A game for several players, with its server',
};

export type Start = keyof typeof STARTS;

export const START_NAMES = Object.keys(STARTS) as Start[];
const [DEFAULT_START, ...OTHER_STARTS] = START_NAMES;

/** The start that the flags name. If they name none, a person at a terminal is asked. */
export async function chooseStart(
  flags: Readonly<Record<string, unknown>>,
  input: NodeJS.ReadableStream & { isTTY?: boolean } = process.stdin,
  output: NodeJS.WritableStream & { isTTY?: boolean } = process.stdout,
): Promise<Start> {
  const named = START_NAMES.filter((name) => flags[name]);
  if (named.length > 1)
    throw new GloamError('invalid-argument', `--${named.join(' and --')} are different starts. Choose one.`);
  if (named.length > 0 || !input.isTTY || !output.isTTY) return named[0] ?? DEFAULT_START;

  START_NAMES.forEach((name, i) => output.write(`  ${i + 1}. ${name.padEnd(12)}${STARTS[name]}\n`));
  const question = `Which start? Type its number or name, or press Enter for ${DEFAULT_START}: `;
  const lines = createInterface({ input, terminal: false });
  try {
    output.write(question);
    for await (const line of lines) {
      const answer = line.trim().toLowerCase() || DEFAULT_START;
      const start = START_NAMES.find((name, i) => answer === name || answer === String(i + 1));
      if (start) return start;
      output.write(question);
    }
  } finally {
    lines.close();
  }
  throw new GloamError('invalid-argument', 'No start was chosen, so nothing was made.');
}

/** Writes all of a start's files but its `package.json`. */
export function layStart(template: string, start: Start, game: string): void {
  const remove = (folders: string[]): void => folders.forEach((name) => rmSync(join(game, name), { recursive: true }));
  cpSync(template, game, { recursive: true });
  remove(OTHER_STARTS);
  // npm leaves a file with the real name out of a package.
  renamePatiently(join(game, 'gitignore'), join(game, '.gitignore'));
  if (start === DEFAULT_START) return;

  // The online start has the default's art, but commands of its own. The others have it the other way round.
  remove(['src', 'test', 'stories', ...(start === 'online' ? [] : ['assets'])]);
  cpSync(join(template, start), game, { recursive: true });
  if (start === 'online') return;
  const usual = readFileSync(join(template, 'README.md'), 'utf8');
  writeFileSync(join(game, 'README.md'), `\n${usual.slice(usual.indexOf('## Commands'))}`, { flag: 'a' });
}
