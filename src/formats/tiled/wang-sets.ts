import * as v from 'valibot';
import { checkLimit, invalid, within } from '../problems.ts';
import { count, finite, integer, validate } from '../validate.ts';
import { ColorSchema, PropertiesSchema } from './properties.ts';

const MAX_COLORS = 255;
const text = v.optional(v.string(), '');

const Colors = v.optional(
  v.array(
    v.object({
      name: text,
      class: text,
      color: v.optional(ColorSchema, '#000000'),
      probability: v.optional(finite, 1),
      properties: PropertiesSchema,
    }),
  ),
  [],
);

const WangSetSchema = v.object({
  name: text,
  class: text,
  type: v.optional(v.picklist(['corner', 'edge', 'mixed'])),
  properties: PropertiesSchema,
  colors: Colors,
  // Before Tiled 1.5, corners and edges had colours of their own.
  cornercolors: Colors,
  edgecolors: Colors,
  wangtiles: v.optional(
    v.array(v.object({ tileid: count, wangid: v.pipe(v.array(count), v.length(8, 'eight numbers long')) })),
    [],
  ),
});

export type TiledWangSet = Required<Omit<v.InferOutput<typeof WangSetSchema>, 'cornercolors' | 'edgecolors'>>;

/** A tileset's Wang sets in today's form, whichever version of Tiled wrote them. */
export function parseWangSets(tileset: unknown, tiles: readonly { id: number; terrain?: unknown }[]): TiledWangSet[] {
  const lists = v.optional(v.array(v.unknown()), []);
  const { wangsets, terrains } = validate(v.object({ wangsets: lists, terrains: lists }), tileset);
  return [...wangsets, ...(terrains.length > 0 ? [fromTerrains(terrains, tiles)] : [])].map((json) =>
    within(`Wang set "${Object(json).name ?? ''}"`, () => parseWangSet(json)),
  );
}

function parseWangSet(json: unknown): TiledWangSet {
  const { cornercolors, edgecolors, ...set } = validate(WangSetSchema, json);
  const colors = [...set.colors, ...edgecolors, ...cornercolors];
  checkLimit(colors.length, MAX_COLORS, 'colours');
  const wangtiles = set.wangtiles.map(({ tileid, wangid }) => {
    const renumbered = wangid.map((color, place) => (color > 0 && place % 2 === 1 ? color + edgecolors.length : color));
    if (Math.max(...renumbered) > colors.length) invalid(`tile ${tileid} has a colour that is not in the set.`);
    return { tileid, wangid: renumbered };
  });
  const uses = (parity: number): boolean =>
    wangtiles.some(({ wangid }) => wangid.some((color, place) => color > 0 && place % 2 === parity));
  const type = set.type ?? (!uses(0) ? 'corner' : uses(1) ? 'mixed' : 'edge');
  return { ...set, type, colors, wangtiles };
}

/** Terrains came before Wang sets. They give a tile's top left, top right, bottom left and bottom right, from 0. */
function fromTerrains(colors: unknown[], tiles: readonly { id: number; terrain?: unknown }[]): unknown {
  const wangtiles = tiles
    .filter(({ terrain }) => terrain !== undefined)
    .map(({ id, terrain }) => {
      const corners = within(`tile ${id}`, () => validate(v.array(integer), terrain));
      const [topLeft, topRight, bottomLeft, bottomRight] = corners.map((corner) => corner + 1);
      return { tileid: id, wangid: [0, topRight, 0, bottomRight, 0, bottomLeft, 0, topLeft] };
    });
  return { name: 'Terrains', type: 'corner', colors, wangtiles };
}
