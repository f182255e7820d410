import { BIN_COLUMNS, BIN_ROWS } from '../../draw/light-bins.ts';
import { RECORD_TEXTURE_WIDTH, ROTATED_IN_TEXTURE, SLOT_BITS, SWAP_AXES, UNLIT } from '../../draw/quad.ts';

/** What a batch needs from its shader. Each combination is compiled alone, so a plain sprite pays for nothing. */
export interface QuadFeatures {
  readonly textureCount: number;
  readonly nearest: boolean;
  readonly repeat: boolean;
  readonly ambient: boolean;
  readonly lights: boolean;
  readonly normal: boolean;
  readonly emissive: boolean;
}

function header(features: QuadFeatures, direction: 'in' | 'out'): string {
  const switches = Object.entries(features).filter(([, value]) => value === true);
  return `#version 300 es
precision highp float;
precision highp int;
${switches.map(([name]) => `#define ${name.toUpperCase()}`).join('\n')}
${features.textureCount > 1 || features.ambient || features.emissive ? '#define FLAGS' : ''}

#define FETCH(data, i) texelFetch(data, ivec2((i) & ${RECORD_TEXTURE_WIDTH - 1}, (i) >> ${Math.log2(RECORD_TEXTURE_WIDTH)}), 0)

${direction} vec2 vTexel;        // from the corner of the picture's region, as stored in the texture
flat ${direction} vec4 vRegion;  // its origin and size
flat ${direction} vec4 vTint;    // premultiplied
#ifdef FLAGS
flat ${direction} int vFlags;
#endif
#ifdef REPEAT
flat ${direction} vec2 vPeriod;
#endif
#ifdef LIGHTS
${direction} vec2 vPosition;
#endif
#ifdef NORMAL
flat ${direction} mat2 vAxes;    // the picture's right and up, in the world
#endif
`;
}

/** There are no attributes: each vertex fetches its quad's record. Instancing is far slower under software GL. */
export function quadVertexShader(features: QuadFeatures): string {
  return `${header(features, 'out')}
uniform highp isampler2D uRecords;
uniform mat3 uModel;
uniform mat3 uProjection;

const float TURN = 6.283185307179586;

ivec4 record(int texel) {
  return FETCH(uRecords, texel);
}

vec2 halves(int word) {
  return vec2(word & 0xffff, word >> 16);
}

void main() {
  int first = (gl_VertexID >> 2) * 3;
  vec4 pivot = intBitsToFloat(record(first));
  vec4 edges = intBitsToFloat(record(first + 1));
  ivec4 look = record(first + 2);
  bvec2 rightTop = bvec2(gl_VertexID & 1, gl_VertexID & 2);

  float angle = pivot.w - TURN * round(pivot.w / TURN);
  // A GPU's cosine of 0 need not be exactly 1, which would open seams between tiles.
  vec2 turn = angle == 0.0 ? vec2(1.0, 0.0) : vec2(cos(angle), sin(angle));
  mat2 axes = (look.w & ${SWAP_AXES}) != 0 ? mat2(-turn.y, turn.x, turn) : mat2(turn, -turn.y, turn.x);
  vec3 position = uModel * vec3(pivot.xy + axes * mix(edges.xy, edges.zw, rightTop), 1.0);
  vec4 tint = vec4((ivec4(look.z) >> ivec4(0, 8, 16, 24)) & 255) / 255.0;
  gl_Position = tint.a == 0.0 ? vec4(2.0, 2.0, 0.0, 1.0) : vec4((uProjection * position).xy, 0.0, 1.0);
  vTint = vec4(tint.rgb * tint.a, tint.a);

  vec2 size = halves(look.y);
  bool rotated = (look.w & ${ROTATED_IN_TEXTURE}) != 0;
#ifdef REPEAT
  vec4 range = intBitsToFloat(record(first + 4));
  vec2 period = halves(record(first + 5).y);
  vPeriod = rotated ? period.yx : period;
#else
  vec4 range = vec4(0.0, size.y, size.x, 0.0);
#endif
  vec2 texel = mix(range.xy, range.zw, rightTop);
  vTexel = rotated ? vec2(size.y - texel.y, texel.x) : texel;
  vRegion = vec4(halves(look.x), rotated ? size.yx : size);

#ifdef FLAGS
  vFlags = look.w;
#endif
#ifdef LIGHTS
  vPosition = position.xy;
#endif
#ifdef NORMAL
  vec2 flip = sign(edges.zw - edges.xy);
  mat2 worldAxes = mat2(uModel) * axes;
  vAxes = mat2(normalize(worldAxes[0]) * flip.x, normalize(worldAxes[1]) * flip.y);
#endif
}`;
}

export function quadFragmentShader(features: QuadFeatures): string {
  const slots = Array.from({ length: features.textureCount }, (_, slot) => slot);
  return `${header(features, 'in')}
${slots.map((slot) => `uniform sampler2D uTexture${slot};`).join('\n')}
out vec4 fragmentColor;

#ifdef FLAGS
#define SLOT(index) ((vFlags >> (index * ${SLOT_BITS})) & ${(1 << SLOT_BITS) - 1})
#else
#define SLOT(index) 0
#endif

#ifdef NEAREST
#define READ(image) texelFetch(image, ivec2(texel), 0)
#else
#define READ(image) textureLod(image, texel / vec2(textureSize(image, 0)), 0.0)
#endif

vec4 read(int slot, vec2 texel) {
  ${slots
    .slice(1)
    .map((slot) => `if (slot == ${slot}) return READ(uTexture${slot});`)
    .join('\n  ')}
  return READ(uTexture0);
}

#ifdef AMBIENT
uniform vec3 uAmbient;
#endif

#ifdef LIGHTS
uniform highp sampler2D uLights;
uniform vec2 uReach;

vec3 surfaceNormal(vec2 texel) {
#ifdef NORMAL
  vec4 stored = SLOT(1) > 0 ? read(SLOT(1) - 1, texel) : vec4(0.0);
  if (stored.a > 0.0) {
    vec3 normal = stored.rgb / stored.a * 2.0 - 1.0;
    return normalize(vec3(vAxes * normal.xy, normal.z));
  }
#endif
  return vec3(0.0, 0.0, 1.0);
}

vec3 pointLights(vec3 normal) {
  vec3 total = vec3(0.0);
  const ivec2 BINS = ivec2(${BIN_COLUMNS}, ${BIN_ROWS});
  ivec2 bin = clamp(ivec2((vPosition / uReach * 0.5 + 0.5) * vec2(BINS)), ivec2(0), BINS - 1);
  ivec2 range = ivec2(FETCH(uLights, bin.y * BINS.x + bin.x).xy);
  for (int i = range.x; i < range.y; i += 2) {
    vec4 light = FETCH(uLights, i);
    vec3 toLight = vec3(light.xy - vPosition, light.z);
    float falloff = max(1.0 - dot(toLight.xy, toLight.xy) / (light.w * light.w), 0.0);
    float facing = max(dot(normal, normalize(toLight)), 0.0);
    total += FETCH(uLights, i + 1).rgb * (falloff * falloff * facing);
  }
  return total;
}
#endif

void main() {
  vec2 inRegion = vTexel;
#ifdef REPEAT
  inRegion = mod(inRegion, vPeriod);
  if (any(greaterThan(inRegion, vRegion.zw))) discard;
#endif
  // Staying half a texel inside keeps the neighbours in the atlas from bleeding in. The nudge settles a pixel that
  // falls exactly between two texels the same way all along an edge.
#ifdef NEAREST
  inRegion -= 1.0 / 1024.0;
#endif
  vec2 texel = vRegion.xy + clamp(inRegion, vec2(0.5), vRegion.zw - 0.5);
  vec4 color = read(SLOT(0), texel);

#ifdef AMBIENT
  if ((vFlags & ${UNLIT}) == 0 && color.a > 0.0) {
    vec3 light = uAmbient;
#ifdef LIGHTS
    light += pointLights(surfaceNormal(texel));
#endif
    color.rgb *= max(light, 0.0);
  }
#endif
#ifdef EMISSIVE
  if (SLOT(2) > 0) color.rgb += read(SLOT(2) - 1, texel).rgb * color.a;
#endif
  fragmentColor = color * vTint;
}`;
}
