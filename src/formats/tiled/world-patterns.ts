import { messageOf, show } from '../../errors.ts';
import { invalid } from '../problems.ts';
import type { TiledWorld } from './schema.ts';

/** The maps of a world that its patterns find among the names of the files beside it. */
export function matchPatterns(patterns: TiledWorld['patterns'], names: readonly string[]): TiledWorld['maps'] {
  return patterns.flatMap(({ regexp, multiplierX, multiplierY, offsetX, offsetY }) => {
    const pattern = compile(regexp);
    return names.toSorted().flatMap((name) => {
      const [, column, row] = (pattern.exec(name) ?? []).map(Number);
      return Number.isFinite(column + row)
        ? { fileName: name, x: column * multiplierX + offsetX, y: row * multiplierY + offsetY }
        : [];
    });
  });
}

function compile(regexp: string): RegExp {
  try {
    return new RegExp(regexp);
  } catch (error) {
    return invalid(`the pattern ${show(regexp)} cannot be read (${messageOf(error)}).`);
  }
}
