import { MAX_LAYER } from '../../src/draw/quad.ts';
import { defineComponent, type Values } from '../../src/ecs/component.ts';
import { currentValues } from '../../src/ecs/current-values.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { chainField } from '../../src/filter/filter.ts';

const fields = {
  /** The light that reaches everything. White shows art as it was drawn; darken it to let lights show. */
  ambient: field.color('#fff'),
  /** The most that all light adds up to, in each channel. At 1, nothing is brighter than its art. */
  maxLight: field.number(100, { min: 0 }),
  /** How many lights a camera draws at most: those nearest the middle of its view. */
  lightBudget: field.number(64, { min: 0, max: 1024, integer: true }),
  /** What shows where nothing is drawn. With alpha below 1, the page shows through. */
  clearColor: field.color('#000'),
  /** What shows where no camera draws. */
  barColor: field.color('#000'),
  /** What distant things fade to. */
  fogColor: field.color('#fff'),
  /** How much the most distant things fade, from 0 for no fog to 1 for fog that hides them. */
  fogDensity: field.number(0, { min: 0, max: 1 }),
  /** The depth from a camera's eye at which fog starts. */
  fogNear: 1000,
  /** The depth at which fog reaches `fogDensity`. */
  fogFar: 2000,
  /** Effects applied to the whole canvas, GUI included. */
  filters: chainField(),
};

/** The light and backdrop of the whole world. One enabled entity should have it; with none, the defaults hold. */
export const Environment = defineComponent('Environment', fields);

const valuesOf = currentValues(Environment);

export function environmentOf(world: World): Values<typeof fields> {
  return valuesOf(world, world.query(Environment).first);
}

/** Effects applied to one layer alone, for every camera. The layer is drawn apart, so depth does not hide it. */
export const LayerFilters = defineComponent('LayerFilters', {
  /** The layer that the effects apply to. */
  layer: field.number(0, { min: -MAX_LAYER, max: MAX_LAYER, integer: true }),
  /** The effects, in order. */
  filters: chainField(),
});
