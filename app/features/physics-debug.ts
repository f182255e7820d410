import * as physicsDebug from '../../components/physics/physics-debug.ts';
import { drawPhysics } from '../../systems/physics/draw-physics.ts';
import { link } from '../linking.ts';
import { debugLinesFeature } from './debug-lines.ts';
import { physicsFeature } from './physics.ts';

export import PhysicsDebug = physicsDebug.PhysicsDebug;

/** It has a manifest of its own, so that a game which ships without it bundles no code for drawing lines. */
export const physicsDebugFeature = link({
  name: 'physics-debug',
  requires: [debugLinesFeature, physicsFeature],
  systems: [drawPhysics],
  saves: { definitions: { PhysicsDebug } },
});
