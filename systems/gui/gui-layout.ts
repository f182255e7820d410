import { layOutGui } from '../../components/gui/internal/gui-placement.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Places the GUI's nodes, and finds what the mouse is over. */
export const guiLayout = defineSystem({ name: 'gui-layout', phase: 'late', place: 'last', run: layOutGui });
