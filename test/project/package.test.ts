import { defaultPlugins } from 'gloam';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

beforeAll(() => void execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']));

test('the built package runs in bare Node, and never loads pixi.js', () => {
  const refusePixi = `export const resolve = (name, context, next) => { if (name.startsWith('pixi')) throw new Error(name); return next(name, context); }`;
  const { stdout, stderr } = node(
    '--input-type=module',
    '-e',
    `
    (await import('node:module')).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(refusePixi)}`)});
    const { createGame, CollisionObject } = await import('gloam');
    await import('gloam/testing');
    const game = createGame({ gravity: [0, -900], assets: 'assets/files' });
    const body = game.world.spawn(CollisionObject({ type: 'dynamic' }));
    game.tick(60);
    console.log(game.world.get(body, CollisionObject).vy, (await game.assets.load('cave/level.tmx')).columns);`,
  );
  expect([stdout, stderr]).toEqual(['-900 72\n', '']);
});

describe('gloam inspect', () => {
  const inspect = (...args) => node('dist/cli/main.js', 'inspect', ...args);

  test('prints what a map holds, as text or as JSON with no paths', () => {
    expect(inspect('assets/files/cave/level.tmx').stdout).toMatch(
      /orientation "orthogonal", columns 72, rows 22[^]*"torch"/,
    );
    const { stdout, status } = inspect('assets/files/cave/level.tmx', '--json');
    expect([status, JSON.parse(stdout).layers.map(({ name }) => name)]).toEqual([
      0,
      ['far', 'near', 'wall', 'rock', 'things', 'growth'],
    ]);
    expect(stdout).not.toContain('assets/files');
  });

  test.each([
    [['nothing.tmx'], 1, 'nothing.tmx: there is no such file.\n'],
    [['package.json'], 1, 'is not a TexturePacker'],
    [['--jason'], 2, 'Usage: gloam inspect'],
  ])('%j fails with a message', (args, status, message) => {
    expect(inspect(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('types', () => {
  const compile = (files) =>
    ts.createProgram(files, {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      noEmit: true,
      types: ['node'],
    });
  const problemsIn = (program) =>
    program
      .getSourceFiles()
      .filter(({ fileName }) => !fileName.includes('node_modules'))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);

  test('catch mistakes in the use of the built package, and accept every sample in the manual', () => {
    mkdirSync('out/samples', { recursive: true });
    const samples = [
      'README.md',
      ...readdirSync('docs')
        .filter((name) => name.endsWith('.md'))
        .map((name) => `docs/${name}`),
    ].map((page) => {
      const blocks = [...readFileSync(page, 'utf8').matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);
      const path = `out/samples/${page.replace(/\W/g, '-')}.ts`;
      // A page's samples continue one another.
      writeFileSync(path, `/// <reference types="jest" />\n${blocks.join('\n')}`);
      return path;
    });
    expect(problemsIn(compile(['test/project/mistakes.ts', ...samples]))).toEqual([]);
  });

  test('every export has a doc comment', () => {
    const entries = ['index', 'browser', 'testing', 'storybook'].map((name) => `dist/app/${name}.d.ts`);
    const program = compile(entries);
    const checker = program.getTypeChecker();
    const exported = entries.flatMap((entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
    );
    const resolved = exported.map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
    expect(resolved.length).toBeGreaterThan(100);
    expect(
      resolved.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
    ).toEqual([]);
  });
});

test('every built-in system is run by name in a test, and listed in the manual', () => {
  const tests = readdirSync('test/systems')
    .map((name) => readFileSync(`test/systems/${name}`, 'utf8'))
    .join();
  const manual = readFileSync('docs/systems.md', 'utf8');
  const names = defaultPlugins.flatMap(({ systems }) => systems.map(({ name }) => name));
  expect(
    names.filter(
      (name) => !new RegExp(`runSystem\\(\\s*world,[^)]*'${name}'`).test(tests) || !manual.includes(`\`${name}\``),
    ),
  ).toEqual([]);
});
