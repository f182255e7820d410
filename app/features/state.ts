import * as machine from '../../components/state/state-machine.ts';
import type { StateChartOptions } from '../../src/state/chart-options.ts';
import * as chart from '../../src/state/chart.ts';
import { stateMachines } from '../../systems/state/state-machines.ts';
import { link } from '../linking.ts';
import { flipbookFeature } from './flipbook.ts';

export import createStateChart = chart.createStateChart;
export import fireTrigger = machine.fireTrigger;
export import setParams = machine.setParams;
export import StateChanged = machine.StateChanged;
export import StateChart = chart.StateChart;
export import StateEvent = machine.StateEvent;
export import StateMachine = machine.StateMachine;

// A state can give an entity a flipbook.
link(flipbookFeature);

export const stateFeature = link({
  name: 'state',
  systems: [stateMachines],
  saves: {
    definitions: { StateMachine },
    kinds: [
      {
        name: 'state-chart',
        save: (value) => (value instanceof StateChart ? [value.options] : undefined),
        load: (options: StateChartOptions) => new StateChart(options),
      },
    ],
  },
});
