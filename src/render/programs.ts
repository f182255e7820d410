import { GloamError } from '../errors.ts';
import type { ShaderDefinition } from '../material/constants.ts';
import type { Forecast } from '../material/forecast.ts';
import { materials, type MaterialDefinition } from '../material/material.ts';
import { costOf, covers, Feature } from '../material/shader-features.ts';
import { Program } from './program.ts';
import { samplingCode } from './sampling-code.ts';
import { FILTER_VERTEX_SHADER, filterFragmentShader } from './shaders/filter-shader.ts';
import { surfaceFragmentShader } from './shaders/fragment-shader.ts';
import { surfaceVertexShader } from './shaders/vertex-shaders.ts';

/** The programs of a material, by their features, or the one of a filter. */
interface Variants {
  readonly version: number;
  readonly byFeatures: Map<number, Program>;
}

/** The programs of one GL context. No source is linked twice, and nothing is linked while another program can serve. */
export class Programs {
  private readonly gl: WebGL2RenderingContext;
  private readonly warnOnce: (subject: object, error: GloamError) => void;
  private readonly parallel: KHR_parallel_shader_compile | null;
  private readonly bySource = new Map<string, Program>();
  private readonly byDefinition = new WeakMap<ShaderDefinition, Variants>();

  constructor(gl: WebGL2RenderingContext, warnOnce: Programs['warnOnce']) {
    this.gl = gl;
    this.parallel = gl.getExtension('KHR_parallel_shader_compile');
    this.warnOnce = warnOnce;
  }

  /** Starts all that a forecast needs, and waits for none of it. If it `makesDo`, slower programs that exist are enough. */
  prepare(forecast: Forecast, makesDo: boolean): void {
    for (const [material, needed, allowed] of forecast.variants())
      if (!makesDo || !this.findSurface(material, needed, allowed)) this.startSurface(material, needed);
    for (const filter of forecast.filters) this.startFilter(filter);
    if (forecast.isSampled) this.startFilter(samplingCode.shrink);
  }

  /** Whether all that was started is linked. Where the browser cannot tell without waiting, this waits. */
  isReady(): boolean {
    const { gl, parallel } = this;
    for (const program of this.bySource.values()) {
      if (program.isFinished) continue;
      if (parallel && gl.getProgramParameter(program.handle, parallel.COMPLETION_STATUS_KHR) === false) return false;
      program.finish();
    }
    return true;
  }

  /**
   * The cheapest program that has the `needed` features and none beyond those `allowed`. One that does not compile is
   * reported once, and is `undefined`.
   */
  forSurface(material: MaterialDefinition, needed: number, allowed: number): Program | undefined {
    let best = this.findSurface(material, needed, allowed);
    // A wider program may fail where the exact one does not, as when it has too many samplers for the device.
    if (!best?.finish()) best = this.startSurface(material, needed);
    if (best.finish()) return best;
    return this.report(this.variantsOf(material), best, `Material "${material.name}" is drawn in magenta`);
  }

  forFilter(filter: ShaderDefinition): Program | undefined {
    const program = this.startFilter(filter);
    if (program.finish()) return program;
    return this.report(this.variantsOf(filter), program, `Filter "${filter.name}" is skipped`);
  }

  destroy(): void {
    for (const program of this.bySource.values()) program.destroy();
  }

  private findSurface(material: MaterialDefinition, needed: number, allowed: number): Program | undefined {
    const { byFeatures } = this.variantsOf(shadingOf(material));
    let best = byFeatures.get(needed);
    if (best) return best;
    let least = Infinity;
    for (const [features, program] of byFeatures) {
      const cost = covers(features, needed, allowed) && !program.problem ? costOf(features) : Infinity;
      if (cost < least) [best, least] = [program, cost];
    }
    return best;
  }

  private startSurface(material: MaterialDefinition, features: number): Program {
    const shading = shadingOf(material);
    return (
      this.variantsOf(shading).byFeatures.get(features) ??
      this.start(shading, features, surfaceVertexShader(features, shading), surfaceFragmentShader(features, shading))
    );
  }

  private startFilter(filter: ShaderDefinition): Program {
    return (
      this.variantsOf(filter).byFeatures.get(Feature.CUSTOM) ??
      this.start(filter, Feature.CUSTOM, filter.vertexShader ?? FILTER_VERTEX_SHADER, filterFragmentShader(filter))
    );
  }

  private start(definition: ShaderDefinition, features: number, vertex: string, fragment: string): Program {
    const program = this.bySource.get(vertex + fragment) ?? new Program(this.gl, vertex, fragment);
    this.bySource.set(vertex + fragment, program);
    this.variantsOf(definition).byFeatures.set(features, program);
    return program;
  }

  private variantsOf(definition: ShaderDefinition): Variants {
    let variants = this.byDefinition.get(definition);
    if (variants?.version !== definition.version)
      this.byDefinition.set(definition, (variants = { version: definition.version, byFeatures: new Map() }));
    return variants;
  }

  private report(variants: Variants, { problem }: Program, outcome: string): undefined {
    this.warnOnce(variants, new GloamError('shader-failed', `${outcome}, since it does not compile: ${problem}`));
  }
}

/** All materials with no GLSL of their own share their programs. */
function shadingOf(material: MaterialDefinition): MaterialDefinition {
  return material.glsl || material.vertexGlsl ? material : materials.lit.definition;
}
