import { CameraBounds } from '../../components/camera-bounds.ts';
import { viewPose } from '../../components/camera.ts';
import { Screen } from '../../components/screen.ts';
import { drawnPose, moveDrawn } from '../../components/transform.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { clamp, turnedReach } from '../../src/math/geometry.ts';

/** Moves cameras back inside their bounds. */
export const cameraBounds = defineSystem({
  name: 'camera-bounds',
  phase: 'late',
  run(world) {
    const { left, bottom, right, top } = world.columns(CameraBounds);
    const { width, height } = world.resource(Screen);
    for (const row of world.query(CameraBounds)) {
      const { scaleX, scaleY, rotation } = viewPose(world, row);
      const [reachX, reachY] = turnedReach(width * scaleX, height * scaleY, rotation);
      const { x, y } = drawnPose(world, row);
      moveDrawn(
        world,
        row,
        confine(x, reachX, left[row], right[row]) - x,
        confine(y, reachY, bottom[row], top[row]) - y,
      );
    }
  },
});

function confine(centre: number, reach: number, min: number, max: number): number {
  return max - min < 2 * reach ? (min + max) / 2 : clamp(centre, min + reach, max - reach);
}
