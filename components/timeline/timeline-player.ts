import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { ROW_LIMIT, rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { TIME_ROUNDING } from '../../src/state/timed-events.ts';
import { Timeline } from '../../src/timeline/timeline.ts';
import { showTimeline, type Cast, type FoundValues } from './internal/show-timeline.ts';

/** How far a player has got. */
export interface Progress {
  /** What these are about. A player whose `timeline` or `time` is another has been moved. */
  readonly timeline: Timeline;
  readonly time: number;
  /** How many of the events lie behind it. */
  readonly sent: number;
  readonly found: FoundValues;
}

const isEntity = (value: unknown): boolean => Number.isInteger(value) && (value as number) > ROW_LIMIT;

const fields = {
  /** What is played. */
  timeline: field.asset(Timeline, 'a timeline, from createTimeline'),
  /** The entities that the timeline's targets stand for. A target that is not here is looked for among `GameObject`s. */
  cast: field.custom<Cast>({}, 'entities by name, such as { hero }', (input) =>
    Object(input) === input && Object.values(input).every(isEntity) ? Object.freeze({ ...input }) : undefined,
  ),
  /** Seconds from the start. Setting it jumps there, and sends none of the events on the way. */
  time: field.number(0, { min: 0 }),
  /** Multiplies its speed. */
  rate: field.number(1, { min: 0 }),
  /** Whether time advances. It turns false at the end. */
  playing: true,
  /** Whether it starts again at the end. */
  loop: false,
  /** Despawn the entity at the end. */
  despawnWhenDone: false,
  /** The player's own record of what it has shown and sent. */
  progress: field.optional<Progress>('what the player has put there', (input) =>
    input?.timeline instanceof Timeline && Array.isArray(input.found) ? input : undefined,
  ),
};

/** Plays a timeline, on the tick clock. */
export const TimelinePlayer: Component<typeof fields> = defineComponent('TimelinePlayer', fields, {
  onAdd: preview,
  onSet: catchUp,
});

/** Sent when a timeline reaches one of its `events`. */
export const TimelineEvent = defineEvent<{
  readonly entity: Entity;
  readonly timeline: Timeline;
  readonly name: string;
}>('TimelineEvent', { about: ({ entity }) => [entity] });

/** Sent once when a timeline reaches its end or is skipped. One that loops has no end to reach. */
export const TimelineDone = defineEvent<{ readonly entity: Entity; readonly timeline: Timeline }>('TimelineDone', {
  about: ({ entity }) => [entity],
});

/** The start shows at once. The first tick shows it again, since the cast may be spawned after the player. */
function preview(world: World, entity: Entity): void {
  const { timeline, cast, time, progress } = world.get(entity, TimelinePlayer);
  if (progress) catchUp(world, entity);
  else if (timeline) showTimeline(world, { entity, timeline, cast, found: [], isPreview: true }, undefined, time);
}

/** Shows a player's time if it has just begun, or has been moved. It gives its progress, if it has a timeline. */
export function catchUp(world: World, entity: Entity): Progress | undefined {
  const row = rowOf(entity);
  const columns = world.ownColumns(TimelinePlayer);
  const [timeline, last] = [columns.timeline[row], columns.progress[row]];
  if (!timeline) return undefined;
  if (last?.timeline === timeline && last.time === columns.time[row]) return last;
  const isAnother = last !== undefined && last.timeline !== timeline;
  // Another timeline starts from its beginning, unless it comes with a time.
  const time = isAnother && last.time === columns.time[row] ? 0 : Math.min(columns.time[row], timeline.duration);
  const sent = timeline.events.filter((event) => event.time < time - TIME_ROUNDING).length;
  const found = last?.timeline === timeline && time > 0 ? last.found : [];
  return moveTo(world, entity, { timeline, time, sent, found }, undefined);
}

/** Records some progress, and shows all that lies between a time and that. With no such time, it is a jump. */
export function moveTo(world: World, entity: Entity, progress: Progress, from: number | undefined): Progress {
  const row = rowOf(entity);
  const columns = world.ownColumns(TimelinePlayer);
  const { timeline, time } = progress;
  // It is recorded first, since what it sets may have hooks that look at the player.
  const showing = { entity, timeline, cast: columns.cast[row], found: [...progress.found], isPreview: false };
  const recorded = (columns.progress[row] = { ...progress, found: showing.found });
  columns.time[row] = time;
  showTimeline(world, showing, from, time);
  return recorded;
}
