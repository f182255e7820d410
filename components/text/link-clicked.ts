import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';

/** Sent when a link in a `Label` is clicked or tapped. A link in the GUI sends `GuiClicked`. */
export const LinkClicked = defineEvent<{ readonly entity: Entity; readonly link: string }>('LinkClicked', {
  about: ({ entity }) => [entity],
});
