import { movingRuns } from '../../components/transform/internal/moving-runs.ts';
import { DrawnPoses, Static, Transform } from '../../components/transform/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { shortestTurn } from '../../src/math/geometry.ts';
import * as Motion from '../../src/transform/fields/motion.ts';
import { MOTION_SIZE } from '../../src/transform/pose-table.ts';

const HALF_TURN_SQUARED = Math.PI ** 2;

/** Measures how far the tick moved everything. Only that part of a move is interpolated. */
export const tickEnd = defineSystem({
  name: 'tick-end',
  phase: 'fixed',
  place: 'last',
  run(world) {
    const { x, y, z, rotation } = world.columns(Transform);
    const { rows, bounds, length } = movingRuns(world);
    const poses = world.resource(DrawnPoses);
    const { motion } = poses;
    let longTurns = 0;
    for (let run = 0; run < length; run += 2)
      for (let row = bounds[run] as Row, end = bounds[run + 1]; row < end; row++) {
        const at = row * MOTION_SIZE;
        motion[at + Motion.x] = x[row] - motion[at + Motion.x];
        motion[at + Motion.y] = y[row] - motion[at + Motion.y];
        motion[at + Motion.z] = z[row] - motion[at + Motion.z];
        const turn = (motion[at + Motion.rotation] = rotation[row] - motion[at + Motion.rotation]);
        longTurns += turn * turn > HALF_TURN_SQUARED ? 1 : 0;
      }
    // A turn of more than half a circle is drawn the short way round. This has a loop of its own, because a call in
    // the loop above would slow it by half, even if the call were never made.
    for (let i = 0; longTurns > 0 && i < rows.length; i++) {
      const at = rows[i] * MOTION_SIZE + Motion.rotation;
      motion[at] = shortestTurn(motion[at]);
    }
    if (poses.tilts.size > 0) measureTilts(world);
    poses.endTick();
  },
});

function measureTilts(world: World): void {
  const { rotationX, rotationY } = world.ownColumns(Transform);
  for (const [row, tilt] of world.resource(DrawnPoses).tilts) {
    tilt[0] = shortestTurn(rotationX[row] - tilt[0]);
    tilt[1] = shortestTurn(rotationY[row] - tilt[1]);
    if (world.has(row, Static)) tilt.fill(0);
  }
}
