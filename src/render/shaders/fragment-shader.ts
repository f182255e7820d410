import { ROTATED_IN_TEXTURE, SLOT_BITS, UNLIT } from '../../draw/quad.ts';
import { linkedGlsl } from '../../material/linked-glsl.ts';
import type { MaterialDefinition } from '../../material/material.ts';
import { Feature, TEXTURE_COUNT_SHIFT } from '../../material/shader-features.ts';
import { optionalCode } from '../optional-code.ts';
import { samplingCode } from '../sampling-code.ts';
import { header } from './header.ts';
import { lightingGlsl } from './lighting-glsl.ts';
import { userSection } from './user-glsl.ts';

function quadSurface(textureCount: number, isSampled: boolean): string {
  const slots = Array.from({ length: textureCount }, (_, slot) => slot);
  return `
${slots.map((slot) => `uniform sampler2D uTexture${slot};`).join('\n')}
#ifdef FLAGS
#define SLOT(index) ((vFlags >> (index * ${SLOT_BITS})) & ${(1 << SLOT_BITS) - 1})
#define TAKES_LIGHT ((vFlags & ${UNLIT}) == 0)
#else
#define SLOT(index) 0
#endif

#ifdef TARGETS
uniform int uTargetSlots;
#define TEXEL(image) ((uTargetSlots >> slot & 1) == 1 ? vec2(texel.x, float(textureSize(image, 0).y) - texel.y) : texel)
#else
#define TEXEL(image) texel
#endif
#if defined(NEAREST) && !defined(SAMPLED)
#define READ(image) texelFetch(image, ivec2(TEXEL(image)), 0)
#else
#define READ(image) textureLod(image, TEXEL(image) / vec2(textureSize(image, 0) >> level), float(level))
#endif

vec4 gloamReadLevel(int slot, vec2 texel, int level) {
  ${slots
    .slice(1)
    .map((slot) => `if (slot == ${slot}) return READ(uTexture${slot});`)
    .join('\n  ')}
  return READ(uTexture0);
}
#define gloamRead(slot, texel) gloamReadLevel(slot, texel, 0)

// Staying half a texel inside keeps the neighbours in the atlas from bleeding in. The nudge settles a pixel that
// falls exactly between two texels the same way all along an edge.
vec2 gloamTexel(vec2 inRegion) {
#ifdef NEAREST
  inRegion -= 1.0 / 1024.0;
#endif
  return vRegion.xy + clamp(inRegion, vec2(0.5), vRegion.zw - 0.5);
}
${isSampled ? samplingCode.fragment : 'vec4 gloamSample(int slot, vec2 inRegion) { return gloamRead(slot, gloamTexel(inRegion)); }'}
${linkedGlsl.effects?.fragment ?? ''}

#ifdef CUSTOM
#define IS_ROTATED ((vFlags & ${ROTATED_IN_TEXTURE}) != 0)
vec2 pictureSize() {
  return IS_ROTATED ? vRegion.wz : vRegion.zw;
}

vec4 picture(vec2 uv) {
  if (uv != clamp(uv, 0.0, 1.0)) return vec4(0.0);
  return gloamSample(SLOT(0), (IS_ROTATED ? uv.yx : vec2(uv.x, 1.0 - uv.y)) * vRegion.zw);
}
#endif

void gloamDescribe(inout Surface surface) {
  vec2 inRegion = vTexel;
#ifdef SAMPLED
  gloamAcross = dFdx(vTexel);
  gloamUp = dFdy(vTexel);
#endif
#ifdef REPEAT
  inRegion = mod(inRegion, vPeriod);
  if (!IS_OUTLINED && any(greaterThan(inRegion, vRegion.zw))) discard;
#endif
  surface.color = gloamSample(SLOT(0), inRegion);
#ifdef CUSTOM
  vec2 share = clamp(inRegion / vRegion.zw, 0.0, 1.0);
  surface.uv = IS_ROTATED ? share.yx : vec2(share.x, 1.0 - share.y);
#endif
#ifdef NORMALS
  surface.normal = vNormal;
#endif
#ifdef NORMAL_MAP
  vec4 stored = SLOT(1) > 0 ? gloamSample(SLOT(1) - 1, inRegion) : vec4(0.0);
  if (stored.a > 0.0) {
    vec3 normal = stored.rgb / stored.a * 2.0 - 1.0;
    surface.normal = normalize(vAxes * normal.xy + vNormal * normal.z);
  }
#endif
#ifdef EMISSIVE
  if (SLOT(2) > 0) surface.emissive = gloamSample(SLOT(2) - 1, inRegion).rgb * surface.color.a;
#endif
}`;
}

export function surfaceFragmentShader(features: number, material: MaterialDefinition): string {
  return `${header(features, material, 'in')}
layout(location = 0) out vec4 gloamColor;
uniform float uCutoff;

// Adreno GPUs keep a member at 16 bits unless it says otherwise itself.
struct Surface {
  highp vec4 color;
  highp vec3 emissive;
  highp vec3 normal;
  highp vec2 uv;
  highp vec3 position;
  highp vec3 relative;
};
${linkedGlsl.patches?.fragment ?? ''}
${features & Feature.MODEL ? optionalCode.models?.fragment : quadSurface(features >> TEXTURE_COUNT_SHIFT, (features & Feature.SAMPLED) !== 0)}
${material.followers.at(0)?.[1].glsl ?? ''}
${lightingGlsl()}
${material.glsl && `#define SHADES\n${userSection(material.glsl, 'glsl')}`}

void main() {
  Surface surface = Surface(vec4(0.0), vec3(0.0), vec3(0.0, 0.0, 1.0), vec2(0.0), vec3(0.0), vec3(0.0));
#ifdef POSITION
  surface.relative = vPosition;
  surface.position = vPosition + vec3(uOrigin, 0.0);
#endif
#if defined(SUN_PCF) || defined(SUN_POISSON)
  gloamMeasureSlope();
#endif
${linkedGlsl.patches?.describe ?? ''}
  gloamDescribe(surface);
#ifdef SHADES
  gloamTakeAttributes();
  shade(surface);
#endif
${linkedGlsl.patches?.cover ?? ''}
#ifdef DRAWS_EFFECTS
  if (IS_OUTLINED && !gloamIsInPicture(vTexel)) {
    surface.color = vec4(0.0);
    surface.emissive = vec3(0.0);
  }
#endif
  vec4 color = surface.color;
#ifdef SHAPE_ONLY
  if (color.a * vTint.a < uCutoff) discard;
#else
#ifdef LIT
  if (TAKES_LIGHT && color.a > 0.0) color.rgb *= lightAt(surface.relative, surface.normal);
#endif
#ifdef MODEL
  color = color * vTint + vec4(surface.emissive * vTint.a, 0.0);
  float coverage = color.a;
#else
  color = (color + vec4(surface.emissive, 0.0)) * vTint;
  float coverage = surface.color.a;
#endif
#ifdef DRAWS_EFFECTS
  gloamAddEffects(color, coverage);
#endif
#ifdef CUTOUT
  if (coverage < uCutoff) discard;
  color = coverage > 0.0 ? color / coverage : vec4(0.0, 0.0, 0.0, 1.0);
#endif
#ifdef FOG
  if (TAKES_LIGHT) color.rgb = mix(color.rgb, uFog.rgb * color.a, fogAt(surface.relative));
#endif
#endif
#ifdef HAS_SMOOTH_EDGES
  if (HAS_SMOOTH_EDGES(SLOT(0))) color *= gloamCover();
#endif
  gloamColor = color;
}`;
}
