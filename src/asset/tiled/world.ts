import { unsupported } from '../../formats/problems.ts';
import { parseTiledWorld, type TiledWorld } from '../../formats/tiled/schema.ts';
import { MapCollection } from '../../tilemap/map-asset.ts';
import type { LoadContext } from '../load-context.ts';
import { fileName } from '../paths.ts';

export async function loadTiledWorld(json: unknown, context: LoadContext): Promise<MapCollection> {
  const { maps, patterns } = parseTiledWorld(json);
  const stem = (path: string): string => fileName(path).replace(/\.\w+$/, '');
  const levels = [...maps, ...(await matchPatterns(patterns, context))].map(async ({ fileName: path, x, y }) => ({
    name: stem(path),
    world: stem(context.path),
    x,
    y: 0 - y,
    depth: 0,
    map: await context.load('tiled-map', path),
  }));
  return new MapCollection(context.path, await Promise.all(levels));
}

async function matchPatterns(patterns: TiledWorld['patterns'], context: LoadContext): Promise<TiledWorld['maps']> {
  if (patterns.length === 0) return [];
  const names =
    (await context.siblings()) ??
    unsupported('it finds its maps by pattern, but files cannot be listed here. List them under "maps".');
  return patterns.flatMap(({ regexp, multiplierX, multiplierY, offsetX, offsetY }) =>
    names.toSorted().flatMap((name) => {
      const [, column, row] = (new RegExp(regexp).exec(name) ?? []).map(Number);
      return Number.isFinite(column + row)
        ? { fileName: name, x: column * multiplierX + offsetX, y: row * multiplierY + offsetY }
        : [];
    }),
  );
}
