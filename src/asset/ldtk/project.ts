import { parseLdtkLevel, parseLdtkProject, type LdtkLevel, type LdtkTileset } from '../../formats/ldtk.ts';
import { CellBudget, invalid, within } from '../../formats/problems.ts';
import { MapCollection, type Level, type Neighbour } from '../../tilemap/map-asset.ts';
import type { LoadContext } from '../load-context.ts';
import { buildLevel, type ProjectReading } from './level.ts';
import { cutTileset, type LoadedTileset } from './tileset.ts';

const DIRECTIONS = new Map(
  Object.entries<Neighbour['direction']>({
    ...{ n: 'north', e: 'east', s: 'south', w: 'west' },
    ...{ ne: 'north-east', se: 'south-east', sw: 'south-west', nw: 'north-west' },
    ...{ '<': 'below', '>': 'above', o: 'overlapping' },
  }),
);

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
    const names = new Map(own.flatMap(({ iid, uid, identifier }) => [iid, uid].map((id) => [id, identifier])));
    return own.map(async (level): Promise<Level> => {
      const [x, y] =
        layout === 'LinearHorizontal'
          ? [along, 0]
          : layout === 'LinearVertical'
            ? [0, along]
            : [level.worldX, level.worldY];
      along += layout === 'LinearHorizontal' ? level.pxWid : level.pxHei;
      const map = await within(`level "${level.identifier}"`, () => buildLevel(level, reading));
      const neighbours = level.__neighbours.flatMap(({ levelIid, levelUid, dir }) => {
        const [name, direction] = [names.get(levelIid ?? levelUid ?? NaN), DIRECTIONS.get(dir)];
        return name !== undefined && direction ? [{ name, direction }] : [];
      });
      return { name: level.identifier, world, x, y: 0 - y, depth: level.worldDepth, neighbours, map };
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
