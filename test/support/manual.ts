import { CONTENTS, listPages, samplesIn } from '../../scripts/manual/pages.ts';

export const PAGES = ['README.md', CONTENTS, ...listPages()];

const startsGame = (code) => /^import \{[^}]*\bcreateGame\b[^}]*\} from 'gloam'/m.test(code);

/**
 * A page's samples continue one another, until one is live or imports `createGame` again, which starts a new program.
 * A sample whose fence names a need, such as `ts browser`, cannot run in a test.
 */
export function programsOf(page, { headless = false } = {}) {
  const programs = [''];
  for (const { code, kind } of samplesIn(page)) {
    if (kind === 'live' || (startsGame(code) && startsGame(programs.at(-1)))) programs.push('');
    if (!headless || !kind || kind === 'live') programs[programs.length - 1] += `${code}\n`;
  }
  return programs.filter(Boolean);
}
