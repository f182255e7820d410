// Writes docs/api from the built package. With --check, it fails if those files would change, or a doc comment is missing.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as gloam from 'gloam';
import * as bounce from 'gloam/bounce';
import * as models from 'gloam/models';
import * as net from 'gloam/net';
import { Spine } from '../components/spine/spine.ts';
import { describeValue } from '../app/describe-value.ts';
import { readApi, type Item } from './api.ts';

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

const fileOf = (entry: string): string => `${entry.replace('/', '-')}.md`;
const pages = new Map([
  [
    'README.md',
    '# API reference\n\n`npm run api` makes these pages from the doc comments. They are also the record of the public API: a test\n' +
      'fails when the build differs from them, so every change to it shows in a commit.\n\n' +
      Array.from(entries.keys(), (entry) => `- [\`${entry}\`](${fileOf(entry)})\n`).join('') +
      '- [Types that those refer to](types.md), which cannot be imported\n',
  ],
  ...Array.from(
    entries,
    ([entry, items]) => [fileOf(entry), [`# ${entry}\n`, ...items.map(sectionOf)].join('\n')] as const,
  ),
  ['types.md', ['# Types that exports refer to\n', ...unexported.map(sectionOf)].join('\n')],
]);

const problems = [...entries.values()]
  .flat()
  .flatMap(({ undocumented }) => undocumented.map((name) => `${name} has no doc comment.`));
mkdirSync('docs/api', { recursive: true });
for (const [name, text] of pages) {
  const path = `docs/api/${name}`;
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r', '') !== text)
    problems.push(`${path} differs from the build. If you mean to change the API, run npm run api.`);
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
