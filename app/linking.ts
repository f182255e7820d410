// Most default systems stay out of a bundle until it uses something that they act on. Each file of `features/` links
// some systems here as it loads, and exports what can make their components. Only code is linked: games share no state.
//
// Those files use `export import`, which makes a variable and keeps the doc comment. A bundler would skip a file that
// only re-exports.
import type { System } from '../src/ecs/system.ts';
import type { World } from '../src/ecs/world.ts';
import type { RawInput } from '../src/input/raw-input.ts';

export const linkedSystems = new Map<string, System>();

/** What the GUI does outside its systems. */
export const linkedGui: {
  intercept?(world: World, input: RawInput): boolean;
  cursor?(world: World): string;
} = {};

export function link(...systems: System[]): System[] {
  for (const system of systems) linkedSystems.set(system.name, system);
  return systems;
}

/** Holds a system's place in the schedule, and runs it from when it is linked: a lazy import may come after the game. */
export function whenLinked(name: string, phase: System['phase'], order?: Pick<System, 'before' | 'place'>): System {
  return { name, phase, ...order, run: (world, dt) => linkedSystems.get(name)?.run(world, dt) };
}
