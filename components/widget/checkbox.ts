import { defineComponent } from '../../src/ecs/component.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import { GuiChanged } from './gui-changed.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { drawMark } from './internal/marks.ts';
import { faceOf, filled, opacityOf, partOf, stateOf, well } from './internal/panels.ts';
import { tickBoxLook, tickBoxOf } from './internal/tick-box.ts';

const PANEL = 'widget-checkbox';
const TICK = [
  '            ',
  '            ',
  '            ',
  '        ##  ',
  '       ###  ',
  '  ##  ###   ',
  '  ######    ',
  '   ####     ',
  '    ##      ',
  '            ',
  '            ',
  '            ',
];

/** A box that the player ticks. A `GuiText` on the node is its label, and can be clicked too. */
export const GuiCheckbox = defineComponent(
  'GuiCheckbox',
  {
    /** Whether it is ticked. */
    checked: false,
    /** Whether it ignores input. */
    disabled: false,
    /** The name of the theme's panel for its box. The same name with `-mark` is the tick. */
    panel: PANEL,
  },
  { requires: [GuiNode] },
);

export const checkboxWidget: WholeWidget = {
  component: GuiCheckbox,
  isStill: true,
  isControl: true,
  ...tickBoxLook,
  panels: { [PANEL]: well, [`${PANEL}-mark`]: filled },
  describe(world, entity) {
    const { checked, disabled } = world.get(entity, GuiCheckbox);
    return { role: 'checkbox', checked, disabled };
  },
  draw(world, node, brush) {
    const { entity, scale, alpha } = node;
    const { checked, disabled, panel } = world.get(entity, GuiCheckbox);
    const box = tickBoxOf(world, node);
    brush.panel(faceOf(world, panel, stateOf(world, entity, disabled)), box, scale, alpha);
    const mark = faceOf(world, partOf(world, panel, PANEL, 'mark'));
    if (checked) drawMark(brush, mark, TICK, box, scale, alpha * opacityOf(disabled));
    return opacityOf(disabled);
  },
  click(world, { entity }) {
    const checked = !world.get(entity, GuiCheckbox).checked;
    world.set(entity, GuiCheckbox, { checked });
    world.emit(GuiChanged, { entity, value: checked });
  },
};
