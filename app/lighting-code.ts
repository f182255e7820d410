import { sunShadows } from '../components/lighting/internal/sun-shadows.ts';
import { optionalPasses } from '../components/pass/pipeline.ts';
import { LightUniforms } from '../src/render/light-uniforms.ts';
import { optionalCode } from '../src/render/optional-code.ts';
import { LIGHT_KINDS } from '../src/render/shaders/light-kinds-glsl.ts';

/** Gives the pipeline and the stage what they need to draw light. None of it loads pixi.js. */
export function linkLightingCode(): void {
  optionalPasses.sunShadows = sunShadows;
  optionalCode.lighting = { glsl: LIGHT_KINDS, create: (gpu) => new LightUniforms(gpu) };
}
