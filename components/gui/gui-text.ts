import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import type { Font } from '../../src/text/font.ts';
import { hashedTextFields, textFields } from '../text/text-fields.ts';
import { GuiNode, ownColor } from './gui-nodes.ts';
import { getTheme } from './gui-theme.ts';

const guiTextFields = {
  /** The colour of the text. By default, it is the theme's. */
  color: ownColor,
  /** How its lines lie across the node. A button centres them. */
  align: field.enum(['left', 'center', 'right']),
  /** Whether `[words](name)` makes a link. Leave it off for what players write. */
  links: false,
};

/** Text that wraps at the node's width. */
export const GuiText: Component<typeof guiTextFields & typeof textFields> = defineComponent(
  'GuiText',
  { ...textFields, ...guiTextFields },
  {
    requires: [GuiNode],
    automatic: { size: automaticTextSize, color: (_, world) => getTheme(world).color },
    hashed: hashedTextFields,
    watched: Object.keys({ ...textFields, ...guiTextFields }),
    shrinkable: ['size'],
  },
);

export function automaticTextSize({ font }: { readonly font: Font | undefined }, world: World): number {
  const theme = getTheme(world);
  return font ? font.size : theme.size || (theme.font ?? defaultFont()).size;
}
