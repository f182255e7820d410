// A scene as plain data, in pixels with y up, which every engine builds in its own way.

export const GRAVITY = 900;
/** Rapier and Box2D are tuned for metres. */
export const PIXELS_PER_METRE = 32;
export const WALKER_RADIUS = 5;
export const WALKER_HEIGHT = 20;

export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly angle?: number;
}

/** A box, or a ball as wide as `width`. What is left out is the engine's default, but each body weighs 1 kg. */
export interface Block extends Pose {
  readonly width: number;
  readonly height: number;
  readonly isBall?: boolean;
  readonly mass?: number;
  readonly friction?: number;
  readonly restitution?: number;
  readonly vx?: number;
  readonly spin?: number;
}

/** Pins a dynamic block to another, or to the world, at a point of the world. Blocks start unturned. */
export interface Hinge extends Pose {
  readonly a: number;
  readonly b?: number;
}

export interface Layout {
  readonly statics?: readonly Block[];
  /** A static line through these points, from left to right. */
  readonly line?: readonly Pose[];
  readonly dynamics?: readonly Block[];
  /** In a scene with hinges, nothing collides. */
  readonly hinges?: readonly Hinge[];
  /** Upright capsules, which pass through each other and move as `steer` says. */
  readonly walkers?: readonly Pose[];
  readonly canSleep?: boolean;
}

export interface BodyState extends Required<Pose> {
  readonly vx: number;
  readonly vy: number;
  readonly spin: number;
  readonly isAsleep: boolean;
}

/** A scene in one engine. Its bodies are the dynamic blocks, or else the walkers. */
export interface Run {
  tick(): void;
  /** Reads each body's pose out of WebAssembly, as a game must after each tick. */
  readBack?(): void;
  state(index: number): BodyState;
  dispose?(): void;
}

export type Engine = (layout: Layout) => Run | Promise<Run>;

/** A walker runs to and fro, and jumps every 1.5 s. */
export function steer(walker: number, tick: number): { vx: number; vy: number | undefined } {
  const phase = tick + walker * 7;
  return { vx: phase % 240 < 120 ? 120 : -120, vy: phase % 90 === 0 ? 300 : undefined };
}

export const areaOf = ({ width, height, isBall }: Block): number => width * height * (isBall ? Math.PI / 4 : 1);

export function statesOf(run: Run, { dynamics = [], walkers = [] }: Layout): BodyState[] {
  return Array.from({ length: dynamics.length + walkers.length }, (_, i) => run.state(i));
}
