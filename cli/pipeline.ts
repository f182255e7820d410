import { checkCallbacks, checkObject } from '../src/errors.ts';
import { buildProject, type BuildOptions, type BuildResult } from './pipeline/build.ts';
import { loadProject } from './pipeline/config.ts';

export type { AtlasOptions } from './pipeline/atlas-options.ts';
export type { BuildOptions, BuildProgress, BuildResult } from './pipeline/build.ts';
export { defineConfig, type PipelineConfig } from './pipeline/config.ts';
export { defineStep, type BuildStep, type StepContext } from './pipeline/steps.ts';

/** Builds the assets of the project in a folder, as `gloam assets` does. If it fails, the last output stays. */
export async function buildAssets(root = '.', options: BuildOptions = {}): Promise<BuildResult> {
  checkCallbacks('buildAssets', checkObject("buildAssets's options", options), 'onProgress');
  return buildProject(await loadProject(root), options);
}
