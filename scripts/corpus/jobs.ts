import { createBareGame, MapCollection } from 'gloam';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import type { Job } from './page.ts';

/** Runs one named check, which fails by throwing and may give a remark. */
export type Check = (name: string, attempt: () => Promise<string | undefined>) => Promise<void>;

export interface Comparison {
  readonly job: Job;
  /** The reference picture, from the corpus's folder. */
  readonly reference: string;
  /** Where the drawn picture goes, from the output folder. */
  readonly output: string;
}

export function filesIn(folder: string): string[] {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return paths.map((path) => path.replaceAll('\\', '/')).sort();
}

export function tiledComparisons(corpus: string): Comparison[] {
  const text = readFileSync(join(corpus, 'tiled/REFS.tsv'), 'utf8');
  const [header, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return lines.map((line) => {
    const row = Object.fromEntries(header.map((name, i) => [name, line[i]]));
    if (row.picture.split(/[\\/]/).includes('..'))
      throw new Error(`REFS.tsv names ${row.picture}, which is outside the output folder.`);
    const [x, y, width, height] = [row.origin_x, row.origin_y, row.width, row.height].map(Number);
    return {
      job: { file: `tiled/${row.map}`, x, y, width, height },
      reference: `tiled/${row.picture}`,
      output: row.picture,
    };
  });
}

/**
 * LDtk exports into a folder named after the project: one picture for each layer or level, or the "simplified" set.
 * Two kinds are not pictures of the level: `-int` has one pixel for each value, and `_bg` ignores the image's scale.
 */
export async function ldtkComparisons(corpus: string): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const project of filesIn(join(corpus, 'ldtk')).filter((path) => path.endsWith('.ldtk'))) {
    const folder = `ldtk/${project.replace(/\.ldtk$/, '')}`;
    const pictures = filesIn(join(corpus, folder)).filter((path) =>
      /^(png|simplified)\/.*(?<!-int|\/_bg)\.png$/.test(path),
    );
    if (pictures.length === 0) continue;
    const { levels } = await createBareGame({ assets: corpus }).assets.load(`ldtk/${project}`, MapCollection);
    for (const picture of pictures) {
      const [, level, part] =
        /^simplified\/(.+)\/(.+)\.png$/.exec(picture) ??
        /^png\/(?:\d+-)?(.+?)(?:(?:--\d+-|__)(.+))?\.png$/.exec(picture) ??
        [];
      if (!levels.some(({ name }) => name === level))
        throw new Error(`${folder}/${picture} matches no level of its project.`);
      const layer = part === '_composite' ? undefined : part;
      const { width, height } = PNG.sync.read(readFileSync(join(corpus, folder, picture)));
      const reference = `${folder}/${picture}`;
      comparisons.push({
        job: { file: `ldtk/${project}`, level, layer, x: 0, y: 0, width, height },
        reference,
        output: reference,
      });
    }
  }
  return comparisons;
}
