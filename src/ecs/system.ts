import { checkOptions, GloamError, show, suggest } from '../errors.ts';
import type { World } from './world.ts';

export const PHASES = ['input', 'fixed', 'update', 'late', 'draw'] as const;

/** A stage of the frame. `fixed` runs once per tick, so zero or more times a frame; the others run once a frame. */
export type Phase = (typeof PHASES)[number];

/** A named function that runs in one phase of every frame. */
export interface System {
  /** What `before`, `after` and errors call it. */
  readonly name: string;
  /** When in the frame it runs. */
  readonly phase: Phase;
  /** Names of systems that must run later than this one. */
  readonly before?: string | readonly string[];
  /** Names of systems that must run earlier than this one. */
  readonly after?: string | readonly string[];
  /** Puts the system at one end of its phase, as far as `before` and `after` allow. */
  readonly place?: 'first' | 'last';
  /** `dt` is in game seconds: always 1/60 in the fixed phase, and 0 in the others while paused. */
  run(world: World, dt: number): void;
}

/** Defines a system. */
export function defineSystem(system: System): System {
  const { name, phase, place, run } = system ?? {};
  if (typeof name !== 'string' || name === '' || typeof run !== 'function') {
    throw new GloamError('invalid-argument', `A system is { name, phase, run }, but got ${show(name ?? system)}.`);
  }
  checkOptions(`System "${name}"`, system, ['name', 'phase', 'before', 'after', 'place', 'run']);
  if (!PHASES.includes(phase)) {
    throw new GloamError(
      'unknown-name',
      `System "${name}" has the unknown phase ${show(phase)}.${suggest(phase, PHASES)}`,
    );
  }
  if (place !== undefined && place !== 'first' && place !== 'last') {
    throw new GloamError('invalid-argument', `System "${name}" has place ${show(place)}. Use "first" or "last".`);
  }
  return system;
}
