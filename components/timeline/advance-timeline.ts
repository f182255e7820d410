import { checkWorld } from '../../src/ecs/check-world.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { TIME_ROUNDING } from '../../src/state/timed-events.ts';
import { catchUp, moveTo, TimelineDone, TimelineEvent, TimelinePlayer, type Progress } from './timeline-player.ts';

/** A loop that is far shorter than a tick goes round only so many times in one. */
const MAX_LAPS = 64;

/**
 * Moves a player on by some seconds, or to its end by `Infinity`. It stops at each event on the way, so that a listener
 * sees the fields as they are at that moment, and can hold the timeline exactly there.
 */
export function advanceTimeline(world: World, entity: Entity, seconds: number): void {
  const row = rowOf(entity);
  const players = world.ownColumns(TimelinePlayer);
  const isSkipping = seconds === Infinity;
  const isUndisturbed = (progress: Progress): boolean =>
    world.has(entity, TimelinePlayer) && players.progress[row] === progress && (isSkipping || players.playing[row]);
  let progress = catchUp(world, entity);
  let left = seconds;
  for (let laps = 0; progress && isUndisturbed(progress) && laps < MAX_LAPS;) {
    const { timeline, time: from, sent }: Progress = progress;
    const event = timeline.events.at(sent);
    const stop = event?.time ?? timeline.duration;
    if (from + left < stop - TIME_ROUNDING) return void moveTo(world, entity, { ...progress, time: from + left }, from);
    left = Math.max(0, left - (stop - from));
    progress = moveTo(world, entity, { ...progress, time: stop, sent: event ? sent + 1 : sent }, from);
    if (!isUndisturbed(progress)) return;
    if (event) {
      world.emit(TimelineEvent, { entity, timeline, name: event.name });
      world.deliverEvents();
    } else if (players.loop[row] && !isSkipping) {
      if (timeline.duration === 0) return;
      progress = moveTo(world, entity, { ...progress, time: 0, sent: 0 }, undefined);
      laps++;
    } else return finish(world, entity, progress);
  }
}

function finish(world: World, entity: Entity, progress: Progress): void {
  const row = rowOf(entity);
  const players = world.ownColumns(TimelinePlayer);
  const despawns = players.despawnWhenDone[row];
  players.playing[row] = false;
  world.batch(() => {
    world.emit(TimelineDone, { entity, timeline: progress.timeline });
    if (despawns) world.despawn(entity);
  });
  world.deliverEvents();
}

/**
 * Takes a timeline to its end at once, as when the player skips a cut scene. Every field gets its last value, and the
 * events that were still to come are sent in order. It does nothing if the timeline is over.
 */
export function skipTimeline(world: World, player: Entity | Row): void {
  checkWorld('skipTimeline', world);
  if (!world.alive(player)) return;
  const { timeline, time, playing, progress } = world.get(player, TimelinePlayer);
  const isOver = !playing && time === timeline?.duration && progress?.sent === timeline.events.length;
  if (!isOver) advanceTimeline(world, world.entity(player), Infinity);
}
