import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const { exports: entries } = JSON.parse(readFileSync('package.json', 'utf8'));
const IN_NODE = ['./server', './vite', './pipeline'];

test.each([
  ['browser', Object.keys(entries).filter((entry) => ![...IN_NODE, './package.json'].includes(entry))],
  ['node', IN_NODE],
])('every entry point for the platform %s bundles with plain esbuild', (platform, names) => {
  const script = `
    const [platform, contents] = process.argv.slice(1);
    const options = { stdin: { contents, resolveDir: '.' }, bundle: true, write: false, format: 'esm', platform };
    const { warnings, outputFiles } = require('esbuild').buildSync(options);
    console.log(JSON.stringify({ warnings: warnings.map(({ text }) => text), length: outputFiles[0].text.length }));`;
  const contents = names.map((name, i) => `export * as entry${i} from 'gloam${name.slice(1)}';`).join('\n');
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script, platform, contents], { encoding: 'utf8' });
  expect(stderr).toBe('');
  const { warnings, length } = JSON.parse(stdout);
  expect(warnings).toEqual([]);
  expect(length).toBeGreaterThan(100_000);
});

test('in a minified game, the engine still keeps every column of numbers unboxed', () => {
  const game = `
    import { Camera, createGame, createImage, defineComponent, Sprite, Transform } from 'gloam';
    const Mixed = defineComponent('Mixed', { speed: 0.5, name: '' });
    const game = createGame();
    const { world } = game;
    world.spawn(Camera());
    for (let i = 0; i < 30_000; i++) {
      const entity = world.spawn(Transform({ x: i / 3 }), Sprite({ image: createImage(1, 1), alpha: 0.5 }), Mixed());
      world.set(entity, Mixed, { speed: world.get(entity, Mixed).speed + i, name: 'slime' });
      if (i % 10_000 === 0) game.tick();
    }
    world.each([Mixed], (mixed) => Object.assign(mixed, { speed: 0.25, name: 'bat' }));
    report({ x: world.columns(Transform).x, alpha: world.columns(Sprite).alpha, speed: world.columns(Mixed).speed });`;
  const script = `
    const options = { stdin: { contents: process.argv[1], resolveDir: '.' }, bundle: true, minify: true, write: false };
    globalThis.report = (columns) =>
      console.log(JSON.stringify(Object.entries(columns).map(([name, column]) => [name, %HasDoubleElements(column)])));
    require('node:vm').runInThisContext(require('esbuild').buildSync(options).outputFiles[0].text);`;
  const flags = ['--allow-natives-syntax', '--no-concurrent-recompilation', '-e', script, game];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(Object.fromEntries(JSON.parse(stdout))).toEqual({ x: true, alpha: true, speed: true });
});
