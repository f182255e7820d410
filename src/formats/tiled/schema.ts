import * as v from 'valibot';
import { checkNesting, within } from '../problems.ts';
import { count, finite, integer, size, validate } from '../validate.ts';
import { ColorSchema, PropertiesSchema } from './properties.ts';
import { parseWangSets, type TiledWangSet } from './wang-sets.ts';

const Point = v.object({ x: finite, y: finite });
const text = v.optional(v.string(), '');
const flag = v.optional(v.boolean(), false);
const number = (initial: number): v.OptionalSchema<typeof finite, number> => v.optional(finite, initial);
const list = v.optional(v.array(v.unknown()), []);

const TextSchema = v.object({
  text,
  fontfamily: v.optional(v.string(), 'sans-serif'),
  pixelsize: v.optional(size, 16),
  color: v.optional(ColorSchema, '#000000'),
  ...{ bold: flag, italic: flag, underline: flag, strikeout: flag, wrap: flag },
  halign: v.optional(v.picklist(['left', 'center', 'right', 'justify']), 'left'),
  valign: v.optional(v.picklist(['top', 'center', 'bottom']), 'top'),
});

/** Nothing has a default here: what an object leaves out comes from its template. */
const ObjectSchema = v.object({
  ...v.partial(
    v.object({
      id: count,
      name: v.string(),
      type: v.string(),
      class: v.string(),
      template: v.string(),
      gid: count,
      x: finite,
      y: finite,
      width: finite,
      height: finite,
      rotation: finite,
      opacity: finite,
      visible: v.boolean(),
      ellipse: v.boolean(),
      capsule: v.boolean(),
      point: v.boolean(),
      polygon: v.array(Point),
      polyline: v.array(Point),
      text: TextSchema,
    }),
  ).entries,
  properties: PropertiesSchema,
});

const TileSchema = v.object({
  id: count,
  type: text,
  class: text,
  properties: PropertiesSchema,
  probability: number(1),
  terrain: v.optional(v.unknown()),
  image: text,
  x: v.optional(count, 0),
  y: v.optional(count, 0),
  width: v.optional(count, 0),
  height: v.optional(count, 0),
  objectgroup: v.nullish(v.object({ objects: v.optional(v.array(ObjectSchema), []) })),
  animation: v.nullish(v.array(v.object({ tileid: count, duration: count })), []),
});

const ALIGNMENTS = [
  'unspecified',
  'topleft',
  'top',
  'topright',
  'left',
  'center',
  'right',
  'bottomleft',
  'bottom',
  'bottomright',
] as const;

const TilesetSchema = v.object({
  name: text,
  class: text,
  propertytypes: v.optional(v.unknown()),
  columns: number(0),
  imagewidth: number(0),
  grid: v.optional(v.object({ orientation: text, width: number(0), height: number(0) })),
  transformations: v.optional(v.object({ hflip: flag, vflip: flag, rotate: flag }), {}),
  tilewidth: count,
  tileheight: count,
  margin: v.optional(count, 0),
  spacing: v.optional(count, 0),
  image: text,
  transparentcolor: v.optional(ColorSchema),
  tileoffset: v.optional(v.object({ x: number(0), y: number(0) }), {}),
  objectalignment: v.optional(v.picklist(ALIGNMENTS), 'unspecified'),
  tilerendersize: v.optional(v.picklist(['tile', 'grid']), 'tile'),
  fillmode: v.optional(v.picklist(['stretch', 'preserve-aspect-fit']), 'stretch'),
  properties: PropertiesSchema,
  tiles: v.optional(v.unknown()),
  tileproperties: v.optional(v.record(v.string(), v.unknown()), {}),
});

const TilesetLinkSchema = v.object({ firstgid: size, source: text });

const Cells = v.custom<string | unknown[]>((input) => typeof input === 'string' || Array.isArray(input));

const LayerSchema = v.object({
  type: v.string(),
  name: text,
  class: text,
  visible: v.optional(v.boolean(), true),
  opacity: number(1),
  tintcolor: v.optional(ColorSchema),
  mode: v.optional(v.string(), 'normal'),
  offsetx: number(0),
  offsety: number(0),
  parallaxx: number(1),
  parallaxy: number(1),
  properties: PropertiesSchema,
  x: number(0),
  y: number(0),
  width: v.optional(count),
  height: v.optional(count),
  encoding: text,
  compression: text,
  data: v.optional(Cells),
  chunks: v.optional(v.array(v.object({ x: integer, y: integer, width: size, height: size, data: Cells }))),
  image: text,
  transparentcolor: v.optional(ColorSchema),
  repeatx: flag,
  repeaty: flag,
  draworder: v.optional(v.picklist(['topdown', 'index']), 'topdown'),
  objects: v.optional(v.array(ObjectSchema), []),
  layers: list,
});

