import { DrawnPoses } from '../../components/transform.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Works out where children are drawn, through their ancestors. */
export const worldTransforms = defineSystem({
  name: 'world-transforms',
  phase: 'late',
  run(world) {
    const poses = world.resource(DrawnPoses);
    const { children, parents } = world.hierarchy.links();
    for (let i = 0; i < children.length; i++) poses.compose(children[i], parents[i]);
  },
});
