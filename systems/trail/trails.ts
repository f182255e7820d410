import { leaderOf, Trail, TrailTracks } from '../../components/trail/trail.ts';
import { worldPose } from '../../components/transform/transform.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { TICK } from '../../src/ecs/time.ts';
import { createPose } from '../../src/math/pose.ts';
import { advanceTrack, createTrack } from '../../src/trail/track.ts';

const pose = /* @__PURE__ */ createPose();

/** Notes where each trail's leader is. It goes first, since an entity is drawn on its way from where the tick found it. */
export const trails = defineSystem({
  name: 'trails',
  phase: 'fixed',
  place: 'first',
  run(world) {
    const { rows } = world.query(Trail);
    if (rows.length === 0) return;
    const { duration, emitting, follows } = world.ownColumns(Trail);
    const tracks = world.resource(TrailTracks);
    const faded: Entity[] = [];
    for (const row of rows) {
      const entity = world.entity(row);
      let track = tracks.get(entity);
      if (!track) tracks.set(entity, (track = createTrack()));
      const leader = leaderOf(world, row, follows[row]);
      const isLaying = leader !== undefined && emitting[row] && world.enabled(leader);
      advanceTrack(track, isLaying ? worldPose(world, leader, pose) : undefined, duration[row] / TICK);
      if (leader === undefined && track.marks.length === 0) faded.push(entity);
    }
    for (const entity of faded) if (world.alive(entity)) world.despawn(entity);
  },
});
