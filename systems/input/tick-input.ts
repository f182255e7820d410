import { Input } from '../../components/input/input.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Shows this tick what was pressed and released since the last. */
export const tickInput = defineSystem({
  name: 'tick-input',
  phase: 'fixed',
  place: 'first',
  run: (world) => world.resource(Input).beginTick(),
});
