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
    knee: field.number(0.7, { min: 0, max: 0.99 }),
    /** At 0, bright colours keep their hue exactly. At 1, they pale toward white as on film, and so seem to glow. */
    whitening: field.number(0.6, { min: 0, max: 1 }),
  },
  glsl: `
    // This curve leaves the knee with a slope of 1, and nears 1 without reaching it.
    vec3 fit(vec3 light) {
      vec3 above = max(light - knee, 0.0);
      return min(light, knee) + (1.0 - knee) * above / (above + 1.0 - knee);
    }
    vec4 effect(vec2 uv) {
      vec4 color = texture(scene, uv);
      float cover = color.a > 0.0 ? min(color.a, 1.0) : 1.0;
      vec3 light = clamp(color.rgb, 0.0, 6e4) * exposure / cover;
      float peak = max(light.r, max(light.g, light.b));
      if (peak > knee) {
        float fitted = fit(vec3(peak)).r;
        vec3 pale = mix(vec3(fitted), fit(light), 1.0 / (1.0 + 0.15 * (peak - fitted)));
        light = mix(light * fitted / peak, pale, whitening);
      }
      return vec4(light * cover, min(color.a, 1.0));
    }`,
});
