// Tries the package as a stranger would: from a tarball and from a git URL, in an empty folder outside the checkout.
import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import type { Browser, Page } from 'playwright-core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { createServer, preview, type PreviewServer, type ViteDevServer } from 'vite';
import { layStart } from '../cli/commands/starts.ts';
import { findChromium } from '../cli/picture/find-chromium.ts';
import { launchFastBrowser } from './browser.ts';

const scratch = mkdtempSync(join(tmpdir(), 'gloam-package-'));
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const TARBALL = `gloam-${version}.tgz`;
const INSTALL = 'npm install --prefer-offline --no-audit --no-fund --include=dev';
/** The oldest and the newest Node that the package is checked on. The one that runs this script is not fetched again. */
const NODES = [20, 24];
const LANTERN = [255, 176, 80];
const started = Date.now();

async function run(command: string, cwd: string, env = {}): Promise<string> {
  try {
    return (await promisify(exec)(command, { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 })).stdout;
  } catch (cause) {
    throw new Error(`"${command}" failed in ${cwd}:\n${Object(cause).stdout}${Object(cause).stderr}`, { cause });
  }
}

function passed(what: string): void {
  console.log(`ok ${what} (${Math.round((Date.now() - started) / 1000)} s)`);
}

/** The environment in which commands run on a major version of Node, whose binary is in an npm package. */
async function onNode(major: number): Promise<NodeJS.ProcessEnv> {
  if (process.version.startsWith(`v${major}.`)) return {};
  const folder = join(scratch, `node-${major}`);
  mkdirSync(folder);
  // The package "node" serves every system, but by running a second npm.
  const name = process.platform === 'linux' ? `node-linux-${process.arch}` : 'node';
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: { [name]: `${major}` } }));
  await run(INSTALL, folder);
  const env = { PATH: join(folder, 'node_modules/.bin') + delimiter + process.env.PATH };
  assert.match(await run('node --version', folder, env), new RegExp(`^v${major}\\.`));
  return env;
}

/** A repository of the files as they are now, committed or not. */
async function copyCheckout(): Promise<string> {
  const copy = join(scratch, 'repository');
  const files = (await run('git ls-files -z --cached --others --exclude-standard', '.')).split('\0');
  for (const file of files) if (existsSync(file)) cpSync(file, join(copy, file));
  await run(
    'git init -q && git add -A && git -c user.name=check -c user.email=check@localhost -c commit.gpgsign=false commit -qm check',
    copy,
  );
  return copy;
}

/** Installs Gloam in an empty folder, and gives the folder of the game that it makes. */
async function newGame(name: string, gloam: string): Promise<string> {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: { gloam } }));
  await run(`${INSTALL} && npx --no gloam new game`, folder);
  // The game must not need the copy that made it.
  rmSync(join(folder, 'node_modules'), { recursive: true });
  passed(`gloam new, from the ${name}`);
  return join(folder, 'game');
}

async function checkTarball(): Promise<string> {
  const [{ files }] = JSON.parse(await run(`npm pack --json --silent --pack-destination "${scratch}"`, '.'));
  const isShipped =
    /^(dist\/(cjs\/)?(app|chunks|cli|components|src|systems)\/|dist\/cjs\/(package.json$|licenses\/)|(docs|template)\/|(package.json|README.md|LICENSE|llms.txt)$)/;
  assert.deepEqual(
    files.map(({ path }: { path: string }) => path).filter((path: string) => !isShipped.test(path)),
    [],
  );
  const tarball = new Uint8Array(readFileSync(join(scratch, TARBALL))).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg)),
    [],
  );
  passed('the tarball holds only the package, and publint finds nothing');
  return `file:../${TARBALL}`;
}

/** Serves from a folder, as most hosts of games do. */
function serve(outDir: string): Promise<PreviewServer> {
  return preview({ configFile: false, base: '/games/', build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
}

async function withPage(
  browser: Browser,
  server: PreviewServer | ViteDevServer,
  path: string,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 640, height: 360 } });
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  try {
    await page.goto(server.resolvedUrls?.local[0] + path);
    await use(page);
  } finally {
    await page.close();
    await server.close();
    assert.deepEqual(errors, []);
  }
}

/** The lantern, which is not lit, shows its own colour once the atlas has been drawn. */
async function seeLantern(page: Page, picture: string, color = LANTERN): Promise<void> {
  for (let tries = 0; tries < 50; tries++) {
    const { data } = PNG.sync.read(await page.locator('canvas').screenshot({ path: `out/${picture}.png` }));
    if (data.includes(Buffer.from([...color, 255]))) return;
  }
  assert.fail(`There is no lantern in out/${picture}.png.`);
}

