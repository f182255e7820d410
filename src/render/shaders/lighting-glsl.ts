import { optionalCode } from '../optional-code.ts';

/** Defines `lightAt` and `fogAt`, of a position relative to the view. */
export const lightingGlsl = (): string => `
uniform vec3 uAmbient;
uniform float uMaxLight;
uniform vec3 uSunColor;
uniform vec4 uFogDepth;  // a plane whose distance is 0 where fog starts, and 1 where it is densest
uniform vec4 uFog;       // its colour and density
${optionalCode.lighting?.glsl ?? ''}

#ifdef AMBIENT_MAP
uniform sampler2D ambientMap;
uniform mat4 ambientMatrix;
#endif

vec3 lightAt(vec3 position, vec3 normal) {
  vec3 light = uAmbient;
#ifdef AMBIENT_MAP
  vec2 inMap = (ambientMatrix * vec4(position, 1.0)).xy * vec2(0.25, 0.5) + vec2(0.25, 0.5);
  float rim = 0.5 / float(textureSize(ambientMap, 0).x);
  inMap.x = clamp(inMap.x, rim, 0.5 - rim);
  vec2 toward = textureLod(ambientMap, inMap + vec2(0.5, 0.0), 0.0).xy;
  light += textureLod(ambientMap, inMap, 0.0).rgb * max(1.0 + 2.0 * dot(toward, normal.xy), 0.0);
#endif
#ifdef SUN
  float facing = max(dot(normal, uToSun), 0.0);
  vec3 sunlight = uSunColor * facing;
#ifdef SUN_SHADOW
  if (facing > 0.0) sunlight *= mix(uSunShadowColor, vec3(1.0), gloamSunShadow(position));
#endif
  light += sunlight;
#endif
#ifdef LIGHTS
  light += gloamPointLights(position, normal);
#endif
  return clamp(light, 0.0, uMaxLight);
}

float fogAt(vec3 position) {
  return uFog.a * clamp(dot(uFogDepth, vec4(position, 1.0)), 0.0, 1.0);
}`;
