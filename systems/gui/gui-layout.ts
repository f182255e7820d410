import { GuiLayout } from '../shared/gui-placement.ts';
import { GuiNode, nodeSizes } from '../../components/gui-nodes.ts';
import { Gui, hitAt } from '../../components/gui-state.ts';
import { defineSystem } from '../../src/ecs/system.ts';

// Afresh, since a tween may start before its node's first frame.
nodeSizes.measure = (world, entity) => new GuiLayout(world).sizeOf(entity);

/** Places the GUI's nodes, and finds what the mouse is over. */
export const guiLayout = defineSystem({
  name: 'gui-layout',
  phase: 'late',
  place: 'last',
  run(world) {
    const gui = world.resource(Gui);
    if (gui.nodes.length === 0 && world.query(GuiNode).length === 0) return;
    gui.nodes = new GuiLayout(world).nodes;
    gui.hovered = gui.mouse && hitAt(world, gui.mouse);
  },
});
