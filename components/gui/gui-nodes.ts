import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field, type Field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Constraint } from '../../src/gui/constraint.ts';
import { JUSTIFICATIONS } from '../../src/gui/flow.ts';
import { Frame } from '../../src/image/frame.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { Transform } from '../transform/transform.ts';
import { getTheme, imageFields, panelOf, sidesField } from './gui-theme.ts';
import { copyNode } from './internal/node-values.ts';

const length = field.number(0, { min: 0 });
const share = field.number(0, { min: 0, max: 1 });
const middle = field.number(0.5, { min: 0, max: 1 });
export const ownColor = field.optional<Color, ColorInput>(COLOR_FORMS, parseColor);

export const optionalFlag = (): Field<boolean | undefined, boolean | undefined, false> =>
  field.optional<boolean>('true or false', (input) => (typeof input === 'boolean' ? input : undefined));

export const nodeFields = {
  /** Whether it and its descendants are shown. A hidden node takes no room in a row or column. */
  visible: true,
  /** Multiplies its opacity and its descendants'. */
  alpha: field.number(1, { min: 0, max: 1 }),
  /** Higher layers draw in front. A node's layer is added to its parent's. */
  layer: field.number(0, { integer: true }),
  /**
   * How its lengths scale when the window differs from the design size. `'fit'` uses the smaller of the two axes'
   * ratios, `'zoom'` the larger, and `'stretch'` each axis's own. `'none'` does not scale them, and `'inherit'` follows
   * the parent or the theme.
   */
  adjust: field.enum(['inherit', 'fit', 'zoom', 'stretch', 'none']),
  /** Whether the theme's `scale` applies to it and its descendants. */
  scaled: true,
  /** For a node with no parent: the camera whose viewport it lies in, in place of the window. */
  camera: field.entity(),
  /** Whether it keeps clear of a phone's notch and system bars. */
  safeArea: false,
  /** Where it sits in its free space, from 0 at the left to 1 at the right. */
  alignX: middle,
  /** Where it sits in its free space, from 0 at the top to 1 at the bottom. */
  alignY: middle,
  /** Moves it to the right of where `alignX` puts it, in GUI pixels. */
  x: 0,
  /** Moves it down from where `alignY` puts it, in GUI pixels. */
  y: 0,
  /**
   * Its width in GUI pixels. If this is 0, `widthShare` decides. If both are 0, the node is as wide as its content, and
   * a node with no content takes all the free width.
   */
  width: length,
  /**
   * Its height in GUI pixels. If this is 0, `heightShare` decides. If both are 0, the node is as tall as its content,
   * and a node with no content takes all the free height.
   */
  height: length,
  /** The share of the free width that it takes. In a row, that is the width which nodes with sizes leave. */
  widthShare: share,
  /** The share of the free height that it takes. In a column, that is the height which nodes with sizes leave. */
  heightShare: share,
  /** Its least width. When there is too little room, its margins shrink so that it can keep this width. */
  minWidth: length,
  /** Its least height. */
  minHeight: length,
  /** Its greatest width. 0 means that there is no limit. */
  maxWidth: length,
  /** Its greatest height. 0 means that there is no limit. */
  maxHeight: length,
  /** The least ratio of its width to its height. It is made shorter to keep this, even below `minHeight`. */
  minAspect: length,
  /** The greatest ratio of its width to its height. 0 means that there is no limit. */
  maxAspect: length,
  /** The space that is kept free around it. */
  margin: sidesField(),
  /** The space between its edges and its content. It is added to the padding of its panel. */
  padding: sidesField(),
  /** A node that it stays to the left of. */
  leftOf: field.entity(),
  /** A node that it stays to the right of. */
  rightOf: field.entity(),
  /** A node that it stays above. */
  above: field.entity(),
  /** A node that it stays below. */
  below: field.entity(),
  /** A function that may change its rectangle after all the other fields have been applied. It works in CSS pixels. */
  finish: field.optional<Constraint['finish']>('a function', (input) =>
    typeof input === 'function' ? input : undefined,
  ),
  /** Lays its children out one after another, or row by row in a grid. */
  flow: field.enum(['none', 'row', 'column', 'grid']),
  /** The space between its children in a row, column or grid. */
  gap: length,
  /** Whether its descendants are cut off at its content's edge. */
  clip: false,
  /** Whether it stops clicks from reaching what is behind it. With `'auto'`, boxes, buttons, lists and touch controls do. */
  blocks: field.enum(['auto', 'always', 'never']),
  /** Whether children that do not fit its row or column start another beside it. */
  wrap: false,
  /** How many columns its grid has. With 0, it has as many as there is room for. */
  columns: field.number(0, { min: 0, integer: true }),
  /** Where the children of its row or column, or the columns of its grid, lie when they leave some room over. */
  justify: field.enum(JUSTIFICATIONS),
  /** Whether children with no size of their own fill the width of its column, the height of its row, or their cells. */
  stretch: false,
  /** Its weight when the room that is left over in a row or column is added to the children's sizes. */
  grow: length,
  /** Its weight, times its size, when a row or column is too short. With 0, it is the last to lose any of its size. */
  shrink: field.number(1, { min: 0 }),
  /** Stretches it and its descendants across, about its pivot. The layout is not changed. Negative values mirror. */
  scaleX: 1,
  /** Stretches it and its descendants up and down, about its pivot. */
  scaleY: 1,
  /** Turns it and its descendants about its pivot, in radians counter-clockwise. The layout is not changed. */
  rotation: 0,
  /** The point that it scales and turns about, from 0 at its left to 1 at its right. */
  pivotX: 0.5,
  /** The same, from 0 at its top to 1 at its bottom. */
  pivotY: 0.5,
};

