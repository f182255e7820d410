import { defineComponent, parseValues, type Inputs, type Schema, type Values } from './component.ts';

/** Makes a checker for an object of options, which works as a component's fields do and fills in the defaults. */
export function defineOptions<S extends Schema>(name: string, schema: S): (inputs?: Inputs<S>) => Values<S> {
  const component = defineComponent(name, schema);
  const defaults = Object.fromEntries(Object.entries(component.fields).map(([key, { initial }]) => [key, initial]));
  return (inputs = {}) => ({ ...defaults, ...parseValues(component, inputs) }) as Values<S>;
}
