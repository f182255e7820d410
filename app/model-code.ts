import { ModelDrawer } from '../src/render/model-drawer.ts';
import { optionalCode } from '../src/render/optional-code.ts';
import { MODEL_MAIN, MODEL_SURFACE } from '../src/render/shaders/model-glsl.ts';

/** Gives the stage what it needs to draw models. None of it loads pixi.js. */
export function linkModelCode(): void {
  optionalCode.models = { vertex: MODEL_MAIN, fragment: MODEL_SURFACE, create: (gpu) => new ModelDrawer(gpu) };
}
