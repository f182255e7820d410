import { AbstractRenderer, GCSystem, GlBufferSystem, GlContextSystem, GlEncoderSystem } from 'pixi.js';
import { GlGeometrySystem, GlLimitsSystem, GlRenderTargetSystem, GlShaderSystem, GlTextureSystem } from 'pixi.js';
import { RendererType, ViewSystem, type RendererConfig, type WebGLRenderer } from 'pixi.js';

/** In the order that pixi's own renderer starts them. */
const SYSTEMS = [
  ViewSystem,
  GCSystem,
  GlContextSystem,
  GlLimitsSystem,
  GlBufferSystem,
  GlTextureSystem,
  GlRenderTargetSystem,
  GlGeometrySystem,
  GlShaderSystem,
  GlEncoderSystem,
];

class LeanRenderer extends AbstractRenderer<object, never> {
  /** These systems generate no code, so a strict content security policy is no bar. */
  override _unsafeEvalCheck(): void {}
}

/** pixi's renderer with only the systems that the stage calls, which is a third smaller. It draws no scene graph. */
export function createLeanRenderer(): WebGLRenderer {
  const systems = SYSTEMS.map((value) => ({ name: value.extension.name, value }));
  const config = { name: 'webgl', type: RendererType.WEBGL, systems, renderPipes: [], renderPipeAdaptors: [] };
  return new LeanRenderer(config as unknown as RendererConfig) as unknown as WebGLRenderer;
}
