import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import { Font } from '../../src/text/font.ts';
import { layoutText } from '../../src/text/layout.ts';
import { billboardFields, lookFields } from '../draw/look.ts';
import { Transform } from '../transform/transform.ts';

/** The fields that labels and GUI text share. */
export const textFields = {
  /** What it says. A newline starts a line. */
  text: '',
  /** By default, the theme's in the GUI, and a built-in pixel font in the world. */
  font: field.asset(Font, 'a font, such as a loaded .fnt file or systemFont(name)'),
  /** In pixels. 0 takes the font's own. */
  size: field.number(0, { min: 0 }),
  /** Multiplies the font's distance between lines. */
  lineHeight: field.number(1, { above: 0 }),
  /** The width of a line around the letters, in pixels. */
  outline: field.number(0, { min: 0, max: 64 }),
  /** That line's colour. */
  outlineColor: field.color('#000'),
};

const { visible, alpha, layer, material, depth, receiveShadow } = lookFields;

const ownFields = {
  /** The letters' colour. */
  color: field.color('#fff'),
  /** The width at which lines wrap. 0 does not wrap. */
  width: field.number(0, { min: 0 }),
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
      width: ({ font = defaultFont(), ...label }) =>
        layoutText({ ...label, font, size: label.size || font.size, wrap: 0, links: false }).width,
    },
    hashed: { material: 'unless-default' },
    shrinkable: ['size'],
  },
);
