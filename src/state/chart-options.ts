import type { Entity } from '../ecs/entity.ts';
import type { World } from '../ecs/world.ts';
import type { Animation } from '../flipbook/animation.ts';

/** What a parameter of a state machine can hold. */
export type Param = number | boolean | string;

/** Parameters by name. */
export type Params = Readonly<Record<string, Param>>;

/** A test of one parameter. All that is given must hold. */
export interface Comparison {
  readonly above?: number;
  readonly below?: number;
  readonly atLeast?: number;
  readonly atMost?: number;
  readonly not?: Param;
}

/** An event that is sent at some time. */
export interface TimedEvent {
  /** Seconds from the start. */
  readonly time: number;
  /** What the event is called. */
  readonly name: string;
}

/** An animation, and how it is played. */
export interface CueOptions {
  /** A flipbook's animation, or the name of one, of a model's clip or of a Spine animation. */
  readonly play?: string | Animation;
  /** Whether that repeats. By default it plays once if a transition waits for its end, and otherwise as it usually does. */
  readonly loop?: boolean;
  /** Multiplies the animation's speed. */
  readonly rate?: number;
  /** The seconds over which a model or a skeleton blends into it. */
  readonly fade?: number;
}

/** One state of a chart. */
export interface StateOptions extends CueOptions {
  /** Sent as `StateEvent`s, once in each visit, if the visit lasts that long. */
  readonly events?: readonly TimedEvent[];
  /** Whether transitions with no `from` leave it alone, as they should a death. */
  readonly final?: boolean;
}

/** A way from some states to another. It is taken when all that it gives holds. */
export interface TransitionOptions<Name extends string = string> {
  /** The states that it leaves. By default it leaves all but `to` and the final ones. */
  readonly from?: Name | readonly Name[];
  /** The state that it enters. */
  readonly to: Name;
  /** What the parameters must be, such as `{ grounded: true, speed: { above: 10 } }`, or a function that decides. */
  readonly when?: Readonly<Record<string, Param | Comparison>> | ((world: World, entity: Entity) => boolean);
  /** A trigger that must have been fired. */
  readonly on?: string;
  /** The least seconds in the state. */
  readonly after?: number;
  /** Whether the state's animation must have ended. */
  readonly done?: boolean;
}

/** What `createStateChart` takes. */
export interface StateChartOptions<Name extends string = string> {
  /** What errors and the inspector call it. */
  readonly name?: string;
  /** The states, by name. */
  readonly states: Readonly<Record<Name, StateOptions>>;
  /** The state to start in. The default is the first. */
  readonly initial?: NoInfer<Name>;
  /** The parameters that conditions can test, each with its first value. */
  readonly params?: Params;
  /** The ways between the states. Of those that could be taken, the first is. */
  readonly transitions?: readonly TransitionOptions<NoInfer<Name>>[];
}
