import { mat4 } from 'gl-matrix';
import { linkedObstacles } from '../../components/particle/internal/linked-obstacles.ts';
import { Particles, ParticlesDone, Swarms } from '../../components/particle/particles.ts';
import { drawnPose, worldPose } from '../../components/transform/transform.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { poseMatrix3d } from '../../src/math/pose.ts';
import type { Placement } from '../../src/particle/placement.ts';

const LOCAL: Placement = { matrix: mat4.identity([]), scaleX: 1, scaleY: 1 };

/** Emits, moves and ages the particles that go by frames. It runs late, so that they start from where their entity is drawn. */
export const particles = defineSystem({
  name: 'particles',
  phase: 'late',
  run: (world, dt) => stepAll(world, 'frame', dt),
});

/** Emits, moves and ages the particles that go by ticks. */
export const tickParticles = defineSystem({
  name: 'tick-particles',
  phase: 'fixed',
  run: (world, dt) => stepAll(world, 'tick', dt),
});

function stepAll(world: World, onClock: 'frame' | 'tick', dt: number): void {
  const { emitting, despawnWhenDone, clock } = world.columns(Particles);
  for (const row of world.query(Particles, includeDisabled)) {
    if (clock[row] !== onClock) continue;
    const entity = world.entity(row);
    const state = world.resource(Swarms).get(entity);
    if (!state) continue;
    const { swarms, random } = state;
    // Wherever it is taken while it is disabled, it leaves no trail on the way.
    if (world.registry.isDisabled(row)) {
      for (const swarm of swarms) swarm.last = undefined;
      continue;
    }
    if (dt === 0) continue;
    const pose = onClock === 'tick' ? worldPose(world, row) : drawnPose(world, row);
    const place = { matrix: poseMatrix3d(pose), scaleX: pose.scaleX, scaleY: pose.scaleY };
    const obstacles = linkedObstacles.of?.(world, row);
    for (const swarm of swarms)
      swarm.step(dt, swarm.emitter.space === 'local' ? LOCAL : place, emitting[row], random, obstacles);
    if (swarms.every((swarm) => swarm.isSpent)) emitting[row] = false;

    const wasDone = state.isDone;
    state.isDone = !emitting[row] && swarms.every((swarm) => swarm.isEmpty);
    if (!state.isDone || wasDone) continue;
    world.emit(ParticlesDone, { entity });
    if (despawnWhenDone[row]) world.despawn(entity);
    world.deliverEvents();
  }
}
