import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked, checkList, checkNumber, checkObject } from '../../src/errors.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import {
  checkVec3,
  cornersOf,
  ellipsePoints,
  type Bounds,
  type Vec2Input,
  type Vec3,
  type Vec3Input,
} from '../../src/math/geometry.ts';

export interface DebugLine {
  readonly from: Vec3;
  readonly to: Vec3;
  readonly color: Color;
  /** The tick that drew it, if one did. */
  readonly tick: number | undefined;
}

export const DebugLines = defineLocal('DebugLines', () => ({ lines: [] as DebugLine[] }));

function addLines(
  world: World,
  points: readonly (Vec2Input | Vec3Input)[],
  isClosed: boolean,
  color: ColorInput,
): void {
  const parsed = checked("A line's colour", color, COLOR_FORMS, parseColor);
  const ends = checkList("A polygon's points", points).map((point) => checkVec3("A line's end", point));
  const { inTick, tick } = world.clock;
  for (let i = isClosed ? 0 : 1; i < ends.length; i++)
    world
      .resource(DebugLines)
      .lines.push({ from: ends.at(i - 1) as Vec3, to: ends[i], color: parsed, tick: inTick ? tick : undefined });
}

/** Draws a thin line between two world points, over everything. It lasts one frame, or one tick if a tick draws it. */
export function drawLine(
  world: World,
  from: Vec2Input | Vec3Input,
  to: Vec2Input | Vec3Input,
  color: ColorInput = '#0f0',
): void {
  checkWorld('drawLine', world);
  addLines(world, [from, to], false, color);
}

/** Draws the outline through some points, as `drawLine` would. */
export function drawPolygon(
  world: World,
  points: readonly (Vec2Input | Vec3Input)[],
  color: ColorInput = '#0f0',
): void {
  checkWorld('drawPolygon', world);
  addLines(world, points, true, color);
}

/** Draws the outline of a rectangle, as `drawLine` would. */
export function drawRectangle(world: World, bounds: Bounds, color: ColorInput = '#0f0'): void {
  checkWorld('drawRectangle', world);
  addLines(world, cornersOf(checkObject("A rectangle's bounds", bounds)), true, color);
}

/** Draws a level circle, as `drawLine` would. */
export function drawCircle(
  world: World,
  center: Vec2Input | Vec3Input,
  radius: number,
  color: ColorInput = '#0f0',
): void {
  checkWorld('drawCircle', world);
  const [x, y, z] = checkVec3("A circle's centre", center);
  const size = 2 * checkNumber("A circle's radius", radius, 0);
  addLines(
    world,
    ellipsePoints(size, size, 48).map(([dx, dy]): Vec3 => [x + dx, y + dy, z]),
    true,
    color,
  );
}
