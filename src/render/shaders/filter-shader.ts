import type { ShaderDefinition } from '../../material/constants.ts';
import { declareUniforms, PREAMBLE, userSection, ZERO_ATTRIBUTE } from './user-glsl.ts';

/** One triangle that covers the viewport. */
export const FILTER_VERTEX_SHADER = `${PREAMBLE}
${ZERO_ATTRIBUTE}
out vec2 gloamUv;
void main() {
  gloamUv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(gloamUv * 2.0 - 1.0, gloamZero, 1.0);
}`;

export function filterFragmentShader(definition: ShaderDefinition): string {
  return `${PREAMBLE}
in vec2 gloamUv;
layout(location = 0) out vec4 gloamColor;
${declareUniforms(definition, { scene: 'sampler2D' })}
vec4 neighbour(int dx, int dy) {
  return textureLod(scene, gloamUv + vec2(dx, dy) / vec2(textureSize(scene, 0)), 0.0);
}
${userSection(definition.glsl, 'glsl')}
void main() { gloamColor = effect(gloamUv); }`;
}
