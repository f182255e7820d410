import { field, type Field } from '../ecs/field.ts';
import { checkCallbacks, checkList, checkObject, checkOptions, isForeign, refuse, show } from '../errors.ts';
import { describeShader, shaderFactory } from '../material/constants.ts';
import type { Constants, ConstantSchema, ConstantValues, None, SamplerSchema } from '../material/constants.ts';
import type { ShaderDefinition, ShaderFactory } from '../material/constants.ts';
import type { RenderTarget } from '../pass/target.ts';

/** What a filter may do while it prepares: the part of a pass that draws between borrowed targets. */
export interface FilterTools {
  /** The scene's pixels per pixel of the game's design size. */
  readonly designScale: number;
  /** Draws a filter into a new target of some size, which lasts for the frame. */
  render(filter: Filter, constants: Constants, width: number, height: number): RenderTarget;
}

/** What `defineFilter` takes. */
export interface FilterOptions<C extends ConstantSchema, S extends SamplerSchema> {
  /** What errors and snapshots call it. */
  readonly name: string;
  /** Uniforms with their defaults. Each is declared in the GLSL for you. */
  readonly constants?: C;
  /** Each is declared as a `sampler2D`. Name `scene` here to choose its filtering and wrap. */
  readonly samplers?: S;
  /** GLSL ES 3.00 that defines `vec4 effect(vec2 uv)`. It can read `scene`, `resolution`, `designScale` and `time`. */
  readonly glsl: string;
  /** For a filter of several steps: draws the earlier ones, and gives constants for `glsl`, such as their pictures. */
  prepare?(tools: FilterTools, scene: RenderTarget, constants: ConstantValues<C, S>): Constants;
  /** The kinds of filter that `prepare` draws with, so that they are compiled along with this one. */
  readonly uses?: readonly { readonly definition: FilterDefinition }[];
  /** Whether it needs light that is brighter than white. What it filters is then drawn in 16-bit floats. */
  readonly highRange?: boolean;
}

/** A kind of filter. */
export interface FilterDefinition extends ShaderDefinition {
  /** @internal */
  readonly prepare?: (tools: FilterTools, scene: RenderTarget, constants: never) => Constants;
  /** @internal */
  readonly uses: readonly FilterDefinition[];
  /** @internal */
  readonly highRange: boolean;
}

/** A full-screen effect with its own constants. */
export interface Filter {
  /** Its kind. */
  readonly definition: FilterDefinition;
  /** The present value of each constant and sampler. */
  readonly constants: Readonly<Record<string, unknown>>;
  /** Changes some of them. */
  set(changes: object): void;
}

/** A filter of pixi.js or pixi-filters. It runs in a game with `pixiPlugin`. */
export interface PixiFilter {
  /** Whether it runs. */
  readonly enabled: boolean;
  /** How far it reaches outside its picture. */
  readonly padding: number;
  /** What pixi.js calls to run it. */
  apply(...args: never[]): void;
}

/** Effects that run in order, each on the last one's picture. */
export type FilterChain = readonly (Filter | PixiFilter)[];

/** Defines a kind of filter. Call the result to get a filter with its own constants. */
export function defineFilter<C extends ConstantSchema = None, S extends SamplerSchema = None>(
  options: FilterOptions<C, S>,
): ShaderFactory<FilterDefinition, C, S> {
  const {
    name,
    glsl,
    constants,
    samplers,
    prepare,
    uses = [],
    highRange = false,
  } = checkObject("A filter's definition", options);
  checkOptions(`Filter ${show(name)}`, options, [
    'name',
    'constants',
    'samplers',
    'glsl',
    'prepare',
    'uses',
    'highRange',
  ]);
  if (typeof highRange !== 'boolean') refuse(`Filter ${show(name)}'s highRange`, 'true or false', highRange);
  checkCallbacks(`Filter ${show(name)}`, options, 'prepare');
  const used = checkList(`Filter ${show(name)}'s uses`, uses).map((kind) =>
    'prepare' in Object(kind?.definition)
      ? kind.definition
      : refuse(`What filter ${show(name)} uses`, 'a kind of filter', kind),
  );
  return shaderFactory({ ...describeShader(name, glsl, constants, samplers), prepare, uses: used, highRange });
}

export function isFilter(value: unknown): value is Filter {
  const definition = (value as Filter | undefined)?.definition;
  return typeof value === 'object' && definition !== undefined && 'prepare' in Object(definition) && !isForeign(value);
}

export function needsHighRange(chain: FilterChain): boolean {
  return chain.some((filter) => isFilter(filter) && filter.definition.highRange);
}

export const CHAIN_FORM = 'a list of filters, such as [vignette()]';

export function parseChain(input: FilterChain): FilterChain | undefined {
  const isPixi = (value: PixiFilter): boolean => typeof value === 'object' && typeof value?.apply === 'function';
  return Array.isArray(input) && input.every((one) => isFilter(one) || isPixi(one)) ? [...input] : undefined;
}

export const chainField = (): Field<FilterChain, FilterChain, false> => field.custom([], CHAIN_FORM, parseChain);

/** Draws `scene` as it is. */
export const copyFilter = /* @__PURE__ */ defineFilter({
  name: 'copy',
  constants: { upsideDown: false },
  glsl: 'vec4 effect(vec2 uv) { return texture(scene, upsideDown ? vec2(uv.x, 1.0 - uv.y) : uv); }',
});
