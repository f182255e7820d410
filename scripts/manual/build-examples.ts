import { resolve } from 'node:path';
import { build } from 'vite';
import { listExamples } from './examples.ts';

/** Builds the examples as static files that work from any path. */
export async function buildExamples(folder: string): Promise<void> {
  const input = Array.from(listExamples().values(), (page) => resolve('examples', page));
  await build({
    configFile: 'vite.config.js',
    base: './',
    logLevel: 'error',
    build: { outDir: resolve(folder), emptyOutDir: true, rolldownOptions: { input, checks: { pluginTimings: false } } },
  });
}
