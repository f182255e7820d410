import { spawn, spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { buildProject } from '../../cli/pipeline/build.ts';
import { loadProject } from '../../cli/pipeline/config.ts';
import { toBytes } from '../support/files.ts';

export const GLOAM = [resolve('node_modules/tsx/dist/cli.mjs'), resolve('cli/main.ts')];

/** Runs the command from the source. */
export const gloam = (args, cwd = '.') => spawnSync(process.execPath, [...GLOAM, ...args], { cwd, encoding: 'utf8' });

const roots = [];
const servers = [];
afterAll(async () => {
  // A server that outlived its folder would see the files go, and build them again while they were being removed.
  const running = servers.filter(({ exitCode, signalCode }) => exitCode === null && signalCode === null);
  await Promise.all(running.map((server) => new Promise((ended) => server.on('exit', ended).kill())));
  for (const root of roots) rmSync(root, { recursive: true, force: true, maxRetries: 5 });
});

/** A folder outside the checkout with some files in it. To write `undefined` removes a file. */
export function createProject(files = {}, config = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'gloam test-')));
  roots.push(root);
  const output = join(root, '.gloam/assets');
  const write = (changes) => {
    for (const [path, content] of Object.entries(changes)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (content === undefined) rmSync(join(root, path), { recursive: true });
      else writeFileSync(join(root, path), toBytes(content));
    }
  };
  write(files);
  return {
    ...{ root, output, write },
    read: (path) => readFileSync(join(output, path)),
    /** Starts a Node program in the folder, which runs until the test file ends. */
    start(...args) {
      servers.push(spawn(process.execPath, args, { cwd: root, env: { ...process.env, NO_COLOR: '1' } }));
      return servers.at(-1);
    },
    /** Builds, and adds the names that were shown as progress to the result. */
    async build(changes = {}, options = {}) {
      const work = [];
      const project = await loadProject(root, { ...config, ...changes });
      return { ...(await buildProject(project, { ...options, onProgress: ({ name }) => work.push(name) })), work };
    },
    /** Every byte that builds have left. */
    snapshot() {
      const folder = join(root, '.gloam');
      const isFile = (path) => statSync(join(folder, path)).isFile();
      return readdirSync(folder, { recursive: true })
        .sort()
        .map((path) => [path, isFile(path) && readFileSync(join(folder, path), 'latin1')]);
    },
  };
}
