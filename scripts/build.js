// Builds dist/: ES modules with their types, and a CommonJS copy of the headless entry points for jest. It writes llms.txt too.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, parse } from 'node:path';
import { build } from 'rolldown';
import { globSync } from 'tinyglobby';
import { tsImport } from 'tsx/esm/api';
import { withFieldsInlined } from './inline-fields.js';

process.chdir(join(import.meta.dirname, '..'));
const require = createRequire(import.meta.url);

const FLOORS = ['src', 'components', 'systems', 'app'];
/** jest cannot require these, so the CommonJS copy holds them. The last is a part of unicode-trie. */
const ONLY_ES_MODULES = ['linebreak', 'unicode-trie', '#zlib'];

const llms = (await tsImport('./manual/llms.ts', import.meta.url)).llmsText();
if (!existsSync('llms.txt') || readFileSync('llms.txt', 'utf8') !== llms) writeFileSync('llms.txt', llms);

// npm runs this twice to install from a git URL, and the checks ask for it again and again.
const STAMP = 'node_modules/.cache/gloam-build';
function fingerprint() {
  const inputs = [...FLOORS, 'cli', 'dist', 'scripts/{build,inline-fields}.js', 'package*.json', 'tsconfig*.json'];
  const hash = createHash('sha256');
  for (const path of globSync(inputs).sort()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}
if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint()) process.exit();

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
  stdio: ['ignore', 2, 2],
});
for (const path of globSync('dist/**/*.js')) writeFileSync(path, withFieldsInlined(path));

const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
  (entry) => entry.require,
);
await build({
  input: Object.fromEntries(
    entries.map((entry) => [`app/${parse(entry.require.default).name}`, entry.default.default]),
  ),
  platform: 'node',
  external: (name) => !name.startsWith('.') && !isAbsolute(name) && !ONLY_ES_MODULES.includes(name),
  output: {
    dir: 'dist/cjs',
    format: 'cjs',
    chunkFileNames: 'chunks/[name].js',
    dynamicImportInCjs: false,
    strict: true,
  },
});

for (const name of ONLY_ES_MODULES.filter((one) => !one.startsWith('#')))
  cpSync(`node_modules/${name}/LICENSE`, `dist/cjs/licenses/${name}.txt`);

// TypeScript takes the format of a declaration file from the nearest package.json, so each format has its own copy.
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
const isDeclaration = (path) => path.endsWith('.d.ts') || statSync(path).isDirectory();
for (const floor of FLOORS) cpSync(`dist/${floor}`, `dist/cjs/${floor}`, { recursive: true, filter: isDeclaration });

mkdirSync(dirname(STAMP), { recursive: true });
writeFileSync(STAMP, fingerprint());
