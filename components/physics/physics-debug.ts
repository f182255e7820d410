import { defineComponent } from '../../src/ecs/component.ts';

/** While an enabled entity has this, the world's physics is drawn as lines over the picture. */
export const PhysicsDebug = defineComponent('PhysicsDebug', {
  /** Outlines: grey for static, green for dynamic and darker when asleep, blue for kinematic, yellow for triggers. Joints are white. */
  shapes: true,
  /** Contact points with their normals, in red. */
  contacts: true,
  /** Casts: magenta up to a hit, cyan for a miss. */
  rays: true,
});