const MapSchema = v.object({
  class: text,
  propertytypes: v.optional(v.unknown()),
  orientation: v.optional(v.string(), 'orthogonal'),
  skewx: number(0),
  skewy: number(0),
  renderorder: v.optional(v.picklist(['right-down', 'right-up', 'left-down', 'left-up']), 'right-down'),
  width: count,
  height: count,
  tilewidth: size,
  tileheight: size,
  hexsidelength: v.optional(count, 0),
  staggeraxis: v.optional(v.picklist(['x', 'y']), 'y'),
  staggerindex: v.optional(v.picklist(['odd', 'even']), 'odd'),
  infinite: flag,
  backgroundcolor: v.optional(ColorSchema),
  parallaxoriginx: number(0),
  parallaxoriginy: number(0),
  properties: PropertiesSchema,
  tilesets: list,
  layers: list,
});

const WorldSchema = v.object({
  maps: v.optional(v.array(v.object({ fileName: v.string(), x: number(0), y: number(0) })), []),
  patterns: v.optional(
    v.array(
      v.object({
        regexp: v.string(),
        multiplierX: number(1),
        multiplierY: number(1),
        offsetX: number(0),
        offsetY: number(0),
      }),
    ),
    [],
  ),
});

export type TiledObject = v.InferOutput<typeof ObjectSchema>;
export type TiledTile = v.InferOutput<typeof TileSchema>;
export type TiledTileset = Omit<v.InferOutput<typeof TilesetSchema>, 'tiles'> & {
  tiles: TiledTile[];
  wangsets: TiledWangSet[];
};
export type TiledTilesetLink = v.InferOutput<typeof TilesetLinkSchema> & { embedded?: TiledTileset };
export type TiledLayer = Omit<v.InferOutput<typeof LayerSchema>, 'layers'> & { layers: TiledLayer[] };
export type TiledMap = Omit<v.InferOutput<typeof MapSchema>, 'tilesets' | 'layers'> & {
  tilesets: TiledTilesetLink[];
  layers: TiledLayer[];
};
export type TiledWorld = v.InferOutput<typeof WorldSchema>;

export interface TiledTemplate {
  readonly object: TiledObject;
  readonly tileset?: TiledTilesetLink;
}

export function parseTiledMap(json: unknown): TiledMap {
  const map = validate(MapSchema, json);
  return { ...map, tilesets: map.tilesets.map(parseTilesetLink), layers: parseLayers(map.layers, 0) };
}

export function parseTiledTileset(json: unknown): TiledTileset {
  const tileset = validate(TilesetSchema, json);
  const { tiles = {}, tileproperties } = tileset;
  // Before Tiled 1.2, tiles and their properties were two objects keyed by id.
  const listed = Array.isArray(tiles)
    ? tiles
    : Object.entries({ ...tileproperties, ...Object(tiles) }).map(([id]) => ({
        ...Object(tiles)[id],
        id: Number(id),
        properties: tileproperties[id],
      }));
  const parsed = listed.map((tile) => within(`tile ${tile?.id}`, () => validate(TileSchema, tile)));
  return { ...tileset, tiles: parsed, wangsets: parseWangSets(json, parsed) };
}

export function parseTiledTemplate(json: unknown): TiledTemplate {
  const { object, tileset } = validate(v.object({ object: ObjectSchema, tileset: v.optional(v.unknown()) }), json);
  return { object, tileset: tileset ? parseTilesetLink(tileset, 0) : undefined };
}

export function parseTiledWorld(json: unknown): TiledWorld {
  return validate(WorldSchema, json);
}

function parseTilesetLink(json: unknown, index: number): TiledTilesetLink {
  return within(`tileset ${index + 1}`, () => {
    const link = validate(TilesetLinkSchema, json);
    return link.source ? link : { ...link, embedded: parseTiledTileset(json) };
  });
}

function parseLayers(layers: unknown[], depth: number): TiledLayer[] {
  checkNesting(depth, 'groups');
  return layers.map((json) => {
    const layer = within(`layer "${Object(json).name ?? ''}"`, () => validate(LayerSchema, json));
    return { ...layer, layers: parseLayers(layer.layers, depth + 1) };
  });
}
