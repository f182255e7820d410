import { CameraFollow } from '../../components/camera-follow.ts';
import { drawnPose, moveDrawn, Transform } from '../../components/transform.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Moves cameras toward where their targets are drawn, at a pace that does not depend on the frame rate. */
export const cameraFollow = defineSystem({
  name: 'camera-follow',
  phase: 'late',
  run(world, dt) {
    const { target: targets, speed, rigid, offsetX, offsetY } = world.columns(CameraFollow);
    for (const row of world.query(CameraFollow)) {
      const target = targets[row];
      if (target === undefined || !world.has(target, Transform)) {
        targets[row] = undefined;
        continue;
      }
      const from = drawnPose(world, row);
      const to = drawnPose(world, target);
      const share = rigid[row] ? 1 : 1 - 0.5 ** (dt * speed[row]);
      moveDrawn(world, row, (to.x + offsetX[row] - from.x) * share, (to.y + offsetY[row] - from.y) * share);
    }
  },
});
