import { createServer } from 'vite';
import { servePages } from '../../../scripts/serve.js';

/** Serves the examples as `npm start` does, and a blank page with the package built in. */
export default async function setUp() {
  const examples = await createServer({
    configFile: 'vite.config.js',
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await examples.listen();
  const blank = await servePages('test/support/browser/pages', ['index.html'], {
    publicDir: '../../../../assets/files',
  });
  process.env.GLOAM_EXAMPLES_URL = examples.resolvedUrls.local[0];
  process.env.GLOAM_BLANK_URL = blank.url;
  globalThis.gloamServers = [examples, blank];
}
