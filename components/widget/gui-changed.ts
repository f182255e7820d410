import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';

/** What a player has changed. */
export interface GuiChange {
  /** The widget. For a radio button or a tab, that is its group. */
  readonly entity: Entity;
  /** What it holds now, which is also in its component. */
  readonly value: number | boolean | string;
}

/** Sent when the player changes a widget's value. What the game itself sets sends nothing. */
export const GuiChanged = /* @__PURE__ */ defineEvent<GuiChange>('GuiChanged', { about: ({ entity }) => [entity] });
