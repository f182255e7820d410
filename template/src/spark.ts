import { defineComponent, defineEvent, defineSystem, hypot, teleport, Transform } from 'gloam';
import { Lantern } from './lantern.ts';

/** Something to gather, from within some pixels. */
export const Spark = defineComponent('Spark', { reach: 12 }, { requires: [Transform] });

export const Gathered = defineEvent<{ total: number }>('Gathered');

/** A spark that the lantern reaches is counted, and turns up somewhere else. */
export const gatherSparks = defineSystem({
  name: 'gather-sparks',
  phase: 'fixed',
  run(world) {
    world.each([Transform, Lantern], (light, lantern) => {
      world.each([Transform, Spark], (place, spark, entity) => {
        if (hypot(place.x - light.x, place.y - light.y) > spark.reach) return;
        world.emit(Gathered, { total: ++lantern.sparks });
        teleport(world, entity, { x: world.random.range(-150, 150), y: world.random.range(-80, 80) });
      });
    });
  },
});
