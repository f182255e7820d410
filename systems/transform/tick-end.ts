import { DrawnPoses, Static, Transform } from '../../components/transform.ts';
import { includeDisabled, without } from '../../src/ecs/query.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { MOTION_SIZE } from '../../src/math/pose-table.ts';
import { shortestTurn } from '../../src/math/geometry.ts';

/** Measures how far the tick moved everything. Only that part of a move is interpolated. */
export const tickEnd = defineSystem({
  name: 'tick-end',
  phase: 'fixed',
  place: 'last',
  run(world) {
    const { x, y, z, rotation } = world.columns(Transform);
    const { rows } = world.query(Transform, without(Static), includeDisabled);
    const { motion } = world.resource(DrawnPoses);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const at = row * MOTION_SIZE;
      motion[at] = x[row] - motion[at];
      motion[at + 1] = y[row] - motion[at + 1];
      motion[at + 2] = z[row] - motion[at + 2];
      motion[at + 3] = shortestTurn(rotation[row] - motion[at + 3]);
    }
  },
});
