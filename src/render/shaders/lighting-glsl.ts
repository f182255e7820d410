import { optionalCode } from '../optional-code.ts';

/** Defines `lightAt` and `fogAt`, of a position relative to the view. */
export const lightingGlsl = (): string => `
uniform vec3 uAmbient;
uniform float uMaxLight;
uniform vec3 uSunColor;
uniform vec4 uFogDepth;  // a plane whose distance is 0 where fog starts, and 1 where it is densest
uniform vec4 uFog;       // its colour and density
${optionalCode.lighting?.glsl ?? ''}

vec3 lightAt(vec3 position, vec3 normal) {
  vec3 light = uAmbient;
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
