import type { Entity } from '../ecs/entity.ts';
import type { World } from '../ecs/world.ts';
import { checkList, checkNumber, checkObject, checkOptions, checkString } from '../errors.ts';
import { GloamError, refuse, show, suggest } from '../errors.ts';
import { copyFields } from '../snapshot/data.ts';
import type { Params, StateChartOptions, StateOptions, TimedEvent, TransitionOptions } from './chart-options.ts';
import { isParam, parseConditions, type Condition } from './conditions.ts';
import { checkFlag, parseCue, type Cue } from './cue.ts';
import { parseTimedEvents } from './timed-events.ts';

/** A checked state. */
export interface State extends Cue {
  readonly name: string;
  readonly events: readonly TimedEvent[];
  readonly isFinal: boolean;
  /** The ways out of it, in the order that they are tried. */
  readonly exits: Transition[];
}

/** A checked transition. */
export interface Transition {
  readonly to: State;
  readonly conditions: readonly Condition[];
  readonly decide: ((world: World, entity: Entity) => boolean) | undefined;
  readonly trigger: string | undefined;
  readonly after: number;
  readonly waitsForEnd: boolean;
}

/** States and the transitions between them, from `createStateChart`. Any number of `StateMachine`s can share one. */
export class StateChart {
  /** What errors and the inspector call it. */
  readonly name: string;
  /** @internal Its own copy of what it was made from. */
  readonly options: StateChartOptions;
  /** @internal */
  readonly states = new Map<string, State>();
  /** @internal */
  readonly initial: State;
  /** @internal The first value of each parameter. */
  readonly params: Params;
  /** @internal */
  readonly triggers = new Set<string>();
  /** @internal How errors begin. */
  readonly label: string;

  /** @internal */
  constructor(options: StateChartOptions) {
    checkOptions('A state chart', options, ['name', 'states', 'initial', 'params', 'transitions']);
    const { name = 'states', states, initial, params = {}, transitions = [] } = options;
    checkString("A state chart's name", name);
    this.name = name;
    const label = (this.label = `State chart "${name}"`);
    for (const [key, value] of Object.entries(checkObject(`${label}: params`, params)))
      if (!isParam(value)) refuse(`${label}: parameter "${key}"`, 'a finite number, a boolean or a string', value);
    this.params = Object.freeze({ ...params });
    for (const [key, state] of Object.entries(checkObject(`${label}: states`, states)))
      this.states.set(key, parseState(`${label}: state "${key}"`, key, state));
    if (this.states.size === 0 || this.states.has(''))
      throw new GloamError('invalid-argument', `${label} needs at least one state, and a name for each.`);
    this.initial = this.state(initial ?? Object.keys(states)[0]);
    for (const transition of checkList(`${label}: transitions`, transitions)) this.connect(transition);
    this.options = copyFields(options) as StateChartOptions;
  }

  /** @internal */
  state(name: string): State {
    const state = this.states.get(name);
    if (state) return state;
    const hint = suggest(checkString(`${this.label}: a state's name`, name), this.states.keys());
    throw new GloamError('unknown-name', `${this.label} has no state ${show(name)}.${hint}`);
  }

  private connect(options: TransitionOptions): void {
    checkOptions(`${this.label}: a transition`, options, ['from', 'to', 'when', 'on', 'after', 'done']);
    const { from, when = {}, on: trigger, after = 0 } = options;
    const to = this.state(options.to);
    const owner = `${this.label}: the transition to "${to.name}"`;
    if (trigger !== undefined) checkString(`${owner}: on`, trigger);
    if (trigger !== undefined) this.triggers.add(trigger);
    const transition: Transition = {
      to,
      conditions: typeof when === 'function' ? [] : parseConditions(owner, this.params, when),
      decide: typeof when === 'function' ? when : undefined,
      trigger,
      after: checkNumber(`${owner}: after`, after, 0),
      waitsForEnd: checkFlag(`${owner}: done`, options.done) ?? false,
    };
    if (transition.waitsForEnd && from === undefined)
      throw new GloamError('invalid-argument', `${owner} waits for an animation to end, so it needs a "from".`);
    const sources =
      from === undefined
        ? [...this.states.values()].filter((state) => state !== to && !state.isFinal)
        : [from].flat().map((name) => this.state(name));
    for (const source of sources) {
      source.exits.push(transition);
      if (!transition.waitsForEnd) continue;
      if (source.play === undefined || source.loop) {
        const cause = source.loop ? 'that loops' : 'that state plays none';
        throw new GloamError(
          'invalid-argument',
          `${owner} waits for the animation of "${source.name}" to end, but ${cause}.`,
        );
      }
      source.loop = false;
    }
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

function parseState(owner: string, name: string, options: StateOptions): State {
  checkOptions(owner, options, ['play', 'loop', 'rate', 'fade', 'events', 'final']);
  return {
    name,
    ...parseCue(owner, options),
    events: parseTimedEvents(owner, options.events),
    isFinal: checkFlag(`${owner}: final`, options.final) ?? false,
    exits: [],
  };
}

/** Describes states and the transitions between them, for a `StateMachine`. */
export function createStateChart<const Name extends string>(options: StateChartOptions<Name>): StateChart {
  return new StateChart(options);
}
