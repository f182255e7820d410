import { PixiContainer } from '../../components/pixi/pixi-container.ts';
import { buildRig, Rigs, Spine, SpineDone, SpineEvent } from '../../components/spine/spine.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';

/** Advances the Spine skeletons that go by frames, and sends their events. */
export const spineAnimations = defineSystem({
  name: 'spine-animations',
  phase: 'update',
  run(world, dt) {
    const { container } = world.columns(PixiContainer);
    // A load of chosen entities empties this field.
    for (const row of world.query(Spine)) if (!container[row]) buildRig(world, world.entity(row));
    advanceRigs(world, 'frame', dt);
  },
});

/** Advances the Spine skeletons that go by ticks, and sends their events. */
export const tickSpineAnimations = defineSystem({
  name: 'tick-spine-animations',
  phase: 'fixed',
  run: (world, dt) => advanceRigs(world, 'tick', dt),
});

function advanceRigs(world: World, onClock: 'frame' | 'tick', dt: number): void {
  const { rate, clock } = world.columns(Spine);
  for (const row of world.query(Spine)) {
    if (clock[row] !== onClock) continue;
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
}
