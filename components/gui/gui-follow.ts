import { defineComponent } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { GuiNode } from './gui-nodes.ts';

/**
 * Keeps a node on a world entity, as a health bar is. The node's `alignX` and `alignY` choose which of its points lies
 * there, and its `camera` which view it is seen in.
 */
export const GuiFollow = defineComponent(
  'GuiFollow',
  {
    /** The entity that it stays on. By default, that is its parent, with which it is also despawned. */
    target: field.entity(),
    /** World pixels to the right of the target. The offset does not turn or scale with the target. */
    x: 0,
    /** World pixels above the target. */
    y: 0,
    /** World pixels toward the viewer from the target. */
    z: 0,
    /** Whether it stops at the edge of the view, as a marker for a quest does, in place of leaving with its target. */
    staysInView: false,
  },
  { requires: [GuiNode] },
);
