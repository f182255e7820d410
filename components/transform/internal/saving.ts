import type { Row } from '../../../src/ecs/entity.ts';
import { includeDisabled } from '../../../src/ecs/query.ts';
import { section } from '../../../src/snapshot/section.ts';
import { MOTION_SIZE } from '../../../src/transform/pose-table.ts';
import type { TiltMotion } from '../../../src/transform/tilt-motion.ts';
import { DrawnPoses, SmoothTilt, Transform } from '../transform.ts';
import { composeChildren } from './composing.ts';

/** Cameras follow what is drawn, so the last tick's motion is state. */
export const motion = section<{ rows: readonly Row[]; motion: readonly number[]; tilts?: Map<Row, TiltMotion> }>({
  save(world) {
    const { motion, tilts } = world.resource(DrawnPoses);
    const motionOf = (row: number): number[] => [...motion.subarray(row * MOTION_SIZE, (row + 1) * MOTION_SIZE)];
    const rows = world.query(Transform, includeDisabled).rows.filter((row) => motionOf(row).some((part) => part !== 0));
    return { rows, motion: rows.flatMap(motionOf), ...(tilts.size > 0 && { tilts }) };
  },
  restore(world, { rows, motion, tilts } = { rows: [], motion: [] }) {
    const poses = world.resource(DrawnPoses);
    rows.forEach((row, i) => {
      poses.cancelMotion(row);
      poses.motion.set(motion.slice(i * MOTION_SIZE, (i + 1) * MOTION_SIZE), row * MOTION_SIZE);
    });
    poses.tilts.clear();
    for (const row of world.query(SmoothTilt, includeDisabled).rows)
      poses.tilts.set(row, [...(tilts?.get(row) ?? [0, 0])]);
    composeChildren(world);
  },
});
