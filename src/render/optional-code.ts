import type { Gpu } from './gpu.ts';
import type { LightUniforms } from './light-uniforms.ts';
import type { ModelDrawer } from './model-drawer.ts';

interface OptionalCode {
  lighting?: { readonly glsl: string; create(gpu: Gpu): LightUniforms };
  models?: { readonly vertex: string; readonly fragment: string; create(gpu: Gpu): ModelDrawer };
}

/** The parts of the stage that a manifest puts here, so that only a game which uses them bundles them. Games share no state. */
export const optionalCode: OptionalCode = {};
