import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../scripts/browser.ts';
import { servePages } from '../scripts/serve.js';
import { printTable, type Result } from './report.ts';

const GAMES = [
  'gloam',
  'gloamWithoutPhysics',
  'gloamWithPhysics',
  'gloamWithSnapshots',
  'gloamWithEverything',
  'phaser',
];

/** The scripts that a one-sprite game has fetched by the time that it has drawn, minified and gzipped. */
export async function size(): Promise<Result> {
  const figures: Record<string, { gzippedKB: number }> = {};
  const browser = await launchBrowser();
  try {
    for (const game of GAMES) {
      const server = await servePages(
        join(import.meta.dirname, 'size'),
        [`${game}.html`],
        { publicDir: '../../assets/files' },
        true,
      );
      const page = await browser.newPage();
      const scripts: Promise<Buffer>[] = [];
      page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
      await page.goto(`${server.url}${game}.html`);
      await page.waitForFunction(() => document.title === 'drawn');
      figures[game] = {
        gzippedKB: (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000,
      };
      await page.close();
      await server.close();
    }
  } finally {
    await browser.close();
  }
  printTable(figures);
  return { scene: 'size', peer: 'phaser', ratio: figures.phaser.gzippedKB / figures.gloam.gzippedKB, ...figures };
}
