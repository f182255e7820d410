import express from 'express';
import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { layStart } from '../../cli/commands/starts.ts';
import { zipGame } from '../../cli/commands/zip.ts';
import { writeWorker } from '../../cli/offline/files.ts';
import { picture, useBrowser } from '../support/browser.ts';
import { createProject } from './project.ts';

const openPage = useBrowser();
const project = createProject();
const SMALL = { viewport: { width: 320, height: 180 }, ownTab: true };
const CLOAK = [0xe8, 0x55, 0x4e];
const LATE = 'later/été #2.txt';

beforeAll(() => {
  layStart('template', 'platformer', project.root);
  const config = readFileSync('template/vite.config.js', 'utf8')
    .replace("'gloam/vite'", JSON.stringify(resolve('cli/vite.ts')))
    .replace('offline: false', 'offline: true')
    .replace('export default {', 'export default { resolve: { alias },');
  project.write({
    'vite.config.js': undefined,
    'vite.config.mjs': `import { alias } from ${JSON.stringify(resolve('scripts/entry-points.js'))};\n${config}`,
    [`assets/${LATE}`]: 'first build',
    // The test steps the game, so that nothing depends on the clock.
    'src/main.ts': `
      import { mount } from 'gloam/browser';
      import { createMyGame } from './game.ts';
      import { Progress } from './rules.ts';
      const game = await createMyGame();
      const { frame, canvas } = await mount(game, document.body, { run: false });
      window.run = (ticks) => (frame(0), game.tick(ticks), frame(0), { ...game.world.resource(Progress), png: canvas.toDataURL() });
      window.loadLate = async () => (await game.assets.load(${JSON.stringify(LATE)})).value;`,
  });
  execFileSync(process.execPath, [resolve('node_modules/vite/bin/vite.js'), 'build'], { cwd: project.root });
});

/** Serves a folder from a sub-path, and notes what is asked for. It can be stopped, and started again on its port. */
async function host(folder, page = '') {
  const asked = [];
  const app = express()
    .use((request, _, next) => (asked.push(decodeURIComponent(request.path)), next()))
    .get('/', (_, response) => response.send(page))
    // As some hosts do.
    .get('/html/42/index.html', (request, response, next) => (page ? next() : response.redirect('./')))
    .use('/html/42', express.static(folder, { maxAge: '1h' }));
  let server;
  const start = (port) => once((server = app.listen(port, '127.0.0.1')), 'listening');
  await start(0);
  const { port } = server.address();
  const stop = () => new Promise((closed) => server.close(closed).closeAllConnections());
  stops.push(stop);
  return { origin: `http://127.0.0.1:${port}`, asked, stop, start: () => start(port) };
}

const stops = [];
afterAll(() => Promise.all(stops.map((stop) => stop())));

/** Runs right for the first coin, with real keys, and looks for the hero. */
async function play(page, frame) {
  await frame.waitForFunction(() => window.run);
  await frame.click('canvas');
  await page.keyboard.down('ArrowRight');
  const { coins, png } = await frame.evaluate(() => window.run(50));
  await page.keyboard.up('ArrowRight');
  return { coins, showsHero: picture(png).data.includes(Buffer.from([...CLOAK, 255])) };
}

test('the zip plays from a sub-path, in a frame of another site, and leaves no worker there', async () => {
  const zip = join(project.root, 'game.zip');
  zipGame(join(project.root, 'dist'), zip);
  const files = await host(createProject(unzipSync(readFileSync(zip))).root, ' ');
  const frameTag = `<iframe width="320" height="180" src="${files.origin}/html/42/index.html?v=1"></iframe>`;
  const site = await host(project.output, `<link rel="icon" href="data:,"><body style="margin: 0">${frameTag}`);
  const page = await openPage(site.origin, SMALL);
  const [, frame] = page.frames();
  expect(await play(page, frame)).toEqual({ coins: 1, showsHero: true });
  expect(files.asked.filter((path) => !path.startsWith('/html/42/') || path.endsWith('/service-worker.js'))).toEqual(
    [],
  );
});

test('the offline build plays with its server stopped, takes a new build, and goes when the site drops it', async () => {
  const dist = join(project.root, 'dist');
  const site = await host(dist);
  const url = `${site.origin}/html/42/`;
  const page = await openPage(url, { ...SMALL, expectedLogs: /ERR_CONNECTION_REFUSED|fetching the script/ });
  const late = () => page.waitForFunction(() => window.loadLate).then(() => page.evaluate(() => window.loadLate()));
  const pause = () => new Promise((later) => setTimeout(later, 20));
  const until = async (holds) => {
    while (!(await page.evaluate(holds))) await pause();
  };
  const isActive = () => navigator.serviceWorker.controller?.state === 'activated';
  const storedPaths = () =>
    page.evaluate(async () => {
      const caches = await Promise.all((await window.caches.keys()).map((name) => window.caches.open(name)));
      const requests = await Promise.all(caches.map((cache) => cache.keys()));
      return requests
        .flat()
        .map((request) => new URL(request.url).pathname)
        .filter((path) => !path.endsWith('/'))
        .sort();
    });
  await until(isActive);
  const { errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
  expect({ errors, name: JSON.parse(data).name }).toEqual({ errors: [], name: 'Dusk Run' });
  const stored = await storedPaths();

  await site.stop();
  await page.goto(`${url}?from=home`);
  expect(await play(page, page)).toEqual({ coins: 1, showsHero: true });
  expect(await late()).toBe('first build');
  const answers = await page.evaluate(
    async (path) => {
      const part = await fetch(path, { headers: { Range: 'bytes=6-' } });
      return {
        range: part.headers.get('Content-Range'),
        part: await part.text(),
        missing: (await fetch('no.png')).status,
      };
    },
    LATE.replace('#', '%23'),
  );
  expect(answers).toEqual({ range: 'bytes 6-10/11', part: 'build', missing: 404 });

  await page.reload();
  await page.waitForFunction(() => window.run);
  project.write({ [`dist/${LATE}`]: 'second build' });
  writeWorker(dist);
  site.asked.length = 0;
  await site.start();
  await page.evaluate(async () => {
    const changed = new Promise((done) => navigator.serviceWorker.addEventListener('controllerchange', done));
    await (await navigator.serviceWorker.ready).update();
    await changed;
  });
  await until(isActive);
  expect(new Set(site.asked)).toEqual(new Set(['/html/42/service-worker.js', `/html/42/${LATE}`]));
  await site.stop();
  // The game that is running keeps the files of its own build.
  expect(await late()).toBe('first build');
  await page.reload();
  expect(await late()).toBe('second build');
  // The old file goes as a page opens with no other left that needs it.
  await page.reload();
  while ((await storedPaths()).length > stored.length) await pause();
  expect(await storedPaths()).toEqual(stored);

  project.write({ 'dist/service-worker.js': undefined });
  await site.start();
  await page.reload();
  await until(async () => !(await navigator.serviceWorker.getRegistration()));
  while ((await storedPaths()).length > 0) await pause();
  await page.reload();
  expect(await page.evaluate(() => navigator.serviceWorker.controller)).toBeNull();
});
