import { field, type Field } from '../../src/ecs/field.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { parseVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { lookFields } from '../draw/look.ts';
import { spriteFields } from '../sprite/sprite.ts';

export const WHITE: Color = { r: 1, g: 1, b: 1, a: 1 };

const ownFields = {
  /** How it combines with what is behind it. */
  blend: spriteFields.blend,
  /** Among y-sorted things of one layer and z, the one whose entity is lower on the screen draws in front. */
  ySort: spriteFields.ySort,
  /** A sprite, a figure or a rope that it shows only inside. The mask itself need not be visible. */
  mask: spriteFields.mask,
  /** Show it only outside its mask. */
  maskOutside: false,
  /** Whether its edges are smooth. Without that, each pixel is in or out, which suits pixel art. */
  smooth: true,
};

/** The fields that figures, trails and ropes share. */
export const patchFields: typeof ownFields & typeof lookFields = { ...ownFields, ...lookFields };

export const optionalColor: Field<Color | undefined, ColorInput | undefined, false> = field.optional(
  COLOR_FORMS,
  parseColor,
);

/** A copy of a list with each item parsed, or `undefined` if any is refused. */
export function parseList<Input, Value>(
  list: readonly Input[],
  parse: (item: Input) => Value | undefined,
): readonly Value[] | undefined {
  const items = Array.isArray(list) ? Array.from(list, (item) => parse(item)) : [undefined];
  return items.includes(undefined) ? undefined : (items as Value[]);
}

export const parsePoints = (points: readonly Vec2Input[]): readonly Vec2[] | undefined => parseList(points, parseVec2);

export const pointsField: Field<readonly Vec2[], readonly Vec2Input[], false> = field.custom(
  [],
  'a list of [x, y]',
  parsePoints,
);
