import { BIN_COLUMNS, BIN_ROWS } from '../../lighting/light-list.ts';
import { SHADOW_RAYS } from '../../lighting/shadow-map.ts';

const RAY_SHADOWS = `
uniform sampler2D uShadowRays;

vec2 gloamRay(float ray, int row) {
  return texelFetch(uShadowRays, ivec2(int(ray + ${SHADOW_RAYS}.0) & ${SHADOW_RAYS - 1}, row), 0).xy;
}

// "hit" is where a ray enters an occluder and where it leaves it.
float gloamPassing(vec2 hit, float reach, float penetration) {
  return reach > hit.y ? 0.0 : 1.0 - smoothstep(0.5 * penetration, penetration + 1e-3, reach - hit.x);
}

float gloamShadow(vec2 fromLight, int row, float softness, float penetration) {
  const float RAYS_PER_RADIAN = ${SHADOW_RAYS}.0 / 6.283185307179586;
  float reach = length(fromLight);
  float ray = atan(fromLight.y, fromLight.x + 1e-9) * RAYS_PER_RADIAN;
  vec2 hit = gloamRay(ray, row);
#ifdef SOFT_SHADOWS
  if (softness > 0.0) {
    // The penumbra is as wide as the source looks from the nearest occluder, less how wide it looks from here.
    float search = min(softness * 4.0 / reach, 0.5) * RAYS_PER_RADIAN;
    float nearest = hit.x;
    for (float i = -1.0; i <= 1.0; i += 0.4) nearest = min(nearest, gloamRay(ray + i * abs(i) * search, row).x);
    if (nearest >= reach) return 1.0;
    float width = min(softness * (1.0 / nearest - 1.0 / reach) * RAYS_PER_RADIAN, search);
    float dither = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    float total = 0.0;
    for (float i = 0.0; i < 8.0; i++)
      total += gloamPassing(gloamRay(ray + ((i + dither) / 4.0 - 1.0) * width, row), reach, penetration);
    return total / 8.0;
  }
#endif
  return gloamPassing(hit, reach, penetration);
}`;

const POINT_LIGHTS = `
uniform sampler2D uLights;
uniform vec4 uBinning;       // the viewport's corner, and bins per pixel
uniform float uDepthWeight;  // 0 where z is only a drawing order

#ifdef RICH_LIGHTS
uniform bool uHasRichLights;
uniform int uLightMasks;
uniform sampler2D uCookies;

// What is left of a light after its layers, cone, cookie and shadow.
vec3 gloamReaching(int record, vec3 fromLight, float radius) {
  vec4 aim = FETCH(uLights, record + 2);
  vec4 detail = FETCH(uLights, record + 3);
  if (detail.y >= 0.0 && (uLightMasks >> int(detail.y) & 1) == 0) return vec3(0.0);
  vec3 reaching = vec3(1.0);
  float angle = 0.0;
  if (aim.w > 0.0) {
    angle = atan(length(cross(fromLight, aim.xyz)), dot(fromLight, aim.xyz) + 1e-9);
    if (angle > aim.w) return vec3(0.0);
    reaching *= 1.0 - smoothstep(detail.x, aim.w + 1e-5, angle);
  }
#if defined(COOKIES) || defined(SHADOWS)
  vec4 up = FETCH(uLights, record + 4);
#endif
#ifdef COOKIES
  vec4 region = FETCH(uLights, record + 5);
  if (region.z > 0.0) {
    vec2 uv = vec2(dot(fromLight, aim.xyz), dot(fromLight, up.xyz)) / radius;
    if (aim.w > 0.0) uv = normalize(vec2(-dot(fromLight, up.xyz), dot(fromLight, cross(aim.xyz, up.xyz))) + 1e-9) * angle / aim.w;
    vec2 texel = region.xy + clamp((vec2(uv.x, -uv.y) * 0.5 + 0.5) * region.zw, vec2(0.5), region.zw - 0.5);
    reaching *= textureLod(uCookies, texel / vec2(textureSize(uCookies, 0)), 0.0).rgb;
  }
#endif
#ifdef SHADOWS
  if (detail.z >= 0.0) reaching *= gloamShadow(fromLight.xy, int(detail.z), detail.w, up.w);
#endif
  return reaching;
}
#define ENTRY (uHasRichLights ? 3 : 2)
#else
#define ENTRY 2
#endif

vec3 gloamPointLights(vec3 position, vec3 normal) {
  const ivec2 BINS = ivec2(${BIN_COLUMNS}, ${BIN_ROWS});
  ivec2 bin = min(ivec2((gl_FragCoord.xy - uBinning.xy) * uBinning.zw), BINS - 1);
  ivec2 range = ivec2(FETCH(uLights, bin.y * BINS.x + bin.x).xy);
  vec3 total = vec3(0.0);
  for (int i = range.x; i < range.y; i += ENTRY) {
    vec4 place = FETCH(uLights, i);
    vec3 toLight = (place.xyz - position) * vec3(1.0, 1.0, uDepthWeight);
    float falloff = max(1.0 - dot(toLight, toLight) / (place.w * place.w), 0.0);
    vec4 shine = FETCH(uLights, i + 1);
    float amount = falloff * falloff * max(dot(normal, normalize(toLight + vec3(0.0, 0.0, shine.w + 1e-6))), 0.0);
#ifdef RICH_LIGHTS
    if (uHasRichLights && amount > 0.0) shine.rgb *= gloamReaching(int(FETCH(uLights, i + 2).x), -toLight, place.w);
#endif
    total += shine.rgb * amount;
  }
  return total;
}`;

