// matter-js has y down, angles clockwise, velocities per 1/60 s, and accelerations per square millisecond.
import type Matter from 'matter-js';
import { TICK } from '../ecs/time.ts';
import type { Vec2 } from '../math/geometry.ts';
import { exp, log } from '../math/powers.ts';

export const TICKS_PER_SECOND = 60;
export const TICK_MS = 1000 / TICKS_PER_SECOND;
/** A force in kilogram pixels per second squared, times this, is matter-js's. */
export const FORCE_SCALE = 1e-6;
/** matter-js makes every body this many times harder to turn than it really is, and its friction is unstable otherwise. */
export const INERTIA_SCALE = 4;
/**
 * matter-js's friction is no coefficient, but a speed that is lost on each pass, whatever the load. Scaled by this, a box
 * slides about as far in both under a gravity of 900 px/s².
 */
export const FRICTION_SCALE = 0.07;

// Taking from 0 never gives -0.
export const toMatter = ([x, y]: Vec2): Matter.Vector => ({ x, y: 0 - y });
export const fromMatter = ({ x, y }: Matter.Vector): Vec2 => [x + 0, 0 - y];

/** matter-js multiplies velocity by 1 - frictionAir on each tick, and Gloam by exp(-damping Δt). */
export const toFrictionAir = (damping: number): number => 1 - exp(-damping * TICK);
export const fromFrictionAir = (frictionAir: number): number =>
  frictionAir > 0 ? -log(Math.max(1 - frictionAir, 1e-9)) / TICK : 0;
