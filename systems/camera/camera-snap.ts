import { following } from '../../components/camera/camera-focus.ts';
import { CameraSnaps, steadyFramingOf } from '../../components/camera/camera-view.ts';
import { Camera } from '../../components/camera/camera.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { clamp } from '../../src/math/geometry.ts';

/** Chooses the pixel that each snapping camera is centred on. */
export const cameraSnap = defineSystem({
  name: 'camera-snap',
  phase: 'late',
  run(world) {
    const snaps = world.resource(CameraSnaps);
    const { snap } = world.columns(Camera);
    if (snaps.size > 0) for (const camera of snaps.keys()) if (!world.has(camera, Camera)) snaps.delete(camera);
    for (const row of world.query(Camera).rows) {
      const framing = snap[row] ? steadyFramingOf(world, row) : undefined;
      const unit = framing?.snapUnit;
      if (!framing || unit === undefined) continue;
      const exact: Vec2 = [framing.shot.x / unit, framing.shot.y / unit];
      const target = following.targetOf?.(world, row) ?? [0, 0];
      const last = snaps.get(world.entity(row));
      const [x, y] = [0, 1].map((i) => choose(exact[i], target[i] / unit, last?.exact[i], last?.whole[i]));
      snaps.set(world.entity(row), { exact, whole: [x, y] });
    }
  },
});

/** Rounding the gap to the target keeps the target on one pixel. The result never moves against the camera. */
function choose(exact: number, target: number, lastExact = NaN, lastWhole = NaN): number {
  // The nudge settles a gap of exactly half a pixel the same way on every frame.
  const beside = Math.round(target) + Math.round(exact - target + 1e-6);
  const moved = exact - lastExact;
  const steady = moved > 1e-9 ? Math.max(beside, lastWhole) : moved < -1e-9 ? Math.min(beside, lastWhole) : lastWhole;
  // Those two roundings can add up to a whole pixel.
  return clamp(Number.isNaN(steady) ? beside : steady, Math.ceil(exact - 1 - 2e-6), Math.floor(exact + 1 + 2e-6));
}
