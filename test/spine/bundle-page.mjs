// Prints the blank page's script, built on the Spine runtime that is installed under the name given.
import { build } from 'vite';
import { alias } from '../../scripts/entry-points.js';

const runtime = { find: '@esotericsoftware/spine-pixi-v8', replacement: process.argv[2] };
const { output } = await build({
  configFile: false,
  logLevel: 'error',
  resolve: { alias: [...alias, runtime] },
  build: {
    write: false,
    minify: false,
    rolldownOptions: { input: 'test/support/browser/pages/main.ts', output: { codeSplitting: false } },
  },
});
process.stdout.write(output[0].code);
