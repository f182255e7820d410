import { join } from 'node:path';
import { buildProject, findSources, findStepSources, type BuildOptions, type BuildResult } from './build.ts';
import type { Project } from './config.ts';
import { stampOf } from './files.ts';
import { findRootProjects } from './tiled.ts';

/** Builds a project again and again, but only when its sources differ from those of the last attempt. */
export class Rebuilder {
  private readonly project: Project;
  private attempted: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(project: Project) {
    this.project = project;
  }

  /** Builds the project, or gives `undefined` if no source has changed. A call waits for earlier ones to finish. */
  update(options: BuildOptions): Promise<BuildResult | undefined> {
    const noteSources = (): boolean => this.attempted !== (this.attempted = this.describeSources());
    const result = this.queue.then(() =>
      noteSources() ? buildProject(this.project, options, noteSources) : undefined,
    );
    this.queue = result.catch(() => undefined);
    return result;
  }

  private describeSources(): string {
    const { project } = this;
    const paths = [
      ...findSources(project).map((path) => join(project.assets, path)),
      ...findRootProjects(project),
      ...project.steps
        .flatMap((step) => (step.when === 'before' ? findStepSources(project, step) : []))
        .map((path) => join(project.root, path)),
    ];
    return paths.map((path) => `${path}:${stampOf(path)}`).join('\n');
  }
}
