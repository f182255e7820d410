import type { parseSync as viteParse } from 'vite';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { checkList, checkOptions, checkString, GloamError } from '../../src/errors.ts';
import { moduleFile } from '../own-package.ts';
import { argumentsOf, nameOf, readSource, Sources, type ComponentComments, type SourceFile } from './comments.ts';

/** What `componentDocs` takes. Paths start from the folder that Storybook is run in. */
export interface ComponentDocsOptions {
  /** Globs of the files that define the game's components. The default is all of `src`. */
  readonly sources?: readonly string[];
  /** The folder that the pages are written to. The default is `.gloam/docs`. */
  readonly output?: string;
}

const EXTENSION = '.gloam.mdx';

interface Page extends ComponentComments {
  readonly story: { readonly path: string; readonly exported: string; readonly comment: string };
}

/** Every text goes in as a string, so that nothing in a comment is taken for markup or code. */
function writePage({ name, comment, fields, story }: Page, folder: string): string {
  const literal = JSON.stringify;
  const markdown = (code: string): string => `<Markdown options={{ disableParsingRawHTML: true }}>{${code}}</Markdown>`;
  return [
    "import { Canvas, Markdown, Meta, Title } from '@storybook/addon-docs/blocks';",
    "import { describeFields } from 'gloam/storybook';",
    `import * as stories from ${literal(`./${relative(folder, story.path).replaceAll('\\', '/')}`)};`,
    `<Meta title="Components/${name.replace(/[^\p{L}\p{N}_ -]/gu, ' ')}" />`,
    `<Title>{${literal(name)}}</Title>`,
    markdown(literal(comment)),
    `<Canvas of={stories.${story.exported}} meta={stories} sourceState="shown" />`,
    markdown(literal(story.comment)),
    '## Fields',
    markdown(`describeFields(stories.${story.exported}, ${literal(fields)})`),
  ].join('\n\n');
}

/**
 * Writes a docs page for each component that has a `componentStory` in the files that match a glob. A page has the
 * component's comments, its fields, and one story with the source. It gives the entry for Storybook's `stories`.
 */
export async function componentDocs(stories: string, options: ComponentDocsOptions = {}): Promise<string> {
  checkOptions('componentDocs', options, ['sources', 'output']);
  const { sources = ['src/**/*.{ts,js}'], output = '.gloam/docs' } = options;
  const find = (globs: readonly string[], cwd = '.'): string[] =>
    globSync(globs, { cwd, absolute: true, ignore: ['**/*.d.ts', '**/node_modules/**'] }).sort();
  const storyFiles = find([checkString("The stories' glob", stories)]);
  if (storyFiles.length === 0)
    throw new GloamError('asset-missing', `componentDocs finds no file at ${resolve(stories)}.`);
  const entry = moduleFile('app/index');
  const builtIn = find([`components/**/*${extname(entry)}`], dirname(dirname(entry)));
  const own = find(checkList('The sources', sources).map((glob) => checkString('A glob', glob)));
  const folder = resolve(checkString('The output folder', output));
  // Vite cannot be bundled, so its name is kept from bundlers.
  const host = 'vite';
  const { parseSync }: { parseSync: typeof viteParse } = await import(host);
  const read = (path: string): SourceFile => readSource(path, parseSync);
  const known = new Sources([...own, ...builtIn].map(read));

  const pages = new Map<string, Page>();
  for (const file of storyFiles.map(read)) {
    for (const { name, value, comment } of file.constants) {
      const [subject] = argumentsOf('componentStory', value) ?? [];
      const [component, exported] = [subject && known.componentOf(subject, file), file.exports.get(name)];
      // A component of the story's own only holds its controls.
      if (!component || !exported || file.constants.some((own) => own.name === nameOf(subject))) continue;
      const story = { path: file.path, exported, comment };
      // A story that is named for its component comes before the others.
      if (!pages.has(component.name) || exported.replace(/Story$/, '').toLowerCase() === component.name.toLowerCase())
        pages.set(component.name, { ...component, story });
    }
  }

  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) if (name.endsWith(EXTENSION)) rmSync(join(folder, name));
  for (const page of pages.values())
    writeFileSync(join(folder, encodeURIComponent(page.name) + EXTENSION), writePage(page, folder));
  return `${folder.replaceAll('\\', '/')}/*${EXTENSION}`;
}
