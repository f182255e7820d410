import { MOTION_SIZE, TickMotion } from '../../components/drawn-pose.ts';
import { Static, Transform } from '../../components/transform.ts';
import { includeDisabled, without } from '../../src/ecs/query.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Notes where everything is as a tick begins. */
export const tickStart = defineSystem({
  name: 'tick-start',
  phase: 'fixed',
  place: 'first',
  run(world) {
    const { x, y, z, rotation } = world.columns(Transform);
    const { rows } = world.query(Transform, without(Static), includeDisabled);
    const motion = world.resource(TickMotion);
    motion.reserve(world.registry.rowCount);
    const { values, smooth } = motion;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const at = row * MOTION_SIZE;
      smooth[row] = 1;
      values[at] = x[row];
      values[at + 1] = y[row];
      values[at + 2] = z[row];
      values[at + 3] = rotation[row];
    }
  },
});
