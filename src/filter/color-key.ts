import { field } from '../ecs/field.ts';
import { defineFilter } from './filter.ts';

/** Copies an image texel by texel, with one colour made transparent. */
export const colorKey = /* @__PURE__ */ defineFilter({
  name: 'color-key',
  constants: { key: field.color('#f0f') },
  glsl: `
    vec4 effect(vec2 uv) {
      vec4 texel = texelFetch(scene, ivec2(gl_FragCoord.xy), 0);
      return all(lessThan(abs(texel.rgb - key.rgb * texel.a), vec3(0.6 / 255.0))) ? vec4(0.0) : texel;
    }`,
});
