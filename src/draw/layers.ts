import { field, type Field } from '../ecs/field.ts';

/** Some layers: numbers, and `[first, last]` ranges. */
export type Layers = readonly (number | readonly [first: number, last: number])[];

export const LAYERS_FORM = 'a list of layers and [first, last] ranges, such as [0, [5, 10]]';

export function parseLayers(input: Layers): Layers | undefined {
  const isRange = (item: unknown): boolean =>
    Array.isArray(item) && item.length === 2 && item.every(Number.isInteger) && item[0] <= item[1];
  if (!Array.isArray(input) || !input.every((item) => Number.isInteger(item) || isRange(item))) return undefined;
  return input.map((item) => (typeof item === 'number' ? item : [item[0], item[1]]));
}

export const layersField = (): Field<Layers | undefined, Layers | undefined, false> =>
  field.optional(LAYERS_FORM, parseLayers);

/** Whether a layer is in a list. Where there is no list, every layer counts as being in it. */
export function hasLayer(layers: Layers | undefined, layer: number): boolean {
  if (!layers) return true;
  for (const item of layers)
    if (typeof item === 'number' ? item === layer : layer >= item[0] && layer <= item[1]) return true;
  return false;
}
