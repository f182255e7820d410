import { field } from '../ecs/field.ts';
import type { RenderTarget } from '../pass/target.ts';
import { copyFilter, defineFilter, type FilterTools } from './filter.ts';

/** A wider blur is done on a smaller copy, which costs less and looks the same. In texels. */
const WIDEST_DEVIATION = 3;

const gaussian = /* @__PURE__ */ defineFilter({
  name: 'gaussian',
  constants: { along: [1, 0], deviation: 1 },
  glsl: `
    vec4 effect(vec2 uv) {
      vec4 total = texture(scene, uv);
      float weights = 1.0;
      // A linear sample between two texels reads both.
      for (float i = 1.0; i <= 3.0 * deviation + 0.5; i += 2.0) {
        vec2 pair = exp(-0.5 * vec2(i * i, (i + 1.0) * (i + 1.0)) / (deviation * deviation));
        float weight = pair.x + pair.y;
        vec2 offset = along * (i + pair.y / weight) / resolution;
        total += weight * (textureLod(scene, uv + offset, 0.0) + textureLod(scene, uv - offset, 0.0));
        weights += 2.0 * weight;
      }
      return total / weights;
    }`,
});

/** A blurred copy, which may be smaller. The standard deviation is in the picture's pixels. */
function blurred(tools: FilterTools, picture: RenderTarget, deviation: number): RenderTarget {
  let scene = picture;
  while ((deviation * scene.width) / picture.width > WIDEST_DEVIATION && Math.min(scene.width, scene.height) > 1)
    scene = tools.render(copyFilter(), { scene }, Math.ceil(scene.width / 2), Math.ceil(scene.height / 2));
  const { width, height } = scene;
  scene = tools.render(gaussian(), { scene, deviation: (deviation * width) / picture.width }, width, height);
  return tools.render(
    gaussian({ along: [0, 1] }),
    { scene, deviation: (deviation * height) / picture.height },
    width,
    height,
  );
}

/** A Gaussian blur. */
export const blur = /* @__PURE__ */ defineFilter({
  name: 'blur',
  constants: {
    /** The standard deviation, in pixels of the design size. */
    radius: field.number(3, { min: 0, max: 256 }),
  },
  uses: [copyFilter, gaussian],
  prepare: (tools, scene, { radius }) =>
    radius > 0 ? { scene: blurred(tools, scene, radius * tools.designScale) } : {},
  glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv); }',
});

const highlights = /* @__PURE__ */ defineFilter({
  name: 'highlights',
  constants: { threshold: 0 },
  glsl: `
    vec4 effect(vec2 uv) {
      vec3 color = texture(scene, uv).rgb;
      float peak = max(color.r, max(color.g, color.b));
      return vec4(color * max(peak - threshold, 0.0) / max(peak * (1.0 - min(threshold, 0.9)), 1e-4), 0.0);
    }`,
});

/** Spreads a glow around what is bright. */
export const bloom = /* @__PURE__ */ defineFilter({
  name: 'bloom',
  constants: {
    /** How bright a pixel's brightest channel must be for it to glow. */
    threshold: field.number(0.7, { min: 0, max: 4 }),
    /** Multiplies the glow. */
    strength: field.number(0.8, { min: 0, max: 8 }),
    /** The standard deviation of the glow, in pixels of the design size. */
    radius: field.number(6, { min: 0, max: 256 }),
  },
  uses: [highlights, copyFilter, gaussian],
  prepare(tools, scene, { threshold, radius }) {
    const bright = tools.render(
      highlights(),
      { scene, threshold },
      Math.ceil(scene.width / 2),
      Math.ceil(scene.height / 2),
    );
    return { glow: blurred(tools, bright, (radius * tools.designScale) / 2) };
  },
  glsl: `
    uniform sampler2D glow;
    vec4 effect(vec2 uv) {
      vec4 color = texture(scene, uv);
      vec3 light = texture(glow, uv).rgb * strength;
      return vec4(color.rgb + light, min(color.a + max(light.r, max(light.g, light.b)), 1.0));
    }`,
});
