import { parseLdtkLevel, parseLdtkProject, type LdtkLevel, type LdtkTileset } from '../../formats/ldtk.ts';
import { CellBudget, invalid, within } from '../../formats/problems.ts';
import type { Properties } from '../../formats/properties.ts';
import type { Frame } from '../../image/frame.ts';
import { MapCollection, type Level } from '../../tilemap/map-asset.ts';
import { createTileSource } from '../../tilemap/tile-source.ts';
import type { LoadContext } from '../load-context.ts';
import { buildLevel, type LoadedTileset, type ProjectReading } from './level.ts';

export async function loadLdtkProject(json: unknown, context: LoadContext): Promise<MapCollection> {
  const project = parseLdtkProject(json);
  const worlds = await Promise.all(
    project.worlds.map(async (world) => ({
      ...world,
      levels: await Promise.all(world.levels.map((level) => complete(level, context))),
    })),
  );
  const tilesets = await loadTilesets(
    project.defs.tilesets,
    worlds.flatMap(({ levels }) => levels),
    context,
  );
  const reading: ProjectReading = { project, tilesets, budget: new CellBudget(), context };

  const levels = worlds.flatMap(({ name: world, layout, levels: own }) => {
    // In the linear layouts, LDtk stores no positions: the levels follow one another.
    let along = 0;
    return own.map(async (level): Promise<Level> => {
      const [x, y] =
        layout === 'LinearHorizontal'
          ? [along, 0]
          : layout === 'LinearVertical'
            ? [0, along]
            : [level.worldX, level.worldY];
      along += layout === 'LinearHorizontal' ? level.pxWid : level.pxHei;
      const map = await within(`level "${level.identifier}"`, () => buildLevel(level, reading));
      return { name: level.identifier, world, x, y: 0 - y, depth: level.worldDepth, map };
    });
  });
  return new MapCollection(context.path, await Promise.all(levels));
}

async function complete(level: LdtkLevel, context: LoadContext): Promise<LdtkLevel> {
  if (level.layers) return level;
  const file = await context.open(
    'ldtk-level',
    level.externalRelPath ?? invalid(`level "${level.identifier}" has no layers and no file.`),
  );
  return within(file.context.path, () => parseLdtkLevel(file.json));
}

/** Only those that a level shows: a project often lists others. The editor's own icons have no file. */
async function loadTilesets(
  all: readonly LdtkTileset[],
  levels: readonly LdtkLevel[],
  context: LoadContext,
): Promise<Map<number, LoadedTileset>> {
  const layers = levels.flatMap((level) => level.layers ?? []);
  const used = new Set(
    layers.flatMap((layer) => [
      layer.__tilesetDefUid,
      ...layer.entityInstances.map(({ __tile }) => __tile?.tilesetUid),
    ]),
  );
  const loading = all
    .filter(({ uid, relPath }) => relPath && used.has(uid))
    .map((definition) =>
      within(`tileset "${definition.identifier}"`, async (): Promise<[number, LoadedTileset]> => {
        const image = await context.load('image', definition.relPath ?? '');
        return [definition.uid, cutTileset(definition, image)];
      }),
    );
  return new Map(await Promise.all(loading));
}

function cutTileset(definition: LdtkTileset, image: Frame): LoadedTileset {
  const { identifier: name, tileGridSize: side, padding, spacing, enumTags, customData } = definition;
  const step = side + spacing;
  const [columns, rows] = [image.width, image.height].map((length) => Math.floor((length - padding + spacing) / step));
  const indexAt = (x: number, y: number): number | undefined => {
    const [column, row] = [(x - padding) / step, (y - padding) / step];
    const isTile =
      Number.isInteger(column) && Number.isInteger(row) && column >= 0 && row >= 0 && column < columns && row < rows;
    return isTile ? row * columns + column : undefined;
  };

  // LDtk's tile ids count a partial last column too.
  const idsPerRow = Math.ceil((image.width - 2 * padding) / step);
  const tiles: Record<number, { properties: Properties }> = {};
  const describe = (id: number, properties: Properties): void => {
    const index = indexAt(padding + (id % idsPerRow) * step, padding + Math.floor(id / idsPerRow) * step);
    if (index !== undefined) tiles[index] = { properties: { ...tiles[index]?.properties, ...properties } };
  };
  for (const { enumValueId, tileIds } of enumTags) for (const id of tileIds) describe(id, { [enumValueId]: true });
  for (const { tileId, data } of customData) describe(tileId, { data });
  return {
    image,
    indexAt,
    source: createTileSource(image, { name, tileWidth: side, tileHeight: side, margin: padding, spacing, tiles }),
  };
}
