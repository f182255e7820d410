// Draws the patches that `fields/patch.ts` lays out. An edge is smooth because each pixel works out how much of it is covered.
import { ROTATED_IN_TEXTURE } from '../draw/quad.ts';
import type { PatchGlsl } from '../material/linked-glsl.ts';
import * as Patch from './fields/patch.ts';
import { PATCH_WORDS } from './patches.ts';

const header = (direction: 'in' | 'out'): string => `
#if defined(PATCHES) && !defined(MODEL)
#define DRAWS_PATCHES
#undef HAS_SMOOTH_EDGES
${direction} vec3 vPatch;             // the place in the patch, and a stroke's half width or a fill's cover
${direction} vec4 vPatchColor;        // premultiplied
flat ${direction} vec4 vPatchTraits;  // its bits, its length, and the texels from a ribbon's middle to its left side
flat ${direction} vec4 vPatchSizes;   // a box's sizes, or a stroke's turns
#ifndef SAMPLED
uniform vec2 uViewport;
#endif
#endif`;

/** In the vertex shader: finds the corner's `position`, `uv` and `patchTexel`. */
const PLACE_CORNER = `
#ifdef DRAWS_PATCHES
#define WORDS(at) FETCH(uLooks, first + (at) / 4)
#define FLOATS(at) intBitsToFloat(WORDS(at))
#define COLOR(word) (vec4((ivec4(word) >> ivec4(0, 8, 16, 24)) & 255) / 255.0)
  ivec4 head = WORDS(${Patch.scaleX});
  int bits = head.z, kind = bits & ${Patch.KIND}, corner = gl_VertexID & 3, words = int[](${PATCH_WORDS.join(', ')})[kind];
  vec2 scale = intBitsToFloat(head.xy), side = vec2(rightTop) * 2.0 - 1.0;
  vec4 sizes = FLOATS(${Patch.sizes}), box = edges / scale.xyxy;
  vec2 middle = 0.5 * (box.xy + box.zw);
  vec4 point = kind == ${Patch.BOX} ? vec4(middle + side * (sizes.xy + sizes.w), side) : FLOATS(${Patch.corners} + corner * 4);
  vec4 ribbon = kind == ${Patch.RIBBON} ? FLOATS(${Patch.along}) : vec4(0.0);
  mat2x3 sides = axes * mat2(scale.x, 0.0, 0.0, scale.y);
  vec3 face = cross(axes[0], axes[1]);
  position = (uModel * vec4(pivot.xyz + sides * point.xy + face * ribbon[2 + (corner & 1)], 1.0)).xyz;

  vec4 clip = uToClip * vec4(position, 1.0);
  mat2x4 inClip = mat3x4(uToClip) * sides;
  mat2 inPixels;
  for (int i = 0; i < 2; i++) inPixels[i] = (inClip[i].xy - clip.xy / clip.w * inClip[i].w) / clip.w * uViewport * 0.5;
  vec2 perPixel = vec2(length(inPixels[1]), length(inPixels[0])) / max(abs(determinant(inPixels)), 1e-12);
  // Seen from the side, a pixel is endless.
  perPixel = min(perPixel, 16.0 / (length(inPixels[0]) + length(inPixels[1]) + 1e-12) * length(scale) / abs(scale));
  bool isStill = clip.w <= 0.0 || kind == ${Patch.FILL} && (bits & ${Patch.IS_HARD}) != 0;
  vec2 push = isStill ? vec2(0.0) : point.zw * perPixel, local = point.xy + push;
  position += sides * push;

  uv = (local - box.xy) / max(box.zw - box.xy, 1e-6);
  vPatch = vec3(local - middle, sizes[corner]);
  vPatchSizes = sizes;
  vPatchColor = COLOR(head.w);
  vPatchColor.rgb *= vPatchColor.a;
  if (kind >= ${Patch.STROKE}) {
    vec4 frame = FLOATS(${Patch.frame});
    mat2 own = mat2(frame.zw, -frame.w, frame.z);
    vPatch = vec3((local - frame.xy) * own, sizes[corner & 1]);
    vPatchSizes = FLOATS(${Patch.turns});
    if (kind == ${Patch.RIBBON}) {
      // The picture and the colours go on into the room that was made at a cap.
      int end = corner & 1, shape = bits >> (end == 0 ? ${Patch.START_SHIFT} : ${Patch.END_SHIFT}) & ${Patch.END};
      float share = float(end) + (shape <= ${Patch.ROUND_CAP} ? clamp(dot(push, frame.zw) / sizes.z, -0.5, 0.5) : 0.0);
      ivec4 colors = WORDS(${Patch.endColors});
      vec4 from = COLOR(colors.x), to = COLOR(colors.y);
      uv = vec2(mix(ribbon.x, ribbon.y, share), 0.5);
      vPatchColor = mix(vec4(from.rgb * from.a, from.a), vec4(to.rgb * to.a, to.a), share);
      axes = axes * mat2(sign(scale.x), 0.0, 0.0, sign(scale.y)) * own;
      edges = vec4(0.0, 0.0, 1.0, 1.0);
    }
  }

  mat3x2 mapping = mat3x2(size.x, 0.0, 0.0, -size.y, 0.0, size.y);
  last = first + words / 4 + 1;
  if ((bits & ${Patch.IS_MAPPED}) != 0) mapping = mat3x2(FLOATS(words), FLOATS(words + 4).xz);
  vec2 patchTexel = mapping * vec3(uv, 1.0), toSide = kind == ${Patch.RIBBON} ? 0.4999 * mapping[1] : vec2(0.0);
  vPatchTraits = vec4(bits, sizes.z, (look.w & ${ROTATED_IN_TEXTURE}) != 0 ? vec2(-toSide.y, toSide.x) : toSide);
#endif`;