/** The fields that move what has been laid out, and change no layout. */
export const WARP_FIELDS = ['scaleX', 'scaleY', 'rotation', 'pivotX', 'pivotY'];

const unlessDefault = (...names: string[]): Record<string, 'unless-default'> =>
  Object.fromEntries(names.map((name) => [name, 'unless-default']));

/** The size that a node is laid out at, in the terms of its own fields. */
export type NodeSize = Record<'width' | 'height' | 'widthShare' | 'heightShare' | 'aspect', number>;

/** Layout needs these components, so its system supplies the measuring. A node that is not shown has no size. */
export const nodeSizes: { measure?(world: World, entity: Entity): NodeSize | undefined } = {};

function measured(name: keyof NodeSize): (values: unknown, world: World, entity: Entity) => number {
  return (_, world, entity) => nodeSizes.measure?.(world, entity)?.[name] ?? 0;
}

/** Every node, the oldest first. Of two with no parent, the later is in front, whatever rows they were given. */
export const NodesByAge = defineLocal('GuiNodesByAge', () => new Set<Entity>());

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
  onAdd: (world, entity) => void world.resource(NodesByAge).add(entity),
  onRemove: (world, entity) => void world.resource(NodesByAge).delete(entity),
  hashed: unlessDefault('safeArea', 'wrap', 'columns', 'justify', 'stretch', 'grow', 'shrink', ...WARP_FIELDS),
  watched: Object.keys(nodeFields),
  copy: copyNode,
  shrinkable: ['width', 'height', 'widthShare', 'heightShare', 'maxWidth', 'maxHeight'],
});

const requires = [GuiNode];

/** A background from the theme. */
export const GuiBox = defineComponent(
  'GuiBox',
  {
    /** The name of the theme's panel. */
    panel: 'panel',
    /** A colour to use in place of the panel's own. */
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

/** Can be clicked, and reached by keyboard and gamepad. Give it a `GuiText`, a `GuiImage` or children. */
export const GuiButton = defineComponent(
  'GuiButton',
  {
    /**
     * The name of the theme's panel. If the theme also has that name with `-hovered`, `-focused`, `-pressed` or
     * `-disabled` on the end, the button uses that panel while it is in that state.
     */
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

export const scrollFields = {
  /** How far it has scrolled down. It is kept within the content. */
  position: 0,
  /** Whether it glides on after a flick. By default, only a `GuiList` does. */
  momentum: optionalFlag(),
  /** How fast it is gliding down, in GUI pixels per second. The glide slows by itself. */
  speed: 0,
  /** Whether it can have the focus itself, so that keys and gamepads scroll it. By default, a `GuiList` with no controls can. */
  focusable: optionalFlag(),
  /** The width of its scroll bar, or 0 for none. By default, the bar is as wide as the buttons beside it. */
  bar: field.optional<number>('a finite number that is at least 0', (input) => length.parse(input)),
  /** The side that its bar and its buttons are on. */
  side: field.enum(['right', 'left']),
  /**
   * Where its two buttons are: at the bar's ends, together at the bar's top or bottom, across the whole list above and
   * below the content, or nowhere.
   */
  buttons: field.enum(['ends', 'top', 'bottom', 'across', 'none']),
  /** A button of the game's own, anywhere in the GUI, that scrolls it up. */
  upButton: field.entity(),
  /** One that scrolls it down. */
  downButton: field.entity(),
};

/** A list whose text, or column of children, scrolls by wheel, drag, its bar, its buttons and the focus. */
export const GuiScroll = defineComponent('GuiScroll', scrollFields, {
  requires,
  hashed: unlessDefault(...Object.keys(scrollFields).slice(1)),
});

/** An on-screen stick, which drives the controls `TouchStickLeft`, `TouchStickRight`, `TouchStickUp` and `TouchStickDown`. */
export const TouchStick = defineComponent(
  'TouchStick',
  {
    /** What the names of its four controls start with. Use another, such as `'TouchAim'`, for a second stick. */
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
