import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build, preview } from 'vite';
import { alias } from './entry-points.js';

/**
 * Builds some pages of a folder, as a game would be shipped, and serves them on a free local port.
 * @param {string} root
 * @param {string[]} pages
 * @param {import('vite').InlineConfig} [extra]
 * @param {boolean} [minify]
 * @returns {Promise<{ url: string, close: () => Promise<void> }>}
 */
export async function servePages(root, pages, extra = {}, minify = false) {
  const outDir = await mkdtemp(join(tmpdir(), 'gloam-pages-'));
  const input = pages.map((page) => resolve(root, page));
  const config = {
    configFile: false,
    root,
    logLevel: 'error',
    appType: 'mpa',
    resolve: { alias },
    build: { outDir, emptyOutDir: true, minify, rolldownOptions: { input } },
    preview: { host: '127.0.0.1', port: 0 },
    ...extra,
  };
  await build(config);
  const server = await preview(config);
  return {
    url: server.resolvedUrls.local[0],
    async close() {
      await server.close();
      await rm(outDir, { recursive: true });
    },
  };
}
