import { mat4 } from 'gl-matrix';
import { Rectangle as PixiRectangle, type GlProgram, type TextureSource, type WebGLRenderer } from 'pixi.js';
import { View } from '../camera/view.ts';
import type { Drawing, Setting } from '../draw/drawing.ts';
import { GloamError } from '../errors.ts';
import type { ShaderDefinition } from '../material/constants.ts';
import type { Color } from '../math/color.ts';
import { intersect, type Rectangle } from '../math/geometry.ts';
import type { Capabilities } from '../pass/capabilities.ts';
import type { RenderState } from '../pass/render-state.ts';
import { RenderTarget } from '../pass/target.ts';
import { applyColorKey } from './color-key.ts';
import { DataTexture, type DataFormat } from './data-texture.ts';
import { Geometry } from './geometries.ts';
import { GlState, NO_OWN_STATE } from './gl-state.ts';
import { Multisamples } from './multisamples.ts';
import type { Program, Uniform } from './program.ts';
import { Programs } from './programs.ts';
import { Targets, type Buffers } from './targets.ts';
import { Textures, type Binding } from './textures.ts';

/** What one frame cost the GPU. */
export interface FrameStats {
  /** Draw calls. */
  draws: number;
  /** Sprites, tiles, particles, letters and lines drawn. */
  quads: number;
  /** Triangles of models drawn. */
  triangles: number;
  /** Bytes of new or changed quads, models, lights and shadows. */
  bytes: number;
}

export type Values = Readonly<Record<string, unknown>>;

/** Everything that lives in one GL context, and the calls that all kinds of drawing share. A lost context gets a new one. */
export class Gpu {
  readonly renderer: WebGLRenderer;
  readonly stats: FrameStats;
  readonly state: GlState;
  readonly targets: Targets;
  readonly textures: Textures;
  readonly programs: Programs;
  readonly capabilities: Capabilities;
  /** The uniforms that Gloam itself sets, by name. */
  readonly builtIn: Record<string, unknown> = {};
  /** The world point that positions are relative to. */
  origin: Pick<View, 'x' | 'y'> = { x: 0, y: 0 };
  private readonly warn: (error: GloamError) => void;
  private readonly reported = new WeakSet<object>();
  private readonly triangle: Geometry;
  /** What a program with sun shadows reads in a view that has none. */
  private readonly noShadows = new RenderTarget({ width: 1, height: 1, format: [], depth: true });
  private readonly frame = new PixiRectangle();
  private readonly samplers: (WebGLSampler | null)[] = [];
  private readonly numbers: number[] = [];
  private setting: Setting | undefined;
  private bound: Buffers | undefined;
  private unresolved: Multisamples | undefined;
  private isAside = false;
  private program: Program | undefined;
  private geometry: Geometry | undefined;

  constructor(
    renderer: WebGLRenderer,
    capabilities: Capabilities,
    stats: FrameStats,
    warn: (error: GloamError) => void,
  ) {
    this.renderer = renderer;
    this.stats = stats;
    this.warn = warn;
    this.capabilities = capabilities;
    const { gl } = renderer;
    const warnOnce = this.warnOnce.bind(this);
    this.state = new GlState(gl);
    this.targets = new Targets(renderer);
    this.textures = new Textures(renderer, this.targets, capabilities, warnOnce, (image, key) =>
      applyColorKey(this, image, key),
    );
    this.programs = new Programs(gl, warnOnce);
    this.triangle = new Geometry(gl, Uint32Array.of(0, 1, 2), 3);
    this.builtIn.sunShadowMap = this.noShadows;
    this.touch();
  }

  beginFrame({ time }: Drawing): void {
    this.textures.sweep();
    this.targets.sweep();
    this.builtIn.time = time;
  }

  /** Makes a setting's target and viewport the ones that are drawn into. */
  bind(setting: Setting): void {
    const { renderer, frame } = this;
    const { target, viewport } = setting;
    const bound = target && this.targets.get(target);
    if (bound !== this.bound) this.leaveTarget();
    this.unresolved?.unbind();
    this.setting = setting;
    this.bound = bound;
    // pixi measures from the top on the canvas, and from the first row in a texture.
    frame.set(viewport.x, target ? this.bottomOf(viewport) : viewport.y, viewport.width, viewport.height);
    renderer.renderTarget.bind({ target: this.bound?.framebuffer ?? renderer.view.renderTarget, clear: false, frame });
    if (bound && target.options.samples > 1)
      (this.unresolved = bound.samples ??= new Multisamples(renderer.gl, target)).bind();
    this.builtIn.resolution = [viewport.width, viewport.height];
    this.clip(undefined);
  }

