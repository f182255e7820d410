import type { AnyComponent } from '../ecs/component.ts';
import type { CueOptions, TimedEvent } from '../state/chart-options.ts';
import type { Easing } from '../tween/easing.ts';

/** What some fields hold at one moment. */
export interface KeyOptions {
  /** Seconds from the timeline's start. */
  readonly time: number;
  /** The fields' values. A track's first key may leave this out, to start from whatever they hold at that time. */
  readonly values?: Readonly<Record<string, unknown>>;
  /** How numbers, vectors and colours get here from their previous key. With `'step'` they jump. The default is `'linear'`. */
  readonly easing?: Easing | 'step';
}

/** The keys of one component of one entity. */
export interface TrackOptions {
  /** A name from the player's `cast`, or of a `GameObject`. By default it is the player's own entity. */
  readonly target?: string;
  /** The component whose fields are keyed. */
  readonly component: AnyComponent;
  /** The keys, in any order. */
  readonly keys: readonly KeyOptions[];
}

/** An animation that starts at some moment. */
export interface TimedCueOptions extends CueOptions {
  /** Seconds from the timeline's start. */
  readonly time: number;
  /** Who plays it, named as for a track. */
  readonly target?: string;
}

/** What `createTimeline` takes. */
export interface TimelineOptions {
  /** What errors and the inspector call it. */
  readonly name?: string;
  /** In seconds. By default it ends with its last key, animation or event. */
  readonly duration?: number;
  /** The fields that it changes. */
  readonly tracks?: readonly TrackOptions[];
  /** The flipbooks, model clips and Spine animations that it starts. */
  readonly animations?: readonly TimedCueOptions[];
  /** Sent as `TimelineEvent`s. */
  readonly events?: readonly TimedEvent[];
}
