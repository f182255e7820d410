import { movingRuns } from '../../components/transform/internal/moving-runs.ts';
import { DrawnPoses, Transform } from '../../components/transform/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import * as Motion from '../../src/transform/fields/motion.ts';
import { MOTION_SIZE } from '../../src/transform/pose-table.ts';

/** Notes where everything is as a tick begins. */
export const tickStart = defineSystem({
  name: 'tick-start',
  phase: 'fixed',
  place: 'first',
  run(world) {
    const { x, y, z, rotation } = world.columns(Transform);
    const { bounds, length } = movingRuns(world);
    const { motion, tilts } = world.resource(DrawnPoses);
    for (let run = 0; run < length; run += 2)
      for (let row = bounds[run] as Row, end = bounds[run + 1]; row < end; row++) {
        const at = row * MOTION_SIZE;
        motion[at + Motion.x] = x[row];
        motion[at + Motion.y] = y[row];
        motion[at + Motion.z] = z[row];
        motion[at + Motion.rotation] = rotation[row];
      }
    if (tilts.size === 0) return;
    const { rotationX, rotationY } = world.ownColumns(Transform);
    for (const [row, tilt] of tilts) [tilt[0], tilt[1]] = [rotationX[row], rotationY[row]];
  },
});
