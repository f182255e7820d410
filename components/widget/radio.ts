import { defineComponent } from '../../src/ecs/component.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { chooseMember, isChosen } from './internal/groups.ts';
import { drawMark } from './internal/marks.ts';
import { faceOf, filled, opacityOf, partOf, stateOf, well } from './internal/panels.ts';
import { tickBoxLook, tickBoxOf } from './internal/tick-box.ts';

const PANEL = 'widget-radio';

/** `#` is the rim, `.` the inside, and `o` the dot. The lower half mirrors the upper. */
const HALF = ['    ####    ', '  ##....##  ', ' #........# ', ' #..oooo..# ', '#..oooooo..#', '#..oooooo..#'];
const layerOf = (signs: RegExp): string[] =>
  [...HALF, ...HALF.toReversed()].map((row) => [...row].map((sign) => (signs.test(sign) ? '#' : ' ')).join(''));
const [RIM, INSIDE, DOT] = [/#/, /[.o]/, /o/].map(layerOf);

/** Holds which of the `GuiRadio` nodes inside it is chosen. It draws nothing itself. */
export const GuiRadioGroup = defineComponent(
  'GuiRadioGroup',
  {
    /** The `value` of the chosen one. If none has it, none is chosen. */
    value: '',
  },
  { requires: [GuiNode] },
);

/** One choice of the `GuiRadioGroup` around it. A `GuiText` on the node is its label, and can be clicked too. */
export const GuiRadio = defineComponent(
  'GuiRadio',
  {
    /** What its group holds while it is chosen. */
    value: '',
    /** Whether it ignores input. */
    disabled: false,
    /** The name of the theme's panel for its disc. The same name with `-mark` is the dot. */
    panel: PANEL,
  },
  { requires: [GuiNode] },
);

export const radioGroupWidget: WholeWidget = { component: GuiRadioGroup, describe: () => ({ role: 'radiogroup' }) };

export const radioWidget: WholeWidget = {
  component: GuiRadio,
  isControl: true,
  ...tickBoxLook,
  panels: { [PANEL]: well, [`${PANEL}-mark`]: filled },
  describe: (world, entity) => ({
    role: 'radio',
    checked: isChosen(world, entity, GuiRadio, GuiRadioGroup),
    disabled: world.get(entity, GuiRadio).disabled,
  }),
  draw(world, node, brush) {
    const { entity, scale, alpha } = node;
    const { disabled, panel } = world.get(entity, GuiRadio);
    const box = tickBoxOf(world, node);
    const face = faceOf(world, panel, stateOf(world, entity, disabled));
    drawMark(brush, face, INSIDE, box, scale, alpha);
    if (face.border > 0)
      drawMark(brush, { ...face, image: undefined, color: face.borderColor }, RIM, box, scale, alpha);
    if (isChosen(world, entity, GuiRadio, GuiRadioGroup))
      drawMark(brush, faceOf(world, partOf(world, panel, PANEL, 'mark')), DOT, box, scale, alpha * opacityOf(disabled));
    return opacityOf(disabled);
  },
  click: (world, { entity }) => chooseMember(world, entity, GuiRadio, GuiRadioGroup),
};