const SUN_SHADOW = `
uniform sampler2DShadow sunShadowMap;
uniform mat4 sunShadowMatrix;
uniform float sunShadowBias;
uniform vec3 uSunShadowColor;

// How the surface's own depth changes across the map. Samples follow it, so a wide filter needs no more bias.
vec2 gloamSlope;

void gloamMeasureSlope() {
  vec4 clip = sunShadowMatrix * vec4(vPosition, 1.0);
  vec3 face = cross(dFdx(clip.xyz / clip.w), dFdy(clip.xyz / clip.w));
  gloamSlope = face.z == 0.0 ? vec2(0.0) : clamp(-face.xy / face.z, -8.0, 8.0);
}

float gloamSunShadow(vec3 position) {
#ifndef MODEL
  position += uToSun * vLift;
#endif
  vec4 clip = sunShadowMatrix * vec4(position + uToSun * sunShadowBias, 1.0);
  if (clip.w <= 0.0) return 1.0;
  vec3 at = clip.xyz / clip.w * 0.5 + 0.5;
  vec2 fromMiddle = abs(at.xy - 0.5);
  // Shadows thin out at the edge of the map.
  float outside = smoothstep(0.47, 0.5, max(fromMiddle.x, fromMiddle.y));
  if (outside == 1.0 || at.z > 1.0) return 1.0;
  vec2 size = vec2(textureSize(sunShadowMap, 0));
#define TAP(x, y) textureLod(sunShadowMap, vec3(at.xy + vec2(x, y) / size, at.z + min(dot(gloamSlope, vec2(x, y) / size), 0.0)), 0.0)
#if defined(SUN_PCF)
  float lit = (TAP(-0.5, -0.5) + TAP(0.5, -0.5) + TAP(-0.5, 0.5) + TAP(0.5, 0.5)) / 4.0;
#elif defined(SUN_POISSON)
  float lit = (TAP(0.6, 0.4) + TAP(-0.6, -0.4) + TAP(2.1, -0.3) + TAP(-2.1, 0.3) + TAP(0.9, -1.6) + TAP(-0.9, 1.6) +
    TAP(1.1, 1.9) + TAP(-1.1, -1.9)) / 8.0;
#else
  float lit = textureLod(sunShadowMap, vec3((floor(at.xy * size) + 0.5) / size, at.z), 0.0);
#endif
  return max(lit, outside);
}`;

/** What `lightAt` calls for point lights and for shadows. */
export const LIGHT_KINDS = `
#ifdef SHADOWS
${RAY_SHADOWS}
#endif
#ifdef LIGHTS
${POINT_LIGHTS}
#endif
#ifdef SUN_SHADOW
${SUN_SHADOW}
#endif`;
