import type { Row } from '../src/ecs/entity.ts';
import { defineResource } from '../src/ecs/resource.ts';
import { grown } from '../src/math/buffers.ts';
import type { Pose } from '../src/math/pose.ts';

/** Numbers per row in `MotionTable.values`: x, y, z and rotation. */
export const MOTION_SIZE = 4;

class MotionTable {
  /** During a tick, each transform at its start. Afterwards, how much the tick changed it. */
  values = new Float64Array(0);
  /** 1 where the last tick's motion is to be drawn gradually; 0 after a spawn or teleport. */
  smooth = new Uint8Array(0);

  reserve(rowCount: number): void {
    this.values = grown(this.values, rowCount * MOTION_SIZE);
    this.smooth = grown(this.smooth, rowCount);
  }

  cancel(row: Row): void {
    if (row < this.smooth.length) this.smooth[row] = 0;
  }
}

export const TickMotion = defineResource('TickMotion', () => new MotionTable());

/** Numbers per row in `PoseTable.values`: x, y, z, rotation, scaleX and scaleY. */
export const POSE_SIZE = 6;

class PoseTable {
  values = new Float64Array(0);

  reserve(rowCount: number): void {
    this.values = grown(this.values, rowCount * POSE_SIZE);
  }

  read(row: Row, out: Pose): Pose {
    const { values } = this;
    const at = row * POSE_SIZE;
    out.x = values[at];
    out.y = values[at + 1];
    out.z = values[at + 2];
    out.rotation = values[at + 3];
    out.scaleX = values[at + 4];
    out.scaleY = values[at + 5];
    return out;
  }

  write(row: Row, pose: Pose): void {
    const { values } = this;
    const at = row * POSE_SIZE;
    values[at] = pose.x;
    values[at + 1] = pose.y;
    values[at + 2] = pose.z;
    values[at + 3] = pose.rotation;
    values[at + 4] = pose.scaleX;
    values[at + 5] = pose.scaleY;
  }
}

/** Where every entity is drawn this frame, in world space. */
export const DrawnPoses = defineResource('DrawnPoses', () => new PoseTable());
