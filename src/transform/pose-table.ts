import type { ReadonlyColumn, Row } from '../ecs/entity.ts';
import { grown } from '../math/buffers.ts';
import { applyParent, createPose, type Pose } from '../math/pose.ts';
import * as Composed from './fields/composed.ts';
import * as Motion from './fields/motion.ts';
import { turnBack, type TiltMotion } from './tilt-motion.ts';

// How many numbers a row has in `motion` and in `composed`. The files in `fields/` name them.
export const MOTION_SIZE = 4;
export const POSE_SIZE = 9;

export type PoseColumns = Readonly<Record<keyof Pose, ReadonlyColumn<number>>> & {
  readonly parent: ReadonlyColumn<unknown>;
};

/**
 * Works out where entities are drawn. A frame falls between two ticks, so an entity is drawn a little behind where it
 * is: short by the part of the last tick's motion that is still to be shown. The poses of children are stored. Those of
 * other entities are worked out on demand, which is cheaper than storing them.
 */
export class PoseTable {
  /**
   * During a tick, this holds each transform as it was at the tick's start. Afterwards it holds how much the tick
   * changed the transform, which is 0 after a spawn or a teleport.
   */
  motion = new Float64Array(0);
  /** The same for tilt, for the few rows whose tilt is interpolated. */
  readonly tilts = new Map<Row, TiltMotion>();
  /** The world poses of the entities that have parents. */
  composed = new Float64Array(0);
  /** Hears of each child whose scale or tilt in the world has changed. */
  onReshape: ((row: Row) => void) | undefined = undefined;
  private readonly columns: PoseColumns;
  private readonly clock: { readonly alpha: number; readonly inTick: boolean; readonly tick: number };
  /** The rows whose motion was cancelled during this tick. */
  private readonly cancelled: Row[] = [];
  private cancelledIn = 0;
  private readonly child = createPose();
  private readonly parent = createPose();

  constructor(columns: PoseColumns, clock: PoseTable['clock']) {
    this.columns = columns;
    this.clock = clock;
  }

  /** The share of the last tick's motion that is still to be shown. During a tick there is no such motion yet. */
  get lag(): number {
    return this.clock.inTick ? 0 : 1 - this.clock.alpha;
  }

  /** Has a row drawn exactly where it is, until the next tick. */
  cancelMotion(row: Row): void {
    this.motion = grown(this.motion, (row + 1) * MOTION_SIZE);
    this.clearMotion(row);
    if (!this.clock.inTick) return;
    // A game may have left out the system that ends a tick.
    if (this.cancelledIn !== this.clock.tick) this.cancelled.length = 0;
    this.cancelledIn = this.clock.tick;
    this.cancelled.push(row);
  }

  /**
   * Clears the motion of the rows that were cancelled during the tick. Call it once the tick's motion has been
   * measured.
   */
  endTick(): void {
    const { cancelled } = this;
    for (let i = 0; i < cancelled.length; i++) this.clearMotion(cancelled[i]);
    cancelled.length = 0;
  }

  /** Works out a child's pose from its parent's, which must be up to date. */
  compose(row: Row, parentRow: Row): void {
    const pose = this.readLocal(row, this.child);
    applyParent(pose, this.read(parentRow, this.parent));
    this.store(row, pose);
  }

  /** Puts a row's drawn pose in `composed`. For a row with no parent, only the caller reads it there. */
  store(row: Row, pose: Pose): void {
    const at = row * POSE_SIZE;
    if (this.composed.length < at + POSE_SIZE) this.composed = grown(this.composed, at + POSE_SIZE);
    const { composed } = this;
    const hasSameShape =
      composed[at + Composed.scaleX] === pose.scaleX &&
      composed[at + Composed.scaleY] === pose.scaleY &&
      composed[at + Composed.rotationX] === pose.rotationX &&
      composed[at + Composed.rotationY] === pose.rotationY;
    if (!hasSameShape) this.onReshape?.(row);
    composed[at + Composed.x] = pose.x;
    composed[at + Composed.y] = pose.y;
    composed[at + Composed.z] = pose.z;
    composed[at + Composed.rotation] = pose.rotation;
    composed[at + Composed.scaleX] = pose.scaleX;
    composed[at + Composed.scaleY] = pose.scaleY;
    composed[at + Composed.scaleZ] = pose.scaleZ;
    composed[at + Composed.rotationX] = pose.rotationX;
    composed[at + Composed.rotationY] = pose.rotationY;
  }

  read(row: Row, out: Pose): Pose {
    if (this.columns.parent[row] === undefined) return this.readLocal(row, out);
    const { composed } = this;
    const at = row * POSE_SIZE;
    out.x = composed[at + Composed.x];
    out.y = composed[at + Composed.y];
    out.z = composed[at + Composed.z];
    out.rotation = composed[at + Composed.rotation];
    out.scaleX = composed[at + Composed.scaleX];
    out.scaleY = composed[at + Composed.scaleY];
    out.scaleZ = composed[at + Composed.scaleZ];
    out.rotationX = composed[at + Composed.rotationX];
    out.rotationY = composed[at + Composed.rotationY];
    return out;
  }

  private clearMotion(row: Row): void {
    for (let i = 0; i < MOTION_SIZE; i++) this.motion[row * MOTION_SIZE + i] = 0;
    if (this.tilts.size > 0) this.tilts.get(row)?.fill(0);
  }

  /** Scale is not interpolated, or turning round with scaleX = -1 would squash a sprite for a frame. */
  private readLocal(row: Row, out: Pose): Pose {
    readPose(this.columns, row, out);
    const { motion, lag } = this;
    const at = row * MOTION_SIZE;
    out.x -= lag * motion[at + Motion.x];
    out.y -= lag * motion[at + Motion.y];
    out.z -= lag * motion[at + Motion.z];
    const tilt = this.tilts.size > 0 ? this.tilts.get(row) : undefined;
    if (tilt) turnBack(out, motion[at + Motion.rotation], tilt, lag);
    else out.rotation -= lag * motion[at + Motion.rotation];
    return out;
  }
}

export function readPose(columns: PoseColumns, row: Row, out: Pose): Pose {
  out.x = columns.x[row];
  out.y = columns.y[row];
  out.z = columns.z[row];
  out.rotation = columns.rotation[row];
  out.scaleX = columns.scaleX[row];
  out.scaleY = columns.scaleY[row];
  out.scaleZ = columns.scaleZ[row];
  out.rotationX = columns.rotationX[row];
  out.rotationY = columns.rotationY[row];
  return out;
}
