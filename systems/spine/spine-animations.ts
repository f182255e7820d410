import { Rigs, Spine, SpineDone, SpineEvent } from '../../components/spine.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Advances Spine skeletons on the world's clock, and sends their events. */
export const spineAnimations = defineSystem({
  name: 'spine-animations',
  phase: 'update',
  run(world, dt) {
    const { rate } = world.columns(Spine);
    for (const row of world.query(Spine)) {
      const entity = world.entity(row);
      for (const event of world
        .resource(Rigs)
        .get(entity)
        ?.rig.advance(dt * rate[row]) ?? []) {
        const { animation } = event;
        if (event.kind === 'done') world.emit(SpineDone, { entity, animation, track: event.track });
        else
          world.emit(SpineEvent, {
            entity,
            animation,
            name: event.name,
            int: event.int,
            float: event.float,
            string: event.string,
          });
      }
    }
  },
});
