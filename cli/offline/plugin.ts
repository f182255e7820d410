import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { GloamError } from '../../src/errors.ts';
import { APPLE_ICON, installFiles, MANIFEST, readIcon, REGISTRAR, titleOf, WORKER, writeWorker } from './files.ts';
import type { OfflineOptions } from './options.ts';

/** Makes a build installable and playable offline. The development server has no worker, so edits always show. */
export function offlinePlugin({ icon = 'icon.png', manifest, exclude }: OfflineOptions): Plugin {
  let isStorybook = false;
  return {
    name: 'gloam:offline',
    apply: 'build',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    configResolved({ plugins }) {
      // Storybook builds with the game's configuration, but is not the game.
      isStorybook = plugins.some(({ name }) => name.startsWith('storybook:'));
    },
    transformIndexHtml: {
      order: 'post',
      handler(_, { path }) {
        if (isStorybook) return [];
        const top = '../'.repeat(path.split('/').length - 2) || './';
        return [
          { tag: 'link', attrs: { rel: 'manifest', href: top + MANIFEST }, injectTo: 'head' },
          { tag: 'link', attrs: { rel: 'apple-touch-icon', href: top + APPLE_ICON }, injectTo: 'head' },
          { tag: 'script', attrs: { defer: true, src: top + REGISTRAR }, injectTo: 'head' },
        ];
      },
    },
    // Only the written folder has everything, with the files of `public/` and of other plugins.
    writeBundle: {
      order: 'post',
      sequential: true,
      handler() {
        if (isStorybook) return;
        const { logger, config } = this.environment;
        const folder = resolve(config.root, config.build.outDir);
        const page = join(folder, 'index.html');
        if (!existsSync(page))
          throw new GloamError(
            'invalid-argument',
            '"offline" needs an index.html to start from, and the build has none.',
          );
        const name = titleOf(readFileSync(page, 'utf8')) || basename(config.root);
        const files = installFiles(name, readIcon(resolve(config.root, icon)), manifest);
        const taken = [WORKER, ...Object.keys(files)].find(
          (path) => config.publicDir && existsSync(join(config.publicDir, path)),
        );
        if (taken)
          throw new GloamError(
            'invalid-argument',
            `"offline" writes ${taken}, but ${config.publicDir} has one. Remove it.`,
          );
        for (const [path, content] of Object.entries(files)) {
          mkdirSync(dirname(join(folder, path)), { recursive: true });
          writeFileSync(join(folder, path), content);
        }
        const kept = writeWorker(folder, exclude);
        logger.info(`gloam: ${kept.files} files (${Math.ceil(kept.bytes / 1000)} kB) are kept for offline play`);
      },
    },
  };
}
