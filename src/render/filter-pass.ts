import { Geometry, GlProgram, Shader, State, TextureSource, UniformGroup, type WebGLRenderer } from 'pixi.js';
import type { Filter, FilterProgram } from '../draw/filter.ts';
import { GloamError } from '../errors.ts';
import { FILTER_VERTEX_SHADER, filterFragmentShader } from './shaders/filter-shader.ts';

/** Runs a chain of filters, each reading the last one's picture, with the final one drawing to the canvas. */
export class FilterPass {
  private readonly renderer: WebGLRenderer;
  private readonly warn: (error: GloamError) => void;
  /** `undefined` for a filter that does not compile. */
  private readonly shaders = new Map<FilterProgram, Shader | undefined>();
  private readonly targets: TextureSource[] = [];
  private readonly geometry = new Geometry({ indexBuffer: new Uint16Array([0, 1, 2, 0]) });
  private readonly state = Object.assign(State.for2d(), { blend: false });

  constructor(renderer: WebGLRenderer, warn: (error: GloamError) => void) {
    this.renderer = renderer;
    this.warn = warn;
  }

  /** The filters that compile. One that does not is reported once and left out. */
  usable(filters: readonly Filter[]): Filter[] {
    return filters.filter(({ program }) => {
      if (!this.shaders.has(program)) this.shaders.set(program, this.compile(program));
      return this.shaders.get(program);
    });
  }

  /** The texture that the filter at `index` in the chain reads. */
  input(index: number): TextureSource {
    const { width, height } = this.renderer.canvas;
    const target = (this.targets[index % 2] ??= new TextureSource({
      width,
      height,
      format: 'rgba8unorm',
      autoGarbageCollect: false,
    }));
    if (target.width !== width || target.height !== height) target.resize(width, height);
    return target;
  }

  draw(filters: readonly Filter[], time: number): void {
    const { renderer, geometry, state } = this;
    filters.forEach((filter, index) => {
      const scene = this.input(index);
      const target = index === filters.length - 1 ? renderer.view.renderTarget : this.input(index + 1);
      const shader = this.shaders.get(filter.program) as Shader;
      const { uniforms } = shader.resources.settings as UniformGroup;
      for (const [name, value] of Object.entries(filter.uniforms)) {
        uniforms[name] = typeof value === 'number' ? value : [value.r, value.g, value.b, value.a];
      }
      Object.assign(uniforms, { time, resolution: [scene.width, scene.height] });
      renderer.renderTarget.bind({ target, clear: false });
      renderer.texture.bindSource(scene, 0);
      renderer.encoder.draw({ geometry, shader, state, size: 3 });
    });
  }

  destroy(): void {
    for (const owned of [...this.targets, ...this.shaders.values()]) owned?.destroy();
    this.geometry.destroy(true);
  }

  private compile(program: FilterProgram): Shader | undefined {
    const fragment = filterFragmentShader(program);
    const problem = findCompileError(this.renderer.gl, fragment);
    if (problem) {
      this.warn(
        new GloamError('shader-failed', `Filter "${program.name}" is skipped, since it does not compile: ${problem}`),
      );
      return undefined;
    }
    const own = Object.entries(program.uniformTypes).map(([name, type]) => [
      name,
      type === 'float' ? { type: 'f32', value: 0 } : { type: 'vec4<f32>', value: [0, 0, 0, 0] },
    ]);
    const settings = new UniformGroup({
      ...Object.fromEntries(own),
      time: { type: 'f32', value: 0 },
      resolution: { type: 'vec2<f32>', value: [0, 0] },
    });
    const glProgram = GlProgram.from({ name: 'gloam-filter', vertex: FILTER_VERTEX_SHADER, fragment });
    return new Shader({ glProgram, resources: { settings } });
  }
}

/** pixi only logs a failed compilation, so the source is tried here first. */
function findCompileError(gl: WebGL2RenderingContext, source: string): string | undefined {
  const shader = gl.createShader(gl.FRAGMENT_SHADER);
  if (!shader) return undefined;
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  const failed = gl.getShaderParameter(shader, gl.COMPILE_STATUS) === false && !gl.isContextLost();
  const [log] = failed ? (gl.getShaderInfoLog(shader) ?? '').split('\n') : [];
  gl.deleteShader(shader);
  return failed ? log.replace(/^ERROR: 0:(\d+):/, 'line $1:') || 'the driver gave no reason' : undefined;
}
