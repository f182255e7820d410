import type { Component } from '../../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError, show } from '../../../src/errors.ts';
import { TIME_ROUNDING } from '../../../src/state/timed-events.ts';
import type { Key, TimedCue, Timeline, Track } from '../../../src/timeline/timeline.ts';
import { ease } from '../../../src/tween/easing.ts';
import { animatorOf } from '../../state/internal/choose-animator.ts';
import { findByName } from '../../transform/game-object.ts';
import { teleport, Transform } from '../../transform/transform.ts';
import { startingPoint, valuesAt } from '../../tween/internal/tween-values.ts';
import type { Access, Fields } from '../../tween/tween.ts';

export type Cast = Readonly<Record<string, Entity>>;

/** By track, the values that it found as it began, if it starts from those. */
export type FoundValues = readonly (Fields | undefined)[];

interface Showing {
  readonly entity: Entity;
  readonly timeline: Timeline;
  readonly cast: Cast;
  /** It is filled in as tracks begin. */
  readonly found: (Fields | undefined)[];
  /** Whether it will be shown again, so that a missing target needs no warning, and no track looks at what it finds. */
  readonly isPreview: boolean;
}

/** The stretch of time that is being shown. A jump comes from before everything. */
interface Span {
  readonly from: number;
  readonly to: number;
}

const PLACE_FIELDS = ['x', 'y', 'z', 'rotation'];

const isReached = (time: number, now: number): boolean => time <= now + TIME_ROUNDING;
const isWithin = (time: number, { from, to }: Span): boolean => !isReached(time, from) && isReached(time, to);

/** Sets the fields and starts the animations that lie between two times. With no `from`, it jumps to the other. */
export function showTimeline(world: World, showing: Showing, from: number | undefined, to: number): void {
  const span = { from: from ?? -Infinity, to };
  const { tracks, cues } = showing.timeline;
  // Where tracks share a field, one that begins later takes over, and may start from what the other has just set.
  const begun = tracks.filter(({ start }) => isReached(start, to)).sort((a, b) => a.start - b.start);
  for (const track of begun) showTrack(world, showing, track, span);
  const latest = new Map<string | undefined, TimedCue>();
  for (const cue of cues) if (isWithin(cue.time, span)) latest.set(cue.target, cue);
  for (const cue of latest.values()) {
    const actor = findActor(world, showing, cue.target, true);
    if (actor !== undefined) animatorOf(world, rowOf(actor), cue).play(world, rowOf(actor), cue);
  }
}

/** A member of the cast that has been despawned is passed over in silence. */
function findActor(
  world: World,
  showing: Showing,
  target: string | undefined,
  isFirstUse: boolean,
): Entity | undefined {
  const { entity, cast, timeline, isPreview } = showing;
  const actor = target === undefined ? entity : Object.hasOwn(cast, target) ? cast[target] : findByName(world, target);
  if (actor === undefined && isFirstUse && !isPreview) {
    const message = `Timeline "${timeline.name}" has the target ${show(target)}, which is neither in the player's cast nor a GameObject's name.`;
    world.warn(new GloamError('unknown-name', message));
  }
  return world.alive(actor) ? actor : undefined;
}

function showTrack(world: World, showing: Showing, track: Track, span: Span): void {
  const { component, start } = track;
  // After its last key, a field is the game's again.
  const active = [...track.fields].filter(([, keys]) => !isReached(keys[keys.length - 1].time, span.from));
  const isBeginning = isWithin(start, span);
  const target = active.length > 0 ? findActor(world, showing, track.target, isBeginning) : undefined;
  if (target === undefined) return;
  if (!world.has(target, component)) {
    const message = `Timeline "${showing.timeline.name}" has keys for the ${component.name} of ${world.describe(target)}, which has none. Add it first.`;
    if (isBeginning && !showing.isPreview) world.warn(new GloamError('missing-component', message));
    return;
  }
  const subject = { target, component };
  const access: Access = {
    schema: component,
    values: world.get(target, component as Component),
    set: (values) => world.set(target, component as Component, values as never),
  };
  const index = showing.timeline.tracks.indexOf(track);
  if (track.startsAsFound && !showing.found[index] && !showing.isPreview) {
    const blended = [...track.fields].filter(([, keys]) => keys[0].easing !== 'step');
    [showing.found[index]] = startingPoint(world, { ...subject, to: Object.fromEntries(blended) }, access);
  }

  const changes: Record<string, unknown> = {};
  let jumps = false;
  for (const [name, keys] of active) {
    const next = keys.findIndex(({ time }) => !isReached(time, span.to));
    const [before, after]: (Key | undefined)[] = next < 0 ? [keys.at(-1)] : [keys[next - 1], keys[next]];
    const found = showing.found[index];
    const origin = before ?? (found && name in found ? { time: start, value: found[name] } : undefined);
    if (origin && after && after.easing !== 'step' && !isReached(span.to, origin.time)) {
      const share = ease(after.easing, (span.to - origin.time) / (after.time - origin.time));
      const course = { ...subject, from: { [name]: origin.value }, to: { [name]: after.value } };
      Object.assign(changes, valuesAt(world, course, access, share, false));
    } else if (before && isWithin(before.time, span)) changes[name] = before.input;
    else continue;
    const isCut = (key: Key, i: number): boolean =>
      isWithin(key.time, span) && (key.easing === 'step' || (i === 0 ? !found : keys[i - 1].time === key.time));
    const moves = PLACE_FIELDS.includes(name) && changes[name] !== access.values[name];
    jumps ||= moves && (span.from === -Infinity || keys.some(isCut));
  }
  if (Object.keys(changes).length === 0) return;
  if (jumps && component === Transform) teleport(world, target, changes);
  else access.set(changes);
}