  /** Like `bind`, for reading the target's pixels. */
  bindToRead(setting: Setting): void {
    this.bind(setting);
    this.resolve();
  }

  /** Keeps drawing within an area of the bound target, and within the pass's scissor. */
  clip(area: Rectangle | undefined): void {
    const own = this.setting?.state.scissor;
    this.state.scissor(area && own ? intersect(area, own) : (area ?? own), this.height);
  }

  /** The row of the bound target, counted from its bottom, at which an area starts. */
  bottomOf(area: Rectangle): number {
    return this.height - area.y - area.height;
  }

  /** Gives every uniform its value from the first of `sources` that has one, or else the built-in one, or else zero. */
  use(program: Program, definition: ShaderDefinition, sources: readonly (Values | undefined)[]): void {
    const { renderer, samplers } = this;
    // Making a texture can take a draw of its own, and uploading disturbs the active unit. So those come first.
    const bindings = program.samplers.map(({ name, comparesDepth }) =>
      this.readable(this.textures.resolve(this.valueOf(name, sources), definition.samplers[name], comparesDepth)),
    );
    for (const { source } of bindings) renderer.texture.getGlSource(source);
    if (program !== this.program) renderer.gl.useProgram((this.program = program).handle);
    if (!this.isAside) renderer.renderTarget.adaptor.setFragmentOutputs(program as unknown as GlProgram);
    for (const uniform of program.uniforms) this.setUniform(uniform, this.valueOf(uniform.name, sources), definition);
    bindings.forEach(({ source, sampler }, unit) => {
      const { location, values } = program.samplers[unit];
      if (values[0] !== unit) renderer.gl.uniform1i(location, (values[0] = unit));
      renderer.texture.bindSource(source, unit);
      if (sampler !== samplers[unit]) renderer.gl.bindSampler(unit, (samplers[unit] = sampler));
    });
  }

  /** Draws some of a geometry's indices with the program in use. */
  draw(geometry: Geometry, start: number, size: number, copies = 1): void {
    const { gl } = this.renderer;
    if (geometry !== this.geometry) gl.bindVertexArray((this.geometry = geometry).vertexArray);
    if (copies === 1) gl.drawElements(gl.TRIANGLES, size, gl.UNSIGNED_INT, start * 4);
    else gl.drawElementsInstanced(gl.TRIANGLES, size, gl.UNSIGNED_INT, start * 4, copies);
    this.stats.draws++;
  }

  /** Covers the viewport with a filter, and tells whether that compiles. */
  drawFilter(
    filter: ShaderDefinition,
    constants: Values,
    state: RenderState,
    geometry = this.triangle,
    size = 3,
  ): boolean {
    const program = this.programs.forFilter(filter);
    if (!program) return false;
    this.use(program, filter, [constants]);
    this.state.apply(state, NO_OWN_STATE);
    this.draw(geometry, 0, size);
    return true;
  }

  /** Draws into a level of a texture. That is wanted in the middle of a step, so the target is put back. */
  drawAside(source: TextureSource, level: number, draw: () => void): void {
    const { gl, texture } = this.renderer;
    const names = [gl.FRAMEBUFFER_BINDING, gl.VIEWPORT, gl.SCISSOR_BOX, gl.SCISSOR_TEST];
    const [target, viewport, scissor, isClipped] = names.map((name) => gl.getParameter(name));
    if (!viewport || !scissor) return;
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(
      gl.FRAMEBUFFER,
      gl.COLOR_ATTACHMENT0,
      gl.TEXTURE_2D,
      texture.getGlSource(source).texture,
      level,
    );
    gl.viewport(0, 0, source.width >> level, source.height >> level);
    gl.disable(gl.SCISSOR_TEST);
    this.isAside = true;
    draw();
    this.isAside = false;
    gl[isClipped ? 'enable' : 'disable'](gl.SCISSOR_TEST);
    gl.scissor(scissor[0], scissor[1], scissor[2], scissor[3]);
    gl.viewport(viewport[0], viewport[1], viewport[2], viewport[3]);
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    gl.deleteFramebuffer(framebuffer);
  }