/** An installed Gloam is bundled ahead of time by the dev server, which the checkout's own tests never see. */
async function tryDeveloping(browser: Browser, game: string): Promise<void> {
  const server = await createServer({ root: game, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
  await withPage(browser, await server.listen(), '', async (page) => {
    await seeLantern(page, 'new-game-developing');
    await page.evaluate('window.wasNotReloaded = true');
    const system = join(game, 'src/spark.ts');
    writeFileSync(system, readFileSync(system, 'utf8').replace('> spark.reach', '> 1000'));
    await page.getByText('Sparks: ').waitFor();
    const image = new PNG({ width: 20, height: 20 });
    image.data.fill(Buffer.from([0, 255, 0, 255]));
    writeFileSync(join(game, 'assets/art.atlas/lantern.png'), PNG.sync.write(image));
    await seeLantern(page, 'new-game-developing', [0, 255, 0]);
    assert.ok(await page.evaluate('window.wasNotReloaded'), 'The page was reloaded.');
  });
}

/** The other starts depend on the same packages, so they share the first game's. */
async function tryStarts(game: string, [oldest, newest]: NodeJS.ProcessEnv[]): Promise<void> {
  const folder = join(scratch, 'starts');
  mkdirSync(folder);
  symlinkSync(join(game, 'node_modules'), join(folder, 'node_modules'), 'junction');
  // Starting npm takes as long as some of these commands.
  const tools = (node: NodeJS.ProcessEnv): NodeJS.ProcessEnv => ({
    PATH: join(folder, 'node_modules/.bin') + delimiter + (node.PATH ?? process.env.PATH),
  });

  const platformer = join(folder, 'platformer');
  await run('gloam new platformer --platformer', folder, tools(newest));
  const config = join(platformer, 'vite.config.js');
  writeFileSync(config, readFileSync(config, 'utf8').replace('offline: false', 'offline: true'));
  await run('npm test && npm run zip', platformer, newest);
  const zip = unzipSync(readFileSync(join(platformer, 'platformer.zip')));
  const needed = ['index.html', 'tiles.png', 'manifest.webmanifest', 'service-worker.js'];
  assert.deepEqual(
    needed.filter((path) => !zip[path]),
    [],
  );
  passed(`on Node ${NODES[1]}, the platformer is made, tested, built for offline play and zipped`);

  for (const start of ['top-down', 'bare'] as const) {
    // `gloam new` would add only the same package.json, and spend seconds on packing Gloam again.
    const root = join(folder, start);
    layStart(join(game, 'node_modules/gloam/template'), start, root);
    cpSync(join(game, 'package.json'), join(root, 'package.json'));
    const { test } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).scripts;
    await run(`${test} && tsc --module nodenext --moduleResolution nodenext`, root, tools(oldest));
  }
  passed(`on Node ${NODES[0]}, the top-down and bare starts pass their tests, with types under nodenext`);
}

async function installGame(game: string): Promise<string> {
  cpSync(game, join(scratch, 'untouched'), { recursive: true });
  await run(INSTALL, game);
  return game;
}

async function tryGame(game: string): Promise<void> {
  await run('npm test', game);
  const { executablePath, env } = findChromium();
  await run('npm run test:pictures -- -u', game, { GLOAM_BROWSER: executablePath, ...env });
  const stored = PNG.sync.read(readFileSync(join(game, 'test/__pictures__/pictures.test.ts/meadow.png')));
  assert.ok(stored.data.includes(Buffer.from([...LANTERN, 255])), 'The stored picture has no lantern.');
  passed('the tests of the new game, and its picture');
  await run('npm run build', game);
  passed('its build, with types under bundler');

  writeFileSync(join(game, 'assets/ship.dae'), '<COLLADA/>');
  await assert.rejects(run('node node_modules/gloam/dist/cli/main.js assets', game), /npm install --save-dev assimpjs/);
  rmSync(join(game, 'assets/ship.dae'));
  passed('an optional package is asked for only when a file needs it');

  await run('npm run build-storybook', game);
  const browser = await launchFastBrowser();
  try {
    await withPage(browser, await serve(join(game, 'dist')), '', async (page) => {
      await seeLantern(page, 'new-game');
      await page.keyboard.down('ArrowRight');
      await page.getByText('Sparks: ').waitFor();
    });
    passed('the built game draws and plays in a browser');
    await withPage(browser, await serve(join(game, 'storybook-static')), 'iframe.html?id=lantern--steering', (page) =>
      seeLantern(page, 'new-story'),
    );
    passed('so does its Storybook');
    await tryDeveloping(browser, game);
    passed('the dev server swaps a system and an image into the running game');
  } finally {
    await browser.close();
  }
}

try {
  const fromGit = copyCheckout().then((copy) => newGame('repository-url', `git+${pathToFileURL(copy).href}`));
  const fromTarball = checkTarball().then((tarball) => newGame('tarball', tarball));
  const [installed, nodes] = [fromTarball.then(installGame), Promise.all(NODES.map(onNode))];
  const starts = Promise.all([installed, nodes]).then(([game, envs]) => tryStarts(game, envs));
  const results = await Promise.allSettled([fromGit, nodes, installed.then(tryGame), starts]);
  const failures = new Set(results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : [])));
  if (failures.size > 0) throw new AggregateError(failures, 'The package failed its checks.');

  // Two games that are the same to the byte, their copies of Gloam included, need to be tried only once.
  const [tried, other] = [join(scratch, 'untouched'), await fromGit];
  for (const entry of readdirSync(other, { recursive: true, withFileTypes: true }).filter((file) => file.isFile())) {
    const path = join(entry.parentPath, entry.name);
    assert.ok(
      readFileSync(path).equals(readFileSync(path.replace(other, tried))),
      `${path} differs from the tarball's.`,
    );
  }
  passed('the game from the git URL is the same to the byte');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
