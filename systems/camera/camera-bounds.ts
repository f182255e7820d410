import { CameraBounds, limitsOf } from '../../components/camera/camera-bounds.ts';
import { steadyFramingOf } from '../../components/camera/camera-view.ts';
import { moveDrawn } from '../../components/transform/transform.ts';
import { viewOf, type Shot } from '../../src/camera/shot.ts';
import { distanceToPlane, pointAlong, type Plane, type View } from '../../src/camera/view.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { boundsOf, clamp, cornersOf, rectanglePoints, type Bounds, type Vec2 } from '../../src/math/geometry.ts';

const GROUND: Plane = { point: [0, 0, 0], normal: [0, 0, 1] };
const FOCUS_ALONE: Bounds = { left: 0, bottom: 0, right: 0, top: 0 };

/** Moves cameras back inside their bounds. */
export const cameraBounds = defineSystem({
  name: 'camera-bounds',
  phase: 'late',
  run(world) {
    for (const row of world.query(CameraBounds)) {
      const { shot } = steadyFramingOf(world, row);
      const [x, y] = confinedFocus(shot, limitsOf(world, row));
      moveDrawn(world, row, x - shot.x, y - shot.y);
    }
  },
});

function confinedFocus(shot: Shot, limits: Bounds): Vec2 {
  const view = viewOf(shot);
  const seen = view.isFlat || !seesHorizon(view, shot) ? view.areaOn() : undefined;
  if (view.isFlat && !seen) return [shot.x, shot.y];
  if (seen) {
    const [x, y] = confined(shot, seen, limits);
    // A tilted view reaches far beyond its focus. To centre all of that on a small level would leave the level behind.
    const leavesLevel = (x < limits.left || x > limits.right || y < limits.bottom || y > limits.top) && !view.isFlat;
    if (!leavesLevel || fits(seen, limits)) return [x, y];
  }
  const [x, y] = confined(shot, foregroundOf(shot), limits);
  return [confine(x, limits.left, limits.right), confine(y, limits.bottom, limits.top)];
}

/** Whether a corner of the picture shows no ground, since it is above the horizon or the ground is past the far plane. */
function seesHorizon(view: View, { far }: Shot): boolean {
  return rectanglePoints(2, 2).some((corner) => {
    const ray = view.rayThrough(corner);
    const distance = distanceToPlane(ray, GROUND);
    if (distance === undefined || (distance < 0 && view.isPerspective)) return true;
    const [x, y] = pointAlong(ray, distance);
    return Math.abs(view.depthOf(x - view.x, y - view.y, 0)) > far;
  });
}

/** The box around the focus and the ground that is seen in front of it, measured from the focus. */
function foregroundOf(shot: Shot): Bounds {
  const hasForeground = shot.spread > 0 && shot.distance > shot.near;
  const area = hasForeground ? viewOf({ ...shot, far: Math.min(shot.distance, shot.far) }).areaOn() : undefined;
  return area ? boundsOf([[0, 0], ...cornersOf(area)]) : FOCUS_ALONE;
}

function fits(area: Bounds, limits: Bounds): boolean {
  return area.right - area.left <= limits.right - limits.left && area.top - area.bottom <= limits.top - limits.bottom;
}

/** The place nearest to a focus at which an area around it lies within some limits, or else is centred on them. */
function confined({ x, y }: Shot, area: Bounds, { left, bottom, right, top }: Bounds): Vec2 {
  return [confine(x, left - area.left, right - area.right), confine(y, bottom - area.bottom, top - area.top)];
}

function confine(value: number, min: number, max: number): number {
  return min > max ? (min + max) / 2 : clamp(value, min, max);
}