  /** Makes the browser count the context as one in use, and leaves the canvas as it is. */
  touch(): void {
    const { gl } = this.renderer;
    this.bind({ pass: '', target: this.noShadows, viewport: { x: 0, y: 0, width: 1, height: 1 }, state: {} });
    gl.clear(gl.DEPTH_BUFFER_BIT);
  }

  /** Lets pixi's own scene graph draw, with none of Gloam's state, and takes GL back afterwards. */
  lendToPixi(render: () => void): void {
    const { renderer, samplers } = this;
    this.resolve();
    samplers.forEach((_, unit) => renderer.gl.bindSampler(unit, null));
    samplers.length = 0;
    this.state.reset();
    renderer.resetState();
    // After that, pixi takes the clear colour to be this, and would not set it.
    renderer.gl.clearColor(0, 0, 0, 0);
    render();
    this.state.forget();
    this.setting = this.program = this.geometry = undefined;
    this.stats.draws++;
  }

  endFrame(): void {
    this.leaveTarget();
    this.setting = undefined;
  }

  /** For optional code, which is also loaded where pixi.js cannot be, and so cannot import what imports that. */
  createDataTexture(format?: DataFormat, width?: number): DataTexture {
    return new DataTexture(this, format, width);
  }

  warnOnce(subject: object, error: GloamError): void {
    if (this.reported.has(subject)) return;
    this.reported.add(subject);
    this.warn(error);
  }

  destroy(): void {
    this.textures.destroy();
    this.targets.destroy();
    this.programs.destroy();
    this.triangle.destroy();
  }

  private valueOf(name: string, sources: readonly (Values | undefined)[]): unknown {
    let value: unknown;
    for (let i = 0; i < sources.length && value === undefined; i++) value = sources[i]?.[name];
    return value ?? this.builtIn[name];
  }

  private get height(): number {
    return this.bound?.height ?? this.renderer.canvas.height;
  }

  private resolve(): void {
    this.unresolved?.resolve();
    this.unresolved = undefined;
  }

  private leaveTarget(): void {
    const { gl } = this.renderer;
    this.resolve();
    if (this.setting?.target?.options.transient)
      gl.invalidateFramebuffer(gl.FRAMEBUFFER, [gl.DEPTH_ATTACHMENT, gl.STENCIL_ATTACHMENT]);
  }

  /** GL refuses to read what it is drawing into, as when a camera sees its own screen. That shows as nothing. */
  private readable(binding: Binding): Binding {
    const isBound = this.bound && (this.bound.colors.includes(binding.source) || this.bound.depth === binding.source);
    return isBound ? { source: this.textures.empty, sampler: null } : binding;
  }

  private setUniform(uniform: Uniform, value: unknown, { name }: ShaderDefinition): void {
    const { values } = uniform;
    const numbers = this.numbersOf(value, values.length);
    // The compiler may cut the unused end off an array.
    if (value !== undefined && numbers.length !== values.length && !uniform.isArray) {
      const problem = `"${name}" takes ${values.length} numbers for ${uniform.name}, but got ${numbers.length}.`;
      this.warnOnce(uniform, new GloamError('invalid-argument', problem));
    }
    let hasChanged = false;
    for (let i = 0; i < values.length; i++) {
      const number = i < numbers.length ? numbers[i] : 0;
      hasChanged ||= values[i] !== number;
      values[i] = number;
    }
    if (hasChanged) uniform.send(uniform.location, values);
  }

  private numbersOf(value: unknown, wanted: number): ArrayLike<number> {
    const { numbers } = this;
    if (value instanceof View)
      return mat4.translate(numbers, value.toClip, [this.origin.x - value.x, this.origin.y - value.y, 0]);
    if (Array.isArray(value)) return Array.isArray(value[0]) ? value.flat() : value;
    if (ArrayBuffer.isView(value)) return value as Float32Array;
    numbers.length = 0;
    if (typeof value !== 'object') numbers.push(Number(value ?? 0));
    else numbers.push((value as Color).r, (value as Color).g, (value as Color).b);
    if (typeof value === 'object' && wanted > 3) numbers.push((value as Color).a);
    return numbers;
  }
}
