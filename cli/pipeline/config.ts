import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkOptions, checkString, GloamError, messageOf, show } from '../../src/errors.ts';
import { normalizePath } from '../../src/asset/paths.ts';
import { hashOf, isWithin } from './files.ts';
import { resolveAtlasOptions, type AtlasOptions } from './atlas-options.ts';
import { defineStep, type BuildStep } from './steps.ts';

/** How a project's assets are built. It is the default export of `gloam.config.js`. Paths start from the project's root. */
export interface PipelineConfig {
  /** The folder of source files. The default is `assets`. */
  readonly assets?: string;
  /** The folder that the game loads from. The default is `.gloam/assets`. */
  readonly output?: string;
  /** Where the types of asset names are written, or `false` for nowhere. The default is `.gloam/assets.d.ts`. */
  readonly types?: string | false;
  /** Globs, from the assets folder, of files to leave out. Names that start with a dot are always left out. */
  readonly ignore?: readonly string[];
  /** How atlases are packed. */
  readonly atlas?: AtlasOptions;
  /**
   * Options for particular folders, by their paths from the assets folder. A folder that is listed here is packed even
   * if its name does not end in `.atlas`. Its options win over those in `atlas`.
   */
  readonly atlases?: Readonly<Record<string, AtlasOptions>>;
  /** Steps of your own, which run in this order. */
  readonly steps?: readonly BuildStep[];
}

/** A configuration that has been checked, with its defaults and with absolute paths. */
export interface Project {
  readonly root: string;
  readonly assets: string;
  readonly output: string;
  readonly types: string | undefined;
  readonly ignore: readonly string[];
  readonly atlas: Required<AtlasOptions>;
  readonly atlases: ReadonlyMap<string, Required<AtlasOptions>>;
  readonly steps: readonly BuildStep[];
  /** Where a configuration file may be. */
  readonly configFiles: readonly string[];
  /** Changes with the text of the configuration file, which may hold the options of steps. */
  readonly configHash: string;
}

export const CONFIG_OPTIONS = ['assets', 'output', 'types', 'ignore', 'atlas', 'atlases', 'steps'];

const CONFIG_FILES = ['gloam.config.js', 'gloam.config.mjs'];

/** Checks the content of `gloam.config.js`, and lets an editor complete it. */
export function defineConfig(config: PipelineConfig): PipelineConfig {
  const refuse = (what: string, expected: string, value: unknown): never => {
    throw new GloamError('invalid-argument', `${what} must be ${expected}, but is ${show(value)}.`);
  };
  if (typeof config !== 'object' || config === null)
    refuse('The configuration', 'an object, exported as default', config);
  checkOptions('The configuration', config, CONFIG_OPTIONS);
  const { assets, output, types, ignore = [], steps = [] } = config;
  for (const [name, path] of Object.entries({ assets, output, types: types === false ? undefined : types })) {
    if (path !== undefined && (typeof path !== 'string' || path === '')) refuse(`"${name}"`, 'a path', path);
  }
  if (!Array.isArray(ignore) || ignore.some((glob) => typeof glob !== 'string'))
    refuse('"ignore"', 'a list of globs', ignore);
  if (!Array.isArray(steps)) refuse('"steps"', 'a list', steps);
  const names = steps.map((step) => defineStep(step).name);
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated) throw new GloamError('duplicate-name', `Two steps are named ${show(repeated)}. Rename one.`);
  return config;
}

/** Reads a project's configuration file, if it has one. `overrides` take the place of its options. */
export async function loadProject(folder: string, overrides: PipelineConfig = {}): Promise<Project> {
  const root = resolve(checkString("A project's folder", folder));
  const configFiles = CONFIG_FILES.map((name) => join(root, name));
  const configFile = configFiles.find((path) => existsSync(path));
  const configHash = configFile ? hashOf(readFileSync(configFile)) : '';
  const config = { ...(configFile ? await importConfig(configFile, configHash) : {}), ...defineConfig(overrides) };
  const assets = resolve(root, config.assets ?? 'assets');
  const output = resolve(root, config.output ?? '.gloam/assets');
  const types = config.types === false ? undefined : resolve(root, config.types ?? '.gloam/assets.d.ts');
  if (isWithin(assets, output) || isWithin(output, assets) || isWithin(output, root)) {
    throw new GloamError(
      'invalid-argument',
      `The output folder ${output} must lie apart from the assets folder, and must not hold the project.`,
    );
  }
  if (types && (isWithin(assets, types) || isWithin(output, types)))
    throw new GloamError('invalid-argument', `The types file ${types} must lie outside the assets and output folders.`);
  const atlas = resolveAtlasOptions('"atlas"', config.atlas ?? {});
  const atlases = new Map(
    Object.entries(config.atlases ?? {}).map(([name, options]) => [
      normalizePath(name),
      resolveAtlasOptions(`Atlas ${show(name)}`, options, atlas),
    ]),
  );
  const { ignore = [], steps = [] } = config;
  return { root, assets, output, types, ignore, atlas, atlases, steps, configFiles, configHash };
}

async function importConfig(path: string, hash: string): Promise<PipelineConfig> {
  try {
    // Node keeps a module for good, so an edited file needs another URL.
    return defineConfig((await import(`${pathToFileURL(path).href}?${hash}`)).default);
  } catch (cause) {
    throw new GloamError('invalid-argument', `${path}: ${messageOf(cause)}`, { cause });
  }
}
