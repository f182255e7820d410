import { defineComponent, type AnyComponent, type Values } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field, type Field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { GuiNode, optionalFlag } from './gui-nodes.ts';

const ROLES = [
  'auto',
  'none',
  'text',
  'heading',
  'img',
  'group',
  'button',
  'link',
  'checkbox',
  'switch',
  'radio',
  'radiogroup',
  'slider',
  'progressbar',
  'textbox',
  'combobox',
  'listbox',
  'option',
  'list',
  'listitem',
  'menu',
  'menuitem',
  'tablist',
  'tab',
  'tabpanel',
  'dialog',
  'alertdialog',
  'tooltip',
  'status',
  'alert',
  'log',
] as const;

const optionalText = (): Field<string | undefined, string | undefined, false> =>
  field.optional<string>('a string', (input) => (typeof input === 'string' ? input : undefined));
const optionalNumber = (): Field<number | undefined, number | undefined, false> =>
  field.optional<number>('a finite number', (input) => (Number.isFinite(input) ? input : undefined));

const accessFields = {
  /**
   * What kind of thing it is, by its ARIA name. With `'auto'`, its other components decide. `'none'` leaves the node
   * itself out, and keeps its children.
   */
  role: field.enum(ROLES),
  /** What it is called. By default, a control is called by the text in it. */
  name: optionalText(),
  /** A node whose text names it, such as the label beside a slider. */
  labelledBy: field.entity(),
  /** More about it, which is read after its name. */
  description: optionalText(),
  /** The number that a slider or a progress bar stands at. */
  value: optionalNumber(),
  /** The least that `value` can be. */
  min: optionalNumber(),
  /** The most that `value` can be. */
  max: optionalNumber(),
  /** Its value in words: what a text box holds, what a combo box has chosen, or `'50%'` for a slider. */
  valueText: optionalText(),
  /** Whether a checkbox, a switch or a radio button is on. */
  checked: optionalFlag(),
  /** Whether a tab or an option is the chosen one. */
  selected: optionalFlag(),
  /** Whether what it opens is open. */
  expanded: optionalFlag(),
  /** Whether it ignores input. By default, that is its `GuiButton`'s `disabled`. */
  disabled: optionalFlag(),
  /** Whether a dialog keeps the player from all else, which screen readers then leave out. */
  modal: optionalFlag(),
  /** Whether screen readers leave it out, with its descendants. Use it for decoration. */
  hidden: optionalFlag(),
};

/** What screen readers are told of a node. Each field that is given replaces what its other components would say. */
export const GuiAccess = defineComponent('GuiAccess', accessFields, { requires: [GuiNode] });

/** Some of the fields of `GuiAccess`. */
export type AccessFacts = Partial<Values<typeof accessFields>>;

type Describer = (world: World, entity: Entity) => AccessFacts;

export const describers = new Map<AnyComponent, Describer>();

/**
 * Has a widget's component say what its nodes are, so that no system need copy its state to a `GuiAccess`. It is asked
 * again when the GUI, the focus, or any component that has a describer changes.
 */
export function describeGui(component: AnyComponent, describe: Describer): void {
  describers.set(component, describe);
}
