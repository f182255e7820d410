import { field } from '../ecs/field.ts';
import { defineFilter } from './filter.ts';

/** Draws the picture in blocks, each the colour of its middle. */
export const pixelate = /* @__PURE__ */ defineFilter({
  name: 'pixelate',
  constants: {
    /** The side of a block, in pixels of the design size. */
    size: field.number(4, { min: 0, max: 128 }),
  },
  glsl: `
    vec4 effect(vec2 uv) {
      vec2 block = max(round(size * designScale), 1.0) / resolution;
      return texture(scene, (floor(uv / block) + 0.5) * block);
    }`,
});

/** An old television: a bulging screen, scan lines and coloured phosphor stripes. */
export const crt = /* @__PURE__ */ defineFilter({
  name: 'crt',
  constants: {
    /** How much the screen bulges. */
    curvature: field.number(0.08, { min: 0, max: 0.5 }),
    /** How dark it is between scan lines. */
    scanLines: field.number(0.35, { min: 0, max: 1 }),
    /** From one scan line to the next, in pixels of the design size. */
    lineHeight: field.number(1, { min: 0.25, max: 16 }),
    /** How strongly the stripes tint each column of device pixels. */
    stripes: field.number(0.15, { min: 0, max: 1 }),
  },
  glsl: `
    vec4 effect(vec2 uv) {
      vec2 fromCentre = uv * 2.0 - 1.0;
      vec2 bent = fromCentre * (1.0 + curvature * fromCentre.yx * fromCentre.yx);
      vec2 inside = clamp((1.0 - abs(bent)) * resolution * 0.5 + 0.5, 0.0, 1.0);
      vec4 color = texture(scene, bent * 0.5 + 0.5);
      // Whole device pixels, on the unbent picture: anything else makes moire rings.
      float period = max(round(lineHeight * designScale), 2.0);
      color.rgb *= 1.0 - scanLines * (0.5 + 0.5 * cos(6.2831853 * floor(uv.y * resolution.y) / period));
      color.rgb *= mix(vec3(1.0 - stripes), vec3(1.0 + 2.0 * stripes), equal(ivec3(int(uv.x * resolution.x) % 3), ivec3(0, 1, 2)));
      return mix(vec4(0.0, 0.0, 0.0, 1.0), color, inside.x * inside.y);
    }`,
});
