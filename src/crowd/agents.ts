/** The group of an agent that keeps apart from nobody. */
export const NO_GROUP = -1;

/** A crowd's numbers for the length of one tick, in the world's space. Nothing here lasts to the next. */
export class Agents {
  count = 0;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly radius: Float64Array;
  readonly mass: Float64Array;
  readonly group: Int32Array;
  /** What tells apart two that stand on the same point. */
  readonly order: Int32Array;
  /** The velocity that the last tick left. */
  readonly lastVx: Float64Array;
  readonly lastVy: Float64Array;
  /** The velocity for this tick. */
  readonly vx: Float64Array;
  readonly vy: Float64Array;
  /** The whole move of this tick, with the pushes of its neighbours. */
  readonly moveX: Float64Array;
  readonly moveY: Float64Array;
  readonly goalX: Float64Array;
  readonly goalY: Float64Array;
  /** How near to its goal it wants to come, or -1 if it has none. */
  readonly reach: Float64Array;
  /** The way toward the goal, of any length. */
  readonly wayX: Float64Array;
  readonly wayY: Float64Array;
  /** 1 if a wall or a detour lies between it and its goal. */
  readonly isDetouring: Uint8Array;
  /** The cell of its map from which its way goes on, or -1. */
  readonly cell: Int32Array;
  /** No wall is nearer to its centre than this, in its map's pixels. */
  readonly room: Float64Array;

  constructor(capacity: number) {
    const numbers = (): Float64Array => new Float64Array(capacity);
    this.x = numbers();
    this.y = numbers();
    this.radius = numbers();
    this.mass = numbers();
    this.group = new Int32Array(capacity);
    this.order = new Int32Array(capacity);
    this.lastVx = numbers();
    this.lastVy = numbers();
    this.vx = numbers();
    this.vy = numbers();
    this.moveX = numbers();
    this.moveY = numbers();
    this.goalX = numbers();
    this.goalY = numbers();
    this.reach = numbers();
    this.wayX = numbers();
    this.wayY = numbers();
    this.isDetouring = new Uint8Array(capacity);
    this.cell = new Int32Array(capacity);
    this.room = numbers();
  }
}
