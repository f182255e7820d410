import { join, resolve } from 'node:path';
import { build } from 'vite';
import { alias } from '../scripts/entry-points.js';

/** Bundles a script of this folder as a game would be shipped, and gives the bundle's path. */
export async function bundle(name: string): Promise<string> {
  const outDir = resolve('out/bench', name);
  const ssr = join(import.meta.dirname, `${name}.ts`);
  await build({ configFile: false, logLevel: 'error', resolve: { alias }, build: { ssr, outDir, minify: true } });
  return join(outDir, `${name}.js`);
}
