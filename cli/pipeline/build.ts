import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { GloamError } from '../../src/errors.ts';
import { invalid, within } from '../../src/formats/problems.ts';
import { readPackage } from '../own-package.ts';
import { checkTypesFile, writeTypesFile } from './asset-names.ts';
import { checkAssets, type AssetCheck } from './check-assets.ts';
import type { Project } from './config.ts';
import {
  compareVersions,
  findFiles,
  hashOf,
  replaceFile,
  SourceHashes,
  type KnownHashes,
  type Versions,
} from './files.ts';
import { planJobs, type Job } from './jobs.ts';
import { listOutput, OutputFolder } from './output-folder.ts';
import { recipeOf, runStep, type BuildStep } from './steps.ts';

/** What a build is starting on. */
export interface BuildProgress {
  /** A source file or folder, or a step. */
  readonly name: string;
  /** Its number, from 1, among the `total` files and atlases that are out of date. A step has neither. */
  readonly number?: number;
  /** How many there are to do. */
  readonly total?: number;
}

/** How one build runs. */
export interface BuildOptions {
  /** Whether to rebuild everything and run every step, changed or not. */
  readonly force?: boolean;
  /** Hears how far the build has got. */
  onProgress?(progress: BuildProgress): void;
}

/** What a good build did. */
export interface BuildResult {
  /** The output folder. */
  readonly output: string;
  /** Each file in it, with a version that changes when the file does. */
  readonly files: Readonly<Record<string, string>>;
  /** The files in it that are new or have changed. */
  readonly changed: readonly string[];
  /** The files that have gone from it. */
  readonly removed: readonly string[];
  /** Why some files, which were copied all the same, cannot be loaded. */
  readonly warnings: readonly string[];
}

interface WorkRecord {
  readonly recipe: string;
  /** The hashes of the files that were read. */
  readonly inputs: Versions;
  /** The hashes of the files that were made, before any step changed them. */
  readonly outputs: Versions;
}

interface BuildRecord {
  /** Changes with whatever could change every file: Gloam's version, and the steps that follow the build. */
  readonly recipe: string;
  readonly hashes: KnownHashes;
  readonly jobs: Record<string, WorkRecord>;
  readonly steps: Record<string, WorkRecord>;
  readonly files: Versions;
  readonly types: Record<string, AssetCheck>;
}

const NO_RECORD: BuildRecord = { recipe: '', hashes: {}, jobs: {}, steps: {}, files: {}, types: {} };

export function findSources({ assets, ignore }: Project): string[] {
  return findFiles(assets, '**', { ignore });
}

export function findStepSources({ root }: Project, step: BuildStep): string[] {
  return findFiles(root, step.files, { ignore: ['**/node_modules/**'] });
}

/** `onSourcesFinal` is called once the steps that may write source files have ended, well or badly. */
export function buildProject(
  project: Project,
  options: BuildOptions = {},
  onSourcesFinal?: () => void,
): Promise<BuildResult> {
  const onWait = (lock: string): void =>
    options.onProgress?.({ name: `waiting for another build (if there is none, delete ${lock})` });
  return OutputFolder.hold(project.output, onWait, async (output) => {
    const build = new Build(project, output, options);
    await build.runStepsBefore().finally(onSourcesFinal);
    return build.finish();
  });
}

class Build {
  private readonly project: Project;
  private readonly output: OutputFolder;
  private readonly options: BuildOptions;
  private readonly stepsAfter: readonly BuildStep[];
  private readonly recipe: string;
  /** The files that are in the output now. */
  private readonly present: Versions;
  /** The last good build, as far as its work still counts. */
  private readonly last: BuildRecord;
  /** The files that the last good build left, whether or not they still count. */
  private readonly made: Versions;
  private readonly hashes: SourceHashes;
  private readonly jobs: Record<string, WorkRecord> = Object.create(null);
  private readonly steps: Record<string, WorkRecord> = Object.create(null);

  constructor(project: Project, output: OutputFolder, options: BuildOptions) {
    this.project = project;
    this.output = output;
    this.options = options;
    this.stepsAfter = project.steps.filter(({ when }) => when === 'after');
    this.recipe = hashOf(
      JSON.stringify([readPackage().version, ...this.stepsAfter.map((step) => recipeOf(step, project.configHash))]),
    );
    const record: BuildRecord = { ...NO_RECORD, ...Object(output.readRecord()) };
    this.present = listOutput(project.output);
    this.made = record.files;
    const isIntact = Object.entries(record.files).every(([path, version]) => this.present[path] === version);
    this.last = record.recipe === this.recipe && isIntact && !options.force ? record : NO_RECORD;
    this.hashes = new SourceHashes(project.root, this.last.hashes);
  }

  async runStepsBefore(): Promise<void> {
    const { project } = this;
    for (const step of project.steps.filter(({ when }) => when === 'before')) {
      const list = (): Versions =>
        Object.fromEntries(findStepSources(project, step).map((path) => [path, this.hashes.of(path)]));
      await this.runIfDue(step, project.root, project.assets, list);
    }
  }

