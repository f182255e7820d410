import { advanceTimeline } from '../../components/timeline/advance-timeline.ts';
import { TimelinePlayer } from '../../components/timeline/timeline-player.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Plays timelines: it sets their keyed fields, starts their animations and sends their events. */
export const timelines = defineSystem({
  name: 'timelines',
  phase: 'fixed',
  run(world, dt) {
    const { rate } = world.ownColumns(TimelinePlayer);
    for (const row of world.query(TimelinePlayer)) advanceTimeline(world, world.entity(row), dt * rate[row]);
  },
});
