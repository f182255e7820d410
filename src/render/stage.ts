import type { WebGLRenderer } from 'pixi.js';
import type { Drawing } from '../draw/drawing.ts';
import { GloamError } from '../errors.ts';
import { imageLimit } from '../image/canvas-2d.ts';
import type { Forecast } from '../material/forecast.ts';
import type { Capabilities } from '../pass/capabilities.ts';
import { createContext, enableCapabilities } from './context.ts';
import { Gpu, type FrameStats } from './gpu.ts';
import { createLeanRenderer } from './lean-renderer.ts';
import type { SceneGraph } from './scene-graph.ts';
import { StepRunner } from './step-runner.ts';

/**
 * Sent to the page before a stage asks for a context. WebKit then ends the context that was used longest ago if it has
 * 16, and counts destroyed ones until they are collected. So each live stage answers by using its own.
 */
const NEW_CONTEXT = 'gloam:context';

/** Turns a frame's drawing into pixels on a canvas. */
export class Stage {
  readonly stats: FrameStats = { draws: 0, quads: 0, triangles: 0, bytes: 0 };
  readonly capabilities: Capabilities;
  private readonly renderer: WebGLRenderer;
  private readonly warn: (error: GloamError) => void;
  private readonly sceneGraph: SceneGraph | undefined;
  private readonly lifetime = new AbortController();
  private runner: StepRunner | undefined;
  /** The most pixels that the canvas has turned out to hold. */
  private largestArea = Infinity;

  private constructor(renderer: WebGLRenderer, warn: (error: GloamError) => void, sceneGraph?: SceneGraph) {
    this.sceneGraph = sceneGraph;
    this.renderer = renderer;
    this.warn = warn;
    this.capabilities = enableCapabilities(renderer.gl);
    imageLimit.side = this.capabilities.maxTextureSize;
    const canvas = renderer.canvas as HTMLCanvasElement;
    const { signal } = this.lifetime;
    canvas.addEventListener('webglcontextlost', () => this.freeGpu(), { signal });
    canvas.ownerDocument.addEventListener(NEW_CONTEXT, () => this.runner?.gpu.touch(), { signal });
  }

  static async create(
    canvas: HTMLCanvasElement,
    warn: (error: GloamError) => void,
    sceneGraph?: SceneGraph,
  ): Promise<Stage> {
    canvas.ownerDocument.dispatchEvent(new Event(NEW_CONTEXT));
    const context = createContext(canvas);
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

  /** Whether the context is a new one, in which no shader has been prepared. */
  get isFresh(): boolean {
    return !this.runner && !this.renderer.gl.isContextLost();
  }

  /** Starts to compile what a forecast needs. */
  prepare(forecast: Forecast, makesDo: boolean): void {
    this.liveRunner()?.gpu.programs.prepare(forecast, makesDo);
  }

  /** Whether all that has compiled. */
  isReady(): boolean {
    return this.runner?.gpu.programs.isReady() ?? true;
  }

  /** Sizes the canvas for some CSS pixels, and gives the pixel ratio: the one wanted, or else the most that the device takes. */
  fit(width: number, height: number, wanted: number): number {
    const { gl } = this.renderer;
    const bySide = this.capabilities.maxTextureSize / Math.max(width, height);
    const ratio = Math.min(wanted, bySide, Math.sqrt(this.largestArea / (width * height)));
    const [columns, rows] = [Math.max(1, Math.round(width * ratio)), Math.max(1, Math.round(height * ratio))];
    if (!this.resize(columns, rows) || gl.isContextLost()) return ratio;
    // A browser silently gives a canvas fewer pixels than it was asked for, if memory or its own limit says so.
    const area = gl.drawingBufferWidth * gl.drawingBufferHeight;
    if (area >= columns * rows || area === 0) return ratio;
    this.largestArea = Math.min(this.largestArea, area) * 0.95;
    return this.fit(width, height, wanted);
  }

  draw(drawing: Drawing): void {
    const { stats } = this;
    stats.draws = stats.quads = stats.triangles = stats.bytes = 0;
    this.resize(drawing.width, drawing.height);
    this.liveRunner()?.run(drawing);
  }

  destroy(): void {
    this.lifetime.abort();
    this.freeGpu();
    this.sceneGraph?.destroy();
    this.renderer.destroy();
  }

  /** Tells whether the size changed. */
  private resize(width: number, height: number): boolean {
    const { canvas } = this.renderer;
    if (canvas.width === width && canvas.height === height) return false;
    this.renderer.resize(width, height);
    return true;
  }

  private liveRunner(): StepRunner | undefined {
    const { renderer, stats, warn, sceneGraph } = this;
    if (renderer.gl.isContextLost()) return undefined;
    return (this.runner ??= new StepRunner(
      new Gpu(renderer, enableCapabilities(renderer.gl), stats, warn),
      sceneGraph,
    ));
  }

  private freeGpu(): void {
    this.runner?.destroy();
    this.runner = undefined;
  }
}
