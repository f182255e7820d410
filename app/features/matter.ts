import { limitsOf } from '../../components/matter/internal/limits.ts';
import { MatterWorld } from '../../components/matter/internal/matter-link.ts';
import { MatterStepper } from '../../components/matter/internal/matter-stepper.ts';
import { savedMatter } from '../../components/matter/internal/saving.ts';
import * as spawning from '../../components/matter/spawn-matter.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { PhysicsLimits } from '../../components/physics/internal/physics-limits.ts';
import type { Plugin } from '../../src/ecs/plugin.ts';
import { drawConstraints } from '../../systems/matter/draw-constraints.ts';
import { matterChanges } from '../../systems/matter/matter-changes.ts';
import { link } from '../linking.ts';
import { physicsPlugin } from '../plugins.ts';
import { matterFilterFeature } from './matter-filter.ts';
import { physicsFeature } from './physics.ts';

// A game may take its collision objects from `spawnMatter` alone, so this file brings the features that they need.
[physicsFeature, matterFilterFeature].forEach(link);

export import spawnMatter = spawning.spawnMatter;

/** Runs a game's physics on a real `Matter.Engine`, in place of the default solver. */
export const matterPlugin: Plugin = {
  name: 'matter',
  requires: [physicsPlugin],
  systems: [matterChanges, drawConstraints],
  saves: { sections: { matter: savedMatter } },
  setup(world) {
    world.resource(MatterWorld).isOn = true;
    Object.assign(world.resource(PhysicsLimits), limitsOf(world));
    const physics = world.resource(Physics);
    physics.makeStepper = () => new MatterStepper(world);
    physics.simulation.stepper = physics.makeStepper();
  },
};
