import { checkComponent, parseValues, type AnyComponent } from '../ecs/component.ts';
import { checkChoice, checkList, checkNumber, checkOptions, checkString, GloamError, refuse } from '../errors.ts';
import { copyFields } from '../snapshot/data.ts';
import type { TimedEvent } from '../state/chart-options.ts';
import { parseCue, type Cue } from '../state/cue.ts';
import { parseTimedEvents } from '../state/timed-events.ts';
import { EASINGS, type Easing } from '../tween/easing.ts';
import { isNumeric } from '../tween/numeric.ts';
import type { KeyOptions, TimedCueOptions, TimelineOptions, TrackOptions } from './timeline-options.ts';

/** One field's value at one moment. */
export interface Key {
  readonly time: number;
  /** As `world.set` takes it. */
  readonly input: unknown;
  /** As the field stores it. */
  readonly value: unknown;
  /** How the field gets here. It is `'step'` for whatever cannot be blended. */
  readonly easing: Easing | 'step';
}

export interface Track {
  readonly target: string | undefined;
  readonly component: AnyComponent;
  /** The time of its first key. */
  readonly start: number;
  /** Whether its fields start from what they hold at that time. */
  readonly startsAsFound: boolean;
  /** Each field's keys, in order of time. */
  readonly fields: ReadonlyMap<string, readonly Key[]>;
}

export interface TimedCue extends Cue {
  readonly time: number;
  readonly target: string | undefined;
}

/** Keyed fields, animations and events along a stretch of time, from `createTimeline`. A `TimelinePlayer` plays it. */
export class Timeline {
  /** What errors and the inspector call it. */
  readonly name: string;
  /** In seconds. */
  readonly duration: number;
  /** @internal Its own copy of what it was made from. */
  readonly options: TimelineOptions;
  /** @internal */
  readonly tracks: readonly Track[];
  /** @internal In order of time. */
  readonly cues: readonly TimedCue[];
  /** @internal In order of time. */
  readonly events: readonly TimedEvent[];

  /** @internal */
  constructor(options: TimelineOptions) {
    checkOptions('A timeline', options, ['name', 'duration', 'tracks', 'animations', 'events']);
    this.options = copyFields(options);
    const { name = 'timeline', duration, tracks = [], animations = [], events } = { ...options, ...this.options };
    this.name = checkString("A timeline's name", name);
    const label = `Timeline "${name}"`;
    this.tracks = checkList(`${label}: tracks`, tracks).map((track, i) => parseTrack(`${label}: track ${i}`, track));
    this.cues = checkList(`${label}: animations`, animations)
      .map((cue, i) => parseTimedCue(`${label}: animation ${i}`, cue))
      .sort(byTime);
    this.events = parseTimedEvents(label, events);
    const moments = [...this.tracks.flatMap(({ fields }) => [...fields.values()].flat()), ...this.cues, ...this.events];
    const last = moments.reduce((latest, { time }) => Math.max(latest, time), 0);
    this.duration = checkNumber(`${label}: duration`, duration ?? last, last);
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

const byTime = (a: { time: number }, b: { time: number }): number => a.time - b.time;

function checkTarget(owner: string, target: string | undefined): string | undefined {
  if (target !== undefined && typeof target !== 'string')
    refuse(`${owner}: target`, "a name, which the player's cast can give an entity for", target);
  return target;
}

function parseTimedCue(owner: string, options: TimedCueOptions): TimedCue {
  checkOptions(owner, options, ['time', 'target', 'play', 'loop', 'rate', 'fade']);
  if (options.play === undefined) refuse(`${owner}: play`, 'an animation, or the name of one', undefined);
  const time = checkNumber(`${owner}: time`, options.time, 0);
  return { ...parseCue(owner, options), time, target: checkTarget(owner, options.target) };
}

function checkKey(owner: string, key: KeyOptions): KeyOptions {
  checkOptions(`${owner}: a key`, key, ['time', 'values', 'easing']);
  checkNumber(`${owner}: a key's time`, key.time, 0);
  if (key.easing !== undefined) checkChoice(`${owner}: a key's easing`, key.easing, [...EASINGS, 'step']);
  return key;
}

function parseTrack(owner: string, options: TrackOptions): Track {
  checkOptions(owner, options, ['target', 'component', 'keys']);
  const { component } = options;
  checkComponent(component);
  const keys = checkList(`${owner}: keys`, options.keys)
    .map((key) => checkKey(owner, key))
    .sort(byTime);
  if (keys.length === 0 || keys.some(({ values }, i) => i > 0 && values === undefined))
    throw new GloamError('invalid-argument', `${owner} needs at least one key, and values in all but the first.`);
  const fields = new Map<string, Key[]>();
  for (const { time, values = {}, easing = 'linear' } of keys) {
    for (const [name, value] of Object.entries(parseValues(component, values))) {
      const blends = isNumeric(value) && component.fields[name].kind !== 'entity';
      const key: Key = { time, input: values[name], value, easing: blends ? easing : 'step' };
      fields.set(name, [...(fields.get(name) ?? []), key]);
    }
  }
  const target = checkTarget(owner, options.target);
  return { target, component, start: keys[0].time, startsAsFound: keys[0].values === undefined, fields };
}

/** Describes how some entities' fields change over time, and what happens meanwhile, for a `TimelinePlayer`. */
export function createTimeline(options: TimelineOptions): Timeline {
  return new Timeline(options);
}
