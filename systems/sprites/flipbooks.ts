import { Flipbook, FlipbookDone, FlipbookEvent } from '../../components/flipbook.ts';
import { Sprite } from '../../components/sprite.ts';
import { CURSOR_ROUNDING, stepAt, type Animation, type Timeline } from '../../src/draw/animation.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';

/** Advances flipbooks and puts their frames on their sprites. */
export const flipbooks = defineSystem({
  name: 'flipbooks',
  phase: 'update',
  run(world, dt) {
    const { animation: animations, playback: playbacks, rate, cursor: cursors, playing } = world.columns(Flipbook);
    const { image } = world.columns(Sprite);
    const { rows } = world.query(Flipbook);
    let timeline: Timeline | undefined;
    let lastAnimation: Animation | undefined;
    let lastPlayback = '';
    const spent: Entity[] = [];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const animation = animations[row];
      const playback = playbacks[row];
      if (!animation) continue;
      if (!timeline || animation !== lastAnimation || playback !== lastPlayback) {
        timeline = animation.timeline(playback);
        lastAnimation = animation;
        lastPlayback = playback;
      }

      let cursor = cursors[row];
      const advance = playing[row] ? (dt * rate[row]) / timeline.duration : 0;
      if (advance > 0) {
        const cycles = Math.floor(cursor + advance + CURSOR_ROUNDING);
        const isDone = cycles > 0 && !timeline.loops;
        const reached = isDone ? 1 : cursor + advance;
        if (animation.hasEvents) sendEvents(world, world.entity(row), animation, timeline, cursor, reached);
        if (isDone) {
          playing[row] = false;
          world.emit(FlipbookDone, { entity: world.entity(row), animation });
          if (world.columns(Flipbook).despawnWhenDone[row]) spent.push(world.entity(row));
        }
        // Exactly 0 means that playback has yet to enter the first frame.
        cursor = cursors[row] = isDone ? 1 : Math.max(reached - cycles, Number.EPSILON);
      }
      image[row] = animation.frames[timeline.steps[stepAt(timeline, cursor)]];
    }
    for (const entity of spent) world.despawn(entity);
  },
});

/** Sends the event of every step that is entered on the way from one cursor to another, which may be cycles later. */
function sendEvents(
  world: World,
  entity: Entity,
  animation: Animation,
  timeline: Timeline,
  from: number,
  to: number,
): void {
  const { steps, ends, loops } = timeline;
  const after = from === 0 ? -1 : from + CURSOR_ROUNDING;
  const upTo = to + CURSOR_ROUNDING;
  for (let cycle = 0; cycle <= (loops ? upTo : 0); cycle++) {
    steps.forEach((frame, step) => {
      const name = animation.options.events?.[frame];
      const start = cycle + (ends[step - 1] ?? 0);
      if (name !== undefined && start > after && start <= upTo)
        world.emit(FlipbookEvent, { entity, animation, name, frame });
    });
  }
}
