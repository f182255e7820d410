import { DrawnPoses, Static, Transform } from '../../components/transform/transform.ts';
import { includeDisabled, without } from '../../src/ecs/query.ts';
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
    const { rows } = world.query(Transform, without(Static), includeDisabled);
    const { motion, tilts } = world.resource(DrawnPoses);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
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
