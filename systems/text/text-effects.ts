import { RichText } from '../../components/text/rich-text.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Keeps the time of waves and shakes. */
export const textEffects = defineSystem({
  name: 'text-effects',
  phase: 'late',
  run(world, dt) {
    const { rows } = world.query(RichText);
    if (rows.length === 0) return;
    const { time, clock } = world.columns(RichText);
    for (const row of rows) time[row] += clock[row] === 'real' ? world.time.realDelta : dt;
  },
});
