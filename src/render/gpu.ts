import { mat4 } from 'gl-matrix';
import { Rectangle as PixiRectangle, type Geometry, type WebGLRenderer } from 'pixi.js';
import { View } from '../camera/view.ts';
import type { Drawing, Setting } from '../draw/drawing.ts';
import { GloamError } from '../errors.ts';
import type { ShaderDefinition } from '../material/constants.ts';
import type { Color } from '../math/color.ts';
import { intersect, type Rectangle } from '../math/geometry.ts';
import type { Capabilities } from '../pass/capabilities.ts';
import { GlState } from './gl-state.ts';
import { findShaderError, Program, type Uniform } from './program.ts';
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
  /** Bytes of quads, models, lights and shadows uploaded. */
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
  /** The uniforms that Gloam itself sets, by name. */
  readonly builtIn: Record<string, unknown> = {};
  /** The world point that positions are relative to. */
  origin: Pick<View, 'x' | 'y'> = { x: 0, y: 0 };
  private readonly warn: (error: GloamError) => void;
  private readonly reported = new WeakSet<object>();
  /** pixi gives the same source the same GL program, so what is known of its uniforms must be shared too. */
  private readonly bySource = new Map<string, Program>();
  /** `undefined` for a program that does not compile. */
  private readonly programs = new Map<ShaderDefinition, { version: number; byKey: Map<number, Program | undefined> }>();
  private readonly frame = new PixiRectangle();
  private readonly bindings: Binding[] = [];
  private readonly samplers: (WebGLSampler | null)[] = [];
  private readonly numbers: number[] = [];
  private setting: Setting | undefined;
  private bound: Buffers | undefined;

  constructor(
    renderer: WebGLRenderer,
    capabilities: Capabilities,
    stats: FrameStats,
    warn: (error: GloamError) => void,
  ) {
    this.renderer = renderer;
    this.stats = stats;
    this.warn = warn;
    this.state = new GlState(renderer.gl);
    this.targets = new Targets(renderer);
    this.textures = new Textures(renderer, this.targets, capabilities, (subject, error) =>
      this.warnOnce(subject, error),
    );
  }

  beginFrame({ time, designScale }: Drawing): void {
    this.textures.sweep();
    this.targets.sweep();
    this.builtIn.time = time;
    this.builtIn.designScale = designScale;
  }

  /** Makes a setting's target and viewport the ones that are drawn into. */
  bind(setting: Setting): void {
    const { renderer, frame } = this;
    const { target, viewport } = setting;
    if (this.setting?.target !== target) this.discardTransient();
    this.setting = setting;
    this.bound = target && this.targets.get(target);
    // pixi measures from the top on the canvas, and from the first row in a texture.
    frame.set(viewport.x, target ? this.bottomOf(viewport) : viewport.y, viewport.width, viewport.height);
    renderer.renderTarget.bind({ target: this.bound?.framebuffer ?? renderer.view.renderTarget, clear: false, frame });
    this.builtIn.resolution = [viewport.width, viewport.height];
    this.clip(undefined);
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

  /** A definition's program for some key. One that does not compile is reported once, and is `undefined`. */
  program(
    definition: ShaderDefinition,
    key: number,
    sources: () => [vertex: string, fragment: string],
    failure: string,
  ): Program | undefined {
    let entry = this.programs.get(definition);
    if (entry?.version !== definition.version)
      this.programs.set(definition, (entry = { version: definition.version, byKey: new Map() }));
    if (entry.byKey.has(key)) return entry.byKey.get(key);
    const [vertex, fragment] = sources();
    const source = vertex + fragment;
    const problem = failure && findShaderError(this.renderer.gl, vertex, fragment);
    if (problem)
      this.warnOnce(entry, new GloamError('shader-failed', `${failure}, since it does not compile: ${problem}`));
    else if (!this.bySource.has(source)) this.bySource.set(source, new Program(this.renderer, vertex, fragment));
    entry.byKey.set(key, this.bySource.get(source));
    return entry.byKey.get(key);
  }

  /** Gives every uniform its value from the first of `sources` that has one, or else the built-in one, or else zero. */
  use(program: Program, definition: ShaderDefinition, sources: readonly (Values | undefined)[]): void {
    const { renderer, bindings, samplers } = this;
    renderer.shader.bind(program.shader, true);
    bindings.length = 0;
    for (const uniform of program.uniforms) {
      let value: unknown;
      for (let i = 0; i < sources.length && value === undefined; i++) value = sources[i]?.[uniform.name];
      value ??= this.builtIn[uniform.name];
      if (uniform.unit === undefined) this.setUniform(uniform, value, definition);
      else
        bindings.push(
          this.readable(this.textures.resolve(value, definition.samplers[uniform.name], uniform.comparesDepth)),
        );
    }
    // Uploading disturbs the active unit, so everything is uploaded before anything is bound.
    for (const { source } of bindings) renderer.texture.getGlSource(source);
    bindings.forEach(({ source, sampler }, unit) => {
      renderer.texture.bindSource(source, unit);
      if (sampler !== samplers[unit]) renderer.gl.bindSampler(unit, (samplers[unit] = sampler));
    });
  }

  draw({ shader }: Program, geometry: Geometry, start: number, size: number, instanceCount = 1): void {
    this.renderer.encoder.draw({ geometry, shader, start, size, instanceCount, skipSync: true });
    this.stats.draws++;
  }

  /** Lets pixi's own scene graph draw, with none of Gloam's state, and takes GL back afterwards. */
  lendToPixi(render: () => void): void {
    const { renderer, samplers } = this;
    samplers.forEach((_, unit) => renderer.gl.bindSampler(unit, null));
    samplers.length = 0;
    this.state.reset();
    renderer.resetState();
    // After that, pixi takes the clear colour to be this, and would not set it.
    renderer.gl.clearColor(0, 0, 0, 0);
    render();
    this.state.forget();
    this.setting = undefined;
    this.stats.draws++;
  }

  endFrame(): void {
    this.discardTransient();
    this.setting = undefined;
  }

  warnOnce(subject: object, error: GloamError): void {
    if (this.reported.has(subject)) return;
    this.reported.add(subject);
    this.warn(error);
  }

  destroy(): void {
    this.textures.destroy();
    this.targets.destroy();
    for (const program of this.bySource.values()) program.destroy();
  }

  private get height(): number {
    return this.bound?.height ?? this.renderer.canvas.height;
  }

  private discardTransient(): void {
    const { gl } = this.renderer;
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
