import { Timer, TimerFired } from '../../components/timer/timer.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';

/** Counts timers down, and fires those that run out, the oldest first. One that repeats fires at most once a tick. */
export const timers = defineSystem({
  name: 'timers',
  phase: 'fixed',
  run(world, dt) {
    const { elapsed, owner: owners, order } = world.columns(Timer);
    let due: Row[] | undefined;
    for (const row of world.query(Timer)) {
      const owner = owners[row];
      if (owner !== undefined && !world.alive(owner)) world.despawn(row);
      else if (owner === undefined || world.enabled(owner)) elapsed[row] += dt;
      if (isDue(world, row)) (due ??= []).push(row);
    }
    if (!due) return;
    // The listeners of one timer may cancel or restart the next, or despawn its owner.
    for (const row of due.sort((a, b) => order[a] - order[b])) if (isDue(world, row)) fire(world, row);
  },
});

function isDue(world: World, row: Row): boolean {
  const { duration, elapsed, owner } = world.columns(Timer);
  if (elapsed[row] < duration[row] - 1e-9) return false;
  return world.enabled(row) && world.has(row, Timer) && world.enabled(owner[row] ?? row);
}

function fire(world: World, row: Row): void {
  const { duration, elapsed, repeat, owner } = world.columns(Timer);
  elapsed[row] = Math.min(elapsed[row] - duration[row], duration[row]);
  world.emit(TimerFired, { timer: world.entity(row), owner: owner[row] });
  if (!repeat[row]) world.despawn(row);
  world.deliverEvents();
}
