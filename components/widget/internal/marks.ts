import type { Color } from '../../../src/math/color.ts';
import type { Rectangle } from '../../../src/math/geometry.ts';
import type { Panel } from '../../gui/gui-theme.ts';
import type { WidgetBrush } from '../../gui/gui-widgets.ts';

/** Draws a small picture that is given as rows of `#` and spaces, over an area. */
function drawPattern(
  { painter }: WidgetBrush,
  rows: readonly string[],
  area: Rectangle,
  color: Color,
  alpha: number,
): void {
  const [across, down] = [area.width / rows[0].length, area.height / rows.length];
  rows.forEach((row, y) => {
    for (const { index, 0: run } of row.matchAll(/#+/g))
      painter.fill(
        { x: area.x + index * across, y: area.y + y * down, width: run.length * across, height: down },
        color,
        alpha,
      );
  });
}

/** Draws a mark such as a tick: the panel's picture if it has one, or else a pattern in the panel's colour. */
export function drawMark(
  brush: WidgetBrush,
  panel: Panel,
  rows: readonly string[],
  area: Rectangle,
  scale: readonly [number, number],
  alpha: number,
): void {
  if (panel.image) brush.panel({ ...panel, color: { ...panel.color, a: 0 } }, area, scale, alpha);
  else drawPattern(brush, rows, area, panel.color, alpha * panel.alpha);
}
