import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import type { TextLayout } from '../../src/text/text-layout.ts';
import { billboardFields, lookFields } from '../draw/look.ts';
import { Transform } from '../transform/transform.ts';
import { layOutTextOf } from './internal/shown-text.ts';
import { hashedTextFields, textFields } from './text-fields.ts';

const { visible, alpha, layer, material, depth, receiveShadow } = lookFields;

const ownFields = {
  /** The letters' colour. */
  color: field.color('#fff'),
  /** The width at which lines wrap. 0 does not wrap. */
  width: field.number(0, { min: 0 }),
  /** The height that `overflow` keeps it within. 0 sets no limit. */
  height: field.number(0, { min: 0 }),
  /** How lines of different lengths line up. */
  align: field.enum(['center', 'left', 'right']),
  /** The point that sits on the entity, from [0, 0] at the bottom left to [1, 1]. */
  anchor: field.vector([0.5, 0.5]),
  /** Whether light and fog affect it. With a `material`, that decides. */
  lit: false,
  /** Among y-sorted things of one layer and z, the lower on the screen draws in front. */
  ySort: false,
};

/** Text in the world, drawn among the sprites. */
export const Label: Component<
  typeof ownFields &
    typeof textFields &
    Pick<typeof lookFields, 'visible' | 'alpha' | 'layer' | 'material' | 'depth' | 'receiveShadow'> &
    typeof billboardFields
> = defineComponent(
  'Label',
  { ...textFields, ...ownFields, visible, alpha, layer, material, depth, receiveShadow, ...billboardFields },
  {
    requires: [Transform],
    automatic: {
      size: ({ font = defaultFont() }) => font.size,
      width: (label, world, entity) => layOutLabel(world, entity, { ...label, width: 0 }).width,
      height: (label, world, entity) => layOutLabel(world, entity, label).height,
    },
    hashed: { ...hashedTextFields, material: 'unless-default', height: 'unless-default' },
    shrinkable: ['size'],
  },
);

type LabelValues = Values<typeof ownFields & typeof textFields>;

export function layOutLabel(world: World, target: Entity | Row, label: LabelValues): TextLayout {
  const { text, font = defaultFont(), width: wrap, height, align, lineHeight } = label;
  const { overflow, maxLines, minSize, direction, mirrorAlign } = label;
  const size = label.size || font.size;
  return layOutTextOf(world, target, {
    text,
    font,
    size,
    wrap,
    height,
    align,
    lineHeight,
    overflow,
    maxLines,
    minSize,
    direction,
    mirrorAlign,
  });
}

/** Where a label's top left corner is from its entity, before its scale and with y up. */
export function cornerOf({ anchor }: LabelValues, { width, height }: TextLayout): Vec2 {
  return [-anchor[0] * width, (1 - anchor[1]) * height];
}
