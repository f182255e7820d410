import { defineResource } from '../src/ecs/resource.ts';
import type { World } from '../src/ecs/world.ts';
import { GloamError, show } from '../src/errors.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../src/math/color.ts';
import type { Vec2 } from '../src/math/geometry.ts';

export interface DebugLine {
  readonly from: Vec2;
  readonly to: Vec2;
  readonly color: Color;
  /** The tick that drew it, if one did. */
  readonly tick: number | undefined;
}

export const DebugLines = defineResource('DebugLines', () => ({ lines: [] as DebugLine[] }));

/** Draws a thin line between two world points, over everything. It lasts one frame, or one tick if a tick draws it. */
export function drawLine(world: World, from: Vec2, to: Vec2, color: ColorInput = '#0f0'): void {
  const parsed = parseColor(color);
  if (!parsed)
    throw new GloamError('invalid-argument', `A line's colour must be ${COLOR_FORMS}, but is ${show(color)}.`);
  const { inTick, tick } = world.clock;
  world.resource(DebugLines).lines.push({ from, to, color: parsed, tick: inTick ? tick : undefined });
}
