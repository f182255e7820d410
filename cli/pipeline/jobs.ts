import { posix } from 'node:path';
import { GloamError, show, suggest } from '../../src/errors.ts';
import { invalid } from '../../src/formats/problems.ts';
import { gltfCompletion } from './compressed-gltf.ts';
import type { Project } from './config.ts';
import type { Completion, ReadSource } from './files.ts';
import { tiledCompletions } from './tiled.ts';

/** The least that can be rebuilt: one file, or one atlas. */
export interface Job {
  /** The file or folder that it starts from. */
  readonly source: string;
  /** Everything besides the content of files that its result depends on. */
  readonly recipe: string;
  /** Gives files by their paths in the output. */
  run(read: ReadSource): Promise<Map<string, Uint8Array>>;
}

/** Divides the source files among jobs. */
export function planJobs(project: Project, files: readonly string[]): Job[] {
  const jobs: Job[] = [];
  const packed = new Map<string, string[]>();
  const completionOf = tiledCompletions(project, files);
  for (const path of files) {
    const folder = atlasFolderOf(project, path);
    if (!folder)
      jobs.push(/\.dae$/i.test(path) ? colladaJob(path) : copyJob(path, completionOf(path) ?? gltfCompletion(path)));
    else if (!packed.get(folder)?.push(path)) packed.set(folder, [path]);
  }
  for (const folder of project.atlases.keys()) {
    if (packed.has(folder)) continue;
    const hint = suggest(folder, new Set(files.map(posix.dirname)));
    throw new GloamError(
      'asset-missing',
      `"atlases" names ${show(folder)}, but the assets folder has no files there.${hint}`,
    );
  }
  return [...jobs, ...Array.from(packed, ([folder, members]) => atlasJob(project, folder, members))];
}

function atlasFolderOf(project: Project, path: string): string | undefined {
  const folder = posix.dirname(path);
  if (folder === '.') return undefined;
  return /\.atlas$/i.test(folder) || project.atlases.has(folder) ? folder : atlasFolderOf(project, folder);
}

function mustRead(read: ReadSource, path: string): Uint8Array {
  return read(path) ?? invalid(`${path} went missing during the build.`);
}

function copyJob(
  source: string,
  { recipe, complete }: Completion = { recipe: 'copy', complete: (bytes) => bytes },
): Job {
  return { source, recipe, run: async (read) => new Map([[source, await complete(mustRead(read, source), read)]]) };
}

function colladaJob(source: string): Job {
  return {
    source,
    recipe: 'collada',
    async run(read) {
      const { colladaToGlb } = await import('./collada.ts');
      return new Map([[source.replace(/\.dae$/i, '.glb'), await colladaToGlb(source, mustRead(read, source), read)]]);
    },
  };
}

function atlasJob(project: Project, source: string, members: readonly string[]): Job {
  const options = project.atlases.get(source) ?? project.atlas;
  // Editors' own files may lie among the pictures. Other kinds of picture are passed on, to be refused by name.
  const images = members.filter(
    (path) => /\.(png|tga|jpe?g|webp|gif|bmp)$/i.test(path) || (options.aseprite && /\.(ase|aseprite)$/i.test(path)),
  );
  return {
    source,
    recipe: JSON.stringify([options, images]),
    async run(read) {
      const { packAtlas } = await import('./pack-atlas.ts');
      const { dir, base } = posix.parse(source.replace(/\.atlas$/i, ''));
      const pictures = new Map(images.map((path) => [path.slice(source.length + 1), mustRead(read, path)]));
      return new Map(Array.from(packAtlas(base, pictures, options), ([name, bytes]) => [posix.join(dir, name), bytes]));
    },
  };
}
