import {
  EXTRA_WORDS,
  HAS_EXTRAS,
  LOOK_BITS,
  LOOK_MASK,
  MAX_BATCH_SURFACES,
  OWN_ATTRIBUTES_SHIFT,
  ROTATED_IN_TEXTURE,
  SLOT_BITS,
  SWAP_AXES,
} from '../../draw/quad.ts';
import { linkedGlsl } from '../../material/linked-glsl.ts';
import type { MaterialDefinition } from '../../material/material.ts';
import { Feature } from '../../material/shader-features.ts';
import { optionalCode } from '../optional-code.ts';
import { samplingCode } from '../sampling-code.ts';
import { header } from './header.ts';
import { userSection, ZERO_ATTRIBUTE } from './user-glsl.ts';

// Each vertex fetches its own data. Instanced quads are far slower under software GL.
const quadMain = (features: number): string => `
uniform bool uIsReordered;
uniform isampler2D uOrder;
uniform bool uIsRecolored;
uniform isampler2D uRecolors;
uniform sampler2D uPivots;
uniform isampler2D uLinks;
uniform isampler2D uLooks;
uniform sampler2D uExtras;
uniform int uSlots[${MAX_BATCH_SURFACES}];
uniform mat4 uModel;
uniform mat4 uFromEye;
uniform bool uIsPerspective;

vec2 gloamHalves(int word) {
  return vec2(word & 0xffff, word >> 16);
}

vec2 gloamTurn(float angle) {
  const float TURN = 6.283185307179586;
  angle -= TURN * round(angle / TURN);
  // A GPU's cosine of 0 need not be exactly 1, which would open seams between tiles.
  return angle == 0.0 ? vec2(1.0, 0.0) : vec2(cos(angle), sin(angle));
}

void main() {
  int quad = uIsReordered ? FETCH(uOrder, gl_VertexID >> 2).x : gl_VertexID >> 2;
  vec4 pivot = FETCH(uPivots, quad);
  ivec2 link = FETCH(uLinks, quad).xy;
  int index = link.x & ${LOOK_MASK};
  int first = index * 2;
  vec4 edges = intBitsToFloat(FETCH(uLooks, first)) * intBitsToFloat(link.y);
  ivec4 look = FETCH(uLooks, first + 1);
  if (uIsRecolored) look.z ^= FETCH(uRecolors, quad).x;
  bvec2 rightTop = bvec2(gl_VertexID & 1, gl_VertexID & 2);

  vec2 turn = gloamTurn(pivot.w);
  mat2x3 axes = mat2x3(turn, 0.0, -turn.y, turn.x, 0.0);
#ifdef EXTRAS
  int extras = index * ${EXTRA_WORDS / 4};
  vec4 stance = (look.w & ${HAS_EXTRAS}) == 0 ? vec4(0.0) : FETCH(uExtras, extras);
  int billboard = int(stance.z) & ${(1 << OWN_ATTRIBUTES_SHIFT) - 1};
  if (billboard == 0) {
    vec2 tilt = gloamTurn(stance.x);
    vec2 swivel = gloamTurn(stance.y);
    vec3 face = vec3(-axes[1].xy * tilt.y, tilt.x);
    axes = mat2x3(axes[0] * swivel.x - face * swivel.y, vec3(axes[1].xy * tilt.x, tilt.y));
  } else {
    vec3 up = billboard == 1 ? uFromEye[1].xyz : billboard == 2 ? vec3(0.0, 0.0, 1.0) : vec3(0.0, 1.0, 0.0);
    vec3 right = normalize(uFromEye[0].xyz - up * dot(uFromEye[0].xyz, up));
    axes = mat2x3(right * turn.x + up * turn.y, up * turn.x - right * turn.y);
  }
#endif
  if ((look.w & ${SWAP_AXES}) != 0) axes = mat2x3(axes[1], axes[0]);
  vec3 position = (uModel * vec4(pivot.xyz + axes * mix(edges.xy, edges.zw, rightTop), 1.0)).xyz;
  vec2 size = gloamHalves(look.y);
  vec2 uv = vec2(rightTop);
  int last = first + 3;
#ifdef TRIANGLES
  int corner = min(gl_VertexID & 3, 2);
  last = first + 5;
  mat3x2 texels = mat3x2(edges, intBitsToFloat(FETCH(uLooks, last).zw));
  mat3 points;
  for (int i = 0; i < 3; i++) points[i] = intBitsToFloat(FETCH(uLooks, first + 2 + i).xyz);
  position = points[corner];
  look.z = FETCH(uLooks, first + 2 + corner).w;
  uv = vec2(0.0, 1.0) + texels[corner] / vec2(size.x, -size.y);
  // The axes become the picture's right and down, and the edges flip the second.
  mat2 spans = mat2(texels[1] - texels[0], texels[2] - texels[0]);
  axes = mat2x3(points[1] - points[0], points[2] - points[0]);
  if (determinant(spans) != 0.0) axes = axes * inverse(spans);
  edges = vec4(0.0, 1.0, 1.0, 0.0);
#endif
${linkedGlsl.patches?.vertex ?? ''}

#ifdef ATTRIBUTES
  vAttributes = uAttributes;
#if defined(EXTRAS)
  int own = int(stance.z) >> ${OWN_ATTRIBUTES_SHIFT};
  if (own != 0 && !uIsOverridden) {
    vAttributes[0] = mix(uAttributes[0], FETCH(uExtras, extras + 1), bvec4(own & ivec4(1, 2, 4, 8)));
    vAttributes[1] = mix(uAttributes[1], FETCH(uExtras, extras + 2), bvec4(own & ivec4(16, 32, 64, 128)));
  }
#endif
#endif
#ifdef DISPLACES
  gloamTakeAttributes();
  position += displace(position + vec3(uOrigin, 0.0), uv);
#endif
  vec4 tint = vec4((ivec4(look.z) >> ivec4(0, 8, 16, 24)) & 255) / 255.0;
  gl_Position = uToClip * vec4(position, 1.0 + gloamZero);
#ifndef TRIANGLES
  if (tint.a == 0.0) gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
#endif
  vTint = vec4(tint.rgb * tint.a, tint.a);

  bool rotated = (look.w & ${ROTATED_IN_TEXTURE}) != 0;
#ifdef REPEAT
  vec4 range = intBitsToFloat(FETCH(uLooks, first + 2));
  vec2 period = gloamHalves(FETCH(uLooks, last).y);
  vPeriod = rotated ? period.yx : period;
#else
  vec4 range = vec4(0.0, size.y, size.x, 0.0);
#endif
  vec2 texel = mix(range.xy, range.zw, rightTop);
#ifdef TRIANGLES
  texel = texels[corner];
#elif defined(PATCHES)
  texel = patchTexel;
#endif
${linkedGlsl.effects?.vertex ?? ''}
${features & Feature.SAMPLED ? samplingCode.vertex : ''}
  vTexel = rotated ? vec2(size.y - texel.y, texel.x) : texel;
  vRegion = vec4(gloamHalves(look.x), rotated ? size.yx : size);

#ifdef FLAGS
  vFlags = (look.w & ${-1 << (3 * SLOT_BITS)}) | uSlots[link.x >> ${LOOK_BITS}];
#endif
#ifdef POSITION
  vPosition = position;
#endif
#ifdef NORMALS
  vec3 across = normalize(mat3(uModel) * axes[0]);
  vec3 upward = normalize(mat3(uModel) * axes[1]);
  vec3 normal = normalize(cross(across, upward));
  // Either side of a quad is a front.
  vNormal = dot(normal, uIsPerspective ? uFromEye[3].xyz - position : uFromEye[2].xyz) < 0.0 ? -normal : normal;
#ifdef EXTRAS
  if (stance.w < 0.0) vNormal = uFromEye[2].xyz;
  if (stance.w > 0.0) vNormal = normalize(vec3(((ivec3(stance.w) >> ivec3(0, 8, 16)) & 255) - 128));
#endif
#ifdef NORMAL_MAP
  vec2 flip = sign(edges.zw - edges.xy);
  vAxes = mat2x3(across * flip.x, upward * flip.y);
#endif
#endif
#ifdef SUN_SHADOW
  vLift = 0.0;
#ifdef EXTRAS
  // The sun sees a billboard turned its own way, and that copy must not shade this one.
  vec2 reach = max(abs(edges.xy), abs(edges.zw));
  float level = length(billboard == 2 ? uToSun.xy : uToSun.xz);
  if (billboard > 0) vLift = billboard == 1 || pivot.w != 0.0 ? length(reach) : reach.x / max(level, 0.25);
#endif
#endif
}`;

export function surfaceVertexShader(features: number, material: MaterialDefinition): string {
  return `${header(features, material, 'out')}
${ZERO_ATTRIBUTE}
uniform mat4 uToClip;
uniform bool uIsOverridden;
${material.vertexGlsl && `#define DISPLACES\n${userSection(material.vertexGlsl, 'vertexGlsl')}`}
${features & Feature.MODEL ? optionalCode.models?.vertex : quadMain(features)}`;
}
