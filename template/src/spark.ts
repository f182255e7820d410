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
    const { x, y } = world.columns(Transform);
    const { reach } = world.columns(Spark);
    const { sparks } = world.columns(Lantern);
    for (const lantern of world.query(Lantern)) {
      for (const spark of world.query(Spark)) {
        if (hypot(x[spark] - x[lantern], y[spark] - y[lantern]) > reach[spark]) continue;
        world.emit(Gathered, { total: ++sparks[lantern] });
        teleport(world, spark, { x: world.random.range(-150, 150), y: world.random.range(-80, 80) });
      }
    }
  },
});
