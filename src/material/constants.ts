import { View } from '../camera/view.ts';
import { defineComponent, parseValues, type AnyComponent, type Inputs, type Values } from '../ecs/component.ts';
import { field, type Field } from '../ecs/field.ts';
import { checkChoice, checkObject, checkOptions, GloamError, markOwn, show } from '../errors.ts';
import type { Atlas } from '../image/atlas.ts';
import { Frame } from '../image/frame.ts';
import { MINIFYINGS, type Minifying } from '../image/sampling.ts';
import type { Texture } from '../image/texture.ts';
import { parseColor, type Color } from '../math/color.ts';
import { Attachment, RenderTarget, WRAPS } from '../pass/target.ts';

/** What a sampler can read: a whole image, a render target, or one attachment of a target. */
export type SamplerSource = Frame | RenderTarget | Attachment;

/** A vector or a matrix, column by column, or a list of them. */
export type Numbers = readonly number[] | readonly (readonly number[])[];

/** A value for a shader's uniform. */
export type Constant =
  number | boolean | Color | ArrayLike<number> | readonly ArrayLike<number>[] | SamplerSource | View;

/** Values for uniforms, by name. */
export type Constants = Readonly<Record<string, Constant | undefined>>;

/** Constants with their defaults. The length of a list tells a vec2, vec3, vec4, mat3 or mat4; lists of those are arrays. */
export type ConstantSchema = Record<string, number | boolean | Numbers | Field>;

/** How a sampler reads. What is not given is the target's own, or linear and clamped for an image. */
export interface SamplerOptions {
  /** How it reads between texels. */
  readonly filtering?: 'linear' | 'nearest';
  /** How it reads a picture that is drawn smaller than it is. A render target has no mipmaps, and reads linearly instead. */
  readonly minify?: Minifying;
  /** What lies beyond the edges. */
  readonly wrap?: (typeof WRAPS)[number];
  /** What lies beyond the left and right edges, in place of `wrap`. */
  readonly wrapX?: (typeof WRAPS)[number];
  /** What lies beyond the top and bottom edges, in place of `wrap`. */
  readonly wrapY?: (typeof WRAPS)[number];
}

/** A sampler that `followFrames` has declared. */
export interface FrameSampler extends SamplerOptions {
  /** How it finds its frames, which is of no use to a game. */
  readonly follows: {
    /** @internal */
    readonly glsl: string;
    /** @internal */
    readonly field: Field;
    /** @internal The whole image that the sampler reads while a texture is drawn. */
    readonly find: (value: unknown, color: Texture) => Frame | undefined;
  };
}

export type SamplerSchema = Record<string, SamplerOptions>;

type FieldsOf<C extends ConstantSchema, S extends SamplerSchema> = {
  [Name in keyof C]: C[Name] extends readonly number[]
    ? Field<readonly number[], ArrayLike<number>>
    : C[Name] extends Numbers
      ? Field<readonly (readonly number[])[], readonly ArrayLike<number>[]>
      : Extract<C[Name], number | boolean | Field>;
} & { [Name in keyof S]: Field<(S[Name] extends FrameSampler ? Atlas | Frame : SamplerSource) | undefined> };

/** New values for some constants and samplers of a material or filter. */
export type ConstantInputs<C extends ConstantSchema, S extends SamplerSchema> = Inputs<FieldsOf<C, S>>;

/** The values of a material's or filter's constants and samplers. */
export type ConstantValues<C extends ConstantSchema, S extends SamplerSchema> = Values<FieldsOf<C, S>>;

export type None = Record<never, never>;

/** What materials and filters have in common: a name, GLSL, and typed inputs. */
export interface ShaderDefinition {
  readonly name: string;
  /** @internal */
  glsl: string;
  /** @internal For a filter that covers something other than the viewport. */
  readonly vertexShader?: string;
  /** @internal Goes up when the GLSL is replaced. */
  version: number;
  /** @internal */
  readonly schema: AnyComponent;
  /** @internal Each constant's GLSL type, such as `vec2[4]`. */
  readonly types: Readonly<Record<string, string>>;
  /** @internal */
  readonly samplers: SamplerSchema;
}

/** A material or filter with its own values. */
export interface ShaderInstance<Definition, C extends ConstantSchema, S extends SamplerSchema> {
  readonly definition: Definition;
  /** The present value of each constant and sampler. */
  readonly constants: ConstantValues<C, S>;
  /** Changes some of them, for everything that uses this instance. */
  set(changes: ConstantInputs<C, S>): void;
}

/** Makes instances of a material or filter. */
export interface ShaderFactory<Definition, C extends ConstantSchema, S extends SamplerSchema> {
  (values?: ConstantInputs<C, S>): ShaderInstance<Definition, C, S>;
  /** The kind that it makes. */
  readonly definition: Definition;
  /** Swaps in new GLSL for every instance, as when its file is edited. */
  replace(glsl: string): void;
}

const TYPES_BY_LENGTH: Record<number, string> = { 1: 'float', 2: 'vec2', 3: 'vec3', 4: 'vec4', 9: 'mat3', 16: 'mat4' };
const TYPES_BY_KIND: Record<string, string> = { number: 'float', boolean: 'bool', color: 'vec4' };
const SOURCES = 'a whole image, a render target or an attachment';

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function parseNumbers(input: unknown, length: number): number[] | undefined {
  const numbers = isList(input) ? Array.from(input) : [];
  return numbers.length === length && numbers.every(Number.isFinite) ? (numbers as number[]) : undefined;
}

function parseSource(input: unknown): SamplerSource | undefined {
  if (input instanceof RenderTarget || input instanceof Attachment) return input;
  if (!(input instanceof Frame)) return undefined;
  const { width, height } = input.surface.color;
  const { packed } = input.layout;
  return packed.width === width && packed.height === height && !packed.rotated ? input : undefined;
}

