import type { Row } from '../../../src/ecs/entity.ts';
import { includeDisabled } from '../../../src/ecs/query.ts';
import { section } from '../../../src/snapshot/section.ts';
import { MOTION_SIZE } from '../../../src/transform/pose-table.ts';
import { composeChildren, DrawnPoses, Transform } from '../transform.ts';

/** Cameras follow what is drawn, so the last tick's motion is state. */
export const motion = section<{ rows: readonly Row[]; motion: readonly number[] }>({
  save(world) {
    const { motion } = world.resource(DrawnPoses);
    const motionOf = (row: number): number[] => [...motion.subarray(row * MOTION_SIZE, (row + 1) * MOTION_SIZE)];
    const rows = world.query(Transform, includeDisabled).rows.filter((row) => motionOf(row).some((part) => part !== 0));
    return { rows, motion: rows.flatMap(motionOf) };
  },
  restore(world, { rows, motion } = { rows: [], motion: [] }) {
    const poses = world.resource(DrawnPoses);
    rows.forEach((row, i) => {
      poses.cancelMotion(row);
      poses.motion.set(motion.slice(i * MOTION_SIZE, (i + 1) * MOTION_SIZE), row * MOTION_SIZE);
    });
    composeChildren(world);
  },
});
