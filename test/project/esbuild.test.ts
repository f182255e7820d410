import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const { exports: entries } = JSON.parse(readFileSync('package.json', 'utf8'));
const IN_NODE = ['./vite', './pipeline'];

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
