// A sprite's flash and outline. `draw/fields/extra.ts` lays out the four words of `vEffects`.
import { HAS_EFFECTS } from '../draw/quad.ts';
import type { EffectsGlsl } from '../material/linked-glsl.ts';

/** For both shaders. */
const header = (direction: 'in' | 'out'): string => `
#if defined(EFFECTS) && defined(EXTRAS) && !defined(TRIANGLES) && !defined(PATCHES)
#define DRAWS_EFFECTS
#define IS_OUTLINED (vEffects.w > 0.0)
flat ${direction} vec4 vEffects;
flat ${direction} vec4 vBounds;  // the least and the greatest vTexel that the picture covers
#else
#define IS_OUTLINED false
#endif`;

/** In the vertex shader: moves a corner outward to make room for an outline, except where a slice meets another. */
const WIDEN_FOR_OUTLINE = `
#ifdef DRAWS_EFFECTS
  vEffects = (look.w & ${HAS_EFFECTS}) == 0 ? vec4(0.0) : FETCH(uExtras, extras + 3);
  vBounds = vec4(0.0);
  if (IS_OUTLINED && tint.a > 0.0) {
    bvec4 isInner = bvec4(int(vEffects.z) >> 16 & ivec4(1, 2, 4, 8));
    vec2 outward = (vec2(rightTop) * 2.0 - 1.0) * (vEffects.w + 0.5);
    outward *= vec2(not(bvec2(rightTop.x ? isInner.z : isInner.x, rightTop.y ? isInner.y : isInner.w)));
    vec3 move = mat3(uModel) * (axes * (outward * (edges.zw - edges.xy) / max(abs(range.zw - range.xy), 1e-6)));
    position += move;
    gl_Position += uToClip * vec4(move, 0.0);
    texel += vec2(outward.x, -outward.y);
    vBounds = mix(range.xwzy, vec4(-1e9, -1e9, 1e9, 1e9), isInner);
    if (rotated) vBounds = vec4(size.y - vBounds.w, vBounds.x, size.y - vBounds.y, vBounds.z);
  }
#endif`;

/** Defines `gloamIsInPicture` and `gloamAddEffects`. */
const EFFECTS = `
#ifdef DRAWS_EFFECTS
vec3 gloamBytes(float word) {
  return vec3((ivec3(word) >> ivec3(0, 8, 16)) & 255) / 255.0;
}

bool gloamIsInPicture(vec2 at) {
#ifdef NEAREST
  at -= 1.0 / 1024.0;
#endif
  if (any(lessThan(at, vBounds.xy)) || any(greaterThan(at, vBounds.zw))) return false;
#ifdef REPEAT
  return all(lessThanEqual(mod(at, vPeriod), vRegion.zw));
#else
  return true;
#endif
}

// The greatest alpha within the outline's width. Nothing outside the picture's region is read, so neighbours in the
// atlas never count. With linear filtering, it fades over one texel, so that the width can change smoothly.
float gloamOutline() {
  float cover = 0.0, width = vEffects.w;
#ifdef NEAREST
  int reach = int(width + 0.001);
#else
  int reach = int(ceil(width + 0.5));
#endif
  int side = 2 * reach + 1;
  for (int i = 0; i < side * side && cover < 1.0; i++) {
    vec2 offset = vec2(i % side - reach, i / side - reach), at = vTexel + offset;
#ifdef NEAREST
    float weight = step(length(offset), width + 0.001);
#else
    at = floor(at) + 0.5;
    float weight = min(width + 0.5 - length(max(abs(at - vTexel) - 0.5, 0.0)), 1.0);
#endif
    if (weight <= cover || !gloamIsInPicture(at)) continue;
#ifdef REPEAT
    at = mod(at, vPeriod);
#endif
    cover = max(cover, weight * gloamRead(SLOT(0), gloamTexel(at)).a);
  }
  return cover;
}

// "coverage" is the picture's own alpha, and "color" is lit and tinted.
void gloamAddEffects(inout vec4 color, inout float coverage) {
  vec3 strengths = gloamBytes(vEffects.z);
  color.rgb = mix(color.rgb, gloamBytes(vEffects.x) * color.a, strengths.x);
  if (!IS_OUTLINED || coverage >= 1.0) return;
  float behind = gloamOutline() * strengths.y * (1.0 - coverage);
  color += vec4(gloamBytes(vEffects.y), 1.0) * behind * vTint.a;
  coverage += behind;
}
#endif`;

export const effectsGlsl: EffectsGlsl = { header, vertex: WIDEN_FOR_OUTLINE, fragment: EFFECTS };
