import { RayHit, RayMissed } from '../../components/physics/physics-events.ts';
import { rayCast, RayRequests } from '../../components/physics/physics-queries.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Answers the queued ray casts. */
export const rayRequests = defineSystem({
  name: 'ray-requests',
  phase: 'fixed',
  run(world) {
    for (const { request, from, to, options } of world.resource(RayRequests).waiting.splice(0)) {
      const hit = rayCast(world, from, to, options);
      if (hit) world.emit(RayHit, { request, ...hit });
      else world.emit(RayMissed, { request });
    }
  },
});
