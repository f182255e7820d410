import type { FilterProgram } from '../../draw/filter.ts';

/** One triangle that covers the screen. */
export const FILTER_VERTEX_SHADER = `#version 300 es
out vec2 gloamUv;
void main() {
  gloamUv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(gloamUv * 2.0 - 1.0, 0.0, 1.0);
}`;

/** `#line` makes the compiler's messages count the user's own lines. */
export function filterFragmentShader({ glsl, uniformTypes }: FilterProgram): string {
  return `#version 300 es
precision highp float;
in vec2 gloamUv;
out vec4 gloamColor;
uniform sampler2D scene;
uniform vec2 resolution;
uniform float time;
${Object.entries(uniformTypes)
  .map(([name, type]) => `uniform ${type} ${name};`)
  .join('\n')}
#line 1
${glsl}
void main() { gloamColor = effect(gloamUv); }`;
}
