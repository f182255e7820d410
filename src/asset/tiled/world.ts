import { unsupported } from '../../formats/problems.ts';
import { parseTiledWorld } from '../../formats/tiled/schema.ts';
import { matchPatterns } from '../../formats/tiled/world-patterns.ts';
import { MapCollection } from '../../tilemap/map-asset.ts';
import type { LoadContext } from '../load-context.ts';
import { fileName } from '../paths.ts';

export async function loadTiledWorld(json: unknown, context: LoadContext): Promise<MapCollection> {
  const { maps, patterns } = parseTiledWorld(json);
  const stem = (path: string): string => fileName(path).replace(/\.\w+$/, '');
  const matched = patterns.length > 0 ? matchPatterns(patterns, await namesBeside(context)) : [];
  const levels = [...maps, ...matched].map(async ({ fileName: path, x, y }) => ({
    name: stem(path),
    world: stem(context.path),
    x,
    y: 0 - y,
    depth: 0,
    neighbours: [],
    map: await context.load('tiled-map', path),
  }));
  return new MapCollection(context.path, await Promise.all(levels));
}

async function namesBeside(context: LoadContext): Promise<string[]> {
  const remedy = 'Build it with the asset pipeline, or list them under "maps".';
  return (
    (await context.siblings()) ??
    unsupported(`it finds its maps by pattern, but files cannot be listed here. ${remedy}`)
  );
}
