import type { WebGLRenderer } from 'pixi.js';
import type { Drawing } from '../draw/drawing.ts';
import { GloamError } from '../errors.ts';
import type { Capabilities } from '../pass/capabilities.ts';
import { Gpu, type FrameStats } from './gpu.ts';
import { createLeanRenderer } from './lean-renderer.ts';
import type { SceneGraph } from './scene-graph.ts';
import { StepRunner } from './step-runner.ts';

/** Turns a frame's drawing into pixels on a canvas. */
export class Stage {
  readonly stats: FrameStats = { draws: 0, quads: 0, triangles: 0, bytes: 0 };
  readonly capabilities: Capabilities;
  private readonly renderer: WebGLRenderer;
  private readonly warn: (error: GloamError) => void;
  private readonly sceneGraph: SceneGraph | undefined;
  private runner: StepRunner | undefined;

  private constructor(renderer: WebGLRenderer, warn: (error: GloamError) => void, sceneGraph?: SceneGraph) {
    this.sceneGraph = sceneGraph;
    this.renderer = renderer;
    this.warn = warn;
    this.capabilities = enableCapabilities(renderer.gl);
    renderer.canvas.addEventListener('webglcontextlost', () => this.freeGpu());
  }

  static async create(
    canvas: HTMLCanvasElement,
    warn: (error: GloamError) => void,
    sceneGraph?: SceneGraph,
  ): Promise<Stage> {
    const context = canvas.getContext('webgl2', {
      antialias: false,
      depth: true,
      stencil: true,
      premultipliedAlpha: true,
    });
    if (!context) {
      throw new GloamError('unsupported', 'Gloam needs WebGL2, which this browser lacks or has switched off.');
    }
    const renderer = sceneGraph?.createRenderer() ?? createLeanRenderer();
    const { width, height } = canvas;
    await renderer.init({
      canvas,
      context,
      width,
      height,
      backgroundAlpha: 0,
      skipExtensionImports: true,
      gcActive: false,
    });
    return new Stage(renderer, warn, sceneGraph);
  }

  draw(drawing: Drawing): void {
    const { renderer, stats } = this;
    const { canvas, gl } = renderer;
    stats.draws = stats.quads = stats.triangles = stats.bytes = 0;
    if (canvas.width !== drawing.width || canvas.height !== drawing.height)
      renderer.resize(drawing.width, drawing.height);
    if (gl.isContextLost()) return;
    this.runner ??= new StepRunner(new Gpu(renderer, enableCapabilities(gl), stats, this.warn), this.sceneGraph);
    this.runner.run(drawing);
  }

  destroy(): void {
    this.freeGpu();
    this.sceneGraph?.destroy();
    this.renderer.destroy();
  }

  private freeGpu(): void {
    this.runner?.destroy();
    this.runner = undefined;
  }
}

/** Asking for an extension switches it on, until the context is lost. */
function enableCapabilities(gl: WebGL2RenderingContext): Capabilities {
  const has = (name: string): boolean => gl.getExtension(name) !== null;
  return {
    floatTargets: has('EXT_color_buffer_float'),
    halfFloatTargets: has('EXT_color_buffer_float') || has('EXT_color_buffer_half_float'),
    floatFiltering: has('OES_texture_float_linear'),
    floatBlending: has('EXT_float_blend'),
    maxTextureSize: gl.getParameter(gl.MAX_TEXTURE_SIZE),
  };
}
