import { defineComponent, type Values } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { Atlas } from '../../src/image/atlas.ts';
import { Frame } from '../../src/image/frame.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { markupWith } from '../../src/text/markup.ts';
import { movedRuns } from '../../src/text/moving-letters.ts';
import { Screen } from '../draw/screen.ts';
import { noteTextChange, type RichLook } from './internal/shown-text.ts';
import { fontField } from './text-fields.ts';

type Pictures = Readonly<Record<string, Frame>>;

/** One copy of each set of pictures, so that texts which share it share their layouts too. */
const copies = /* @__PURE__ */ new WeakMap<object, Pictures>();

function parsePictures(input: Pictures | Atlas): Pictures | undefined {
  if (typeof input !== 'object' || input === null || Array.isArray(input) || input instanceof Frame) return undefined;
  const entries = input instanceof Atlas ? [...input.frames] : Object.entries(input);
  if (!entries.every(([, frame]) => frame instanceof Frame)) return undefined;
  const known = copies.get(input);
  if (known && Object.keys(known).length === entries.length && entries.every(([name, frame]) => known[name] === frame))
    return known;
  const copy = Object.fromEntries(entries);
  copies.set(input, copy);
  return copy;
}

/** What tags can call for. */
export const markupFields = {
  /** What `[image=name]` can show: an atlas, or pictures by name. */
  pictures: field.managed(
    field.optional<Pictures, Pictures | Atlas>('an atlas, or an object of pictures by name', parsePictures),
  ),
  /** The font for `[b]`. By default, the text's own is thickened. */
  boldFont: field.managed(fontField()),
  /** The font for `[i]`. By default, the text's own is slanted. */
  italicFont: field.managed(fontField()),
  /** The font for both at once. By default, it is made from one of the others. */
  boldItalicFont: field.managed(fontField()),
};

const richFields = {
  ...markupFields,
  /** The colour of links. By default, it is the theme's in the GUI, and light blue in the world. */
  linkColor: field.optional<Color, ColorInput>(COLOR_FORMS, parseColor),
  /** The colour of the link that the mouse is over. By default, it is the theme's in the GUI, and white in the world. */
  hoveredLinkColor: field.optional<Color, ColorInput>(COLOR_FORMS, parseColor),
  /** Multiplies how far letters wave and shake. 0 keeps them still, for a player who prefers less motion. */
  motion: field.number(1, { min: 0 }),
  /** With `'real'`, letters go on moving while the game is paused. */
  clock: field.enum(['frame', 'real']),
  /** The seconds that its letters have been moving for. */
  time: 0,
};

/** Has the text of its entity's `Label` or `GuiText` read as markup, such as `[b]bold[/b]` and `[color=#f80]orange[/color]`. */
export const RichText = defineComponent('RichText', richFields, {
  onAdd: noteTextChange,
  onSet: noteTextChange,
  onRemove: noteTextChange,
});

export function richLookOf(world: World, target: Entity | Row): RichLook | undefined {
  if (!world.has(target, RichText)) return undefined;
  const rich: Values<typeof richFields> = world.get(target, RichText);
  const markup = markupWith(rich, world.resource(Screen).filtering === 'nearest');
  return { ...rich, markup, move: (layout) => movedRuns(layout, rich.time, rich.motion) };
}
