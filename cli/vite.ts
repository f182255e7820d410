import { existsSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Plugin } from 'vite';

/** What the Vite plugin takes. */
export interface GloamPluginOptions {
  /** The folder of images, atlases and maps, from Vite's root. The default is `assets`. */
  readonly assets?: string;
}

/** Extensions that are never a page or a module. A missing `.tsx` or `.json` may be either, so it is left to Vite. */
const ASSET_PATH = /\.(png|jpe?g|webp|tmx|tmj|tsj|tx|tj|world|ldtkl?)$/i;

/**
 * Serves a folder of assets untouched and copies it into the build. The page reloads when one changes, and a
 * missing one is a 404 rather than the page itself. Untouched matters: Vite would compile a Tiled `.tsx` as TypeScript.
 */
export function gloam({ assets = 'assets' }: GloamPluginOptions = {}): Plugin {
  return {
    name: 'gloam',
    config: () => ({ publicDir: assets }),
    configureServer(server) {
      const folder = resolve(server.config.root, assets);
      if (!existsSync(folder) || !statSync(folder).isDirectory()) {
        throw new Error(
          `The assets folder ${folder} does not exist. Create it, or name another with gloam({ assets }).`,
        );
      }
      server.watcher.add(folder);
      server.watcher.on('change', (path) => {
        if (resolve(path).startsWith(join(folder, sep))) server.ws.send({ type: 'full-reload' });
      });
      // Returned, so that it runs after Vite has had its turn to serve the file.
      return () =>
        server.middlewares.use((request, response, next) => {
          const [path] = (request.originalUrl ?? '').split('?');
          if (!ASSET_PATH.test(path)) return next();
          response.writeHead(404).end();
        });
    },
  };
}
