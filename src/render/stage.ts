import 'pixi.js/unsafe-eval';
import { WebGLRenderer } from 'pixi.js';
import type { DrawList } from '../draw/draw-list.ts';
import { GloamError } from '../errors.ts';
import { FilterPass } from './filter-pass.ts';
import { QuadPass, type FrameStats } from './quad-pass.ts';

/** Turns draw lists into pixels on a canvas. */
export class Stage {
  readonly stats: FrameStats = { draws: 0, quads: 0, bytes: 0 };
  private readonly renderer: WebGLRenderer;
  private readonly quads: QuadPass;
  private readonly filters: FilterPass;

  private constructor(renderer: WebGLRenderer, warn: (error: GloamError) => void) {
    this.renderer = renderer;
    this.quads = new QuadPass(renderer, warn);
    this.filters = new FilterPass(renderer, warn);
  }

  static async create(canvas: HTMLCanvasElement, warn: (error: GloamError) => void): Promise<Stage> {
    const context = canvas.getContext('webgl2', {
      antialias: false,
      depth: false,
      stencil: true,
      premultipliedAlpha: true,
    });
    if (!context) {
      throw new GloamError('unsupported', 'Gloam needs WebGL2, which this browser lacks or has switched off.');
    }
    const renderer = new WebGLRenderer();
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
    return new Stage(renderer, warn);
  }

  /** In device pixels. */
  resize(width: number, height: number): void {
    const { canvas } = this.renderer;
    if (canvas.width !== width || canvas.height !== height) this.renderer.resize(width, height);
  }

  draw(list: DrawList): void {
    const { renderer, stats } = this;
    stats.draws = stats.quads = stats.bytes = 0;
    if (renderer.gl.isContextLost()) return;
    const filters = this.filters.usable(list.filters);
    const { r, g, b, a } = list.clearColor;
    const target = filters.length > 0 ? this.filters.input(0) : renderer.view.renderTarget;
    renderer.renderTarget.bind({ target, clear: true, clearColor: [r * a, g * a, b * a, a] });
    this.quads.draw(list, stats);
    this.filters.draw(filters, list.time);
    stats.draws += filters.length;
  }

  destroy(): void {
    this.quads.destroy();
    this.filters.destroy();
    this.renderer.destroy();
  }
}
