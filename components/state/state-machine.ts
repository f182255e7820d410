import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Columns, type Component, type Values } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkObject, GloamError, show, suggest } from '../../src/errors.ts';
import type { Params } from '../../src/state/chart-options.ts';
import { StateChart, type State } from '../../src/state/chart.ts';
import { checkParam, isParam } from '../../src/state/conditions.ts';
import { animatorOf } from './internal/choose-animator.ts';

const fields = {
  /** Its states and transitions. */
  chart: field.managed(field.asset(StateChart, 'a state chart, from createStateChart')),
  /** The state that it is in. Setting another enters that at once, and `''` starts again from the initial one. */
  state: field.managed(field.string('')),
  /** The state that it last entered. It tells a `state` that has just been set from one that goes on. */
  entered: '',
  /** The state that it was in before, or `''`. */
  previous: '',
  /** Seconds since it entered the state, counted in ticks. */
  elapsed: field.number(0, { min: 0 }),
  /** The values that conditions test. Use `setParams` to change some and keep the others. */
  params: field.managed(
    field.custom<Params>({}, 'numbers, booleans and strings by name', (input) =>
      Object(input) === input && !Array.isArray(input) && Object.values(input).every(isParam)
        ? Object.freeze({ ...input })
        : undefined,
    ),
  ),
  /** The triggers that have been fired since its last tick. */
  triggers: field.custom<readonly string[]>([], 'a list of names', (input) =>
    Array.isArray(input) && input.every((name) => typeof name === 'string') ? [...input] : undefined,
  ),
  /** The entity that plays the animations, such as a child with the sprite. By default it is this one. */
  target: field.managed(field.entity()),
};

export type Machines = Columns<typeof fields>;

/** Keeps an entity in one of the states of a chart, and plays that state's animation. It goes by ticks. */
export const StateMachine: Component<typeof fields> = defineComponent('StateMachine', fields, {
  hooksManagedOnly: true,
  validate,
  onAdd(world, entity) {
    const { chart, target = entity } = world.get(entity, StateMachine);
    if (chart) checkAnimations(world, chart, target);
    takeUpFields(world, entity);
  },
  onSet: takeUpFields,
  onRestore(world, entity) {
    // The game's chart may have changed since the save.
    const { chart } = world.get(entity, StateMachine);
    if (chart) fillParams(world, rowOf(entity), chart);
  },
});

/** Sent for each state that a machine enters. `from` is `''` for its first. */
export const StateChanged = defineEvent<{ readonly entity: Entity; readonly from: string; readonly to: string }>(
  'StateChanged',
  { about: ({ entity }) => [entity] },
);

/** Sent when a machine has been in a state until the time of one of that state's `events`. */
export const StateEvent = defineEvent<{ readonly entity: Entity; readonly state: string; readonly name: string }>(
  'StateEvent',
  { about: ({ entity }) => [entity] },
);

function validate(world: World, entity: Entity | undefined, changes: Partial<Values<typeof fields>>): void {
  const now = entity !== undefined && world.has(entity, StateMachine) ? world.get(entity, StateMachine) : undefined;
  const { chart, target = entity } = { ...now, ...changes };
  if (!chart) return;
  // What was saved in a state that the chart has since lost starts again.
  const isResumed = changes.state === changes.entered && Boolean(changes.state);
  if (changes.state && !isResumed) chart.state(changes.state);
  for (const [name, value] of Object.entries(isResumed ? {} : (changes.params ?? {})))
    checkParam(chart.label, chart.params, name, value);
  if (now && ('chart' in changes || 'target' in changes)) checkAnimations(world, chart, target);
}

/** A misspelt animation is refused when the machine is added, and not when its state is first reached. */
function checkAnimations(world: World, chart: StateChart, target: Entity | undefined): void {
  if (target === undefined || !world.alive(target)) return;
  for (const state of chart.states.values())
    if (state.play !== undefined) animatorOf(world, rowOf(target), state).check(world, rowOf(target), state);
}

/** Gives a machine each parameter of its chart, and no others. */
function fillParams(world: World, row: Row, chart: StateChart): void {
  const given = world.ownColumns(StateMachine).params[row];
  const entries = Object.entries(chart.params).map(([name, first]) => [
    name,
    typeof given[name] === typeof first ? given[name] : first,
  ]);
  world.registry.store(StateMachine).write(row, { params: Object.freeze(Object.fromEntries(entries)) });
}

function takeUpFields(world: World, entity: Entity): void {
  const row = rowOf(entity);
  const { chart, state: name, entered } = world.get(entity, StateMachine);
  if (!chart) return;
  fillParams(world, row, chart);
  const state = chart.states.get(name) ?? chart.initial;
  if (state.name === name && name === entered) return playState(world, row, state, false);
  enterState(world, row, entered, state);
  world.emit(StateChanged, { entity, from: entered, to: state.name });
}

export function enterState(world: World, row: Row, previous: string, state: State): void {
  world.registry.store(StateMachine).write(row, { state: state.name, entered: state.name, previous, elapsed: 0 });
  playState(world, row, state, true);
}

/** A state that goes on is played only if something else is showing, as after a change of chart or target. */
function playState(world: World, row: Row, state: State, isEntering: boolean): void {
  const target = world.ownColumns(StateMachine).target[row] ?? row;
  if (state.play === undefined || !world.alive(target)) return;
  const animator = animatorOf(world, rowOf(target), state);
  if (isEntering || !animator.shows(world, rowOf(target), state)) animator.play(world, rowOf(target), state);
}

function chartOf(world: World, row: Row): StateChart {
  const chart = world.ownColumns(StateMachine).chart[row];
  if (chart) return chart;
  throw new GloamError('invalid-state', `The StateMachine of ${world.describe(row)} has no chart. Set one first.`);
}

/** Changes some parameters of a state machine. It is cheap enough to call on every tick. */
export function setParams(world: World, target: Entity | Row, changes: Params): void {
  checkWorld('setParams', world);
  const row = world.rowWith(target, StateMachine);
  const chart = chartOf(world, row);
  const params = world.ownColumns(StateMachine).params[row];
  let differs = false;
  for (const name in checkObject('What setParams changes', changes)) {
    if (changes[name] === params[name] && params[name] !== undefined) continue;
    checkParam(chart.label, chart.params, name, changes[name]);
    differs = true;
  }
  if (differs) world.registry.store(StateMachine).write(row, { params: Object.freeze({ ...params, ...changes }) });
}

/** Tells a state machine that something has happened. Its next tick takes a transition `on` that name, or forgets it. */
export function fireTrigger(world: World, target: Entity | Row, name: string): void {
  checkWorld('fireTrigger', world);
  const row = world.rowWith(target, StateMachine);
  const chart = chartOf(world, row);
  if (!chart.triggers.has(name)) {
    const hint = suggest(name, chart.triggers);
    throw new GloamError('unknown-name', `${chart.label} has no transition on ${show(name)}.${hint}`);
  }
  const { triggers } = world.ownColumns(StateMachine);
  if (!triggers[row].includes(name)) triggers[row] = [...triggers[row], name];
}
