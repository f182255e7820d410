import * as Extra from '../draw/fields/extra.ts';
import { MAX_ATTRIBUTE_FLOATS, OWN_ATTRIBUTES_SHIFT } from '../draw/quad.ts';
import { field, type Field } from '../ecs/field.ts';
import { checkChoice, checkObject, checkOptions, GloamError, isForeign, show } from '../errors.ts';
import { describeShader, shaderFactory } from './constants.ts';
import type {
  ConstantSchema,
  FrameSampler,
  None,
  SamplerSchema,
  ShaderDefinition,
  ShaderFactory,
} from './constants.ts';

const LIGHTINGS = ['lit', 'unlit', 'fog-only', 'backdrop'] as const;
const MAX_SAMPLERS = 8;
const ATTRIBUTE_SIZES: Record<string, number> = { float: 1, vec2: 2, vec3: 3, vec4: 4 };

/** What reaches a material: everything, nothing, fog alone, or ambient light, the sun and fog. */
export type Lighting = (typeof LIGHTINGS)[number];

/** What `defineMaterial` takes. */
export interface MaterialOptions<C extends ConstantSchema, A extends ConstantSchema, S extends SamplerSchema> {
  /** What errors and snapshots call it. */
  readonly name: string;
  /** What passes choose it by. The default is `['world']`, which the default pipeline draws. */
  readonly tags?: readonly string[];
  /** The default is `'lit'`. */
  readonly lighting?: Lighting;
  /** Uniforms with their defaults. Each is declared in the GLSL for you. */
  readonly constants?: C;
  /** Like constants, but sprites that differ in them still share a draw call. They hold eight numbers in all. */
  readonly attributes?: A;
  /** Each is declared as a `sampler2D`. */
  readonly samplers?: S;
  /** GLSL ES 3.00 that defines `void shade(inout Surface surface)`, which runs before lighting. */
  readonly glsl?: string;
  /** GLSL that defines `vec3 displace(vec3 position, vec2 uv)`, which gives how far to move a vertex. */
  readonly vertexGlsl?: string;
}

/** A kind of material. */
export interface MaterialDefinition extends ShaderDefinition {
  readonly tags: readonly string[];
  readonly lighting: Lighting;
  /** @internal */
  readonly vertexGlsl: string;
  /** @internal */
  readonly samplerCount: number;
  /** @internal Its samplers that follow the picture's frames. */
  readonly followers: readonly (readonly [name: string, FrameSampler['follows']])[];
  /** @internal Where each attribute lies among a quad's. */
  readonly attributes: ReadonlyMap<string, { readonly offset: number; readonly size: number }>;
}

/** How a sprite, tilemap, particle or model is shaded. Things share a draw call only if they share one instance. */
export interface Material {
  /** Its kind. */
  readonly definition: MaterialDefinition;
  /** The present value of each constant, attribute and sampler. */
  readonly constants: Readonly<Record<string, unknown>>;
  /** Changes some of them, for everything that uses this instance. */
  set(changes: object): void;
}

/** Defines a kind of material. Call the result to get a material with its own constants. */
export function defineMaterial<
  C extends ConstantSchema = None,
  A extends ConstantSchema = None,
  S extends SamplerSchema = None,
>(options: MaterialOptions<C, A, S>): ShaderFactory<MaterialDefinition, C & A, S> {
  checkObject("A material's definition", options);
  const { name, tags = ['world'], lighting = 'lit', constants, samplers, glsl = '', vertexGlsl = '' } = options;
  const label = `Material ${show(name)}`;
  checkOptions(label, options, [
    'name',
    'tags',
    'lighting',
    'constants',
    'attributes',
    'samplers',
    'glsl',
    'vertexGlsl',
  ]);
  const shader = describeShader(name, glsl, { ...constants, ...options.attributes }, samplers, true);
  const samplerCount = Object.keys(shader.samplers).length;
  if (samplerCount > MAX_SAMPLERS)
    throw new GloamError('limit-exceeded', `${label} has more than ${MAX_SAMPLERS} samplers.`);
  const attributes = new Map<string, { offset: number; size: number }>();
  let offset = 0;
  for (const key of Object.keys(options.attributes ?? {})) {
    if (key in Object(constants)) throw new GloamError('duplicate-name', `${label} defines ${show(key)} twice.`);
    const size = ATTRIBUTE_SIZES[shader.types[key]];
    attributes.set(key, { offset, size });
    if ((offset += size) <= MAX_ATTRIBUTE_FLOATS) continue;
    throw new GloamError(
      'limit-exceeded',
      `${label}: attributes are numbers, vectors and colours of ${MAX_ATTRIBUTE_FLOATS} numbers in all, and ${show(key)} does not fit.`,
    );
  }
  return shaderFactory({
    ...shader,
    tags: checkTags(label, tags),
    lighting: checkChoice(`${label}'s lighting`, lighting, LIGHTINGS),
    vertexGlsl,
    samplerCount,
    followers: Object.entries(shader.samplers as Record<string, Partial<FrameSampler>>).flatMap(([key, { follows }]) =>
      follows ? [[key, follows] as const] : [],
    ),
    attributes,
  });
}

export function checkTags(owner: string, tags: readonly string[]): string[] {
  if (Array.isArray(tags) && tags.every((tag) => typeof tag === 'string')) return [...tags];
  throw new GloamError('invalid-argument', `${owner}'s tags must be a list of strings, but are ${show(tags)}.`);
}

export function isMaterial(value: unknown): value is Material {
  return (
    typeof value === 'object' && (value as Material | null)?.definition?.lighting !== undefined && !isForeign(value)
  );
}

export const materialField = (): Field<Material | undefined, Material | undefined, false> =>
  field.optional<Material>('a material, such as materials.unlit or dissolve()', (input) =>
    isMaterial(input) ? input : undefined,
  );

/** Writes into a quad's extras those of a material's attributes that have values here. The rest stay the material's. */
export function writeAttributes(
  extras: Float32Array,
  { definition }: Material,
  values: Readonly<Record<string, unknown>>,
): void {
  for (const [name, { offset, size }] of definition.attributes) {
    const value = values[name] as number | number[] | Record<'r' | 'g' | 'b' | 'a', number> | undefined;
    if (value === undefined) continue;
    extras[Extra.billboard] |= ((1 << size) - 1) << (offset + OWN_ATTRIBUTES_SHIFT);
    if (typeof value === 'number') extras[Extra.attributes + offset] = value;
    else extras.set(Array.isArray(value) ? value : [value.r, value.g, value.b, value.a], Extra.attributes + offset);
  }
}

/** The built-in materials. */
export const materials: Readonly<Record<'lit' | 'unlit' | 'fogOnly' | 'emissive' | 'backdrop', Material>> = {
  /** Takes every light, shadows and fog. It is the default. */
  lit: defineMaterial({ name: 'lit' })(),
  /** Shows as it was drawn. */
  unlit: defineMaterial({ name: 'unlit', lighting: 'unlit' })(),
  /** Takes fog, but no light. */
  fogOnly: defineMaterial({ name: 'fog-only', lighting: 'fog-only' })(),
  /** Glows in its own colours, and takes light and fog besides. */
  emissive: defineMaterial({
    name: 'emissive',
    glsl: 'void shade(inout Surface surface) { surface.emissive += surface.color.rgb; }',
  })(),
  /** For distant scenery: takes ambient light, the sun and fog, and has nothing to do with shadows. */
  backdrop: defineMaterial({ name: 'backdrop', lighting: 'backdrop' })(),
};
