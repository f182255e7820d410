import { MOTION_SIZE, TickMotion } from '../../components/drawn-pose.ts';
import { Static, Transform } from '../../components/transform.ts';
import { includeDisabled, without } from '../../src/ecs/query.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { shortestTurn } from '../../src/math/geometry.ts';

/** Measures how far the tick moved everything. Only that part of a move is interpolated. */
export const tickEnd = defineSystem({
  name: 'tick-end',
  phase: 'fixed',
  place: 'last',
  run(world) {
    const { x, y, z, rotation } = world.columns(Transform);
    const { rows } = world.query(Transform, without(Static), includeDisabled);
    const motion = world.resource(TickMotion);
    motion.reserve(world.registry.rowCount);
    const { values } = motion;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const at = row * MOTION_SIZE;
      values[at] = x[row] - values[at];
      values[at + 1] = y[row] - values[at + 1];
      values[at + 2] = z[row] - values[at + 2];
      values[at + 3] = shortestTurn(rotation[row] - values[at + 3]);
    }
  },
});
