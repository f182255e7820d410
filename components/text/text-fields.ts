import { field } from '../../src/ecs/field.ts';
import { Font } from '../../src/text/font.ts';

export const fontField = (): ReturnType<typeof field.asset<Font>> =>
  field.asset(Font, 'a font, such as a loaded .fnt file or systemFont(name)');

/** The fields that decide where letters lie, but for the text and its box. */
export const settingFields = {
  /** By default, the theme's in the GUI, and a built-in pixel font in the world. */
  font: fontField(),
  /** In pixels. 0 takes the font's own. */
  size: field.number(0, { min: 0 }),
  /** Multiplies the font's distance between lines. */
  lineHeight: field.number(1, { above: 0 }),
  /** What text that is too tall for its box does: `'show'` all the same, end in an `'ellipsis'`, or `'shrink'` to fit. */
  overflow: field.enum(['show', 'ellipsis', 'shrink']),
  /** The most lines that it may have, or 0 for any number. What is left over gives way to an ellipsis. */
  maxLines: field.number(0, { min: 0, integer: true }),
  /** The least size that it shrinks to, before it ends in an ellipsis. 0 takes half its size. */
  minSize: field.number(0, { min: 0 }),
  /** Which way its paragraphs run. With `'auto'`, each goes the way of its first letter. */
  direction: field.enum(['auto', 'ltr', 'rtl']),
};

/** The fields that labels and GUI text share. */
export const textFields = {
  /** What it says. A newline starts a line. */
  text: '',
  ...settingFields,
  /** Whether `align`'s left and right change places in a paragraph that runs from right to left. */
  mirrorAlign: false,
  /** The width of a line around the letters, in pixels. */
  outline: field.number(0, { min: 0, max: 64 }),
  /** That line's colour. */
  outlineColor: field.color('#000'),
  /** How far right and down its shadow lies, in pixels. At [0, 0] it has none. */
  shadow: field.vector([0, 0]),
  /** That shadow's colour. */
  shadowColor: field.color('#000'),
};

/** The first release had none of these, and its recordings must still match. */
export const hashedTextFields = {
  overflow: 'unless-default',
  maxLines: 'unless-default',
  minSize: 'unless-default',
  direction: 'unless-default',
  mirrorAlign: 'unless-default',
  shadow: 'unless-default',
  shadowColor: 'unless-default',
} as const;
