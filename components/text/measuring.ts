import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Inputs } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkString } from '../../src/errors.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import { layoutText } from '../../src/text/layout.ts';
import { markupWith } from '../../src/text/markup.ts';
import { measureOf, type TextMeasure } from '../../src/text/measure-text.ts';
import { Label, layOutLabel } from './label.ts';
import { markupFields } from './rich-text.ts';
import { settingFields } from './text-fields.ts';

const measureFields = {
  ...settingFields,
  /** The width at which lines wrap. 0 does not wrap. */
  width: field.number(0, { min: 0 }),
  /** The height that `overflow` keeps it within. 0 sets no limit. */
  height: field.number(0, { min: 0 }),
  /** Whether it is read as markup, as with `RichText`. */
  markup: false,
  ...markupFields,
};

/** What `measureText` takes: the fields of a `Label` and of `RichText` that decide where letters lie. */
export type MeasureOptions = Inputs<typeof measureFields>;

const checkMeasuring = /* @__PURE__ */ defineOptions('measureText', measureFields);

/** The room that some text would take, and where its lines would break. */
export function measureText(text: string, options: MeasureOptions = {}): TextMeasure {
  checkString('The text to measure', text);
  const { font = defaultFont(), ...given } = checkMeasuring(options);
  const markup = given.markup ? markupWith(given, false) : undefined;
  return measureOf(
    layoutText({ ...given, text, font, size: given.size || font.size, wrap: given.width, align: 'left', markup }),
  );
}

/** The room that an entity's `Label` takes before its scale, with its markup and translation, once it is all typed. */
export function measureLabel(world: World, target: Entity | Row): TextMeasure {
  checkWorld('measureLabel', world);
  return measureOf(layOutLabel(world, target, world.get(target, Label)));
}
