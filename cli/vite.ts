import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Logger, Plugin, ViteDevServer } from 'vite';
import { checkOptions, messageOf } from '../src/errors.ts';
import { ASSETS_CHANGED, hotSwapPlugin } from './hot/plugin.ts';
import { checkOffline, type OfflineOptions } from './offline/options.ts';
import { offlinePlugin } from './offline/plugin.ts';
import { buildProject, type BuildOptions, type BuildResult } from './pipeline/build.ts';
import { CONFIG_OPTIONS, defineConfig, loadProject, type PipelineConfig, type Project } from './pipeline/config.ts';
import { compareVersions, isWithin, type Versions } from './pipeline/files.ts';
import { listOutput, workshopOf } from './pipeline/output-folder.ts';
import { Rebuilder } from './pipeline/rebuilder.ts';
import { progressLine, summaryLine } from './pipeline/report.ts';
import { requestedPath, sendFile } from './serve-output.ts';
import { printable } from './terminal.ts';

export type { OfflineOptions };
export { componentDocs, type ComponentDocsOptions } from './storybook/component-docs.ts';

/** Extensions that are never a page or a module. A missing `.tsx` or `.json` may be either, so it is left to Vite. */
const ASSET_PATH = /\.(png|jpe?g|webp|tmx|tmj|tsj|tx|tj|world|ldtkl?|glb|gltf|fnt|wav|ogg|opus|mp3|m4a|flac|sound)$/i;

/** In milliseconds. An editor often saves several files at once. */
const SETTLING_TIME = 50;

/** The options of the Vite plugin. All but `offline` override those of `gloam.config.js`. */
export interface VitePluginOptions extends PipelineConfig {
  /** Makes the built game installable, and playable with no network. It is off by default. */
  readonly offline?: boolean | OfflineOptions;
}

/**
 * Builds the project's assets, serves them untouched and copies them into the build. While developing, it swaps a
 * changed image, map, shader or system into the running game.
 */
export function gloam(config: VitePluginOptions = {}): Plugin[] {
  checkOptions('The configuration', config, [...CONFIG_OPTIONS, 'offline']);
  const { offline, ...overrides } = config;
  const options = checkOffline(offline);
  return [assetsPlugin(defineConfig(overrides)), hotSwapPlugin(), ...(options ? [offlinePlugin(options)] : [])];
}

function assetsPlugin(overrides: PipelineConfig): Plugin {
  let project: Project;
  return {
    name: 'gloam:assets',
    async config({ root = '.', server }) {
      project = await loadProject(root, overrides);
      const isOutput = (path: string): boolean =>
        isWithin(project.output, path) || isWithin(workshopOf(project.output), path);
      return server?.watch === null ? {} : { server: { watch: { ignored: [isOutput] } } };
    },
    async configureServer(server) {
      await serveAssets(server, project);
      // Returned, so that it runs after Vite has had its turn to serve the file.
      return () =>
        server.middlewares.use((request, response, next) => {
          const [path] = (request.originalUrl ?? '').split('?');
          if (!ASSET_PATH.test(path)) return next();
          response.writeHead(404).end();
        });
    },
    async generateBundle() {
      const { logger, config } = this.environment;
      if (config.consumer !== 'client') return;
      const result = await buildProject(project, showProgress(logger));
      showResult(logger, result);
      for (const fileName of Object.keys(result.files))
        this.emitFile({ type: 'asset', fileName, source: readFileSync(join(project.output, fileName)) });
    },
  };
}

async function serveAssets(server: ViteDevServer, project: Project): Promise<void> {
  const { logger, base } = server.config;
  const rebuilder = new Rebuilder(project);
  let files: Versions = listOutput(project.output);
  let failure: string | undefined;
  const showFailure = (): void =>
    void (failure && server.ws.send({ type: 'error', err: { message: failure, stack: '', plugin: 'gloam' } }));
  const rebuild = async (): Promise<void> => {
    try {
      const result = await rebuilder.update(showProgress(logger));
      if (!result) return;
      showResult(logger, result);
      // An update with nothing in it takes Vite's error overlay away.
      if (failure) server.ws.send({ type: 'update', updates: [] });
      const { changed } = compareVersions(files, result.files);
      [files, failure] = [result.files, undefined];
      if (changed.length > 0) server.ws.send(ASSETS_CHANGED, { paths: changed });
    } catch (error) {
      failure = messageOf(error);
      logger.error(`gloam: ${printable(failure)}`);
      showFailure();
    }
  };
  await rebuild();

  let timer: NodeJS.Timeout | undefined;
  server.ws.on('connection', showFailure);
  server.watcher.add([project.assets, ...stepFolders(project)]);
  server.watcher.on('all', (_, path) => {
    if (project.configFiles.includes(resolve(path))) return void server.restart();
    clearTimeout(timer);
    timer = setTimeout(rebuild, SETTLING_TIME).unref();
  });
  // It comes before Vite's own, which would compile a Tiled `.tsx` as TypeScript. Only listed files are ever sent.
  server.middlewares.use((request, response, next) => {
    const path = requestedPath(request, base);
    const isImport = /[?&](import|raw|url)\b/.test(request.url ?? '');
    if (path === undefined || isImport || !Object.hasOwn(files, path)) return next();
    sendFile(request, response, join(project.output, path));
  });
}

/** The folders that steps take their files from, which may lie outside what Vite watches. */
function stepFolders({ root, steps }: Project): string[] {
  const globs = steps.flatMap(({ when, files }) => (when === 'before' ? files : []));
  return globs.filter((glob) => !glob.startsWith('!')).map((glob) => resolve(root, glob.replace(/[^/]*[*?[{(].*/, '')));
}

function showProgress(logger: Logger): BuildOptions {
  return { onProgress: (progress) => logger.info(`gloam: ${progressLine(progress)}`) };
}

function showResult(logger: Logger, result: BuildResult): void {
  for (const warning of result.warnings) logger.warn(`gloam: ${printable(warning)}`);
  logger.info(`gloam: ${summaryLine(result)}`);
}