  async finish(): Promise<BuildResult> {
    const { project, output, last } = this;
    if (!statSync(project.assets, { throwIfNoEntry: false })?.isDirectory())
      throw new GloamError(
        'asset-missing',
        `The assets folder ${project.assets} does not exist. Create it, or name another in "assets".`,
      );
    if (project.types) checkTypesFile(project.types);
    const jobs = planJobs(project, findSources(project));
    const stale = jobs.filter((job) => !this.reuse(job));
    const isCurrent = last !== NO_RECORD && stale.length === 0 && jobs.length === Object.keys(last.jobs).length;

    let { files, types } = last;
    if (isCurrent) {
      for (const { name } of this.stepsAfter) this.steps[name] = last.steps[name];
    } else {
      await this.makeNextOutput(stale);
      files = listOutput(output.next);
    }
    // Files that someone else put in the output are kept, but they are not listed as the build's own.
    files = Object.fromEntries(
      Object.entries(files).filter(([path, version]) => !this.isForeign(path) || this.present[path] !== version),
    );
    types = await checkAssets(isCurrent ? project.output : output.next, files, types);

    const record: BuildRecord = {
      recipe: this.recipe,
      hashes: this.hashes.seen,
      jobs: this.jobs,
      steps: this.steps,
      files,
      types,
    };
    if (project.types) writeTypesFile(project.types, files, types);
    if (isCurrent) output.updateRecord(record);
    else output.commit(record);
    const warnings = Object.values(types).flatMap(({ problem }) => problem ?? []);
    return { output: project.output, files, ...compareVersions(this.made, files), warnings };
  }

  private isForeign(path: string): boolean {
    return !Object.hasOwn(this.made, path);
  }

  private sourceHash(path: string): string {
    return this.hashes.of(resolve(this.project.assets, path));
  }

  /** Takes over a job's last result, if that is still good. */
  private reuse({ source, recipe }: Job): boolean {
    const record = this.last.jobs[source];
    const isGood =
      record?.recipe === hashOf(recipe) &&
      Object.entries(record.inputs).every(([path, hash]) => this.sourceHash(path) === hash);
    if (isGood) this.jobs[source] = record;
    return isGood;
  }

  private async makeNextOutput(stale: readonly Job[]): Promise<void> {
    const { output, last } = this;
    const lastHashes: Versions = Object.assign({}, ...Object.values(last.jobs).map(({ outputs }) => outputs));
    const written = new Set<string>();
    for (const [index, job] of stale.entries()) {
      this.options.onProgress?.({ name: job.source, number: index + 1, total: stale.length });
      for (const [path, bytes] of await this.runJob(job)) {
        if (lastHashes[path] === this.jobs[job.source].outputs[path]) continue;
        replaceFile(join(output.next, path), bytes);
        written.add(path);
      }
    }
    const wanted = this.checkOutputsDiffer();
    for (const path of Object.keys(this.present)) {
      const isFromStep = last !== NO_RECORD && !Object.hasOwn(lastHashes, path);
      if (!written.has(path) && (wanted.has(path) || isFromStep || this.isForeign(path)))
        output.keep(path, this.stepsAfter.length > 0);
    }
    for (const step of this.stepsAfter)
      await this.runIfDue(step, output.next, output.next, () => this.matchOutput(step));
    // A later step may have changed an earlier step's files. Note them as they are now, or that step would run again.
    for (const step of this.stepsAfter)
      this.steps[step.name] = { ...this.steps[step.name], inputs: this.matchOutput(step) };
  }

  private matchOutput(step: BuildStep): Versions {
    const versions = listOutput(this.output.next);
    return Object.fromEntries(findFiles(this.output.next, step.files).map((path) => [path, versions[path]]));
  }

  private async runJob({ source, recipe, run }: Job): Promise<Map<string, Uint8Array>> {
    const inputs: Record<string, string> = Object.create(null);
    const read = (path: string): Uint8Array | undefined => {
      inputs[path] = this.sourceHash(path);
      return inputs[path] ? readFileSync(resolve(this.project.assets, path)) : undefined;
    };
    const files = await within(source, () => run(read));
    const outputs = Object.fromEntries(Array.from(files, ([path, bytes]) => [path, hashOf(bytes)]));
    this.jobs[source] = { recipe: hashOf(recipe), inputs, outputs };
    return files;
  }

  /** Gives the paths of all jobs' files. Case is ignored, as it is on macOS and Windows. */
  private checkOutputsDiffer(): Set<string> {
    const makers = new Map<string, string>();
    const paths = new Set<string>();
    for (const [source, { outputs }] of Object.entries(this.jobs)) {
      for (const path of Object.keys(outputs)) {
        const other = makers.get(path.toLowerCase());
        if (other) invalid(`${other} and ${source} would both make ${path}. Rename one.`);
        makers.set(path.toLowerCase(), source);
        paths.add(path);
      }
    }
    return paths;
  }

  /** `list` gives the versions of the step's files, from `base`. */
  private async runIfDue(step: BuildStep, base: string, output: string, list: () => Versions): Promise<void> {
    const { root, assets, configHash } = this.project;
    const recipe = hashOf(recipeOf(step, configHash));
    const record = this.last.steps[step.name]?.recipe === recipe ? this.last.steps[step.name] : undefined;
    let inputs = list();
    const { changed, removed } = compareVersions(record?.inputs ?? {}, inputs);
    if (!record || changed.length + removed.length > 0) {
      this.options.onProgress?.({ name: `step "${step.name}"` });
      await runStep(step, base, { root, assets, output, files: Object.keys(inputs), changed, removed });
      // What a step does to its own files is no reason to run it again.
      inputs = list();
    }
    this.steps[step.name] = { recipe, inputs, outputs: {} };
  }
}
