// Whether the scene has changed is found on the GPU and stays there, since reading it back would make each frame wait.
import { defineFilter } from '../filter/filter.ts';

/** Each solve adds one bounce. After this many with no change, the light is left as it is. */
export const SETTLING_FRAMES = 16;
/** The side of the grid that `findChanges` fills. */
export const BLOCKS = 8;

/** For the start of a filter's `effect`. It needs the sampler `stillFor`. */
export const SKIP_IF_STILL = `if (texelFetch(stillFor, ivec2(0), 0).r >= ${SETTLING_FRAMES}.0) discard;`;

/** Marks each block of cells in which anything differs from the last frame. */
export const findChanges = defineFilter({
  name: 'bounce-changes',
  samplers: {
    glow: {},
    passing: {},
    albedo: {},
    lamplight: {},
    lastGlow: {},
    lastPassing: {},
    lastAlbedo: {},
    lastLamplight: {},
  },
  glsl: `
    #define DIFFERS(now, last) (texelFetch(now, cell, 0) != texelFetch(last, cell, 0))
    vec4 effect(vec2 uv) {
      int side = textureSize(glow, 0).x / ${BLOCKS};
      for (int i = 0; i < side * side; i++) {
        ivec2 cell = ivec2(gl_FragCoord.xy) * side + ivec2(i % side, i / side);
        if (DIFFERS(glow, lastGlow) || DIFFERS(passing, lastPassing) || DIFFERS(albedo, lastAlbedo)) return vec4(1.0);
        if (DIFFERS(lamplight, lastLamplight)) return vec4(1.0);
      }
      return vec4(0.0);
    }`,
});

/** A kernel for one cell, which counts the frames since the last change. A lost context takes it back to 0. */
export const countStillFrames = defineFilter({
  name: 'bounce-stillness',
  constants: { hasMoved: false },
  samplers: { changes: {} },
  glsl: `
    vec4 effect(vec2 uv) {
      float changed = float(hasMoved);
      for (int i = 0; i < ${BLOCKS * BLOCKS}; i++) changed += texelFetch(changes, ivec2(i % ${BLOCKS}, i / ${BLOCKS}), 0).r;
      return vec4(changed > 0.0 ? 0.0 : min(texelFetch(scene, ivec2(0), 0).r + 1.0, ${SETTLING_FRAMES}.0));
    }`,
});
