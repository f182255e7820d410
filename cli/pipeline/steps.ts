import { join } from 'node:path';
import { checkOptions, GloamError, messageOf, show } from '../../src/errors.ts';

/** What a step is given. All paths are absolute. */
export interface StepContext {
  /** The project's root, wherever the step's own code is. */
  readonly root: string;
  /** The folder of source files. */
  readonly assets: string;
  /** Where the step should write: the assets folder before a build, and the new output after it. */
  readonly output: string;
  /** Every file that matches the step's `files`. */
  readonly files: readonly string[];
  /** Those among them that are new or have changed since the last good build. */
  readonly changed: readonly string[];
  /** The files that matched at the last good build, and have gone. */
  readonly removed: readonly string[];
}

/** Work of your own that is part of the build. It runs when the files that it matches change. */
export interface BuildStep {
  /** What progress and errors call it. */
  readonly name: string;
  /** Before the build, to make source files, or after it, to check or change the output. */
  readonly when: 'before' | 'after';
  /** One or more globs: from the project's root before the build, and from the output folder after it. */
  readonly files: string | readonly string[];
  /** Change it to make the step run again on all its files. A change to the text of `run` does so too. */
  readonly version?: string | number;
  /** Throw to fail the build. */
  run(context: StepContext): void | Promise<void>;
}

/** Defines a step of the asset build. */
export function defineStep(step: BuildStep): BuildStep {
  const { name, when, files, run } = Object(step);
  if (typeof name !== 'string' || name === '' || typeof run !== 'function') {
    const hint = typeof step === 'function' ? ' Should it be called?' : '';
    throw new GloamError(
      'invalid-argument',
      `A step is { name, when, files, run }, but got ${show(name ?? step)}.${hint}`,
    );
  }
  checkOptions(`Step "${name}"`, step, ['name', 'when', 'files', 'version', 'run']);
  if (when !== 'before' && when !== 'after')
    throw new GloamError('invalid-argument', `Step "${name}" has when: ${show(when)}. Use "before" or "after".`);
  const globs = [files].flat();
  if (globs.length === 0 || globs.some((glob) => typeof glob !== 'string' || glob === ''))
    throw new GloamError(
      'invalid-argument',
      `Step "${name}" needs a glob or a list of globs in files, but has ${show(files)}.`,
    );
  return step;
}

/** What tells whether a step is still the one that ran last time. */
export function recipeOf({ name, files, version, run }: BuildStep, configHash: string): string {
  return JSON.stringify([name, files, version, String(run), configHash]);
}

/** Runs a step on files that are given from `base`. */
export async function runStep(step: BuildStep, base: string, context: StepContext): Promise<void> {
  const [files, changed, removed] = [context.files, context.changed, context.removed].map((paths) =>
    paths.map((path) => join(base, path)),
  );
  try {
    await step.run({ ...context, files, changed, removed });
  } catch (cause) {
    throw new GloamError('asset-invalid', `Step "${step.name}" failed: ${messageOf(cause)}`, { cause });
  }
}
