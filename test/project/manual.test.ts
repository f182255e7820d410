import { transformSync } from '@swc/core';
import * as bitecs from 'bitecs';
import * as glMatrix from 'gl-matrix';
import * as gloam from 'gloam';
import * as bounce from 'gloam/bounce';
import * as matter from 'gloam/matter';
import * as models from 'gloam/models';
import * as net from 'gloam/net';
import * as pipeline from 'gloam/pipeline';
import * as saves from 'gloam/saves';
import * as storybook from 'gloam/storybook';
import * as testing from 'gloam/testing';
import * as vite from 'gloam/vite';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import Matter from 'matter-js';
import { dirname, join } from 'node:path';
import { GALLERY, listExamples } from '../../scripts/manual/examples.ts';
import { llmsText } from '../../scripts/manual/llms.ts';
import { anchorOf, listingsOf, listPages, readContents, samplesIn } from '../../scripts/manual/pages.ts';
import { PAGES, programsOf } from '../support/manual.ts';

const AsyncFunction = (async () => undefined).constructor;

const programs = PAGES.flatMap((page) => programsOf(page, { headless: true }).map((program) => [page, program]));

test.each(programs)('the samples of %s run', async (_, program) => {
  const [games, tests] = [[], []];
  const createGame = (options) => games[games.push(gloam.createGame({ ...options, assets: 'assets/files' })) - 1];
  const modules = {
    bitecs,
    'gl-matrix': glMatrix,
    gloam: { ...gloam, createGame },
    'gloam/browser': { mount: async () => ({}) },
    'gloam/matter': matter,
    'gloam/bounce': bounce,
    'gloam/models': models,
    'matter-js': { default: Matter },
    'gloam/net': net,
    'gloam/pipeline': pipeline,
    'gloam/saves': saves,
    'gloam/storybook': storybook,
    'gloam/testing': testing,
    'gloam/vite': vite,
  };
  const { code } = transformSync(program, {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    module: { type: 'commonjs' },
  });
  const scope = {
    require: (name) => ({ __esModule: true, ...modules[name] }),
    exports: {},
    document: { body: {} },
    console: { log: () => undefined, error: () => undefined },
    expect,
    test: Object.assign((_, body) => tests.push(body), {
      each: (rows) => (_, body) => tests.push(...rows.map((row) => () => body(...row))),
    }),
  };
  await new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope));
  for (const body of tests) await body();
  const warnings = games.map((game) => testing.recordEvents(game.world, gloam.Warning));
  for (const game of games) game.tick(10);
  expect(warnings.flat()).toEqual([]);
});

test('every link in the manual leads somewhere', () => {
  const anchorsOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));
  const broken = PAGES.flatMap((page) =>
    [
      ...readFileSync(page, 'utf8')
        .replace(/```[^]*?```|`.*?`/g, '')
        .matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('docs/README.md puts every page in one of the four groups', () => {
  const groups = readContents();
  const listed = groups.flatMap(listingsOf).map(({ page }) => page);
  expect(groups.map(({ title }) => title)).toEqual(['Start here', 'Guides', 'Recipes', 'Reference']);
  expect(listed.filter((page) => !page.startsWith('docs/api/')).sort()).toEqual(listPages());
});

describe('live samples', () => {
  const live = PAGES.flatMap((page) => samplesIn(page).flatMap((one) => (one.kind === 'live' ? { page, ...one } : [])));
  const pagesWhere = (isWrong) => live.filter(isWrong).map(({ page }) => page);

  test('mount a game, so that they show something when pasted', () => {
    expect(pagesWhere(({ code }) => !code.includes('await mount('))).toEqual([]);
  });

  test('stand under a small picture, which npm run docs:pictures makes', () => {
    expect(pagesWhere(({ picture }) => !picture || !existsSync(picture) || statSync(picture).size > 80_000)).toEqual(
      [],
    );
  });

  test('have a picture each, as the examples do, and no other picture is left over', () => {
    const made = readdirSync('docs/pictures').map((name) => `docs/pictures/${name}`);
    const examples = Array.from(listExamples().keys(), (name) => `docs/pictures/example-${name}.webp`);
    expect([...live.map(({ picture }) => picture), ...examples].sort()).toEqual(made.sort());
  });
});

test('the gallery shows every example', () => {
  const shown = readFileSync(GALLERY, 'utf8').matchAll(/example-(\w+)\.webp\)\]\(\.\.\/examples\/\1\)/g);
  expect(Array.from(shown, ([, name]) => name).sort()).toEqual([...listExamples().keys()].sort());
});

test('llms.txt says what Gloam is, and links to every page from the root of the package', () => {
  const text = llmsText();
  const links = Array.from(text.matchAll(/^- \[.+?\]\((.+?)\): ./gm), ([, path]) => path);
  expect(text).toMatch(/^# Gloam\n\n> Gloam /);
  expect(links.sort()).toEqual([...listPages(), 'docs/api/README.md'].sort());
});

test('every error code is in the manual', () => {
  const codes = (text, pattern) => [...text.matchAll(pattern)].map(([, code]) => code).sort();
  expect(codes(readFileSync('docs/errors.md', 'utf8'), /^\| `([a-z-]+)`/gm)).toEqual(
    codes(readFileSync('src/errors.ts', 'utf8'), /^ {2}\| '([a-z-]+)'/gm),
  );
});
