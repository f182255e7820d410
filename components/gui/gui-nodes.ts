import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Constraint } from '../../src/gui/constraint.ts';
import { Frame } from '../../src/image/frame.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import type { Font } from '../../src/text/font.ts';
import { textFields } from '../text/label.ts';
import { Transform } from '../transform/transform.ts';
import { getTheme, imageFields, panelOf, sidesField } from './gui-theme.ts';

const length = field.number(0, { min: 0 });
const share = field.number(0, { min: 0, max: 1 });
const middle = field.number(0.5, { min: 0, max: 1 });
const ownColor = field.optional<Color, ColorInput>(COLOR_FORMS, parseColor);

export const nodeFields = {
  /** Whether it and its descendants are shown. One that is not takes no room. */
  visible: true,
  /** Multiplies its opacity and its descendants'. */
  alpha: field.number(1, { min: 0, max: 1 }),
  /** Higher layers draw in front. It adds to its parent's. */
  layer: field.number(0, { integer: true }),
  /** How its lengths scale from the design size to the window: by the lesser ratio, the greater, each axis's, or not. */
  adjust: field.enum(['inherit', 'fit', 'zoom', 'stretch', 'none']),
  /** Whether the theme's `scale` applies to it and its descendants. */
  scaled: true,
  /** For a node with no parent: the camera whose viewport it lies in, in place of the window. */
  camera: field.entity(),
  /** Its anchor, from 0 at the left of its free space to 1 at the right. */
  alignX: middle,
  /** The same, from the top to the bottom. */
  alignY: middle,
  /** Moves it to the right. */
  x: 0,
  /** Moves it down. */
  y: 0,
  /** 0 takes `widthShare`, or else its content's width, or else all that is free. */
  width: length,
  /** The same for its height. */
  height: length,
  /** Its share of the free width. In a row, of what the others leave. */
  widthShare: share,
  /** The same for its height. */
  heightShare: share,
  /** Its least width. Margins give way to it. */
  minWidth: length,
  /** Its least height. */
  minHeight: length,
  /** Its greatest width, or 0. */
  maxWidth: length,
  /** Its greatest height, or 0. */
  maxHeight: length,
  /** Its least width over height. It wins over the least size. */
  minAspect: length,
  /** Its greatest width over height, or 0. */
  maxAspect: length,
  /** Kept free around it. */
  margin: sidesField(),
  /** Kept free inside it, besides its panel's own. */
  padding: sidesField(),
  /** A node that it stays to the left of. */
  leftOf: field.entity(),
  /** A node that it stays to the right of. */
  rightOf: field.entity(),
  /** A node that it stays above. */
  above: field.entity(),
  /** A node that it stays below. */
  below: field.entity(),
  /** Adjusts its rectangle last of all, in CSS pixels. */
  finish: field.optional<Constraint['finish']>('a function', (input) =>
    typeof input === 'function' ? input : undefined,
  ),
  /** Lays its children out one after another. */
  flow: field.enum(['none', 'row', 'column']),
  /** The space between them. */
  gap: length,
  /** Whether its descendants are cut off at its content's edge. */
  clip: false,
  /** Whether it keeps clicks from what is behind it. Boxes, buttons and lists do unless this is `'never'`. */
  blocks: field.enum(['auto', 'always', 'never']),
};

/** The size that a node is laid out at, in the terms of its own fields. */
export type NodeSize = Record<'width' | 'height' | 'widthShare' | 'heightShare' | 'aspect', number>;

/** Layout needs these components, so its system supplies the measuring. A node that is not shown has no size. */
export const nodeSizes: { measure?(world: World, entity: Entity): NodeSize | undefined } = {};

function measured(name: keyof NodeSize): (values: unknown, world: World, entity: Entity) => number {
  return (_, world, entity) => nodeSizes.measure?.(world, entity)?.[name] ?? 0;
}

