import * as v from 'valibot';
import { within } from './problems.ts';
import { count, finite, integer, size, validate } from './validate.ts';

const Pair = v.tuple([finite, finite]);
const list = <Item extends v.GenericSchema>(item: Item): v.NullishSchema<v.ArraySchema<Item, undefined>, never[]> =>
  v.nullish(v.array(item), []);

const Fields = list(v.object({ __identifier: v.string(), __type: v.string(), __value: v.optional(v.unknown()) }));
const Tiles = list(v.object({ px: Pair, src: Pair, f: v.optional(count, 0), a: v.optional(finite, 1) }));

const EntitySchema = v.object({
  __identifier: v.string(),
  __tags: v.nullish(v.array(v.string())),
  __pivot: v.optional(Pair, [0, 0]),
  __tile: v.nullish(
    v.object({
      tilesetUid: integer,
      x: v.optional(count),
      y: v.optional(count),
      w: v.optional(count),
      h: v.optional(count),
      // The form before LDtk 1.0.
      srcRect: v.optional(v.tuple([count, count, count, count])),
    }),
  ),
  iid: v.optional(v.string(), ''),
  defUid: v.optional(integer),
  px: Pair,
  width: v.optional(finite),
  height: v.optional(finite),
  fieldInstances: Fields,
});

const LayerSchema = v.object({
  __identifier: v.string(),
  __type: v.picklist(['IntGrid', 'Entities', 'Tiles', 'AutoLayer']),
  __cWid: count,
  __cHei: count,
  __gridSize: size,
  __opacity: v.optional(finite, 1),
  __pxTotalOffsetX: v.optional(finite, 0),
  __pxTotalOffsetY: v.optional(finite, 0),
  __tilesetDefUid: v.nullish(integer),
  layerDefUid: v.optional(integer),
  visible: v.optional(v.boolean(), true),
  intGridCsv: v.nullish(v.array(count)),
  // The form before LDtk 0.8, whose values count from 0.
  intGrid: list(v.object({ coordId: count, v: count })),
  autoLayerTiles: Tiles,
  gridTiles: Tiles,
  entityInstances: list(EntitySchema),
});

const LevelSchema = v.object({
  identifier: v.string(),
  iid: v.optional(v.string()),
  uid: v.optional(integer),
  // Before LDtk 1.0, a level had only a uid.
  __neighbours: list(v.object({ levelIid: v.nullish(v.string()), levelUid: v.nullish(integer), dir: v.string() })),
  worldX: v.optional(finite, 0),
  worldY: v.optional(finite, 0),
  worldDepth: v.optional(integer, 0),
  pxWid: count,
  pxHei: count,
  __bgColor: v.nullish(v.string()),
  bgRelPath: v.nullish(v.string()),
  bgPos: v.nullish(v.string()),
  bgPivotX: v.optional(finite, 0.5),
  bgPivotY: v.optional(finite, 0.5),
  __bgPos: v.nullish(v.object({ topLeftPx: Pair, scale: Pair, cropRect: v.array(finite) })),
  externalRelPath: v.nullish(v.string()),
  fieldInstances: Fields,
  layerInstances: v.nullish(v.array(v.unknown())),
});

const TilesetSchema = v.object({
  identifier: v.string(),
  uid: integer,
  relPath: v.nullish(v.string()),
  tileGridSize: size,
  spacing: v.optional(count, 0),
  padding: v.optional(count, 0),
  pxWid: v.optional(count),
  enumTags: list(v.object({ enumValueId: v.string(), tileIds: v.array(count) })),
  customData: list(v.object({ tileId: count, data: v.string() })),
});

const name = v.nullish(v.string());

const LayerTypeSchema = v.object({
  uid: integer,
  parallaxFactorX: v.optional(finite, 0),
  parallaxFactorY: v.optional(finite, 0),
  parallaxScaling: v.optional(v.boolean(), false),
  intGridValues: list(v.object({ value: v.optional(integer), identifier: name, groupUid: v.nullish(integer) })),
  intGridValuesGroups: list(v.object({ uid: integer, identifier: name })),
});

/** `Crop` is what `FullSizeCropped` was called before LDtk 1.0. */
const RENDER_MODES = [
  'Stretch',
  'FitInside',
  'Cover',
  'Repeat',
  'NineSlice',
  'FullSizeCropped',
  'FullSizeUncropped',
  'Crop',
] as const;

const EntityTypeSchema = v.object({
  uid: integer,
  width: finite,
  height: finite,
  tags: list(v.string()),
  tileRenderMode: v.nullish(v.picklist(RENDER_MODES)),
  tileOpacity: v.nullish(finite),
  /** Top, right, bottom and left. */
  nineSliceBorders: list(count),
});

const Enums = list(v.object({ identifier: v.string(), values: list(v.object({ id: v.string() })) }));

const worldEntries = {
  identifier: v.optional(v.string(), 'World'),
  worldLayout: v.nullish(v.string()),
  levels: list(v.unknown()),
};

const ProjectSchema = v.object({
  ...worldEntries,
  defaultGridSize: v.optional(size, 16),
  worlds: list(v.object(worldEntries)),
  defs: v.object({
    tilesets: list(TilesetSchema),
    layers: list(LayerTypeSchema),
    entities: list(EntityTypeSchema),
    enums: Enums,
    externalEnums: Enums,
  }),
});

export type LdtkFields = v.InferOutput<typeof Fields>;
export type LdtkEntity = v.InferOutput<typeof EntitySchema>;
export type LdtkEntityType = v.InferOutput<typeof EntityTypeSchema>;
export type LdtkLayerType = v.InferOutput<typeof LayerTypeSchema>;
export type LdtkLayer = v.InferOutput<typeof LayerSchema>;
export type LdtkTileset = v.InferOutput<typeof TilesetSchema>;
/** `layers` is missing when the level is in a file of its own. */
export type LdtkLevel = Omit<v.InferOutput<typeof LevelSchema>, 'layerInstances'> & { layers?: LdtkLayer[] };

export interface LdtkProject extends Pick<v.InferOutput<typeof ProjectSchema>, 'defs' | 'defaultGridSize'> {
  readonly enums: Record<string, string[]>;
  readonly worlds: { name: string; layout: string; levels: LdtkLevel[] }[];
}

export function parseLdtkProject(json: unknown): LdtkProject {
  const project = validate(ProjectSchema, json);
  const worlds = (project.worlds.length > 0 ? project.worlds : [project]).map(
    ({ identifier, worldLayout, levels }) => ({
      name: identifier,
      layout: worldLayout ?? 'Free',
      levels: levels.map(parseLdtkLevel),
    }),
  );
  const { defs, defaultGridSize } = project;
  const enums = [...defs.enums, ...defs.externalEnums].map(({ identifier, values }) => [
    identifier,
    values.map(({ id }) => id),
  ]);
  return { defs, defaultGridSize, enums: Object.fromEntries(enums), worlds };
}

export function parseLdtkLevel(json: unknown): LdtkLevel {
  return within(`level "${Object(json).identifier ?? ''}"`, () => {
    const { layerInstances, ...level } = validate(LevelSchema, json);
    const layers = layerInstances?.map((layer) =>
      within(`layer "${Object(layer).__identifier ?? ''}"`, () => validate(LayerSchema, layer)),
    );
    return { ...level, layers };
  });
}
