import { Timer, TimerFired } from '../../components/timer.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Counts timers down. One that repeats fires at most once a tick. */
export const timers = defineSystem({
  name: 'timers',
  phase: 'fixed',
  run(world, dt) {
    const { duration, elapsed, repeat, owner: owners } = world.columns(Timer);
    for (const row of world.query(Timer)) {
      const owner = owners[row];
      if (owner !== undefined && !world.enabled(owner)) {
        if (!world.alive(owner)) world.despawn(row);
      } else if ((elapsed[row] += dt) >= duration[row] - 1e-9) {
        elapsed[row] = Math.min(elapsed[row] - duration[row], duration[row]);
        world.emit(TimerFired, { timer: world.entity(row), owner });
        if (!repeat[row]) world.despawn(row);
        world.deliverEvents();
      }
    }
  },
});
