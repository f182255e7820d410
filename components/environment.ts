import { defineComponent } from '../src/ecs/component.ts';
import { field } from '../src/ecs/field.ts';

/** The light and backdrop of the whole world. One enabled entity should have it; with none, the defaults hold. */
export const Environment = defineComponent('Environment', {
  /** The light that reaches everything. White shows art as it was drawn; darken it to let lights show. */
  ambient: field.color('#fff'),
  /** What shows where nothing is drawn. With alpha below 1, the page shows through. */
  clearColor: field.color('#000'),
  /** How many lights are drawn at most: those nearest the middle of the view. */
  lightBudget: field.number(64, { min: 0, max: 1024, integer: true }),
});