function describeConstant(label: string, spec: ConstantSchema[string]): [type: string, field: Field] {
  if (typeof spec === 'number') return ['float', field.number(spec)];
  if (typeof spec === 'boolean') return ['bool', field.boolean(spec)];
  if (Array.isArray(spec)) {
    const isArray = isList(spec[0]);
    const length: number = isArray ? spec[0].length : spec.length;
    const parseArray = (input: unknown): number[][] | undefined => {
      const items = Array.isArray(input) ? input.map((item) => parseNumbers(item, length)) : [];
      return items.length === spec.length && items.every(Boolean) ? (items as number[][]) : undefined;
    };
    const type = TYPES_BY_LENGTH[length];
    const expected = `${length} finite numbers`;
    if (type && isArray)
      return [`${type}[${spec.length}]`, field.custom(spec, `${spec.length} lists of ${expected}`, parseArray)];
    if (type) return [type, field.custom(spec, expected, (input: unknown) => parseNumbers(input, length))];
  } else if (TYPES_BY_KIND[(spec as Field)?.kind]) return [TYPES_BY_KIND[(spec as Field).kind], spec as Field];
  throw new GloamError(
    'invalid-field',
    `${label} is defined as ${show(spec)}. Give a number, a boolean, a field.color, or a list of 2, 3, 4, 9 or 16 numbers.`,
  );
}

function checkGlsl(name: string, glsl: string): string {
  if (typeof glsl === 'string') return glsl;
  throw new GloamError('invalid-argument', `${show(name)} needs its glsl as a string, but got ${show(glsl)}.`);
}

export function describeShader(
  name: string,
  glsl: string,
  constants: ConstantSchema = {},
  samplers: SamplerSchema = {},
  drawsPictures = false,
): ShaderDefinition {
  const types: Record<string, string> = {};
  const fields: Record<string, Field> = {};
  for (const [key, spec] of Object.entries(checkObject(`${name}: constants`, constants)))
    [types[key], fields[key]] = describeConstant(`${name}.${key}`, spec);
  for (const [key, options] of Object.entries(checkObject(`${name}: samplers`, samplers))) {
    const label = `Sampler ${name}.${key}`;
    if (key in types) throw new GloamError('duplicate-name', `${label} has the name of a constant.`);
    checkOptions(label, options, [
      'filtering',
      'minify',
      'wrap',
      'wrapX',
      'wrapY',
      ...(drawsPictures ? ['follows'] : []),
    ]);
    const { follows } = options as Partial<FrameSampler>;
    checkChoice(`${label}'s filtering`, options.filtering ?? 'linear', ['linear', 'nearest']);
    checkChoice(`${label}'s minify`, options.minify ?? 'auto', MINIFYINGS);
    for (const axis of ['wrap', 'wrapX', 'wrapY'] as const)
      checkChoice(`${label}'s ${axis}`, options[axis] ?? 'clamp', WRAPS);
    [types[key], fields[key]] = ['sampler2D', follows?.field ?? field.optional(SOURCES, parseSource)];
  }
  const odd = Object.keys(types).find((key) => !/^[a-z]\w*$/i.test(key));
  if (odd !== undefined) throw new GloamError('invalid-field', `${name}: ${show(odd)} is not a name that GLSL allows.`);
  return { name, glsl: checkGlsl(name, glsl), version: 0, schema: defineComponent(name, fields), types, samplers };
}

export function shaderFactory<Definition extends ShaderDefinition, C extends ConstantSchema, S extends SamplerSchema>(
  definition: Definition,
): ShaderFactory<Definition, C, S> {
  const { schema } = definition;
  const defaults = Object.fromEntries(Object.entries(schema.fields).map(([name, { initial }]) => [name, initial]));
  const create = (values: object = {}): ShaderInstance<Definition, C, S> => {
    const constants = { ...defaults, ...parseValues(schema, values) } as ConstantValues<C, S>;
    return markOwn({
      definition,
      constants,
      set: (changes) => void Object.assign(constants, parseValues(schema, changes)),
    });
  };
  const replace = (glsl: string): void => {
    definition.glsl = checkGlsl(definition.name, glsl);
    definition.version++;
  };
  return Object.assign(create, { definition, replace });
}

/** Checks constants that no schema describes, and copies their numbers, which the caller may go on to change. */
export function parseConstants(constants: Constants): Constants {
  const parsed: Record<string, Constant> = {};
  for (const [name, value] of Object.entries(checkObject('Constants', constants))) {
    if (value === undefined) continue;
    const numbers = isList(value)
      ? Array.from<unknown>(value).flatMap((item) => (isList(item) ? Array.from(item) : item))
      : [];
    const isPlain = typeof value === 'boolean' || Number.isFinite(value) || value instanceof View;
    const checked = isPlain
      ? value
      : isList(value)
        ? parseNumbers(numbers, numbers.length)
        : (parseSource(value) ?? parseColor(value));
    if (checked === undefined) {
      throw new GloamError(
        'invalid-argument',
        `Constant ${show(name)} must be finite numbers, a boolean, a colour, or ${SOURCES}, but is ${show(value)}.`,
      );
    }
    parsed[name] = checked;
  }
  return parsed;
}

/** The render target that a constant reads, if it reads one. */
export function targetOf(value: unknown): RenderTarget | undefined {
  if (value instanceof RenderTarget) return value;
  if (value instanceof Attachment) return value.target;
  const content = value instanceof Frame ? value.surface.color.content : undefined;
  return content?.kind === 'target' ? (content.target as RenderTarget) : undefined;
}
