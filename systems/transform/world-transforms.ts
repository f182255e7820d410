import { composeChildren } from '../../components/transform/internal/composing.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Works out where children are drawn, through their ancestors. */
export const worldTransforms = defineSystem({ name: 'world-transforms', phase: 'late', run: composeChildren });
