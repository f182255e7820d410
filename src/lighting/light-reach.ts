import type { View } from '../camera/view.ts';
import type { Vec3 } from '../math/geometry.ts';

/** A spot light's axis, and half of its angle. */
export interface Cone {
  readonly aim: Vec3;
  readonly half: number;
}

/** How far the light is outside each of the view's planes, in radii. */
const gaps = new Float64Array(6);

/**
 * How far a light at a relative point is from reaching a view, in its radii. It is at most 0 for a point light in view,
 * and 1 or more for a light that cannot reach. Flat sprites take light from any z, so only a flat view's sides count.
 */
export function gapToView(view: View, x: number, y: number, z: number, radius: number, cone?: Cone): number {
  const { planes } = view;
  let gap = -Infinity;
  for (let plane = view.isFlat || !view.cullsDepth ? 3 : 5; plane >= 0; plane--) {
    const at = plane * 4;
    gaps[plane] = -(planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3]) / radius;
    gap = Math.max(gap, gaps[plane] + (cone ? 1 - reachInward(planes, at, cone) : 0));
    if (gap >= 1) return gap;
  }
  return Math.max(gap, gapToEdge(planes, gaps[0] > gaps[1] ? 0 : 1, gaps[2] > gaps[3] ? 2 : 3));
}

/** The share of its radius that a cone reaches along a plane's normal. */
function reachInward(planes: readonly number[], at: number, { aim, half }: Cone): number {
  const facing = planes[at] * aim[0] + planes[at + 1] * aim[1] + planes[at + 2] * aim[2];
  const offAxis = Math.acos(Math.max(-1, Math.min(1, facing)));
  return Math.max(0, Math.cos(Math.max(0, offAxis - half)));
}

/** Off a corner of the picture, the nearest part of the view is the edge where two of its sides meet. */
function gapToEdge(planes: readonly number[], first: number, second: number): number {
  const [a, b] = [gaps[first], gaps[second]];
  let cosine = 0;
  for (let axis = 0; axis < 3; axis++) cosine += planes[first * 4 + axis] * planes[second * 4 + axis];
  if (a <= cosine * b || b <= cosine * a) return -Infinity;
  return Math.sqrt((a * a + b * b - 2 * cosine * a * b) / (1 - cosine * cosine));
}
