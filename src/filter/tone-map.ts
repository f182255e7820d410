import { field } from '../ecs/field.ts';
import { defineFilter } from './filter.ts';

/** Fits light that is brighter than white into the screen's range, so that brightly lit things keep their hue and detail. */
export const toneMap = /* @__PURE__ */ defineFilter({
  name: 'tone-map',
  highRange: true,
  constants: {
    /** Multiplies all light first. */
    exposure: field.number(1, { min: 0, max: 64 }),
    /** Colours whose brightest channel is below this stay as they are. */
    knee: field.number(0.6, { min: 0, max: 0.99 }),
    /** How quickly the brightest light fades to white. At 0, it keeps its colour. */
    whitening: field.number(0.1, { min: 0, max: 4 }),
  },
  glsl: `
    vec4 effect(vec2 uv) {
      vec4 color = texture(scene, uv);
      float cover = color.a > 0.0 ? min(color.a, 1.0) : 1.0;
      vec3 light = clamp(color.rgb, 0.0, 6e4) * exposure / cover;
      float peak = max(light.r, max(light.g, light.b));
      if (peak > knee) {
        // This curve leaves the knee with a slope of 1, and nears 1 without reaching it.
        float room = 1.0 - knee;
        float fitted = knee + room * (peak - knee) / (peak - knee + room);
        light = mix(vec3(fitted), light * fitted / peak, 1.0 / (1.0 + whitening * (peak - fitted)));
      }
      return vec4(light * cover, min(color.a, 1.0));
    }`,
});
