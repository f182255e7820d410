// Writes docs/api from the built package. With --check, it fails if those files would change, or a doc comment is missing.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import * as gloam from 'gloam';
import * as bounce from 'gloam/bounce';
import * as models from 'gloam/models';
import * as net from 'gloam/net';
import { Spine } from '../components/spine/spine.ts';
import { describeValue } from '../app/describe-value.ts';
import { readApi, type Item } from './api.ts';
import { anchorOf, readPage } from './manual/pages.ts';

const { entries, unexported } = readApi();
const values: Record<string, unknown> = { ...gloam, ...bounce, ...models, ...net, Spine };
const { world } = gloam.createBareGame();
const cell = (text: string): string => text.replaceAll('|', '\\|');

function sectionOf({ name, doc, code, fields }: Item): string {
  if (!fields) return `## ${name}\n\n${doc}\n\n\`\`\`ts\n${code}\n\`\`\`\n`;
  const component = values[name] as gloam.AnyComponent;
  const requires = component.options.requires?.map((one) => `\`${one.name}\``).join(' and ');
  const rows = fields.map((field) => {
    const spec = component.fields[field.name];
    const note = spec.managed ? ' Its column is read-only.' : '';
    return `| \`${field.name}\` | \`${cell(field.type)}\` | \`${cell(describeValue(world, spec.initial, spec))}\` | ${cell(field.doc)}${note} |\n`;
  });
  const table = rows.length > 0 ? `\n| Field | Takes | Default | Meaning |\n| - | - | - | - |\n${rows.join('')}` : '';
  return `## ${name}\n\nA component${requires ? ` that requires ${requires}` : ''}. ${doc}\n${table}`;
}

interface Page {
  readonly title: string;
  readonly file: string;
  readonly opening: string;
  readonly items: Item[];
  /** The same items, with those that say most about the page first. */
  readonly ranked?: Item[];
}

/** The main entry point has a page for each feature: the exports under one comment of `app/index.ts`. */
function featurePages(items: Item[]): Page[] {
  const sections = readPage('app/index.ts')
    .split(/^\/\/ /m)
    .slice(1);
  const pages = sections.map((section) => {
    const [title] = section.split('\n');
    const names = new Set(Array.from(section.matchAll(/\{([^}]*)\}/g)).flatMap(([, list]) => list.split(/\W+/)));
    const own = items.filter(({ name }) => names.has(name));
    const ranked = [...names].flatMap((name) => own.filter((item) => item.name === name));
    return { title, file: `${anchorOf(title)}.md`, opening: 'Import these from `gloam`.', items: own, ranked };
  });
  const stray = items.find((item) => pages.filter((page) => page.items.includes(item)).length !== 1);
  if (stray) throw new Error(`${stray.name} must be exported under exactly one comment of app/index.ts.`);
  return pages;
}

function rowOf({ title, file, items, ranked = items }: Page): string {
  const componentsFirst = [...ranked].sort((a, b) => Number(!a.fields) - Number(!b.fields));
  const shown = componentsFirst.slice(0, 4).map(({ name }) => `\`${name}\``);
  const rest = items.length - shown.length;
  return `| [${title}](${file}) | ${shown.join(', ')}${rest > 0 ? ` and ${rest} more` : ''} |\n`;
}

const tableOf = (title: string, pages: Page[]): string =>
  `## ${title}\n\n| Page | Holds |\n| - | - |\n${pages.map(rowOf).join('')}`;

const features = featurePages(entries.get('gloam') ?? []);
const others = Array.from(entries, ([entry, items]) => ({
  title: entry,
  file: `${entry.replace('/', '-')}.md`,
  opening: `Import these from \`${entry}\`.`,
  items,
})).filter(({ title }) => title !== 'gloam');
const types = {
  title: 'Types that exports refer to',
  file: 'types.md',
  opening: 'These cannot be imported.',
  items: unexported,
};
const pages = new Map([
  [
    'README.md',
    [
      '# API reference\n',
      '`npm run api` makes these pages from the doc comments. They are also the record of the public API: a test\n' +
        'fails when the build differs from them, so every change to it shows in a commit.\n',
      tableOf('By feature', features),
      tableOf('Other entry points', others),
      tableOf('Types', [types]),
    ].join('\n'),
  ],
  ...[...features, ...others, types].map(
    ({ title, file, opening, items }) =>
      [file, [`# ${title}\n\n${opening}\n`, ...items.map(sectionOf)].join('\n')] as const,
  ),
]);

const problems = [...entries.values()]
  .flat()
  .flatMap(({ undocumented }) => undocumented.map((name) => `${name} has no doc comment.`));
mkdirSync('docs/api', { recursive: true });
for (const name of readdirSync('docs/api').filter((one) => !pages.has(one))) {
  if (process.argv.includes('--check')) problems.push(`docs/api/${name} is left over. Run npm run api.`);
  else rmSync(`docs/api/${name}`);
}
for (const [name, text] of pages) {
  const path = `docs/api/${name}`;
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (!existsSync(path) || readPage(path) !== text)
    problems.push(`${path} differs from the build. If you mean to change the API, run npm run api.`);
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
