import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import { followFlag } from './internal/at-work.ts';
import { fieldWidth } from './internal/field-row.ts';

const count = field.number(0, { min: 0, integer: true });

export const textFieldFields = {
  /** What it holds. It is always shown as plain text. */
  text: '',
  /** What it says while it is empty. */
  placeholder: '',
  /** The most letters that the player can enter. An emoji, or a letter with its accents, is one. 0 means no limit. */
  maxLength: count,
  /** Whether its letters are shown as stars, and cannot be copied. Snapshots and recordings still hold them. */
  secret: false,
  /** Which keyboard a phone shows. It does not limit what can be entered. */
  keyboard: field.enum(['text', 'numeric', 'decimal', 'email', 'url', 'search']),
  /** How wide it is beside its label, in GUI pixels. With no label it fills its node, and this is that node's usual width. */
  fieldWidth,
  /** Whether it ignores input. */
  disabled: false,
  /** The name of the theme's panel. The same name with `-selection` and `-caret` gives its other parts. */
  panel: 'widget-text-field',
  /** Whether typing goes to it. Setting this gives it the focus. */
  editing: field.managed(field.boolean(false)),
  /** How many letters lie before the caret. */
  caret: count,
  /** Where the other end of the selection is. With nothing selected, it equals `caret`. */
  anchor: count,
  /** The first and last places of what an input method is still composing. They are equal when there is nothing. */
  composing: field.vector([0, 0]),
  /** Whether a gamepad is spelling in it, letter by letter. */
  spelling: false,
  /** How far its text has moved to the left to keep the caret in sight, in GUI pixels. */
  scroll: field.number(0, { min: 0 }),
};

/** One line of text that the player can edit. A `GuiText` on the node is its label. */
export const GuiTextField: Component<typeof textFieldFields> = defineComponent('GuiTextField', textFieldFields, {
  requires: [GuiNode],
  ...followFlag(() => GuiTextField, 'editing'),
  // It depends on how a browser measures the font.
  hashed: { scroll: 'never' },
});

/** Sent when the player presses Enter in a text field, or ends spelling with a gamepad's A. */
export const GuiSubmitted = defineEvent<{ readonly entity: Entity; readonly text: string }>('GuiSubmitted', {
  about: ({ entity }) => [entity],
});
