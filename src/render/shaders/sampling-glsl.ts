import { LOOK_BITS, MAX_BATCH_TEXTURES, SLOT_BITS } from '../../draw/quad.ts';
import { MINIFYINGS, type Sampling } from '../../image/sampling.ts';

/** The smallest mipmap has a texel for every 128 of the picture's. */
export const TOP_LEVEL = 7;
/** How many samples a pixel takes along a surface that it sees at a slant. */
const MOST_TAPS = 8;
const SMOOTH = 4;
const HAS_LEVELS = 8;
const SMOOTH_EDGES = 16;

/** A texture's sampling as the shader takes it, for things with some tags. */
export function packSampling(sampling: Sampling, hasLevels: boolean, tags: readonly string[]): number {
  const { minify = 'auto', smoothPixels } = sampling;
  // Letters never need to join, and tiles and the GUI's panels always do.
  const { smoothEdges = tags.includes('text') && (smoothPixels || minify === 'mipmap') } = sampling;
  const edges = smoothEdges && !tags.includes('tile') && !tags.includes('gui') ? SMOOTH_EDGES : 0;
  return MINIFYINGS.indexOf(minify) | (smoothPixels ? SMOOTH : 0) | (hasLevels ? HAS_LEVELS : 0) | edges;
}

/** For both shaders. */
export const SAMPLING_HEADER = `
uniform int uSampling[${MAX_BATCH_TEXTURES}];
uniform vec2 uViewport;
#if !defined(REPEAT) && !defined(TRIANGLES) && !defined(CUTOUT)
#define HAS_SMOOTH_EDGES(slot) ((uSampling[slot] & ${SMOOTH_EDGES}) != 0 && !IS_OUTLINED)
#endif`;

/** In the vertex shader: moves a corner outward, so that every pixel which the quad touches is drawn. */
export const WIDEN_QUAD = `
#ifdef HAS_SMOOTH_EDGES
  if (HAS_SMOOTH_EDGES(uSlots[link.x >> ${LOOK_BITS}] & ${(1 << SLOT_BITS) - 1}) && tint.a > 0.0 && gl_Position.w > 0.0) {
    mat2x3 sides = mat3(uModel) * axes * mat2(edges.z - edges.x, 0.0, 0.0, edges.w - edges.y);
    mat2x4 inClip = mat3x4(uToClip) * sides;
    mat2 inPixels;
    for (int i = 0; i < 2; i++)
      inPixels[i] = (inClip[i].xy - gl_Position.xy / gl_Position.w * inClip[i].w) / gl_Position.w * uViewport * 0.5;
    vec2 perPixel = vec2(length(inPixels[1]), length(inPixels[0])) / max(abs(determinant(inPixels)), 1e-9);
    vec2 share = min(0.6 * perPixel, 8.0) * (vec2(rightTop) * 2.0 - 1.0);
    gl_Position += inClip * share;
    position += sides * share;
    texel += (range.zw - range.xy) * share;
  }
#endif`;

/** Defines `gloamSample`, which reads the quad's region of a texture and nothing around it. */
export const SAMPLING = `
vec2 gloamAcross, gloamUp; // how far the next pixels are, in texels

// The share of the pixel that lies within the quad.
float gloamCover() {
  vec2 width = sqrt(gloamAcross * gloamAcross + gloamUp * gloamUp) + 1e-6;
#ifdef NEAREST
  if ((uSampling[SLOT(0)] & ${SMOOTH}) == 0 && max(width.x, width.y) < 1.001) width *= 0.01;
#endif
  vec2 within = min((vRegion.zw - vTexel) / width, 0.5) + min(vTexel / width, 0.5);
  return max(within.x, 0.0) * max(within.y, 0.0);
}

// "blend" is the width over which one texel gives way to the next: 0 for nearest, and 1 for linear.
vec4 gloamLevel(int slot, vec2 inRegion, int level, vec2 blend) {
  vec2 first = vec2(ivec2(vRegion.xy) >> level), count = vec2(ivec2(vRegion.xy + vRegion.zw) >> level) - first;
  vec2 at = inRegion * count / vRegion.zw - (blend.x == 0.0 ? 1.0 / 1024.0 : 0.0), seam = round(at);
  at = seam + clamp((at - seam) / max(blend, 1e-6), -0.5, 0.5);
  vec2 inside = clamp(at, vec2(0.5), count - 0.5);
#ifdef REPEAT
  if (inside != at && vPeriod == vRegion.zw) {
    // Where two copies meet, the texels to blend lie at opposite edges.
    vec4 total = vec4(0.0);
    for (int i = 0; i < 4; i++) {
      vec2 middle = floor(at - 0.5) + 0.5 + vec2(i & 1, i >> 1), weight = 1.0 - abs(middle - at);
      total += weight.x * weight.y * gloamReadLevel(slot, first + mod(middle, count), level);
    }
    return total;
  }
#endif
  return gloamReadLevel(slot, first + inside, level);
}

vec4 gloamSample(int slot, vec2 inRegion) {
  vec2 longest = dot(gloamAcross, gloamAcross) > dot(gloamUp, gloamUp) ? gloamAcross : gloamUp;
  float reach = length(longest), level = 0.0, taps = 1.0;
  int mode = uSampling[slot], minify = reach > 1.001 ? mode & 3 : 0;
  vec2 blend = vec2(1.0), line = vec2(0.0);
#ifdef NEAREST
  blend = min(sqrt(gloamAcross * gloamAcross + gloamUp * gloamUp), 1.0);
  if ((mode & ${SMOOTH}) == 0 && minify == 0) blend = vec2(0.0);
#endif
  if (minify == 1 || minify == 2) blend = vec2(minify - 1);
  if (minify == 3) {
    // The level suits the narrow side of the pixel's footprint, and a line of samples covers its length.
    float narrow = abs(gloamAcross.x * gloamUp.y - gloamAcross.y * gloamUp.x) / reach;
    float top = (mode & ${HAS_LEVELS}) == 0 ? 0.0 : min(floor(log2(min(vRegion.z, vRegion.w) + 0.5)), ${TOP_LEVEL}.0);
    level = clamp(log2(max(narrow, reach / ${MOST_TAPS}.0)), 0.0, max(top, 0.0));
    float stretch = reach / exp2(level);
    taps = clamp(ceil(stretch - 0.02), 1.0, ${MOST_TAPS}.0);
    if (taps > 1.0) line = longest * (1.0 - 1.0 / min(stretch, ${MOST_TAPS}.0)) / (taps - 1.0);
  }
  vec4 total = vec4(0.0);
  for (float i = 0.0; i < 2.0 * taps; i++) {
    float upper = floor((i + 0.5) / taps), weight = mix(1.0 - fract(level), fract(level), upper);
    if (weight == 0.0) break;
    vec2 at = inRegion + line * (i - upper * taps - 0.5 * (taps - 1.0));
#ifdef REPEAT
    at = mod(at, vPeriod);
    if (any(greaterThan(at, vRegion.zw))) continue;
#endif
    total += weight * gloamLevel(slot, at, int(level + upper), level + upper < 1.0 ? blend : vec2(1.0));
  }
  return total / taps;
}
`;
