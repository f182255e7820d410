import { animatorOf } from '../../components/state/internal/choose-animator.ts';
import {
  enterState,
  StateChanged,
  StateEvent,
  StateMachine,
  type Machines,
} from '../../components/state/state-machine.ts';
import { rowOf, type Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import type { State, Transition } from '../../src/state/chart.ts';
import { holds } from '../../src/state/conditions.ts';
import { passes, TIME_ROUNDING } from '../../src/state/timed-events.ts';

const NO_TRIGGERS: readonly string[] = Object.freeze([]);

/** Counts each machine's time in its state, sends the state's events, and takes the transitions that are open. */
export const stateMachines = defineSystem({
  name: 'state-machines',
  phase: 'fixed',
  run(world, dt) {
    const machines = world.ownColumns(StateMachine);
    for (const row of world.query(StateMachine)) {
      const state = machines.chart[row]?.states.get(machines.state[row]);
      // A save may be in a state that the game's chart no longer has.
      if (!state && machines.chart[row]) world.set(row, StateMachine, { state: '' });
      if (!state) continue;
      const before = machines.elapsed[row];
      machines.elapsed[row] = before + dt;
      if (state.events.length > 0 && !sendEvents(world, machines, row, state, before)) continue;
      const triggers = machines.triggers[row];
      if (triggers.length > 0) machines.triggers[row] = NO_TRIGGERS;
      const exit = openExit(world, machines, row, state, triggers, false);
      if (exit) follow(world, machines, row, state, exit, triggers);
    }
  },
});

/** Gives whether the visit goes on, since a listener may end it. */
function sendEvents(world: World, machines: Machines, row: Row, state: State, before: number): boolean {
  const now = machines.elapsed[row];
  for (const { time, name } of state.events) {
    if (!passes(time, before, now)) continue;
    world.emit(StateEvent, { entity: world.entity(row), state: state.name, name });
    world.deliverEvents();
    if (!isIn(world, machines, row, state) || machines.elapsed[row] !== now) return false;
  }
  return true;
}

function isIn(world: World, machines: Machines, row: Row, state: State): boolean {
  return world.has(row, StateMachine) && machines.chart[row]?.states.get(machines.state[row]) === state;
}

/** The first transition that can be taken. In a state that has only just been reached, no time has passed. */
function openExit(
  world: World,
  machines: Machines,
  row: Row,
  state: State,
  triggers: readonly string[],
  isJustReached: boolean,
): Transition | undefined {
  const elapsed = isJustReached ? 0 : machines.elapsed[row];
  for (let i = 0; i < state.exits.length; i++) {
    const exit = state.exits[i];
    if (exit.trigger !== undefined && !triggers.includes(exit.trigger)) continue;
    if (elapsed < exit.after - TIME_ROUNDING || !meetsConditions(machines, row, exit)) continue;
    if (exit.waitsForEnd && (isJustReached || !hasEnded(world, machines, row, state))) continue;
    if (!exit.decide || exit.decide(world, world.entity(row))) return exit;
  }
  return undefined;
}

function meetsConditions(machines: Machines, row: Row, { conditions }: Transition): boolean {
  for (let i = 0; i < conditions.length; i++) if (!holds(conditions[i], machines.params[row])) return false;
  return true;
}

function hasEnded(world: World, machines: Machines, row: Row, state: State): boolean {
  const target = machines.target[row] ?? row;
  return !world.alive(target) || animatorOf(world, rowOf(target), state).isDone(world, rowOf(target));
}

/**
 * Takes a transition, and then any that are open where it leads, so that a state which is only passed through never
 * shows. It stops short of entering a state twice.
 */
function follow(
  world: World,
  machines: Machines,
  row: Row,
  start: State,
  first: Transition,
  fired: readonly string[],
): void {
  const path: State[] = [];
  let triggers = fired;
  for (let exit: Transition | undefined = first; exit && !path.includes(exit.to);) {
    const { to, trigger }: Transition = exit;
    path.push(to);
    triggers = triggers.filter((name) => name !== trigger);
    exit = openExit(world, machines, row, to, triggers, true);
  }
  // A condition is the game's own code, and may have done anything.
  if (!isIn(world, machines, row, start)) return;
  const end = path[path.length - 1];
  enterState(world, row, (path[path.length - 2] ?? start).name, end);
  for (let i = 0; i < path.length && isIn(world, machines, row, end); i++) {
    world.emit(StateChanged, { entity: world.entity(row), from: (path[i - 1] ?? start).name, to: path[i].name });
    world.deliverEvents();
  }
}
