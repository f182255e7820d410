import type { ReadonlyColumn, Row } from '../ecs/entity.ts';
import { grown } from '../math/buffers.ts';
import { applyParent, createPose, isTilted, type Pose } from '../math/pose.ts';
import { cos, sin } from '../math/trigonometry.ts';
import { ChildLinks } from './child-links.ts';
import * as Link from './fields/link.ts';
import * as Motion from './fields/motion.ts';
import * as Place from './fields/place.ts';
import * as Shape from './fields/shape.ts';
import { turnBack, type TiltMotion } from './tilt-motion.ts';

// How many numbers a row has in `motion`, `places` and `shapes`. The files in `fields/` name them.
export const MOTION_SIZE = 4;
export const PLACE_SIZE = 4;
const SHAPE_SIZE = 5;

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
  /** The world poses of the entities that have parents. Their scales and tilts rarely change, so those are apart. */
  places = new Float64Array(0);
  private shapes = new Float64Array(0);
  readonly links = new ChildLinks();
  /** Hears of each row whose scale, tilt or parent may have changed, in the world. */
  onReshape: ((row: Row) => void) | undefined = undefined;
  /** Marks the same rows, until the links are next composed. */
  private reshaped = new Uint8Array(0);
  private isAnyReshaped = false;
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

  noteReshaped(row: Row): void {
    if (row >= this.reshaped.length) this.reshaped = grown(this.reshaped, row + 1);
    this.reshaped[row] = 1;
    this.isAnyReshaped = true;
    this.onReshape?.(row);
  }

  /** Works out the poses of all the children in `links`. */
  composeLinks(): void {
    const { tilts, columns, parent: parentPose } = this;
    const { children, parents, count } = this.links;
    if (count === 0) return;
    this.reshaped = grown(this.reshaped, this.motion.length / MOTION_SIZE);
    for (let i = this.moveAlong(0); i < count; i = this.moveAlong(i + 1)) {
      const row = children[i] as Row;
      const parent = (parents[i] >> Link.parentShift) as Row;
      this.compose(row, parent);
      const isTilting = tilts.size > 0 && (tilts.has(row) || tilts.has(parent));
      parents[i] =
        (parent << Link.parentShift) |
        (columns.parent[parent] === undefined ? 0 : Link.isParentComposed) |
        (parentPose.scaleX === 1 && parentPose.scaleY === 1 && parentPose.scaleZ === 1 ? 0 : Link.isParentScaled) |
        (isTilting || isTilted(parentPose) ? Link.isTilted : 0);
    }
    if (this.isAnyReshaped) this.reshaped.fill(0);
    this.isAnyReshaped = false;
  }

  /** Works out a child's pose from its parent's, which must be up to date. */
  compose(row: Row, parentRow: Row): void {
    const pose = this.readLocal(row, this.child);
    applyParent(pose, this.read(parentRow, this.parent));
    this.store(row, pose);
  }

  /** Puts a row's drawn pose among the composed ones. For a row with no parent, only the caller reads it there. */
  store(row: Row, pose: Pose): void {
    const at = row * PLACE_SIZE;
    const to = row * SHAPE_SIZE;
    if (this.places.length < at + PLACE_SIZE) this.places = grown(this.places, at + PLACE_SIZE);
    if (this.shapes.length < to + SHAPE_SIZE) this.shapes = grown(this.shapes, to + SHAPE_SIZE);
    const { places, shapes } = this;
    places[at + Place.x] = pose.x;
    places[at + Place.y] = pose.y;
    places[at + Place.z] = pose.z;
    places[at + Place.rotation] = pose.rotation;
    const hasSameShape =
      shapes[to + Shape.scaleX] === pose.scaleX &&
      shapes[to + Shape.scaleY] === pose.scaleY &&
      shapes[to + Shape.scaleZ] === pose.scaleZ &&
      shapes[to + Shape.rotationX] === pose.rotationX &&
      shapes[to + Shape.rotationY] === pose.rotationY;
    if (!hasSameShape) this.noteReshaped(row);
    shapes[to + Shape.scaleX] = pose.scaleX;
    shapes[to + Shape.scaleY] = pose.scaleY;
    shapes[to + Shape.scaleZ] = pose.scaleZ;
    shapes[to + Shape.rotationX] = pose.rotationX;
    shapes[to + Shape.rotationY] = pose.rotationY;
  }

  read(row: Row, out: Pose): Pose {
    if (this.columns.parent[row] === undefined) return this.readLocal(row, out);
    const { places, shapes } = this;
    const at = row * PLACE_SIZE;
    const from = row * SHAPE_SIZE;
    out.x = places[at + Place.x];
    out.y = places[at + Place.y];
    out.z = places[at + Place.z];
    out.rotation = places[at + Place.rotation];
    out.scaleX = shapes[from + Shape.scaleX];
    out.scaleY = shapes[from + Shape.scaleY];
    out.scaleZ = shapes[from + Shape.scaleZ];
    out.rotationX = shapes[from + Shape.rotationX];
    out.rotationY = shapes[from + Shape.rotationY];
    return out;
  }

  /**
   * Composes links from some index on, as long as only the child's place and rotation can have changed, and gives the index
   * of the first for which that is not so. For those links, it gives the very bits that `applyParent` does.
   */
  private moveAlong(start: number): number {
    const { motion, places, shapes, reshaped, isAnyReshaped, lag } = this;
    const { children, parents, count } = this.links;
    const { x, y, z, rotation, scaleX, scaleY, scaleZ } = this.columns;
    let i = start;
    for (; i < count; i++) {
      const row = children[i] as Row;
      if (row === 0) continue;
      const link = parents[i];
      const parent = (link >> Link.parentShift) as Row;
      if (link & Link.isTilted || (isAnyReshaped && (reshaped[row] | reshaped[parent]) !== 0)) break;

      const isComposed = (link & Link.isParentComposed) !== 0;
      let parentX, parentY, parentZ, turn;
      if (isComposed) {
        const from = parent * PLACE_SIZE;
        parentX = places[from + Place.x];
        parentY = places[from + Place.y];
        parentZ = places[from + Place.z];
        turn = places[from + Place.rotation];
      } else {
        const from = parent * MOTION_SIZE;
        parentX = x[parent] - lag * motion[from + Motion.x];
        parentY = y[parent] - lag * motion[from + Motion.y];
        parentZ = z[parent] - lag * motion[from + Motion.z];
        turn = rotation[parent] - lag * motion[from + Motion.rotation];
      }

      const from = row * MOTION_SIZE;
      let u = x[row] - lag * motion[from + Motion.x];
      let v = y[row] - lag * motion[from + Motion.y];
      let w = z[row] - lag * motion[from + Motion.z];
      let ownTurn = rotation[row] - lag * motion[from + Motion.rotation];
      if (turn !== 0 || link & Link.isParentScaled) {
        const stretchX = isComposed ? shapes[parent * SHAPE_SIZE + Shape.scaleX] : scaleX[parent];
        const stretchY = isComposed ? shapes[parent * SHAPE_SIZE + Shape.scaleY] : scaleY[parent];
        const cosine = turn === 0 ? 1 : cos(turn);
        const sine = turn === 0 ? 0 : sin(turn);
        const right = cosine * stretchX * u - sine * stretchY * v;
        v = sine * stretchX * u + cosine * stretchY * v;
        u = right;
        w *= isComposed ? shapes[parent * SHAPE_SIZE + Shape.scaleZ] : scaleZ[parent];
        // A mirrored parent turns its children the other way.
        ownTurn = (stretchX * stretchY < 0 ? 0 - ownTurn : ownTurn) + turn;
      }
      const at = row * PLACE_SIZE;
      places[at + Place.x] = u + parentX;
      places[at + Place.y] = v + parentY;
      places[at + Place.z] = w + parentZ;
      places[at + Place.rotation] = ownTurn;
    }
    return i;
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
