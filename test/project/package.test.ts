import { defaultPlugins } from 'gloam';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import ts from 'typescript';
import { PAGES, programsOf } from '../support/manual.ts';
import { csvLayer, png, TILES, tmx, toBytes } from '../support/files.ts';
import { testTwoCopies } from './two-copies.ts';
import { testUserTests } from './user-tests.ts';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

beforeAll(() => void execFileSync(process.execPath, ['scripts/build.js']), 180_000);

/** A project with the built package installed. It lies inside the checkout, and so finds the package's dependencies. */
function installIn(name, files) {
  const root = resolve('out/installed', name);
  rmSync(root, { recursive: true, force: true });
  for (const part of ['package.json', ...manifest.files, 'README.md', 'LICENSE'])
    cpSync(part, join(root, 'node_modules/gloam', part), { recursive: true });
  for (const [path, content] of Object.entries({ 'package.json': {}, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), toBytes(content));
  }
  const gloam = (...args) =>
    spawnSync(process.execPath, ['node_modules/gloam/dist/cli/main.js', ...args], { cwd: root, encoding: 'utf8' });
  return { root, gloam };
}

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

describe('the test kit', () => testUserTests(installIn));

describe('the imported and the required copy', testTwoCopies);

describe('jest with no configuration runs the installed package', () => {
  const body = `
    test('a body falls, and files load', async () => {
      const world = testing.createTestWorld({ gravity: [0, -900] });
      const body = world.spawn(gloam.CollisionObject({ type: 'dynamic' }));
      testing.runSystem(world, 'physics', 60);
      expect(world.get(body, gloam.CollisionObject).vy).toBeCloseTo(-900);
      const { assets } = gloam.createGame({ assets: ${JSON.stringify(resolve('assets/files/cave'))} });
      expect(await assets.load('level.tmx')).toBeInstanceOf(gloam.MapAsset);
      expect(await assets.load('things.json')).toBeInstanceOf(gloam.Atlas);
      const game = gloam.createGame({ plugins: [models.modelPlugin] });
      game.world.spawn(models.Model({ model: await game.assets.load('empty.gltf') }));
      game.tick();
      const onMatter = gloam.createGame({ gravity: [0, -1000], plugins: [matter.matterPlugin] });
      const real = Matter.Bodies.circle(0, 0, 5, { frictionAir: 0 });
      const [ball] = matter.spawnMatter(onMatter.world, real);
      let steps = 0;
      Matter.after('Engine.update', () => void steps++);
      onMatter.tick(60);
      expect(matter.matterBodyOf(onMatter.world, ball)).toBe(real);
      expect({ steps, vy: onMatter.world.get(ball, gloam.CollisionObject).vy }).toEqual({ steps: 60, vy: expect.closeTo(-1000) });
    }, 60_000);`;
  test.each([
    [
      'commonjs',
      [],
      `const gloam = require('gloam'), testing = require('gloam/testing'), models = require('gloam/models');
      const matter = require('gloam/matter'), Matter = require('matter-js');`,
    ],
    [
      'module',
      ['--experimental-vm-modules'],
      `import * as gloam from 'gloam'; import * as testing from 'gloam/testing'; import * as models from 'gloam/models';
      import * as matter from 'gloam/matter'; import Matter from 'matter-js';`,
    ],
  ])('as type %s', (type, flags, imports) => {
    const { root } = installIn(type, {
      'package.json': { type },
      'game.test.js': imports + body,
      'empty.gltf': { asset: { version: '2.0' } },
    });
    const { stderr } = spawnSync(process.execPath, [...flags, resolve('node_modules/jest/bin/jest.js')], {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
  });
});

test('a bundle holds only the parts that a game uses', () => {
  const { root } = installIn('bundles', {
    'bare.js': `import { createBareGame, Transform } from 'gloam'; createBareGame().world.spawn(Transform());`,
    'usual.js': `import { createGame } from 'gloam'; import { mount } from 'gloam/browser'; mount(createGame(), document.body);`,
    'body.js': `import { CollisionObject, createGame } from 'gloam'; createGame().world.spawn(CollisionObject());`,
    'hosting.js': `import { pixiPlugin } from 'gloam/pixi'; console.log(pixiPlugin);`,
  });
  const script = `
    const { build } = await import('rolldown');
    const { output } = await build({ input: process.argv[1], write: false, logLevel: 'silent' });
    console.log(output.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0)).join('\\n'));`;
  const parts = [
    'matter-js',
    'pixi.js',
    'gl/WebGLRenderer',
    'systems/gui',
    'tilemap/live-map',
    'swap-assets',
    'asset/reload',
    'app/testing',
    'tweakpane',
    'formats/gltf/',
    'esotericsoftware',
    'colyseus',
  ];
  const partsOf = (entry) => {
    const modules = node('--input-type=module', '-e', script, join(root, entry)).stdout.replaceAll('\\', '/');
    return ['bitecs', ...parts].filter((part) => modules.includes(part));
  };
  expect(['bare.js', 'usual.js', 'body.js', 'hosting.js'].map(partsOf)).toEqual([
    ['bitecs'],
    ['bitecs', 'pixi.js'],
    ['bitecs', 'matter-js'],
    ['pixi.js', 'gl/WebGLRenderer'],
  ]);
});

test('a bundle holds only the widgets that a game uses', () => {
  const uses = (names) => `import { ${names} } from 'gloam'; console.log(${names});`;
  const { root } = installIn('widgets', {
    'button.js': uses('createGame, GuiButton, GuiText'),
    'slider.js': uses('createGame, GuiSlider, GuiChanged'),
    'dialog.js': uses('createGame, GuiModal, GuiTextField'),
  });
  const script = `
    const { build } = await import('rolldown');
    const names = async (input) => {
      const { output } = await build({ input, write: false, logLevel: 'silent' });
      const code = output.map((chunk) => chunk.code).join();
      const ids = output.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0));
      const widgets = ids.flatMap((id) => /components.widget.([\\w-]+)\\.js$/.exec(id)?.[1] ?? []);
      return [...widgets.sort(), ...(code.includes('compositionupdate') ? ['the input element'] : [])];
    };
    console.log(JSON.stringify(await Promise.all(process.argv.slice(1).map(names))));`;
  const entries = ['button.js', 'slider.js', 'dialog.js'].map((name) => join(root, name));
  const [button, slider, dialog] = JSON.parse(node('--input-type=module', '-e', script, ...entries).stdout);
  expect({ button, slider, dialog }).toEqual({
    button: [],
    slider: ['gui-changed', 'slider'],
    dialog: ['gui-changed', 'modal', 'text-field', 'the input element'],
  });
});

test.each([false, true])(
  'in a bundle (strict order: %s), a running game gains the systems that a lazy import brings',
  (isStrict) => {
    const { root } = installIn('lazy', {
      'package.json': { type: 'module' },
      'level.js': `
      import { CollisionObject } from 'gloam';
      export function drop(game) {
        const body = game.world.spawn(CollisionObject({ type: 'dynamic' }));
        game.tick(60);
        return game.world.get(body, CollisionObject).vy;
      }`,
      'game.js': `
      import { createGame } from 'gloam';
      const game = createGame({ gravity: [0, -900], systems: [{ name: 'mine', phase: 'fixed', after: 'physics', run() {} }] });
      game.tick();
      console.log((await import('./level.js')).drop(game));`,
    });
    const script = `
    const { build } = await import('rolldown');
    const { output } = await build({ input: process.argv[1], output: { dir: process.argv[2], strictExecutionOrder: ${isStrict} }, platform: 'node', logLevel: 'silent' });
    console.log(output.find(({ moduleIds }) => moduleIds.some((id) => id.includes('matter-js'))).name);`;
    const { stdout } = node('--input-type=module', '-e', script, join(root, 'game.js'), join(root, 'built'));
    expect([stdout, node(join(root, 'built/game.js')).stdout]).toEqual(['level\n', '-900\n']);
  },
);

test('saving brings no feature to a bundle, and a load fetches those that its save needs', () => {
  const { root } = installIn('saving', {
    'package.json': { type: 'module' },
    'writer.js': `
      import { writeFileSync } from 'node:fs';
      import { CollisionObject, createGame, saveSnapshot, startTimer } from 'gloam';
      const { world } = createGame({ gravity: [0, -900] });
      startTimer(world, 1.5, { owner: world.spawn(CollisionObject({ type: 'dynamic' })) });
      writeFileSync(process.argv[2], await saveSnapshot(world));`,
    'game.js': `
      import { readFileSync } from 'node:fs';
      import { createGame, hashState, loadSnapshot, saveSnapshot, Transform } from 'gloam';
      async function play() {
        const game = createGame();
        const bare = await saveSnapshot(game.world);
        await loadSnapshot(game.world, readFileSync(process.argv[2], 'utf8'));
        game.tick(120);
        console.log(Math.round(game.world.get(1, Transform).y / 100), Object.keys(hashState(game.world)).includes('Timer'));
        await loadSnapshot(game.world, bare);
        game.tick();
        console.log(game.world.query().length);
      }
      play();`,
  });
  const script = `
    const { build } = await import('rolldown');
    const { output } = await build({ input: process.argv[1], output: { dir: process.argv[2] }, platform: 'node', logLevel: 'silent' });
    const first = new Set([output.find(({ isEntry }) => isEntry)]);
    for (const { imports } of first) for (const chunk of output) if (imports.includes(chunk.fileName)) first.add(chunk);
    console.log([...first].flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0)).join());`;
  const modules = node('--input-type=module', '-e', script, join(root, 'game.js'), join(root, 'built')).stdout;
  expect(['bitecs', 'matter-js', 'gui-placement', 'timers.js'].filter((part) => modules.includes(part))).toEqual([
    'bitecs',
  ]);
  node(join(root, 'writer.js'), join(root, 'save.json'));
  // In two seconds it falls 1,800 pixels, and its timer runs out.
  expect(node(join(root, 'built/game.js'), join(root, 'save.json'))).toMatchObject({
    stdout: '-18 false\n0\n',
    stderr: '',
  });
});

describe('gloam new', () => {
  let project;
  beforeAll(() => void (project = installIn('new', { 'full/notes.txt': 'mine' })));

  test('makes a game that carries the copy of Gloam that made it', () => {
    writeFileSync(join(project.root, 'node_modules/gloam/dist/marker.txt'), 'this copy');
    expect(project.gloam('new', 'games/Mon Été & co')).toMatchObject({ status: 0, stderr: '' });
    const game = join(project.root, 'games/Mon Été & co');
    const { name, dependencies } = JSON.parse(readFileSync(join(game, 'package.json'), 'utf8'));
    const tarball = readFileSync(join(game, dependencies.gloam.replace(/^file:/, '')));
    expect([name, existsSync(join(game, '.gitignore')), gunzipSync(tarball).includes('this copy')]).toEqual([
      'mon-ete-co',
      true,
      true,
    ]);
  });

  test('with --online, makes a game that depends on Colyseus, and whose own test passes', () => {
    expect(project.gloam('new', 'online', '--online')).toMatchObject({ status: 0, stderr: '' });
    expect(project.gloam('assets', 'online').status).toBe(0);
    const cwd = join(project.root, 'online');
    const { dependencies } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
    const needed = Object.keys(manifest.peerDependencies).filter((name) => /colyseus|express/.test(name));
    expect(Object.keys(dependencies)).toEqual(expect.arrayContaining(needed));
    const env = { ...process.env, FORCE_COLOR: '0' };
    const { stderr } = spawnSync(process.execPath, [resolve('node_modules/jest/bin/jest.js')], {
      cwd,
      env,
      encoding: 'utf8',
    });
    expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
  });

  test.each([
    ['full', 1, 'full is not empty'],
    ['full/notes.txt', 1, 'is a file'],
    ['', 2, 'Name one folder'],
  ])('refuses %j', (folder, status, message) => {
    expect(project.gloam('new', folder)).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(readdirSync(join(project.root, 'full'))).toEqual(['notes.txt']);
  });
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
    [['assets/files/cave'], 1, 'assets/files/cave: there is no such file'],
    [['--jason'], 2, 'gloam inspect FILE [--json]'],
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
      .filter(({ fileName }) => !fileName.includes('node_modules') || fileName.includes('node_modules/gloam/'))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);

  test('catch mistakes in the use of the built package, and accept every sample in the manual', () => {
    mkdirSync('out/samples', { recursive: true });
    const samples = PAGES.flatMap((page) =>
      programsOf(page).map((code, index) => {
        const path = `out/samples/${page.replace(/\W/g, '-')}-${index}.ts`;
        writeFileSync(path, `/// <reference types="jest" />\n${code}`);
        return path;
      }),
    );
    expect(problemsIn(compile(['test/project/mistakes.ts', ...samples]))).toEqual([]);
  });

  test.each(['module', 'commonjs'])(
    'of asset names, which a build writes, refuse misspellings in a project of type %s',
    (type) => {
      const { root, gloam } = installIn(`names-${type}`, {
        'package.json': { type },
        'names.ts': readFileSync('test/project/asset-names.ts'),
        ...Object.fromEntries(['run_1', 'run_2', "it's"].map((name) => [`assets/hero.atlas/${name}.png`, png(1, 1)])),
        'assets/town.json': { type: 'map', width: 1, height: 1, tilewidth: 8, tileheight: 8, layers: [], tilesets: [] },
        'assets/hero.aseprite': readFileSync('assets/files/cave/hero.aseprite'),
        'assets/foes.csv': 'name,hp\nbat,3',
        'assets/quests.json': [{ goal: 'cave', gold: 3 }, { goal: 'sea' }],
        'assets/story.txt': 'Once',
        'assets/level1.tmx': tmx(csvLayer('1,1,1,1')),
        'assets/tiles.png': TILES,
      });
      expect(gloam('assets').stderr).toBe('');
      expect(problemsIn(compile([join(root, 'names.ts'), join(root, '.gloam/assets.d.ts')]))).toEqual([]);
    },
  );

  test('match the committed API reference, with a doc comment on every export and field', () => {
    expect(node('--import', 'tsx', 'scripts/api-reference.ts', '--check')).toMatchObject({ stderr: '', status: 0 });
  });
});

test('every built-in system is run by name in a test, and listed in the manual', () => {
  const tests = readdirSync('test', { recursive: true })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => readFileSync(`test/${name}`, 'utf8'))
    .join();
  const manual = readFileSync('docs/systems.md', 'utf8');
  const names = defaultPlugins.flatMap(({ systems }) => systems.map(({ name }) => name));
  expect(
    names.filter(
      (name) => !new RegExp(`runSystem\\(\\s*world,[^)]*'${name}'`).test(tests) || !manual.includes(`\`${name}\``),
    ),
  ).toEqual([]);
});
