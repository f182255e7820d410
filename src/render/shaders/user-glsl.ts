import type { ShaderDefinition } from '../../material/constants.ts';
import { INCLUDE } from '../../material/shader-features.ts';

/** What `#include <name>` brings in. `lighting` has no text, since it only switches the light's uniforms on. */
const CHUNKS: Record<string, string> = {
  lighting: '',
  noise: `
float hash(vec2 point) {
  uvec2 bits = uvec2(ivec2(floor(point))) * uvec2(1597334673u, 3812015801u);
  uint mixed = (bits.x ^ bits.y) * 1597334673u;
  return float((mixed ^ (mixed >> 15)) * 2246822519u >> 8) / 16777216.0;
}
float noise(vec2 point) {
  vec2 share = smoothstep(0.0, 1.0, fract(point));
  point = floor(point);
  vec2 low = vec2(hash(point), hash(point + vec2(1, 0)));
  vec2 high = vec2(hash(point + vec2(0, 1)), hash(point + vec2(1, 1)));
  vec2 across = mix(low, high, share.y);
  return mix(across.x, across.y, share.x);
}`,
  color: `
float luminance(vec3 rgb) { return dot(rgb, vec3(0.2126, 0.7152, 0.0722)); }
vec4 premultiply(vec4 rgba) { return vec4(rgba.rgb * rgba.a, rgba.a); }
vec4 unpremultiply(vec4 rgba) { return rgba.a > 0.0 ? vec4(rgba.rgb / rgba.a, rgba.a) : rgba; }`,
};

/** The compiler's numbers for the user's own sources. */
export const USER_SOURCES = { glsl: 1, vertexGlsl: 2 } as const;

/** A user's GLSL after its includes. `#line` makes the compiler's messages count the user's own lines. */
export function userSection(glsl: string, source: keyof typeof USER_SOURCES): string {
  const chunks = new Set<string>();
  const body = glsl.replace(INCLUDE, (_, name: string) => {
    if (!Object.hasOwn(CHUNKS, name))
      return `#error there is no chunk ${name.replace(/\W/g, '')}, only ${Object.keys(CHUNKS).join(', ')}`;
    chunks.add(CHUNKS[name]);
    return '';
  });
  return `${[...chunks].join('\n')}\n#line 1 ${USER_SOURCES[source]}\n${body}\n#line 1 0\n`;
}

/** The uniforms of a material or filter, and some built-in ones unless it has taken their names. */
export function declareUniforms(
  { types }: ShaderDefinition,
  builtIn: Record<string, string>,
  leftOut?: ReadonlyMap<string, unknown>,
): string {
  return Object.entries({ time: 'float', resolution: 'vec2', designScale: 'float', ...builtIn, ...types })
    .filter(([name]) => !leftOut?.has(name))
    .map(([name, type]) => `uniform ${type} ${name};`)
    .join('\n');
}

export const PREAMBLE = `#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp isampler2D;
precision highp sampler2DShadow;`;

/**
 * Vertices fetch their own data, but desktop GL cannot draw unless attribute 0 is an array that is read, and browsers
 * make up for that slowly. So every vertex shader adds this zero to its position.
 */
export const ZERO_ATTRIBUTE = 'layout(location = 0) in float gloamZero;';
