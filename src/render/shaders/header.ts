import { RECORD_TEXTURE_WIDTH } from '../../draw/quad.ts';
import { linkedGlsl } from '../../material/linked-glsl.ts';
import type { MaterialDefinition } from '../../material/material.ts';
import { Feature, TEXTURE_COUNT_SHIFT } from '../../material/shader-features.ts';
import { samplingCode } from '../sampling-code.ts';
import { declareUniforms, PREAMBLE } from './user-glsl.ts';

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
#if defined(LIGHTS) || defined(AMBIENT_MAP) || defined(SUN_SHADOW) || defined(FOG) || defined(CUSTOM) || defined(FACETED) || defined(MODEL) && defined(NORMAL_MAP)
#define POSITION
#endif
#if defined(LIGHTS) || defined(AMBIENT_MAP) || defined(SUN) || defined(CUSTOM)
#define NORMALS
#endif

#define FETCH(data, i) texelFetch(data, ivec2((i) & ${RECORD_TEXTURE_WIDTH - 1}, (i) >> ${Math.log2(RECORD_TEXTURE_WIDTH)}), 0)

#ifdef MODEL
${direction} vec2 vUv;
${direction} vec4 vTint;
#ifdef NORMALS
${direction} vec3 vNormal;
#endif
#if defined(EMISSIVE) || defined(NORMAL_MAP)
${direction} vec4 vMapUvs;   // the emissive map's, then the normal map's
#endif
#ifdef NORMAL_MAP
${direction} vec4 vTangent;  // w gives the side of the map's up, or is 0 if the mesh has no tangents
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

${linkedGlsl.effects?.header(direction) ?? '#define IS_OUTLINED false'}
${features & Feature.SAMPLED ? samplingCode.header : ''}
${linkedGlsl.patches?.header(direction) ?? ''}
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
