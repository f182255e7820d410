import { NEAREST, REPEAT } from '../draw/quad.ts';
import type { ModelLook } from '../model/model-list.ts';
import type { MaterialDefinition } from './material.ts';
import type { Paint } from './paint.ts';

/** What a draw call needs from its shader. Combinations are compiled apart, so a plain sprite pays for nothing. */
export const Feature = {
  MODEL: 1 << 0,
  NEAREST: 1 << 1,
  REPEAT: 1 << 2,
  /** Some quads have second records. */
  EXTRAS: 1 << 3,
  /** Some textures are render targets, whose rows run upward. */
  TARGETS: 1 << 4,
  NORMAL_MAP: 1 << 5,
  EMISSIVE: 1 << 6,
  CUTOUT: 1 << 7,
  /** No colour is wanted. */
  SHAPE_ONLY: 1 << 8,
  /** The material has GLSL of its own. */
  CUSTOM: 1 << 9,
  /** The colour is multiplied by the light. */
  LIT: 1 << 10,
  LIGHTS: 1 << 11,
  /** Some lights are more than plain points. */
  RICH_LIGHTS: 1 << 12,
  SHADOWS: 1 << 13,
  SOFT_SHADOWS: 1 << 14,
  COOKIES: 1 << 15,
  SUN: 1 << 16,
  SUN_SHADOW: 1 << 17,
  SUN_PCF: 1 << 18,
  SUN_POISSON: 1 << 19,
  FOG: 1 << 20,
  SKINNED: 1 << 21,
  /** Each quad is a patch, as `shape/fields/patch.ts` lays it out. No bit is free, and only a model is `SKINNED`. */
  PATCHES: 1 << 21,
  /** A mesh has no normals. */
  FACETED: 1 << 22,
  /** Each quad stands for a triangle, as `triangle-records.ts` lays it out. */
  TRIANGLES: 1 << 23,
  /** Each texture says how it is minified, and whether its texels have smooth edges. */
  SAMPLED: 1 << 24,
  /** Some quads have a flash or an outline. It goes with `EXTRAS`. */
  EFFECTS: 1 << 25,
  /** A pass has shared a map of ambient light. */
  AMBIENT_MAP: 1 << 26,
} as const;

/** The bits from here up count a batch's textures. */
export const TEXTURE_COUNT_SHIFT = 27;

const SWITCHES = (1 << TEXTURE_COUNT_SHIFT) - 1;

/** What a program for quads can have beyond their needs, and still draw them the same. More textures are harmless too. */
export const SPARE_FOR_QUADS =
  Feature.EXTRAS | Feature.EFFECTS | Feature.TARGETS | Feature.NORMAL_MAP | Feature.EMISSIVE;
const SUN_SHADOWS = Feature.SUN_SHADOW | Feature.SUN_PCF | Feature.SUN_POISSON;
/** By the index of a sun's `shadowFilter`. */
export const SUN_FILTERS = [0, Feature.SUN_PCF, Feature.SUN_POISSON];
const SHADOWS = Feature.SHADOWS | Feature.SOFT_SHADOWS | SUN_SHADOWS;
const ALL_LIGHT =
  Feature.LIT |
  Feature.LIGHTS |
  Feature.RICH_LIGHTS |
  Feature.COOKIES |
  Feature.SUN |
  Feature.AMBIENT_MAP |
  Feature.FOG |
  SHADOWS;

export const INCLUDE = /^[ \t]*#include[ \t]*<([^>\n]*)>/gm;

/** The features that a paint and some quad flags ask for. */
export function quadShape({ isForTriangles, isForPatches }: Paint, flags: number): number {
  return (
    (isForTriangles ? Feature.TRIANGLES : 0) |
    (isForPatches ? Feature.PATCHES : 0) |
    (flags & NEAREST ? Feature.NEAREST : 0) |
    (flags & REPEAT ? Feature.REPEAT : 0)
  );
}

export function meshShape({ triangles, surface, emissive }: Omit<ModelLook, 'paint' | 'layer'>): number {
  const { joints, normals } = triangles.vertices;
  const glows = emissive || surface?.emissive;
  return (
    Feature.MODEL |
    (joints ? Feature.SKINNED : 0) |
    (normals ? 0 : Feature.FACETED) |
    (glows ? Feature.EMISSIVE : 0) |
    (surface?.normal ? Feature.NORMAL_MAP : 0)
  );
}

/** Stands for a view's light, in a draw that wants no colour. */
export const NO_COLOR = Feature.SHAPE_ONLY;

/**
 * The features that a draw needs, from those of its quads or mesh and those of the light in its view, and then the most
 * that its program can have and still draw it the same.
 */
export function rangeOf(
  shape: number,
  takesLight: boolean,
  light: number,
  paint: Paint,
  material: MaterialDefinition,
): [needed: number, allowed: number] {
  const isQuads = (shape & Feature.MODEL) === 0;
  // The stage gives the kinds of light that a view lacks values that change nothing.
  const anyLight = light | (light & Feature.SUN_SHADOW ? ALL_LIGHT & ~SUN_SHADOWS : ALL_LIGHT);
  return [
    featuresOf(shape, takesLight, light, paint, material),
    // Each quad says for itself whether it takes light.
    featuresOf(isQuads ? shape | SPARE_FOR_QUADS : shape, isQuads || takesLight, anyLight, paint, material),
  ];
}

function featuresOf(
  shape: number,
  takesLight: boolean,
  light: number,
  { depth, receiveShadow }: Paint,
  { glsl, vertexGlsl, lighting }: MaterialDefinition,
): number {
  let features = shape | (glsl || vertexGlsl ? Feature.CUSTOM : 0);
  if (light & NO_COLOR)
    return (features & ~(Feature.SAMPLED | Feature.NORMAL_MAP | Feature.EMISSIVE | Feature.FACETED)) | NO_COLOR;
  if (depth === 'cutout') features |= Feature.CUTOUT;
  const reaching = receiveShadow ? light : light & ~SHADOWS;
  if (takesLight && lighting === 'lit') features |= reaching;
  if (takesLight && lighting === 'backdrop') features |= light & (Feature.LIT | Feature.SUN | Feature.FOG);
  if (takesLight && lighting === 'fog-only') features |= light & Feature.FOG;
  // Such a material calls `lightAt` itself.
  if (glsl.includes('#include') && [...glsl.matchAll(INCLUDE)].some(([, name]) => name === 'lighting'))
    features |= reaching & ~(Feature.LIT | Feature.FOG);
  return features & (Feature.LIGHTS | Feature.SUN | Feature.AMBIENT_MAP | Feature.CUSTOM)
    ? features
    : features & ~Feature.NORMAL_MAP;
}

/** Whether a program with some features can serve a draw. */
export function covers(features: number, needed: number, allowed: number): boolean {
  const misfits = (needed & ~features) | (features & ~allowed);
  return (misfits & SWITCHES) === 0 && features >> TEXTURE_COUNT_SHIFT >= needed >> TEXTURE_COUNT_SHIFT;
}

/** Roughly how slow a program is: one for each texture and each feature. */
export function costOf(features: number): number {
  let cost = features >> TEXTURE_COUNT_SHIFT;
  for (let rest = features & SWITCHES; rest !== 0; rest &= rest - 1) cost++;
  return cost;
}