/** Defines `gloamMeasurePatch`, which finds how much of the pixel is covered, and which texel it shows. */
const MEASURE = `
#ifdef DRAWS_PATCHES
mat2 gloamSteps;  // how far the next pixels are
vec2 gloamPatchTexel;

float gloamPixelAlong(vec2 way) {
  return length(way * gloamSteps) + 1e-9;
}

// The share of the pixel behind an edge that faces some way, and that the pixel's middle is beyond by some distance.
float gloamBehind(float beyond, vec2 way) {
  return clamp(0.5 - beyond / gloamPixelAlong(way), 0.0, 1.0);
}

// The same between two edges, which may be much less than a pixel apart.
float gloamBetween(float away, float reach, vec2 way) {
  return gloamBehind(away - reach, way) - gloamBehind(away + reach, way);
}

float gloamBox(vec2 at, vec2 reach, float radius) {
  float cover = gloamBetween(abs(at.x), reach.x, vec2(1.0, 0.0)) * gloamBetween(abs(at.y), reach.y, vec2(0.0, 1.0));
  vec2 past = abs(at) - reach + radius;
  if (radius <= 0.0 || min(past.x, past.y) <= 0.0) return cover;
  return min(cover, gloamBehind(length(past) - radius, normalize(past) * sign(at)));
}

float gloamStroke(vec2 at, float reach, int bits) {
  float away = abs(at.y), cut = 1.0;
  vec2 way = vec2(0.0, 1.0);
  for (int i = 0; i < 2; i++) {
    int shape = bits >> (i == 0 ? ${Patch.START_SHIFT} : ${Patch.END_SHIFT}) & ${Patch.END};
    // From here on, x points out of the end.
    vec2 mirror = vec2(2 * i - 1, 1), past = vec2(i == 0 ? -at.x : at.x - vPatchTraits.y, at.y);
    vec2 next = i == 0 ? vPatchSizes.xy : vPatchSizes.zw;
    if (shape <= ${Patch.SQUARE_CAP}) {
      cut += gloamBehind(past.x - (shape == ${Patch.SQUARE_CAP} ? reach : 0.0), vec2(1.0, 0.0)) - 1.0;
      continue;
    }
    if (past.x <= 0.0) continue;
    // The next piece draws itself. They overlap a little, since they round differently.
    if (shape != ${Patch.ROUND_CAP} && dot(past, next) > 0.2 * gloamPixelAlong(next * mirror)) return 0.0;
    vec2 outward = shape <= ${Patch.ROUND_JOIN} ? normalize(past) : vec2(-next.y, next.x);
    if (abs(dot(past, outward)) > away) {
      away = abs(dot(past, outward));
      way = outward * mirror;
    }
    if (shape == ${Patch.BEVEL_JOIN} && next.x < 0.999) {
      vec2 tip = normalize(vec2(1.0, 0.0) - next);
      cut = min(cut, gloamBehind(dot(past, tip) - reach * abs(tip.y), tip * mirror));
    }
  }
  float cover = gloamBetween(away, reach, way);
  return at.x < 0.0 || at.x > vPatchTraits.y ? min(cover, cut * min(2.0 * reach / gloamPixelAlong(way), 1.0)) : cover * cut;
}

float gloamMeasurePatch() {
  int bits = int(vPatchTraits.x), kind = bits & ${Patch.KIND};
  bool isHard = (bits & ${Patch.IS_HARD}) != 0;
  gloamSteps = mat2(dFdx(vPatch.xy), dFdy(vPatch.xy));
  gloamPatchTexel = vTexel + vPatchTraits.zw * clamp(vPatch.y / max(vPatch.z, 1e-6), -1.0, 1.0);
  if ((bits & ${Patch.IS_RADIAL}) != 0) gloamPatchTexel = vec2(length(vTexel), 0.5);
  if (kind == ${Patch.FILL}) return vPatch.z;
  // A hard edge through the middles of pixels takes those on one side.
  vec2 at = vPatch.xy + (isHard ? gloamSteps * vec2(0.07, 0.05) : vec2(0.0));
  if (isHard) gloamSteps *= 1e-3;
  if (kind != ${Patch.BOX}) return max(gloamStroke(at, vPatch.z, bits), 0.0);
  float radius = vPatchSizes.z, stroke = vPatchSizes.w;
  bool isSharp = radius == 0.0 && (bits >> ${Patch.START_SHIFT} & ${Patch.END}) == ${Patch.MITER_JOIN};
  float cover = gloamBox(at, vPatchSizes.xy + stroke, isSharp ? 0.0 : radius + stroke);
  return stroke > 0.0 ? cover - gloamBox(at, max(vPatchSizes.xy - stroke, 0.0), radius - stroke) : cover;
}
#define vTexel gloamPatchTexel
#endif`;

/** Stands in for `gloamDescribe`. A material sees the patch's colour, and cannot paint beyond its edge. */
const DESCRIBE = `
#ifdef DRAWS_PATCHES
  float patchCover = gloamMeasurePatch();
  gloamDescribe(surface);
  if (patchCover <= 0.0) discard;
  surface.color *= clamp(vPatchColor, 0.0, 1.0);
  surface.emissive *= clamp(vPatchColor.rgb, 0.0, 1.0);
#define gloamDescribe(surface)
#endif`;

const COVER = `
#ifdef DRAWS_PATCHES
  surface.color *= patchCover;
  surface.emissive *= patchCover;
#endif`;

export const patchGlsl: PatchGlsl = {
  header,
  vertex: PLACE_CORNER,
  fragment: MEASURE,
  describe: DESCRIBE,
  cover: COVER,
};
