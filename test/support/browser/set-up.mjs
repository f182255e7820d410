import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createServer } from 'vite';
import { alias } from '../../../scripts/entry-points.js';
import { servePages } from '../../../scripts/serve.js';

const entryPoints = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .map((path) => `gloam${path.slice(1)}`)
  .filter((name) => alias.some(({ find }) => find.test(name)) && !/storybook|testing|spine/.test(name));

/** Lets a test import, from `/gloam.js`, the same copy of Gloam that an example runs on. */
const gloamForTests = {
  name: 'gloam-for-tests',
  resolveId: (id) => (id === '/gloam.js' ? id : null),
  load: (id) => (id === '/gloam.js' ? "export * from 'gloam';" : null),
};

/** Serves the examples with the development server, and a blank page with the package built in and minified, as a game is. */
export default async function setUp() {
  const cacheDir = resolve(`node_modules/.vite/examples-${process.env.GLOAM_ENGINE || 'chromium'}`);
  const examples = await createServer({
    configFile: 'vite.config.js',
    logLevel: 'error',
    plugins: [gloamForTests],
    // Gloam is bundled first, as an installed copy is. A page would otherwise ask for many hundreds of modules.
    optimizeDeps: { include: entryPoints, force: true },
    cacheDir,
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await examples.listen();
  const blank = await servePages(
    'test/support/browser/pages',
    ['index.html'],
    {
      publicDir: '../../../../assets/files',
    },
    true,
  );
  process.env.GLOAM_EXAMPLES_URL = examples.resolvedUrls.local[0];
  process.env.GLOAM_BLANK_URL = blank.url;
  globalThis.gloamServers = [examples, blank];
}
