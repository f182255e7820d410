import { checkNumber } from '../errors.ts';

/** The length of a fixed tick, in seconds. */
export const TICK = 1 / 60;

/** A world's clock. */
export interface Time {
  /** Fixed ticks begun so far. */
  readonly tick: number;
  /** Frames begun so far. */
  readonly frame: number;
  /** Game seconds so far. Inside a fixed tick, it is the time at that tick's end. */
  readonly elapsed: number;
  /** This frame's length in seconds, before pause and scale. */
  readonly realDelta: number;
  /** How far the frame is from the last tick to the next, from 0 to 1. */
  readonly alpha: number;
  /** While true, no ticks run, and the other phases get a `dt` of 0. */
  paused: boolean;
  /** Game seconds per real second. It changes how often ticks run, never their length. */
  scale: number;
}

export class Clock implements Time {
  tick = 0;
  frame = 0;
  realDelta = 0;
  alpha = 0;
  paused = false;
  inTick = false;
  /** Whether this frame began paused, and is not a single step through the pause. */
  frozen = false;
  private speed = 1;

  get elapsed(): number {
    return (this.inTick ? this.tick : this.tick + this.alpha) * TICK;
  }

  get scale(): number {
    return this.speed;
  }

  set scale(value: number) {
    this.speed = checkNumber('time.scale', value, 0);
  }
}
