// The words that a widget draws itself. They are always plain text.
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Color } from '../../../src/math/color.ts';
import type { Rectangle, Vec2 } from '../../../src/math/geometry.ts';
import { defaultFont } from '../../../src/text/default-font.ts';
import type { Font } from '../../../src/text/font.ts';
import type { TextLayout } from '../../../src/text/layout.ts';
import { textLine, type TextLine } from '../../../src/text/text-line.ts';
import { automaticTextSize, GuiText } from '../../gui/gui-text.ts';
import { getTheme } from '../../gui/gui-theme.ts';
import type { WidgetBrush } from '../../gui/gui-widgets.ts';

/** A font at a size. */
export interface Type {
  readonly font: Font;
  readonly size: number;
}

/** The type of a node's label, or else the theme's. */
export function typeOf(world: World, entity?: Entity): Type {
  const label = entity !== undefined && world.has(entity, GuiText) ? world.get(entity, GuiText) : undefined;
  const font = label?.font ?? getTheme(world).font ?? defaultFont();
  return { font, size: label?.size || automaticTextSize({ font: label?.font }, world) };
}

export const lineHeightOf = ({ font, size }: Type): number => font.lineHeight * size;

export const lineOf = (text: string, { font, size }: Type): TextLine => textLine(text, font, size);

/** How some text is drawn. */
export interface Ink extends Type {
  readonly color: Color;
  readonly alpha: number;
  readonly scale: Vec2;
}

export function drawLayout({ painter }: WidgetBrush, layout: TextLayout, [x, y]: Vec2, ink: Ink): void {
  const { color, alpha, scale } = ink;
  const look = { alpha, outline: 0, outlineColor: color, scaleX: scale[0], scaleY: scale[1] };
  painter.text(x, y, { ...look, layout, colorOf: () => color });
}

/** Draws one line in the middle of an area's height. `align` runs from 0 at its left to 1 at its right. */
export function drawLine(brush: WidgetBrush, text: string, area: Rectangle, ink: Ink, align = 0): void {
  const [scaleX, scaleY] = ink.scale;
  let line = lineOf(text, ink);
  const room = area.width / scaleX + 1e-6;
  if (line.width > room) {
    const fitting = Math.max(0, line.caretAt(room - lineOf('...', ink).width) - 1);
    line = lineOf(`${text.slice(0, line.edges[fitting])}...`, ink);
  }
  const x = area.x + Math.max(0, area.width - line.width * scaleX) * align;
  drawLayout(brush, line.layout, [x, area.y + (area.height - lineHeightOf(ink) * scaleY) / 2], ink);
}
