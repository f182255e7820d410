import { CameraBlend } from '../../components/camera/camera-view.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Advances the blends that `switchCamera` starts. */
export const cameraBlend = defineSystem({
  name: 'camera-blend',
  phase: 'late',
  run(world, dt) {
    const { age, duration } = world.columns(CameraBlend);
    for (const row of world.query(CameraBlend))
      if ((age[row] += dt) >= duration[row] - 1e-9) world.remove(row, CameraBlend);
  },
});
