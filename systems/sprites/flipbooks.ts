import { Flipbook, FlipbookDone, FlipbookEvent } from '../../components/flipbook.ts';
import { Sprite } from '../../components/sprite.ts';
import { CURSOR_ROUNDING, stepAt, type Animation, type Timeline } from '../../src/draw/animation.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';

/** Advances flipbooks and puts their frames on their sprites. */
export const flipbooks = defineSystem({
  name: 'flipbooks',
  phase: 'update',
  run(world, dt) {
    const { animation: animations, playback: playbacks, despawnWhenDone } = world.columns(Flipbook);
    const { rows } = world.query(Flipbook);
    const spent: Entity[] = [];
    for (let i = 0; i < rows.length;) {
      const row = rows[i];
      const animation = animations[row];
      const timeline = animation?.timeline(playbacks[row]);
      if (!animation || !timeline) i++;
      else if (timeline.loops && !animation.hasEvents) i = advanceLoops(world, rows, i, timeline, dt);
      else if (advance(world, rows[i++], animation, timeline, dt) && despawnWhenDone[row])
        spent.push(world.entity(row));
    }
    for (const entity of spent) world.despawn(entity);
  },
});

/** What `advance` does, cut down for a run of rows that play one plain loop. It gives the index after that run. */
function advanceLoops(world: World, rows: readonly Row[], start: number, timeline: Timeline, dt: number): number {
  const { animation: animations, playback: playbacks, rate, cursor: cursors, playing } = world.columns(Flipbook);
  const { image } = world.columns(Sprite);
  const animation = animations[rows[start]];
  const playback = playbacks[rows[start]];
  const { pictures, ends, duration } = timeline;
  const last = ends.length - 1;
  let i = start;
  for (; i < rows.length; i++) {
    const row = rows[i];
    if (animations[row] !== animation || playbacks[row] !== playback) break;
    let cursor = cursors[row];
    const change = (dt * rate[row]) / duration;
    if (playing[row] === true && change > 0) {
      cursor += change;
      if (cursor + CURSOR_ROUNDING >= 1) cursor -= Math.floor(cursor + CURSOR_ROUNDING);
      cursors[row] = cursor = cursor > Number.EPSILON ? cursor : Number.EPSILON;
    }
    // Frames mostly last alike, so this guess is mostly right, and the branches after it are foreseeable.
    const at = cursor + CURSOR_ROUNDING;
    let step = at > 0 && at < 1 ? (at * (last + 1)) | 0 : 0;
    while (step > 0 && at < ends[step - 1]) step--;
    while (step < last && at >= ends[step]) step++;
    if (image[row] !== pictures[step]) image[row] = pictures[step];
  }
  return i;
}

/** Returns whether it has just ended. */
function advance(world: World, row: Row, animation: Animation, timeline: Timeline, dt: number): boolean {
  const { rate, cursor: cursors, playing } = world.columns(Flipbook);
  const cursor = cursors[row];
  const change = playing[row] ? (dt * rate[row]) / timeline.duration : 0;
  const cycles = Math.floor(cursor + change + CURSOR_ROUNDING);
  const isDone = change > 0 && cycles > 0 && !timeline.loops;
  if (change > 0) {
    const reached = isDone ? 1 : cursor + change;
    if (animation.hasEvents) sendEvents(world, world.entity(row), animation, timeline, cursor, reached);
    // Exactly 0 means that playback has yet to enter the first frame.
    cursors[row] = isDone ? 1 : Math.max(reached - cycles, Number.EPSILON);
  }
  if (isDone) {
    playing[row] = false;
    world.emit(FlipbookDone, { entity: world.entity(row), animation });
  }
  world.columns(Sprite).image[row] = timeline.pictures[stepAt(timeline, cursors[row])];
  return isDone;
}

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
