// Installs a folder's dependencies when they are missing or its lockfile has changed. Needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(import.meta.dirname, '..', process.argv[2] ?? '.');
const stamp = join(folder, 'node_modules', '.installed-lockfile');
const wanted = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  console.error('Installing dependencies...');
  // Output goes to stderr, so a command's own output stays parseable.
  const options = { cwd: folder, stdio: ['ignore', 2, 2], shell: true };
  // Scripts are ignored because this package's own would build it, and no dependency needs one.
  const { status } = spawnSync(
    'npm install --ignore-scripts --include=dev --no-audit --no-fund --no-save --loglevel=error',
    options,
  );
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, wanted);
}
