import { AbstractRenderer, GlContextSystem, GlRenderTargetSystem, GlTextureSystem } from 'pixi.js';
import { RendererType, ViewSystem, type RendererConfig, type WebGLRenderer } from 'pixi.js';

/** What pixi's systems ask of its garbage collector. The stage frees its own resources. */
class NoCollector {
  static readonly extension = { name: 'gc' };
  readonly now = 0;
  addResourceHash(): void {}
  addCollection(): void {}
}

/** pixi's own also compiles shaders to size its batches, which are not used here. */
class Limits {
  static readonly extension = { name: 'limits' };
  maxTextures = 0;

  contextChange(gl: WebGL2RenderingContext): void {
    this.maxTextures = gl.getParameter(gl.MAX_TEXTURE_IMAGE_UNITS);
  }
}

/** Where pixi's targets look for its present program. The stage links its own, so that it need not wait for them. */
class NoShaders {
  static readonly extension = { name: 'shader' };
  readonly _activeProgram = null;
}

/** In the order that pixi's own renderer starts them. */
const SYSTEMS = [ViewSystem, NoCollector, GlContextSystem, Limits, GlTextureSystem, GlRenderTargetSystem, NoShaders];

class LeanRenderer extends AbstractRenderer<object, never> {
  /** These systems generate no code, so a strict content security policy is no bar. */
  override _unsafeEvalCheck(): void {}
}

/** pixi's renderer with only the systems that the stage calls, which is far smaller. It draws no scene graph. */
export function createLeanRenderer(): WebGLRenderer {
  const systems = SYSTEMS.map((value) => ({ name: value.extension.name, value }));
  const config = { name: 'webgl', type: RendererType.WEBGL, systems, renderPipes: [], renderPipeAdaptors: [] };
  return new LeanRenderer(config as unknown as RendererConfig) as unknown as WebGLRenderer;
}
