import type { Plugin } from 'vite';
import { moduleFile } from '../own-package.ts';
import { instrument } from './instrument.ts';

/** The name of the message that tells pages which assets have changed. */
export const ASSETS_CHANGED = 'gloam:assets';

const CLIENT = '/@gloam/client';

const pathOf = (name: string): string => moduleFile(`src/platform/${name}`).replaceAll('\\', '/');

/** Gives the dev server's pages what they need in order to swap assets, systems and shaders into games, and to show errors. */
export function hotSwapPlugin(): Plugin {
  let base = '/';
  return {
    name: 'gloam:hot-swap',
    apply: (_, { command }) => command === 'serve' && !process.env.VITEST,
    configResolved: (config) => void (base = config.base),
    resolveId: (id) => (id === CLIENT ? id : undefined),
    load(id) {
      if (id !== CLIENT) return undefined;
      return `import { swapAssets } from 'gloam';
        import { watchGames } from ${JSON.stringify(pathOf('hot-assets'))};
        import { showSystemErrors } from ${JSON.stringify(pathOf('hot-errors'))};
        showSystemErrors();
        import.meta.hot.on(${JSON.stringify(ASSETS_CHANGED)}, watchGames(swapAssets));`;
    },
    transformIndexHtml: () => [{ tag: 'script', attrs: { type: 'module', src: base + CLIENT.slice(1) } }],
    transform(code, id, options) {
      const isGameCode =
        /^[^\0?]*\.m?[jt]sx?$/.test(id) && !id.includes('/node_modules/') && /['"]gloam['"]/.test(code);
      // A module that uses import.meta.hot looks after itself.
      if (!isGameCode || options?.ssr || code.includes('import.meta.hot')) return undefined;
      const instrumented = instrument(code, this.parse(code), pathOf('hot-module'));
      return instrumented && { code: instrumented, map: null };
    },
  };
}
