import { BounceLight } from '../../components/bounce/bounce-light.ts';
import { addBouncePasses } from '../../components/bounce/internal/passes.ts';
import { drawStandIns, floor, hasLamps, hasOccluders, outlines } from '../../components/bounce/internal/stand-ins.ts';
import { foresee } from '../../components/material/shader-forecast.ts';
import { FILTERS } from '../../src/bounce/solver.ts';
import { definePlugin } from '../../src/ecs/plugin.ts';
import { Feature } from '../../src/material/shader-features.ts';
import { link } from '../linking.ts';
import { lightingFeature } from './lighting.ts';

// The result is a part of the ambient light.
link(lightingFeature);

/** Solves the light of each camera that has a `BounceLight`. Give it to `createGame` among the `plugins`. */
export const bouncePlugin = definePlugin({
  name: 'bounce',
  systems: [drawStandIns],
  setup: addBouncePasses,
  saves: { definitions: { BounceLight } },
});

foresee(BounceLight, (forecast, _columns, _row, world) => {
  forecast.light |= Feature.LIT | Feature.AMBIENT_MAP;
  forecast.addFilters(Object.values(FILTERS));
  if (hasOccluders(world)) outlines.foresee(forecast, world);
  if (hasLamps(world)) floor.foresee(forecast, world);
});
