// Reads the manual's Markdown, for its tests, its pictures and its site. Paths start from the project's root.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

export const CONTENTS = 'docs/README.md';

/** Every page but for the contents and the API reference. */
export function listPages(): string[] {
  return readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .map((name) => `docs/${name.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.md') && path !== CONTENTS && !path.startsWith('docs/api/'))
    .sort();
}

export const readPage = (page: string): string => readFileSync(page, 'utf8').replaceAll('\r', '');

/** A heading's anchor, as GitHub spells it. The site spells it the same. */
export const anchorOf = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

export interface Sample {
  readonly code: string;
  /** What follows `ts` on its fence: `live`, or a word such as `browser` for what it needs. */
  readonly kind?: string;
  /** The rest of the fence, as in `seconds=2`. */
  readonly settings: Readonly<Record<string, string>>;
  /** The image that stands just above it. */
  readonly picture?: string;
}

export function samplesIn(page: string, text = readPage(page)): Sample[] {
  const blocks = text.matchAll(/^(?:!\[.+\]\((.+)\)\n\n)?```ts(?: (\w+)(.*))?\n([^]*?)^```/gm);
  return Array.from(blocks, ([, picture, kind, settings = '', code]) => ({
    code,
    kind,
    settings: Object.fromEntries(settings.split(' ').flatMap((pair) => (pair ? [pair.split('=')] : []))),
    picture: picture && posix.join(posix.dirname(page), picture),
  }));
}

export interface Listing {
  readonly title: string;
  readonly page: string;
  readonly covers: string;
}

export interface Group {
  readonly title: string;
  readonly pages: Listing[];
  readonly groups: Group[];
}

/** A table of contents: a group for each `##`, one inside it for each `###`, and a page for each row of their tables. */
export function readContents(contents = CONTENTS): Group[] {
  const groups: Group[] = [];
  let current: Group | undefined;
  for (const line of readPage(contents).split('\n')) {
    const heading = /^(###?) (.+)/.exec(line);
    const row = /^\| \[(.+?)\]\((.+?\.md)\) *\| (.*?) *\|$/.exec(line);
    if (heading) {
      current = { title: heading[2], pages: [], groups: [] };
      (heading[1] === '##' ? groups : groups[groups.length - 1].groups).push(current);
    } else if (row)
      current?.pages.push({ title: row[1], page: posix.join(posix.dirname(contents), row[2]), covers: row[3] });
  }
  return groups;
}

export const listingsOf = (group: Group): Listing[] => [...group.pages, ...group.groups.flatMap(listingsOf)];
