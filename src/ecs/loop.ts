import { checkNumber, GloamError } from '../errors.ts';
import type { Schedule } from './schedule.ts';
import type { System } from './system.ts';
import { TICK } from './time.ts';
import type { World } from './world.ts';

/** In ticks. Frame lengths such as 1/144 s do not add up exactly, and must not make a tick one frame late. */
const ROUNDING = 1e-6;

/** Runs one frame of `seconds` real time, with as many ticks as have come due. */
export function runFrame(world: World, schedule: Schedule, seconds: number, maxFrameTime: number): void {
  const { clock } = world;
  const real = Math.min(checkNumber('The length of a step', seconds, 0), maxFrameTime);
  prepareFrame(world, real);
  const dt = clock.paused ? 0 : real * clock.scale;
  frame(world, schedule, real, dt, clock.paused, () => {
    if (clock.frozen || clock.paused) return;
    const due = clock.alpha + dt / TICK;
    const ticks = Math.floor(due + ROUNDING);
    clock.alpha = Math.max(0, due - ticks);
    // A system may pause the game. No tick follows that, whatever the frame rate.
    for (let i = 0; i < ticks && !clock.paused; i++) tick(world, schedule);
  });
}

/** Runs `count` frames of exactly one tick each, whatever the pause and time scale. */
export function runTicks(world: World, schedule: Schedule, count: number): void {
  if (!Number.isInteger(checkNumber('The number of ticks', count, 0))) {
    throw new GloamError('invalid-argument', `The number of ticks must be whole, but is ${count}.`);
  }
  for (let i = 0; i < count; i++) {
    prepareFrame(world, 'tick');
    frame(world, schedule, TICK, TICK, false, () => tick(world, schedule));
  }
}

/** A scene that is entered here may pause the clock, so this comes before the frame's length is worked out. */
function prepareFrame(world: World, step: number | 'tick'): void {
  world.checkIdle('step the game');
  for (const probe of world.probes) probe.beforeFrame?.();
  for (const probe of world.probes) probe.frameBegan?.(step);
}

function frame(
  world: World,
  schedule: Schedule,
  real: number,
  dt: number,
  frozen: boolean,
  runFixed: () => void,
): void {
  world.clock.frame++;
  world.clock.realDelta = real;
  world.clock.frozen = frozen;
  world.events.expire();
  runAll(world, schedule.input, dt);
  runFixed();
  runAll(world, schedule.update, dt);
  runAll(world, schedule.late, dt);
  runAll(world, schedule.draw, dt);
  for (const probe of world.probes) probe.frameEnded?.();
}

function tick(world: World, schedule: Schedule): void {
  world.clock.tick++;
  world.clock.inTick = true;
  try {
    runAll(world, schedule.fixed, TICK);
  } finally {
    world.clock.inTick = false;
  }
  for (const probe of world.probes) probe.tickEnded?.();
}

/** Counted loops, since code that runs once a frame stays unoptimised, and an iterator there allocates on each step. */
function runAll(world: World, systems: readonly System[], dt: number): void {
  for (let i = 0; i < systems.length; i++) {
    world.run(systems[i], dt);
    for (let k = 0; k < world.probes.length; k++) world.probes[k].systemEnded?.(systems[i]);
  }
}
