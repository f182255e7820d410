import { RECORD_TEXTURE_WIDTH } from '../../draw/quad.ts';
import type { MaterialDefinition } from '../../material/material.ts';
import { declareUniforms, PREAMBLE } from './user-glsl.ts';

/** What a draw call needs from its shader. Each combination is compiled alone, so a plain sprite pays for nothing. */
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
  /** A mesh has no normals. */
  FACETED: 1 << 22,
  /** Each quad stands for a triangle, as `triangle-records.ts` lays it out. */
  TRIANGLES: 1 << 23,
} as const;

/** The bits from here up count a batch's textures. */
export const TEXTURE_COUNT_SHIFT = 24;

/** What a vertex shader and its fragment shader both start with. */
export function header(features: number, material: MaterialDefinition, direction: 'in' | 'out'): string {
  const switches = Object.entries(Feature).filter(([, bit]) => features & bit);
  const attributes = [...material.attributes];
  const takeAttributes = attributes.map(([name, { offset, size }]) => {
    const parts = Array.from({ length: size }, (_, i) => `vAttributes[${(offset + i) >> 2}][${(offset + i) & 3}]`);
    return `${name} = ${material.types[name]}(${parts.join(', ')});`;
  });
  return `${PREAMBLE}
${switches.map(([name]) => `#define ${name}`).join('\n')}
${features >> TEXTURE_COUNT_SHIFT > 1 ? '#define SLOTS' : ''}
${attributes.length > 0 ? '#define ATTRIBUTES' : ''}
#if defined(SLOTS) || defined(LIT) || defined(EMISSIVE) || defined(FOG) || defined(CUSTOM)
#define FLAGS
#endif
#if defined(LIGHTS) || defined(SUN_SHADOW) || defined(FOG) || defined(CUSTOM) || defined(FACETED)
#define POSITION
#endif
#if defined(LIGHTS) || defined(SUN) || defined(CUSTOM)
#define NORMALS
#endif

#define FETCH(data, i) texelFetch(data, ivec2((i) & ${RECORD_TEXTURE_WIDTH - 1}, (i) >> ${Math.log2(RECORD_TEXTURE_WIDTH)}), 0)

#ifdef MODEL
${direction} vec2 vUv;
${direction} vec4 vTint;
#ifdef NORMALS
${direction} vec3 vNormal;
#endif
#else
${direction} vec2 vTexel;        // from the corner of the picture's region, as stored in the texture
flat ${direction} vec4 vRegion;  // its origin and size
${features & Feature.TRIANGLES ? '' : 'flat'} ${direction} vec4 vTint;  // premultiplied
#ifdef FLAGS
flat ${direction} int vFlags;
#endif
#ifdef REPEAT
flat ${direction} vec2 vPeriod;
#endif
#ifdef NORMALS
flat ${direction} vec3 vNormal;
#endif
#ifdef NORMAL_MAP
flat ${direction} mat2x3 vAxes;  // the picture's right and up, in the world
#endif
#ifdef SUN_SHADOW
flat ${direction} float vLift;   // how far toward the sun to look for what shades it
#endif
#endif
#ifdef POSITION
${direction} vec3 vPosition;     // from the view's centre
#endif

uniform vec2 uOrigin;
uniform vec3 uToSun;
#ifdef CUSTOM
${declareUniforms(material, {}, material.attributes)}
#endif
#ifdef ATTRIBUTES
flat ${direction} vec4 vAttributes[2];
uniform vec4 uAttributes[2];
${attributes.map(([name]) => `${material.types[name]} ${name};`).join('\n')}
#endif
void gloamTakeAttributes() { ${takeAttributes.join(' ')} }
`;
}
