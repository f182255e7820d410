import { join } from 'node:path';
import { defineConfig } from 'vite';
import { gloam } from './cli/vite.ts';
import { alias } from './scripts/entry-points.js';

export default defineConfig({
  root: join(import.meta.dirname, 'examples'),
  resolve: { alias },
  plugins: [gloam({ assets: '../assets/files', output: '../out/assets', types: false })],
});
