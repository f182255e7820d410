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
import { existsSync, readFileSync } from 'node:fs';
import Matter from 'matter-js';
import { dirname, join } from 'node:path';
import { PAGES, samplesOf } from '../support/manual.ts';

const AsyncFunction = (async () => undefined).constructor;

test.each(PAGES.filter((page) => samplesOf(page, { headless: true })))('the samples of %s run', async (page) => {
  const [games, tests] = [[], []];
  const createGame = (options) => games[games.push(gloam.createGame({ ...options, assets: 'assets/files' })) - 1];
  const modules = {
    bitecs,
    'gl-matrix': glMatrix,
    gloam: { ...gloam, createGame },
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
  const { code } = transformSync(samplesOf(page, { headless: true }), {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    module: { type: 'commonjs' },
  });
  const scope = {
    require: (name) => ({ __esModule: true, ...modules[name] }),
    exports: {},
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

test('every link in the manual leads somewhere, and the README lists every page', () => {
  const anchorsOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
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
  const readme = readFileSync('README.md', 'utf8');
  expect([broken, PAGES.slice(1).filter((page) => !readme.includes(`(${page})`))]).toEqual([[], []]);
});

test('every error code is in the manual', () => {
  const codes = (text, pattern) => [...text.matchAll(pattern)].map(([, code]) => code).sort();
  expect(codes(readFileSync('docs/errors.md', 'utf8'), /^\| `([a-z-]+)`/gm)).toEqual(
    codes(readFileSync('src/errors.ts', 'utf8'), /^ {2}\| '([a-z-]+)'/gm),
  );
});
