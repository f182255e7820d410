import { Rigs, Spine, SpineDone, SpineEvent } from '../../components/spine/spine.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Advances Spine skeletons on the world's clock, and sends their events. */
export const spineAnimations = defineSystem({
  name: 'spine-animations',
  phase: 'update',
  run(world, dt) {
    const { rate } = world.columns(Spine);
    for (const row of world.query(Spine)) {
      const entity = world.entity(row);
      const rig = world.resource(Rigs).get(entity)?.rig;
      for (const event of rig?.advance(dt * rate[row]) ?? []) {
        // A listener to its last event may have despawned it, or given it another skeleton.
        if (world.resource(Rigs).get(entity)?.rig !== rig) break;
        const { animation } = event;
        if (event.kind === 'done') world.emit(SpineDone, { entity, animation, track: event.track });
        else {
          const { name, int, float, string } = event;
          world.emit(SpineEvent, { entity, animation, name, int, float, string });
        }
        world.deliverEvents();
      }
    }
  },
});
