import type { FolderApi, Pane } from 'tweakpane';
import { fireTrigger, setParams, StateMachine } from '../../components/state/state-machine.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { messageOf } from '../../src/errors.ts';
import { button, element } from '../../src/platform/elements.ts';
import type { Param, Params } from '../../src/state/chart-options.ts';
import type { StateChart, Transition } from '../../src/state/chart.ts';
import { holds } from '../../src/state/conditions.ts';
import { TIME_ROUNDING } from '../../src/state/timed-events.ts';

const SIGNS = { is: '=', not: '≠', above: '>', below: '<', atLeast: '≥', atMost: '≤' };
const BUTTONS = 'display: flex; flex-wrap: wrap; gap: 4px; margin: 4px 6px';

/** The selected entity's state machine: its states, what each way out waits for, its triggers and its parameters. */
export class StateView {
  private readonly world: World;
  private readonly report: (problem: string) => void;
  private readonly folder: FolderApi;
  private readonly states = element('div', BUTTONS);
  private readonly exits = element('pre', 'margin: 0 6px; font: inherit; white-space: pre-wrap');
  private readonly triggers = element('div', BUTTONS);
  private shown: { entity: Entity; chart: StateChart; params: Record<string, Param> } | undefined;
  private isPulling = false;

  constructor(world: World, pane: Pane, report: (problem: string) => void) {
    this.world = world;
    this.report = report;
    this.folder = pane.addFolder({ title: 'States', hidden: true });
    Object.assign(this.states, { role: 'group', ariaLabel: 'States' });
  }

  show(entity: Entity | undefined): void {
    const { world, folder } = this;
    const machine =
      entity !== undefined && world.has(entity, StateMachine) ? world.get(entity, StateMachine) : undefined;
    folder.hidden = !machine?.chart;
    if (entity === undefined || !machine?.chart) return;
    const { chart, state, previous, elapsed, params } = machine;
    if (this.shown?.entity !== entity || this.shown.chart !== chart) this.build(entity, chart, params);
    for (const one of this.states.querySelectorAll('button')) {
      one.ariaPressed = String(one.textContent === state);
      one.style.outline = one.textContent === state ? '2px solid #6cf' : '';
    }
    const ways = (chart.states.get(state)?.exits ?? []).map((exit) => describeExit(exit, params, elapsed));
    this.exits.textContent = [`${state} for ${elapsed.toFixed(2)} s${previous && `, from ${previous}`}`, ...ways].join(
      '\n',
    );
    if (folder.element.contains(document.activeElement) && document.activeElement?.matches('[type=text]')) return;
    this.isPulling = true;
    Object.assign(this.shown?.params ?? {}, params);
    folder.refresh();
    this.isPulling = false;
  }

  private build(entity: Entity, chart: StateChart, now: Params): void {
    const { world, folder } = this;
    const params = { ...chart.params, ...now };
    this.shown = { entity, chart, params };
    const act = (action: () => void) => (): void => {
      if (this.isPulling) return;
      try {
        action();
        this.report('');
      } catch (error) {
        this.report(messageOf(error));
      }
    };
    const enter = (state: string): HTMLElement =>
      button(
        state,
        act(() => world.set(entity, StateMachine, { state })),
      );
    const fire = (name: string): HTMLElement =>
      button(
        `fire ${name}`,
        act(() => fireTrigger(world, entity, name)),
      );
    folder.title = `States of ${chart.name}`;
    this.states.replaceChildren(...Array.from(chart.states.keys(), enter));
    this.triggers.replaceChildren(...Array.from(chart.triggers, fire));
    for (const child of [...folder.children]) child.dispose();
    for (const name of Object.keys(chart.params)) {
      const binding = folder.addBinding(params, name, typeof params[name] === 'string' ? { view: 'text' } : {});
      binding.on(
        'change',
        act(() => setParams(world, entity, { [name]: params[name] })),
      );
    }
    folder.element.querySelector('.tp-fldv_c')?.prepend(this.states, this.exits, this.triggers);
  }
}

/** Such as `→ run: speed > 0 ✗`. */
function describeExit(exit: Transition, params: Params, elapsed: number): string {
  const mark = (isMet: boolean): string => (isMet ? '✓' : '✗');
  const needs = [
    ...exit.conditions.map(
      (one) => `${one.param} ${SIGNS[one.test]} ${JSON.stringify(one.value)} ${mark(holds(one, params))}`,
    ),
    exit.after > 0 && `after ${exit.after} s ${mark(elapsed >= exit.after - TIME_ROUNDING)}`,
    exit.trigger !== undefined && `on ${exit.trigger}`,
    exit.waitsForEnd && 'when its animation ends',
    exit.decide && 'when its function says',
  ];
  return `→ ${exit.to.name}: ${needs.filter(Boolean).join(', ') || 'at once'}`;
}
