import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { GloamError, messageOf } from '../../src/errors.ts';
import { isSource, packageRoot, readPackage, type PackageJson } from '../own-package.ts';
import { renamePatiently } from '../pipeline/files.ts';
import { printable } from '../terminal.ts';
import { onlinePackageOf, type GamePackage } from './online-start.ts';
import { chooseStart, layStart } from './starts.ts';

/** A new game gets these at the versions that Gloam itself is tested with. */
const TOOLS = [
  '@storybook/addon-docs',
  '@storybook/html-vite',
  '@swc/core',
  '@swc/jest',
  '@types/jest',
  'jest',
  'storybook',
  'typescript',
  'vite',
];

export async function run(folder: string, flags: Readonly<Record<string, unknown>> = {}): Promise<void> {
  const target = resolve(folder);
  const stats = statSync(target, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory())
    throw new GloamError('invalid-argument', `${folder} is a file. Name a new or empty folder.`);
  if (stats && readdirSync(target).length > 0)
    throw new GloamError('invalid-argument', `${folder} is not empty. Name a new or empty folder.`);
  const start = await chooseStart(flags);

  // The game is put together aside, so that a failure leaves no half of one.
  const workshop = mkdtempSync(join(tmpdir(), 'gloam-new-'));
  try {
    const game = join(workshop, 'game');
    const gloam = readPackage();
    layStart(join(packageRoot, 'template'), start, game);
    const tarball = packGloam(gloam, join(workshop, 'gloam'), game);
    const usual = packageOf(target, gloam, tarball);
    const manifest = start === 'online' ? onlinePackageOf(usual, gloam) : usual;
    writeFileSync(join(game, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
    cpSync(game, target, { recursive: true, force: false });
  } finally {
    rmSync(workshop, { recursive: true, force: true, maxRetries: 5 });
  }
  console.log(`Made a game in ${printable(target)}. In that folder, run:\n\n  npm install\n  npm start\n`);
}

/** A tarball goes wherever the game does, which a link to this copy, perhaps in npx's cache, would not. */
function packGloam(gloam: PackageJson, copy: string, game: string): string {
  if (isSource) execFileSync(process.execPath, [join(packageRoot, 'scripts/build.js')], { stdio: 'inherit' });
  for (const name of [...gloam.files, 'README.md', 'LICENSE'])
    cpSync(join(packageRoot, name), join(copy, name), { recursive: true });
  // The scripts would try to build it, and an installed copy has no source.
  writeFileSync(join(copy, 'package.json'), `${JSON.stringify({ ...gloam, scripts: undefined }, undefined, 2)}\n`);
  try {
    execSync('npm pack --pack-destination . --dry-run=false', { cwd: copy, stdio: 'pipe' });
  } catch (cause) {
    throw new GloamError('invalid-state', `npm could not pack this copy of Gloam: ${messageOf(cause)}`, { cause });
  }
  const name = `${gloam.name}-${gloam.version}.tgz`;
  mkdirSync(join(game, 'vendor'));
  renamePatiently(join(copy, name), join(game, 'vendor', name));
  return `vendor/${name}`;
}

function packageOf(target: string, gloam: PackageJson, tarball: string): GamePackage {
  const name =
    basename(target)
      .normalize('NFD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'game';
  return {
    // A package cannot depend on its own name.
    name: name === gloam.name || TOOLS.includes(name) ? `${name}-game` : name,
    private: true,
    type: 'module',
    scripts: {
      start: 'vite --open',
      test: 'gloam assets && jest --testPathIgnorePatterns=pictures.test',
      'test:pictures': 'gloam assets && jest pictures.test',
      build: 'gloam assets && tsc && vite build',
      preview: 'vite preview --open',
      zip: 'npm run build && gloam zip',
      storybook: 'storybook dev -p 6006 --no-version-updates',
      'build-storybook': 'storybook build',
    },
    dependencies: { gloam: `file:${tarball}` },
    devDependencies: Object.fromEntries(TOOLS.map((tool) => [tool, gloam.devDependencies[tool]])),
  };
}
