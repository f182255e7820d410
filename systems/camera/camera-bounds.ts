import { CameraBounds, limitsOf } from '../../components/camera/camera-bounds.ts';
import { steadyFramingOf } from '../../components/camera/camera-view.ts';
import { moveDrawn } from '../../components/transform/transform.ts';
import { viewOf } from '../../src/camera/shot.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { clamp } from '../../src/math/geometry.ts';

/** Moves cameras back inside their bounds. */
export const cameraBounds = defineSystem({
  name: 'camera-bounds',
  phase: 'late',
  run(world) {
    for (const row of world.query(CameraBounds)) {
      const { shot } = steadyFramingOf(world, row);
      const seen = viewOf(shot).areaOn();
      if (!seen) continue;
      const { left, bottom, right, top } = limitsOf(world, row);
      const x = confine(shot.x, left - seen.left, right - seen.right);
      const y = confine(shot.y, bottom - seen.bottom, top - seen.top);
      moveDrawn(world, row, x - shot.x, y - shot.y);
    }
  },
});

function confine(value: number, min: number, max: number): number {
  return min > max ? (min + max) / 2 : clamp(value, min, max);
}
