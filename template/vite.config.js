import { gloam } from 'gloam/vite';

export default {
  // With `offline: true`, players can install the built game and play it with no network.
  plugins: [gloam({ offline: false })],
  // A relative base lets the built game run from any folder of a site.
  base: './',
  // In kilobytes. A game needs its renderer and its physics from the start, so splitting them off gains nothing.
  build: { chunkSizeWarningLimit: 1000 },
};
