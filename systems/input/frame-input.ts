import { Input } from '../../components/input/input.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Shows this frame what was pressed and released since the last. */
export const frameInput = defineSystem({
  name: 'frame-input',
  phase: 'input',
  place: 'first',
  run(world) {
    const input = world.resource(Input);
    input.beginFrame();
    if (world.clock.frozen) input.withholdFromTicks();
  },
});
