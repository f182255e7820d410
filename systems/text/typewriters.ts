import { typeOn, Typewriter } from '../../components/text/typewriter.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Types the text of each `Typewriter`, and sends its events. */
export const typewriters = defineSystem({
  name: 'typewriters',
  phase: 'late',
  run(world, dt) {
    for (const entity of world.query(Typewriter).rows.map((row) => world.entity(row))) {
      if (!world.alive(entity) || !world.has(entity, Typewriter) || !world.enabled(entity)) continue;
      typeOn(world, entity, world.get(entity, Typewriter).clock === 'real' ? world.time.realDelta : dt);
    }
  },
});
