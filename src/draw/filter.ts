import { defineComponent, parseValues, type Inputs, type Schema } from '../ecs/component.ts';
import { field } from '../ecs/field.ts';
import { checkOptions, GloamError, show } from '../errors.ts';
import type { Color } from '../math/color.ts';

/** What the stage needs in order to compile a filter. */
export interface FilterProgram {
  readonly name: string;
  readonly glsl: string;
  readonly uniformTypes: Readonly<Record<string, 'float' | 'vec4'>>;
}

/** A full-screen effect with its settings. Put it in a camera's `filters`. */
export interface Filter<S extends Schema = Schema> {
  /** @internal */
  readonly program: FilterProgram;
  /** The present value of each uniform. */
  readonly uniforms: Readonly<Record<keyof S, number | Color>>;
  /** Changes some uniforms, from the next frame on. */
  set(changes: Inputs<S>): void;
}

/** What `defineFilter` takes. */
export interface FilterDefinition<S extends Schema> {
  readonly name: string;
  /** Numbers and colours with their defaults. Each is declared in the GLSL for you, as a `float` or a `vec4`. */
  readonly uniforms?: S;
  /** GLSL ES 3.00 that defines `vec4 effect(vec2 uv)`. It can read `scene`, `resolution` and `time`. */
  readonly glsl: string;
}

/** Defines a kind of filter. Call the result to get a filter with its own settings. */
export function defineFilter<S extends Schema = Record<never, never>>(
  definition: FilterDefinition<S>,
): (uniforms?: Inputs<S>) => Filter<S> {
  const { name, glsl } = definition;
  checkOptions(`Filter ${show(name)}`, definition, ['name', 'uniforms', 'glsl']);
  if (typeof glsl !== 'string')
    throw new GloamError('invalid-argument', `Filter ${show(name)} needs its glsl as a string.`);
  const schema = defineComponent(name, definition.uniforms);
  const uniformTypes: Record<string, 'float' | 'vec4'> = {};
  const defaults: Record<string, unknown> = {};
  for (const [key, { kind, initial }] of Object.entries(schema.fields)) {
    if (kind !== 'number' && kind !== 'color') {
      throw new GloamError(
        'invalid-field',
        `Uniform ${name}.${key} must be a number or a field.color, but is a ${kind}.`,
      );
    }
    uniformTypes[key] = kind === 'number' ? 'float' : 'vec4';
    defaults[key] = initial;
  }
  const program = { name, glsl, uniformTypes };
  return (inputs = {}) => {
    const uniforms = { ...defaults, ...parseValues(schema, inputs) } as Filter<S>['uniforms'];
    return { program, uniforms, set: (changes) => void Object.assign(uniforms, parseValues(schema, changes)) };
  };
}

/** Darkens the picture toward its corners. */
export const vignette = /* @__PURE__ */ defineFilter({
  name: 'vignette',
  uniforms: {
    /** How much of `color` the corners take. */
    strength: field.number(0.6, { min: 0, max: 1 }),
    /** Where the darkening starts: 0 is the centre and 1 the corners. */
    radius: field.number(0.4, { min: 0, max: 0.99 }),
    color: field.color('#000'),
  },
  glsl: `
    vec4 effect(vec2 uv) {
      float fromCentre = length(uv - 0.5) * sqrt(2.0);
      return mix(texture(scene, uv), vec4(color.rgb, 1.0), strength * smoothstep(radius, 1.0, fromCentre));
    }`,
});
