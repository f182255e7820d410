// What goes into a layout of text, and what comes out.
import type { Color } from '../math/color.ts';
import type { Direction } from './direction.ts';
import type { Font, Mark } from './font.ts';

/** How a stretch of text looks. */
export interface SpanStyle {
  readonly font: Font;
  readonly size: number;
  readonly color?: Color;
  readonly link?: string;
  /** How far its letters move, in pixels. */
  readonly wave?: number;
  readonly shake?: number;
  /** What is shown in place of its one character. */
  readonly picture?: Mark;
  /** What a screen reader says for that. */
  readonly pictureName?: string;
}

/** Text with its markup taken out. The spans follow one another, and cover all of it. */
export interface StyledText {
  readonly text: string;
  readonly spans: readonly { readonly start: number; readonly end: number; readonly style: SpanStyle }[];
  /** The seconds that a typewriter waits at places in the text. */
  readonly pauses?: ReadonlyMap<number, number>;
}

/** A way to read markup. Two with the same `key` must read alike. */
export interface Markup {
  readonly key: string;
  /** `shrunk` multiplies the sizes that the markup itself gives. */
  read(source: string, font: Font, size: number, shrunk: number): StyledText;
}

export interface TextStyle {
  readonly text: string;
  readonly font: Font;
  readonly size: number;
  /** The width to wrap at, or 0. */
  readonly wrap: number;
  readonly align: 'left' | 'center' | 'right';
  /** Multiplies the font's own. */
  readonly lineHeight: number;
  /** Whether `[words](name)` makes a link. `markup` overrules it. */
  readonly links?: boolean;
  readonly markup?: Markup;
  readonly direction?: Direction;
  /** Whether left and right change places in paragraphs that run from right to left. */
  readonly mirrorAlign?: boolean;
  /** The height that `overflow` keeps it within, or 0. */
  readonly height?: number;
  readonly maxLines?: number;
  readonly overflow?: 'show' | 'ellipsis' | 'shrink';
  readonly minSize?: number;
  /** Whether each run must go one way only, so that the place of each letter can be found. */
  readonly isByLetter?: boolean;
  /** Whether a word that is too long for a line sticks out, and is not split. */
  readonly keepsWords?: boolean;
  /** Whether spaces at the end of a paragraph take room. */
  readonly keepsSpaces?: boolean;
}

/** Part of a line that has one style and one direction. `y` is the top of its line, and `height` that line's. */
export interface Run {
  /** What its font is given. */
  readonly text: string;
  /** Its range in the layout's text. An ellipsis or a hyphen that the layout has added has an empty one. */
  readonly start: number;
  readonly end: number;
  readonly isBackward: boolean;
  readonly style: SpanStyle;
  readonly link: string | undefined;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** How far its baseline is from the top of the whole text. */
  readonly baseline: number;
}

export interface TextLayout {
  /** With no markup. */
  readonly text: string;
  /** Line by line, and from left to right. */
  readonly runs: readonly Run[];
  /** What each line says, in reading order. */
  readonly lines: readonly string[];
  /** The width that it wraps at, or else that of its longest line. */
  readonly width: number;
  readonly widestLine: number;
  readonly height: number;
  /** The height of a line with no markup. */
  readonly lineHeight: number;
  /** The size that it has shrunk to, or else the one that was asked for. */
  readonly size: number;
  /** Whether it ends with an ellipsis in place of the rest. */
  readonly isCut: boolean;
}