/** A rectangle of the GUI. Its `Transform` gives only its parent. */
export const GuiNode = defineComponent('GuiNode', nodeFields, {
  requires: [Transform],
  automatic: {
    width: measured('width'),
    height: measured('height'),
    widthShare: measured('widthShare'),
    heightShare: measured('heightShare'),
    maxWidth: measured('width'),
    maxHeight: measured('height'),
    maxAspect: measured('aspect'),
  },
  shrinkable: ['width', 'height', 'widthShare', 'heightShare', 'maxWidth', 'maxHeight'],
});

const requires = [GuiNode];

/** A background from the theme. */
export const GuiBox = defineComponent(
  'GuiBox',
  {
    /** The name of the theme's panel. */
    panel: 'panel',
    /** In place of the panel's colour. */
    color: ownColor,
  },
  { requires, automatic: { color: ({ panel }, world) => panelOf(getTheme(world), panel).color } },
);

const guiImageFields = {
  /** Multiplies its colours. */
  tint: field.color('#fff'),
};

/** A picture, fitted to the node. */
export const GuiImage: Component<typeof guiImageFields & typeof imageFields> = defineComponent(
  'GuiImage',
  { ...imageFields, ...guiImageFields },
  { requires, automatic: { slices: ({ image }) => image?.layout.borders ?? 0 } },
);

const guiTextFields = {
  /** By default, the theme's. */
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
    requires,
    automatic: { size: automaticTextSize, color: (_, world) => getTheme(world).color },
    shrinkable: ['size'],
  },
);

export function automaticTextSize({ font }: { readonly font: Font | undefined }, world: World): number {
  const theme = getTheme(world);
  return font ? font.size : theme.size || (theme.font ?? defaultFont()).size;
}

/** Can be clicked, and reached by keyboard and gamepad. Give it a `GuiText`, a `GuiImage` or children. */
export const GuiButton = defineComponent(
  'GuiButton',
  {
    /** The theme's panel. That name with `-hovered`, `-focused`, `-pressed` or `-disabled` is used where there is one. */
    panel: 'button',
    /** Whether it ignores input. */
    disabled: false,
  },
  { requires },
);

/** A disc, ring or slice that fills the node. */
export const GuiPie = defineComponent(
  'GuiPie',
  {
    /** The share of a whole turn that is filled, clockwise. */
    fill: field.number(1, { min: 0, max: 1 }),
    /** Where it starts, in radians clockwise from the top. */
    start: 0,
    /** The share of its radius that is left open. */
    hole: share,
    /** Its colour. */
    color: field.color('#fff'),
    /** A picture to cut it from. */
    image: field.asset(Frame, 'a picture'),
  },
  { requires },
);

/** A list whose text, or column of children, scrolls by wheel, drag, buttons and focus. */
export const GuiScroll = defineComponent(
  'GuiScroll',
  {
    /** How far it has scrolled down. It is kept within the content. */
    position: 0,
  },
  { requires },
);

/** An on-screen stick, which drives the controls `TouchStickLeft`, `TouchStickRight`, `TouchStickUp` and `TouchStickDown`. */
export const TouchStick = defineComponent(
  'TouchStick',
  {
    /** The start of those names, such as `'TouchAim'` for a second stick. */
    control: 'TouchStick',
    /** Its colour. */
    color: field.color('#ffffff60'),
  },
  { requires },
);

/** An on-screen button, which holds a control down while it is touched. */
export const TouchButton = defineComponent(
  'TouchButton',
  {
    /** The control's name, for an action to be bound to. It starts with `Touch`. */
    control: 'TouchButton',
    /** Its colour. */
    color: field.color('#ffffff60'),
  },
  { requires },
);

/** Sent when a button or a link is clicked, or a focused button is accepted. */
export const GuiClicked = defineEvent<{ readonly entity: Entity; readonly link?: string }>('GuiClicked', {
  about: ({ entity }) => [entity],
});
