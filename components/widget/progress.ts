import { defineComponent } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { inset } from '../../src/gui/constraint.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { clamp } from '../../src/math/geometry.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import { getTheme, panelOf } from '../gui/gui-theme.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { faceOf, filled, partOf, well } from './internal/panels.ts';

const PANEL = 'widget-progress';

/** A bar that shows how much there is of something, such as health. It fills its node, and a `GuiText` lies over it. */
export const GuiProgress = defineComponent(
  'GuiProgress',
  {
    /** How much there is. The bar is empty at 0 or less, and full at `max` or more. */
    value: 0,
    /** The value at which it is full. */
    max: field.number(1, { above: 0 }),
    /** The way that it grows. */
    toward: field.enum(['right', 'left', 'up', 'down']),
    /** A colour to use in place of the fill's own. */
    color: field.optional<Color, ColorInput>(COLOR_FORMS, parseColor),
    /** The name of the theme's panel behind it. The same name with `-fill` is the bar itself. */
    panel: PANEL,
  },
  {
    requires: [GuiNode],
    automatic: { color: ({ panel }, world) => panelOf(getTheme(world), partOf(world, panel, PANEL, 'fill')).color },
  },
);

export const progressWidget: WholeWidget = {
  component: GuiProgress,
  isStill: true,
  panels: { [PANEL]: well, [`${PANEL}-fill`]: filled },
  sizedBy: ['toward'],
  size: (world, entity) => (/up|down/.test(world.get(entity, GuiProgress).toward) ? [8, 100] : [100, 8]),
  describe(world, entity) {
    const { value, max } = world.get(entity, GuiProgress);
    return { role: 'progressbar', value: clamp(value, 0, max), min: 0, max };
  },
  draw(world, { entity, rectangle, scale, alpha }, brush) {
    const { value, max, toward, color, panel } = world.get(entity, GuiProgress);
    const track = faceOf(world, panel);
    brush.panel(track, rectangle, scale, alpha);
    const share = clamp(value / max, 0, 1);
    if (share === 0) return;
    const [left, top, right, bottom] = track.padding.map((side, i) => (side + track.border) * scale[i % 2]);
    const bar = { ...inset(rectangle, [left, top, right, bottom]) };
    const [start, side] = toward === 'up' || toward === 'down' ? (['y', 'height'] as const) : (['x', 'width'] as const);
    // The least that is left of a life still shows.
    const length = Math.max(bar[side] * share, Math.min(1, bar[side]));
    if (toward === 'left' || toward === 'up') bar[start] += bar[side] - length;
    bar[side] = length;
    const fill = faceOf(world, partOf(world, panel, PANEL, 'fill'));
    // A short bar has no room for the whole of its border.
    const border = Math.min(fill.border, bar.width / scale[0] / 2, bar.height / scale[1] / 2);
    brush.panel({ ...fill, border, color: color ?? fill.color }, bar, scale, alpha);
  },
};
